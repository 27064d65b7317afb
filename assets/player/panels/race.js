/** The chart that compared films share: one curve of each against the clock. */

import { clamp } from "../stage/camera.js";
import { changeMark } from "../controls/controls.js";
import { html, patchChildren, svg } from "../dom.js";
import { formatNumber, formatTime } from "../format.js";
import { axisFor, bandBehind, valuesIn, commonCurves } from "../film/series.js";
import { Probe } from "./probe.js";
import { label, levels, moments } from "./ticks.js";
import { lastWhere, timesIn } from "../film/timeline.js";

/** @import { Timeline } from "../film/timeline.js" */
/** @import { Film } from "../film/types.js" */
/** @typedef {{film: Film, times: ArrayLike<number>, values: number[], dot: HTMLElement}} Runner */

/** Two panels may share a method, and so a colour. */
const DASHES = ["none", "8 4", "2 3", "10 3 2 3"];
/** The share of the chart's height that a line's letter needs. */
const LETTER_HEIGHT = 0.14;

/** @param {number} index */
export function letterOf(index) {
  return "ABCD"[index];
}

/**
 * A short piece of a panel's line.
 * @param {number} index
 */
export function lineSample(index) {
  const line = svg("path", { d: "M0 4H28", "stroke-dasharray": DASHES[index] });
  return svg("svg", { class: "sample", viewBox: "0 0 28 8", "aria-hidden": "true" }, line);
}

/**
 * Heights as near to those given as leave each letter room.
 * @param {number[]} heights
 */
function spaced(heights) {
  const rising = [...heights.keys()].sort((a, b) => heights[a] - heights[b] || b - a);
  const places = [...heights];
  let floor = 0;
  for (const [rank, index] of rising.entries()) {
    places[index] = clamp(heights[index], floor, 1 - LETTER_HEIGHT * (rising.length - 1 - rank));
    floor = places[index] + LETTER_HEIGHT;
  }
  return places;
}

/** @param {number} share */
function percent(share) {
  return `${(100 * share).toFixed(2)}%`;
}

/** @template {HTMLElement|SVGElement} E @param {E} element @param {Film} film */
export function tinted(element, film) {
  element.style.setProperty("--creature", film.creature.colour);
  return element;
}

/** A read-out's row for each panel. @param {Film[]} films @param {string[]} readings */
function readingRows(films, readings) {
  return films.map((film, index) => tinted(html("div", {}, letterOf(index), lineSample(index), html("output", {}, readings[index])), film));
}

export class RaceChart {
  #caption = html("figcaption");
  #drawing = html("div", { class: "drawing" });
  #cursor = html("div", { class: "cursor" });
  #dots = html("div", { class: "drawing" });
  #field = html("div", { class: "field" }, this.#drawing, this.#cursor, this.#dots);
  #probe = new Probe(this.#field, (share) => this.#read(share));
  /** @type {Runner[]} */
  #runners = [];
  /** @type {Timeline|null} */
  #timeline = null;
  #axis = axisFor([], false);
  #duration = 1;

  element = html("figure", { class: "race" }, this.#caption, this.#field);

  /**
   * @param {Timeline} timeline @param {string} id Of the curve. @param {Film[]} ghosts The runs from before a drag.
   * @param {(import("../effects/types.js").Band|undefined)[]} bands
   */
  setTimeline(timeline, id, ghosts, bands) {
    const curveOf = (film) => commonCurves(film).find((each) => each.id === id);
    const { films, ticks, unit } = (this.#timeline = timeline);
    const series = films.map(curveOf);
    const [{ label: title, log, beside, holds = [] }] = series;
    this.#duration = Math.max(1, ticks[ticks.length - 1].time);
    // A curve that has a yardstick is read against that. By the evaluation clock, all panels have the same one.
    const yardsticks = beside && films.slice(0, unit === "evaluations" ? 1 : undefined);
    const before = (yardsticks ?? ghosts).map((film) => ({ times: timesIn(film, unit), values: beside ? [...curveOf(film).beside.values.data] : curveOf(film).values }));
    this.#axis = axisFor([...[...series, ...before].flatMap(({ values }) => values), ...bands.flatMap(valuesIn), ...holds], log);
    this.#runners = films.map((film, index) => {
      const dot = tinted(html("span", { class: "dot" }), film);
      return { film, times: timesIn(film, unit), values: series[index].values, band: bands[index], dot };
    });

    this.#probe.element.hidden = true;
    const key = before.length ? [html("span", { class: "ghost-key" }, beside?.label ?? "before")] : [];
    if (bands.some(Boolean)) key.push(html("span", { class: "band-key" }, "other seeds (other luck)"));
    patchChildren(this.#caption, [html("span", {}, title, html("small", {}, log ? ` ${id === "error" ? "gap to the true optimum, " : ""}log scale` : "")), ...key]);
    patchChildren(this.#drawing, [
      ...this.#lines(before),
      html("span", { class: "unit" }, unit),
      ...levels(this.#axis),
      ...moments(this.#duration),
      ...films.flatMap((film) => film.changes.map((change) => changeMark(change, this.#timeOf(film, change) / this.#duration))),
    ]);
    this.#dots.replaceChildren(...this.#runners.map(({ dot }) => dot));
  }

  /** @param {number} at A tick, or -1 for the last. */
  update(at) {
    const timeline = /** @type {Timeline} */ (this.#timeline);
    const tick = at < 0 ? timeline.ticks.length - 1 : at;
    const { time } = timeline.ticks[tick];
    this.#cursor.style.left = percent(time / this.#duration);
    for (const { film, times, values, dot } of this.#runners) {
      const value = values[timeline.frameAt(film, tick)];
      dot.hidden = !Number.isFinite(value) || time < times[0];
      dot.style.left = percent(Math.min(time, times[times.length - 1]) / this.#duration);
      dot.style.bottom = percent(this.#axis.height(value));
    }
  }

  /** @param {Film} film @param {{iteration: number}} change */
  #timeOf(film, { iteration }) {
    const { data } = film.frames.iteration;
    return timesIn(film, this.#timeline.unit)[lastWhere(data.length, (frame) => data[frame] < iteration)];
  }

  /**
   * Each film's line, and its letter at the end.
   * @param {Pick<Runner, "times"|"values">[]} before
   */
  #lines(before) {
    const ghosts = before.map((ghost) => svg("path", { class: "ghost", d: this.#staircase(ghost) }));
    const lines = this.#runners.map((runner, index) =>
      tinted(svg("path", { d: this.#staircase(runner), "stroke-dasharray": DASHES[index] }), runner.film),
    );
    const ends = this.#runners.map(({ values }) => Math.min(1, this.#axis.height(values[values.length - 1])));
    const letters = spaced(ends).map((height, i) => tinted(label("letter", letterOf(i), height), this.#runners[i].film));
    const box = { class: "runs", viewBox: "0 0 100 100", preserveAspectRatio: "none", "aria-hidden": "true" };
    const bands = this.#runners.map(({ band, film }) => tinted(svg("path", { class: "band", d: bandBehind(band, this.#duration, this.#axis.height) }), film));
    return [svg("svg", box, ...bands, ...ghosts, ...lines), ...letters];
  }

  /**
   * A value holds until the next.
   * @param {Runner} runner
   */
  #staircase({ times, values }) {
    let path = "";
    for (const [frame, value] of values.entries()) {
      if (!Number.isFinite(value) || (value === values[frame - 1] && frame < values.length - 1)) continue;
      const [x, y] = [times[frame] / this.#duration, 1 - this.#axis.height(value)].map((at) => (100 * at).toFixed(2));
      path += path ? `H${x}V${y}` : `M${x} ${y}`;
    }
    return path;
  }

  /** @param {number} share */
  #read(share) {
    const time = Math.round(share * this.#duration);
    const readings = this.#runners.map(({ times, values }) => (time < times[0] ? "–" : formatNumber(values[lastWhere(times.length, (frame) => times[frame] <= time)])));
    return { share: time / this.#duration, parts: [html("b", {}, formatTime(time, this.#timeline.unit)), ...readingRows(this.#timeline.films, readings)] };
  }
}

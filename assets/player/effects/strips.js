// @ts-check
/** The strips over one panel's sliders, which share a scale, and the line that says how to read them. */

import { textButton } from "../controls/controls.js";
import { Memo, html, patchChildren, setText, svg } from "../dom.js";
import { groundAt, iterationEnds } from "../film/film.js";
import { axisFor, bandPath, bestSeries } from "../film/series.js";
import { formatNumber, withPowers } from "../format.js";

/** @import { Film } from "../film/types.js" */
/** @import { Control, Fields } from "../live/types.js" */
/** @import { Player } from "../player.js" */
/** @import { Gauge, Strip } from "./types.js" */
/** @typedef {ReturnType<typeof scaleFor>} Scale */

/** @param {Film} film @param {Fields} asks */
function resultOf(film, { measure, tolerance }) {
  const errors = bestSeries(film).values;
  const { evaluations, spread } = film.frames;
  const { spent } = groundAt(film, errors.length - 1);
  const reached = iterationEnds(film).find((frame) => evaluations.data[frame] > spent && errors[frame] <= Number(tolerance));
  /** @type {Record<string, number|undefined>} */
  const results = {
    error: errors.at(-1),
    spread: spread.data.at(-1),
    optima: film.held,
    success: Number(reached !== undefined),
    evaluations: reached === undefined ? Infinity : evaluations.data[reached],
  };
  return results[measure] ?? NaN;
}

/** @param {Strip[]} strips @param {Gauge} gauge */
function scaleFor(strips, { log, floor, decades, holds }) {
  const floored = (/** @type {number} */ value) => (log ? Math.max(value, floor) : value);
  const values = [...holds, ...strips.flatMap(({ low, high }) => [...low.data, ...high.data])].filter(Number.isFinite).map(floored);
  if (log && values.length) {
    const middle = Math.sqrt(Math.min(...values) * Math.max(...values));
    values.push(middle * 10 ** (decades / 2), floored(middle / 10 ** (decades / 2)));
  }
  const { ticks, height } = axisFor(values, log);
  // An infinite result, such as a target that was never reached, lies on the edge.
  return { ticks, height: (/** @type {number} */ value) => (Number.isFinite(value) ? Math.min(1, Math.max(0, height(floored(value)))) : Number(value > 0)) };
}

/**
 * Where a value lies along its control, from 0 to 1.
 * @param {Control} control @param {unknown} value
 */
function placeOf({ kind, choices, low, high }, value) {
  if (kind === "number" || kind === "whole") return (Number(value) - low) / (high - low);
  const all = kind === "switch" ? ["false", "true"] : choices;
  return (all.indexOf(String(value)) + 0.5) / all.length;
}

export class StripView {
  #band = svg("path", { class: "band" });
  #line = svg("path", { class: "typical" });
  #labels = html("div", { class: "labels" });
  #dot = html("span", { class: "own", hidden: "" });

  /** @param {Control} control */
  constructor({ option, name }) {
    const drawing = svg("svg", { viewBox: "0 0 100 100", preserveAspectRatio: "none" }, this.#band, this.#line);
    const named = { class: "effect", role: "img", "data-testid": "effect", "data-option": option ?? name };
    this.element = html("div", named, html("div", { class: "inside" }, this.#labels, drawing, this.#dot));
  }

  /** @param {Control} control @param {Strip|undefined} strip @param {Scale} scale @param {Gauge} gauge @param {string} measure */
  draw(control, strip, { height, ticks }, gauge, measure) {
    this.element.classList.toggle("rises", gauge.rises);
    const places = strip?.stops.map((stop) => placeOf(control, stop)) ?? [];
    const [low, middle, high] = [strip?.low, strip?.middle, strip?.high].map((table) => Array.from(table?.data ?? [], height));
    this.#band.setAttribute("d", bandPath(places, low, high));
    this.#line.setAttribute("d", places.map((x, i) => `${i ? "L" : "M"}${(100 * x).toFixed(1)} ${(100 - 100 * middle[i]).toFixed(1)}`).join(""));
    const best = strip?.stops[middle.indexOf((gauge.rises ? Math.max : Math.min)(...middle))];
    this.element.ariaLabel = `Typical ${measure} for each value of ${control.label}: ${strip ? `best at ${best}` : "not known yet"}`;
    if (!control.dial) return;
    const levels = ticks.map((tick) => html("span", { class: "level", style: `--at: ${100 * height(tick)}%` }, withPowers(formatNumber(tick, 3))));
    const named = control.kind === "switch" ? ["off", "on"] : [];
    const stops = named.map((name, i) => html("span", { class: "stop", style: `--at: ${100 * places[i]}%` }, name));
    patchChildren(this.#labels, strip ? [...levels, ...stops] : []);
  }

  /** @param {{outdated: boolean, ready: boolean}|undefined} strip @param {boolean} aside It is not about what the slider would do now. */
  mark(strip, aside) {
    this.element.toggleAttribute("data-ready", Boolean(strip?.ready && !strip.outdated));
    this.element.classList.toggle("outdated", Boolean(strip?.outdated) || aside);
  }

  /** @param {number} x @param {number} y Either may be NaN. */
  placeDot(x, y) {
    this.#dot.hidden = !(x >= 0 && x <= 1 && y >= 0);
    Object.assign(this.#dot.style, { left: `${100 * x}%`, bottom: `${100 * y}%` });
  }
}

export class Strips {
  #measure = html("select");
  #name = html("b");
  #seeds = html("span");
  #better = html("span", { class: "better" });
  #memos = { measures: new Memo(), drawn: new Memo(), marked: new Memo() };
  #scale = scaleFor([], { log: false, floor: 0, decades: 0, holds: [], rises: false, better: "" });
  #request;
  #player;
  #panel;

  /** @param {Player} player @param {number} panel */
  constructor(player, panel) {
    this.#player = player;
    this.#panel = panel;
    this.#measure.addEventListener("change", () => player.tuner.commit({ measure: this.#measure.value }));
    this.#request = textButton("Work them out", () => player.survey.request());
    this.#request.dataset.help = "This swarm is large, so its typical results are worked out only when you ask. That may take minutes.";
    this.chooser = html("label", { class: "measure", hidden: "" }, "The strips show", this.#measure);
    const help = "Over each slider, the line is the median result at that value, and the band holds the middle half of the seeds. All share one scale.";
    this.element = html(
      "p",
      { class: "strip-key", "data-help": help, hidden: "" },
      html("span", {}, "Typical ", this.#name, this.#seeds),
      html("span", {}, this.#better, html("span", { class: "this-seed" }, "this seed")),
      this.#request,
    );
  }

  /** @param {{control: Control, view: StripView, value: string}[]} sliders */
  update(sliders) {
    const { show, survey, tuner } = this.#player;
    const { details } = survey;
    this.element.toggleAttribute("hidden", !details || !sliders.length);
    this.chooser.toggleAttribute("hidden", !details || !sliders.length || details.measures.length < 2);
    const film = tuner.previews[this.#panel]?.run ?? (tuner.waiting ? null : show.films[this.#panel]);
    if (!details || !this.#memos.marked.changed(survey.version, film, tuner.hereOn, ...sliders.flatMap(({ view, value }) => [view, value]))) return;
    const { asks, gauge, measures, seeds } = details;
    if (this.#memos.measures.changed(String(measures))) this.#measure.replaceChildren(...measures.map(([value, name]) => html("option", { value }, name)));
    const measure = measures.find(([id]) => id === asks.measure)?.[1] ?? "";
    this.#measure.value = tuner.edits.measure ?? asks.measure;
    this.#measure.ariaLabel = asks.dial ? "Outcome" : "What the strips measure";
    setText(this.#name, measure);
    setText(this.#seeds, ` of ${seeds} seeds`);
    setText(this.#better, `${gauge.rises ? "↑ higher" : "↓ lower"} is ${gauge.better}`);
    this.#request.hidden = !survey.onRequest;

    const strips = sliders.map(({ control }) => survey.stripOf(this.#panel, control.name));
    if (this.#memos.drawn.changed(gauge, ...sliders.map(({ view }) => view), ...strips.map((strip) => strip?.middle))) {
      this.#scale = scaleFor(strips.flatMap((strip) => strip ?? []), gauge);
      sliders.forEach(({ control, view }, index) => view.draw(control, strips[index], this.#scale, gauge, measure));
    }
    const own = film ? this.#scale.height(resultOf(film, asks)) : NaN;
    for (const [index, { control, view, value }] of sliders.entries()) {
      view.mark(strips[index], tuner.actsFrom(this.#panel, control) !== null);
      view.placeDot(placeOf(control, value), strips[index] ? own : NaN);
    }
  }
}

// @ts-check
/** The strips over one panel's sliders, and the lines that say how to read them. */

import { textButton } from "../controls/controls.js";
import { Memo, html, patchChildren, setText, svg } from "../dom.js";
import { groundAt, iterationEnds } from "../film/film.js";
import { axisFor, bandPath, bestSeries, roundTicks } from "../film/series.js";
import { formatCount, formatNumber, withPowers } from "../format.js";
import { label, levels } from "../panels/ticks.js";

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

/**
 * A log scale is one strip's own, since a neighbour that spans ten decades would flatten a tenfold change. Others are shared.
 * @param {Strip|undefined} strip @param {Strip[]} all @param {Gauge} gauge
 */
function scaleFor(strip, all, { log, floor, decades, holds }) {
  const floored = (/** @type {number} */ value) => (log ? Math.max(value, floor) : value);
  const spanned = log ? (strip?.middle.data ?? []) : all.flatMap(({ low, high }) => [...low.data, ...high.data]);
  const values = [...holds, ...spanned].filter(Number.isFinite).map(floored);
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

/** The labels under Tune's dial. A row of choices has its own. @param {Control} control */
function stopsAlong(control) {
  const { kind, low, high } = control;
  if (kind === "switch") return ["off", "on"].map((name, on) => label("stop", name, placeOf(control, Boolean(on))));
  return kind === "choice" ? [] : roundTicks(low, high, 5, Number(kind === "whole")).map((value) => label("stop", formatNumber(value), placeOf(control, value)));
}

/** Such as "varies ×40", or "" for less than twofold. @param {number[]} values */
function foldChange(values) {
  const factor = Math.max(...values) / Math.min(...values);
  const rounded = Number(factor.toPrecision(1));
  return factor >= 2 ? `varies ×${factor < 1e4 ? formatCount(rounded) : withPowers(`1e${Math.round(Math.log10(factor))}`).slice(2)}` : "";
}

export class StripView {
  /** @type {{place: number, words: string}[]} */
  #readings = [];
  /** @type {Scale["height"]} */
  #height = () => NaN;
  #fold = html("span", { class: "fold" });
  #band = svg("path", { class: "band" });
  #line = svg("path", { class: "typical" });
  #labels = html("div", { class: "labels" });
  #dot = html("span", { class: "own", hidden: "" });

  /** @param {Control} control */
  constructor({ option, name }) {
    const drawing = svg("svg", { viewBox: "0 0 100 100", preserveAspectRatio: "none" }, this.#band, this.#line);
    const named = { class: "effect", role: "img", "data-testid": "effect", "data-option": option ?? name };
    this.element = html("div", named, html("div", { class: "inside" }, this.#labels, drawing, this.#fold, this.#dot));
  }

  /** Tells the control's tip what the strip shows under the pointer, or else at the knob. @param {HTMLElement} row */
  answerIn(row) {
    const read = (/** @type {number} */ share) => {
      const [nearest] = this.#readings.toSorted((one, other) => Math.abs(one.place - share) - Math.abs(other.place - share));
      row.dataset.reading = (this.element.isConnected && nearest?.words) || "";
    };
    for (const type of /** @type {const} */ (["pointermove", "pointerdown"])) {
      row.addEventListener(type, ({ clientX }) => {
        const { left, width } = this.element.getBoundingClientRect();
        read((clientX - left) / width);
      });
    }
    row.addEventListener("input", ({ target }) => {
      if (target instanceof HTMLInputElement && target.type === "range") read((target.valueAsNumber - Number(target.min)) / (Number(target.max) - Number(target.min)));
    });
  }

  /** @param {Control} control @param {Strip|undefined} strip @param {Scale} scale @param {Gauge} gauge @param {string} measure */
  draw(control, strip, scale, gauge, measure) {
    const height = (this.#height = scale.height);
    this.element.classList.toggle("rises", gauge.rises);
    const places = strip?.stops.map((stop) => placeOf(control, stop)) ?? [];
    const [low, middle, high] = [strip?.low, strip?.middle, strip?.high].map((table) => Array.from(table?.data ?? [], height));
    this.#band.setAttribute("d", bandPath(places, low, high));
    this.#line.setAttribute("d", places.map((x, i) => `${i ? "L" : "M"}${(100 * x).toFixed(1)} ${(100 - 100 * middle[i]).toFixed(1)}`).join(""));
    const best = strip?.stops[middle.indexOf((gauge.rises ? Math.max : Math.min)(...middle))];
    this.element.ariaLabel = `Typical ${measure} for each value of ${control.label}: ${strip ? `best at ${best}` : "not known yet"}`;
    const typical = Array.from(strip?.middle.data ?? []);
    this.#readings = typical.map((value, i) => ({ place: places[i], words: `${control.kind === "number" ? "Near" : "At"} ${strip?.stops[i]}, typical ${measure}: ${Number.isFinite(value) ? withPowers(formatNumber(value, 2)) : "never reached"}` }));
    setText(this.#fold, gauge.log && !control.dial ? foldChange(typical.filter(Number.isFinite).map((value) => Math.max(value, gauge.floor))) : "");
    // It stands in the upper corner that the line leaves freer.
    const corner = Math.ceil(middle.length / 3);
    this.#fold.classList.toggle("late", Math.max(...middle.slice(0, corner)) > Math.max(...middle.slice(-corner)));
    if (control.dial) patchChildren(this.#labels, strip ? [...levels(scale), ...stopsAlong(control)] : []);
  }

  /** @param {{outdated: boolean, ready: boolean}|undefined} strip @param {boolean} aside It is not about what the slider would do now. */
  mark(strip, aside) {
    this.element.toggleAttribute("data-ready", Boolean(strip?.ready && !strip.outdated));
    this.element.classList.toggle("outdated", Boolean(strip?.outdated) || aside);
  }

  /** @param {number} x @param {number} result Either may be NaN. */
  placeDot(x, result) {
    const y = Number.isNaN(result) ? NaN : this.#height(result);
    this.#dot.hidden = !(x >= 0 && x <= 1 && y >= 0);
    Object.assign(this.#dot.style, { left: `${100 * x}%`, bottom: `${100 * y}%` });
  }
}

export class Strips {
  #measure = html("select");
  #name = html("b");
  #meaning = html("span", { class: "gloss" });
  #better = html("span", { class: "better" });
  #memos = { measures: new Memo(), drawn: new Memo(), marked: new Memo() };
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
    this.element = html(
      "p",
      { class: "strip-key", hidden: "" },
      html("span", {}, "Curves: each value’s typical ", this.#name, this.#meaning),
      html("span", {}, this.#better, " ", html("span", { class: "this-seed" }, "this seed", html("span", { class: "gloss" }, " (one run’s luck)"))),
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
    setText(this.#meaning, `, ${gauge.meaning}.`);
    this.element.dataset.help = `The ${measure} is ${gauge.meaning}. Each value of a slider is run with ${seeds} seeds, which are sets of random numbers. The line is their median, and the band holds their middle half.`;
    setText(this.#better, `${gauge.rises ? "↑ higher" : "↓ lower"} is ${gauge.better}`);
    this.#request.hidden = !survey.onRequest;

    const strips = sliders.map(({ control }) => survey.stripOf(this.#panel, control.name));
    if (this.#memos.drawn.changed(gauge, ...sliders.map(({ view }) => view), ...strips.map((strip) => strip?.middle))) {
      const all = strips.flatMap((strip) => strip ?? []);
      sliders.forEach(({ control, view }, index) => view.draw(control, strips[index], scaleFor(strips[index], all, gauge), gauge, measure));
    }
    const own = film ? resultOf(film, asks) : NaN;
    for (const [index, { control, view, value }] of sliders.entries()) {
      view.mark(strips[index], tuner.actsFrom(this.#panel, control) !== null);
      view.placeDot(placeOf(control, value), strips[index] ? own : NaN);
    }
  }
}

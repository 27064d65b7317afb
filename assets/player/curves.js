/** Small charts of a run against its iterations, with a cursor at the playhead and the last run as a ghost. */

import { html, setText, svg } from "./dom.js";
import { capitalised, formatNumber } from "./format.js";

/** @import { Film } from "./types.js" */
/** @typedef {{label: string, log: boolean, times: number[], values: number[]}} Series */

/** The share of a log axis kept free at the bottom for an exact 0. */
const ZERO_BAND = 0.14;

/**
 * Each frame's time in iterations, with an iteration's phases evenly spaced.
 * @param {Film} film
 */
function timesOf(film) {
  const { data } = film.frames.iteration;
  const times = [];
  for (let first = 0, end = 0; first < data.length; first = end) {
    while (data[end] === data[first]) end++;
    for (let frame = first; frame < end; frame++) {
      times.push(Math.max(0, data[first] - (end - 1 - frame) / (end - first)));
    }
  }
  return times;
}

/** @param {Film} film @returns {Series[]} */
function seriesOf(film) {
  const { frames, terrain, curve } = film;
  const times = timesOf(film);
  const best = [...frames.best.data];
  const optimum = terrain.optimum_value;
  const series = [
    optimum === null
      ? { label: "Best value so far", log: false, values: best }
      : { label: "Error of the best so far", log: true, values: best.map((value) => Math.max(0, value - optimum)) },
    { label: "Spread of the swarm", log: true, values: [...frames.spread.data] },
  ];
  if (curve) series.push({ label: capitalised(curve.label), log: curve.log, values: [...curve.values.data] });
  return series.map((each) => ({ ...each, times }));
}

/**
 * An upright axis that holds the values: its end labels, and each value's height from 0 to 1.
 * @param {number[]} values @param {boolean} log
 * @returns {{ends: number[], height: (value: number) => number}}
 */
function axisFor(values, log) {
  const usable = values.filter((value) => Number.isFinite(value) && (!log || value > 0));
  if (!usable.length) return { ends: [0, 1], height: () => 0 };
  const low = usable.reduce((a, b) => Math.min(a, b));
  const high = usable.reduce((a, b) => Math.max(a, b));
  const stretch = log ? Math.log : Number;
  const span = stretch(high) - stretch(low);
  const band = log && values.includes(0) ? ZERO_BAND : 0;
  return {
    ends: [band ? 0 : low, high],
    height(value) {
      if (log && value <= 0) return 0;
      return band + (1 - band) * (span > 0 ? (stretch(value) - stretch(low)) / span : 0.5);
    },
  };
}

class Chart {
  #reading = html("output", { "aria-live": "off" });
  #cursor = html("div", { class: "cursor" });

  /** @param {Series} series @param {Series|undefined} ghost @param {number} duration */
  constructor(series, ghost, duration) {
    this.series = series;
    this.duration = duration;
    this.axis = axisFor(series.values.concat(ghost?.values ?? []), series.log);
    const lines = svg("svg", { viewBox: "0 0 100 100", preserveAspectRatio: "none", "aria-hidden": "true" });
    if (ghost) lines.append(svg("path", { class: "ghost", d: this.#path(ghost) }));
    lines.append(svg("path", { d: this.#path(series) }));
    const label = html("span", {}, series.label, html("small", {}, series.log ? " log scale" : ""));
    this.element = html(
      "figure",
      { class: "chart" },
      html("figcaption", {}, label, this.#reading),
      html("div", { class: "ends" }, ...this.axis.ends.map((end) => html("span", {}, formatNumber(end, Math.abs(end) < 1 ? 2 : 3)))),
      html("div", { class: "lines" }, lines, this.#cursor),
    );
  }

  /** @param {number} frame */
  update(frame) {
    const { times, values } = this.series;
    let latest = frame;
    while (latest > 0 && Number.isNaN(values[latest])) latest--;
    const known = Number.isFinite(values[latest]);
    setText(this.#reading, known ? formatNumber(values[latest]) : "–");
    this.#cursor.style.left = `${(100 * times[frame]) / this.duration}%`;
    this.#cursor.style.setProperty("--at", `${known ? 100 * this.axis.height(values[latest]) : 0}%`);
    this.#cursor.classList.toggle("known", known);
  }

  /** @param {Series} series */
  #path({ times, values }) {
    const points = values.flatMap((value, frame) => {
      const [x, y] = [times[frame] / this.duration, 1 - this.axis.height(value)];
      return Number.isFinite(value) ? [`${(100 * x).toFixed(2)} ${(100 * y).toFixed(1)}`] : [];
    });
    return points.length ? `M${points.join("L")}` : "";
  }
}

export class Curves {
  /** @type {Chart[]} */
  #charts = [];

  element = html("div", { class: "curves" });

  /** @param {Film} film @param {Film|null} previous */
  setFilm(film, previous) {
    const series = seriesOf(film);
    const ghosts = previous?.terrain.id === film.terrain.id ? seriesOf(previous) : [];
    const duration = Math.max(1, ...[...series, ...ghosts].map(({ times }) => times[times.length - 1]));
    this.#charts = series.map((each) => new Chart(each, ghosts.find(({ label }) => label === each.label), duration));
    const ghostKey = ghosts.length ? [html("span", { class: "ghost-key" }, "previous run")] : [];
    const labels = ["0", html("span", {}, "iteration", ...ghostKey), String(duration)];
    const timeAxis = html("div", { class: "time" }, ...labels.map((label) => html("span", {}, label)));
    this.element.replaceChildren(...this.#charts.map((chart) => chart.element), timeAxis);
  }

  /** @param {number} frame */
  update(frame) {
    for (const chart of this.#charts) chart.update(frame);
  }
}

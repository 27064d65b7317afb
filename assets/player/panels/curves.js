/** Small charts of a run against its iterations, with a cursor at the playhead and other runs as ghosts. */

import { changeMark } from "../controls/controls.js";
import { html, setText, svg } from "../dom.js";
import { formatNumber } from "../format.js";
import { axisFor, seriesOf } from "../film/series.js";

/** @import { Series } from "../film/series.js" */
/** @import { Film } from "../film/types.js" */

/** @param {SVGElement[]} paths */
function layer(...paths) {
  return svg("svg", { viewBox: "0 0 100 100", preserveAspectRatio: "none", "aria-hidden": "true" }, ...paths);
}

class Chart {
  #reading = html("output", { "aria-live": "off" });
  #line = svg("path", { class: "run" });
  #cursor = html("div", { class: "cursor" });

  /** @param {Series} series @param {Series[]} ghosts @param {number} duration @param {Film["changes"]} changes */
  constructor(series, ghosts, duration, changes) {
    this.series = series;
    this.duration = duration;
    this.axis = axisFor([series, ...ghosts].flatMap(({ values }) => values), series.log);
    // Ghosts have a layer of their own, which is not painted again when the run changes.
    const behind = layer(...ghosts.map((ghost) => svg("path", { class: "ghost", d: this.#path(ghost) })));
    const marks = changes.map((change) => changeMark(change, (change.iteration - 1) / duration));
    const label = html("span", {}, series.label, html("small", {}, series.log ? " log scale" : ""));
    this.element = html(
      "figure",
      { class: "chart" },
      html("figcaption", {}, label, this.#reading),
      html("div", { class: "ends" }, ...this.axis.ends.map((end) => html("span", {}, formatNumber(end, Math.abs(end) < 1 ? 2 : 3)))),
      html("div", { class: "lines" }, behind, layer(this.#line), ...marks, this.#cursor),
    );
    this.#line.setAttribute("d", this.#path(series));
  }

  /** @param {number} iteration */
  update(iteration) {
    const { times, values } = this.series;
    let latest = Math.max(0, times.findLastIndex((time) => time <= iteration));
    while (latest > 0 && Number.isNaN(values[latest])) latest--;
    const known = Number.isFinite(values[latest]);
    setText(this.#reading, known ? formatNumber(values[latest]) : "–");
    this.#cursor.style.left = `${(100 * Math.min(iteration, times.at(-1))) / this.duration}%`;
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

  /** @param {Film} film @param {Film[]} others @param {string} name What the others are called. */
  setFilms(film, others, name) {
    const series = seriesOf(film);
    const ghosts = others.flatMap(seriesOf);
    const duration = Math.max(1, ...[...series, ...ghosts].map(({ times }) => times[times.length - 1]));
    this.#charts = series.map((each) => new Chart(each, ghosts.filter(({ label }) => label === each.label), duration, film.changes));
    const ghostKey = ghosts.length ? [html("span", { class: "ghost-key" }, name)] : [];
    const labels = ["0", html("span", {}, "iteration", ...ghostKey), String(duration)];
    const timeAxis = html("div", { class: "time" }, ...labels.map((label) => html("span", {}, label)));
    this.element.replaceChildren(...this.#charts.map((chart) => chart.element), timeAxis);
  }

  /** @param {number} iteration */
  update(iteration) {
    for (const chart of this.#charts) chart.update(iteration);
  }
}

/** Small charts of a run against its iterations, with a cursor at the playhead and other runs as ghosts. */

import { changeMark } from "../controls/controls.js";
import { Memo, html, setText, svg } from "../dom.js";
import { formatNumber } from "../format.js";
import { axisFor, seriesOf } from "../film/series.js";

/** @import { Series } from "../film/series.js" */
/** @import { Film } from "../film/types.js" */

/** @param {SVGElement[]} paths */
function layer(...paths) {
  return svg("svg", { viewBox: "0 0 100 100", preserveAspectRatio: "none", "aria-hidden": "true" }, ...paths);
}

/** Its elements stay, and only their contents change: a drag redraws it thirty times a second. */
class Chart {
  #reading = html("output", { "aria-live": "off" });
  #label = html("span");
  #scale = html("small");
  #ends = [html("span"), html("span")];
  #line = svg("path", { class: "run" });
  #ghosts = svg("g");
  #marks = html("div", { class: "marks" });
  #cursor = html("div", { class: "cursor" });
  #memos = { ghosts: new Memo(), marks: new Memo() };

  element = html(
    "figure",
    { class: "chart" },
    html("figcaption", {}, html("span", {}, this.#label, this.#scale), this.#reading),
    html("div", { class: "ends" }, ...this.#ends),
    html("div", { class: "lines" }, layer(this.#ghosts, this.#line), this.#marks, this.#cursor),
  );

  /** @param {Series} series @param {Series[]} ghosts @param {number} duration @param {Film["changes"]} changes */
  set(series, ghosts, duration, changes) {
    this.series = series;
    this.duration = duration;
    this.axis = axisFor([series, ...ghosts].flatMap(({ values }) => values), series.log);
    setText(this.#label, series.label);
    setText(this.#scale, series.log ? " log scale" : series.if_negative && this.axis.ends[0] < 0 ? ` ${series.if_negative}` : "");
    this.axis.ends.forEach((end, index) => setText(this.#ends[index], formatNumber(end, Math.abs(end) < 1 ? 2 : 3)));
    this.#line.setAttribute("d", this.#path(series));
    const behind = ghosts.map((ghost) => this.#path(ghost));
    if (this.#memos.ghosts.changed(...behind)) {
      this.#ghosts.replaceChildren(...behind.map((d) => svg("path", { class: "ghost", d })));
    }
    if (this.#memos.marks.changed(JSON.stringify(changes), duration)) {
      this.#marks.replaceChildren(...changes.map((change) => changeMark(change, (change.iteration - 1) / duration)));
    }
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
  #memo = new Memo();

  element = html("div", { class: "curves" });

  /** @param {Film} film @param {Film[]} others @param {string} name What the others are called. */
  setFilms(film, others, name) {
    const series = seriesOf(film);
    const ghosts = others.flatMap(seriesOf);
    const duration = Math.max(1, ...[...series, ...ghosts].map(({ times }) => times[times.length - 1]));
    if (this.#memo.changed(series.length, ghosts.length && name, duration)) {
      this.#charts = series.map(() => new Chart());
      const ghostKey = ghosts.length ? [html("span", { class: "ghost-key" }, name)] : [];
      const labels = ["0", html("span", {}, "iteration", ...ghostKey), String(duration)];
      const timeAxis = html("div", { class: "time" }, ...labels.map((label) => html("span", {}, label)));
      this.element.replaceChildren(...this.#charts.map((chart) => chart.element), timeAxis);
    }
    for (const [index, each] of series.entries()) {
      this.#charts[index].set(each, ghosts.filter(({ label }) => label === each.label), duration, film.changes);
    }
  }

  /** @param {number} iteration */
  update(iteration) {
    for (const chart of this.#charts) chart.update(iteration);
  }
}

/** The chart of a run against its iterations, with a cursor at the playhead and other runs as ghosts. */

import { changeMark } from "../controls/controls.js";
import { Memo, html, patchChildren, setText, svg } from "../dom.js";
import { formatNumber } from "../format.js";
import { Probe } from "./probe.js";
import { levels, moments } from "./ticks.js";
import { axisFor, bandBehind, valuesIn } from "../film/series.js";

/** @import { Series } from "../film/series.js" */
/** @import { Film } from "../film/types.js" */

/** @param {SVGElement[]} paths */
function layer(...paths) {
  return svg("svg", { viewBox: "0 0 100 100", preserveAspectRatio: "none", "aria-hidden": "true" }, ...paths);
}

/** Its elements stay, and only their contents change: a drag redraws it thirty times a second. */
export class Chart {
  #reading = html("output", { "aria-live": "off" });
  #label = html("span");
  #scale = html("small");
  #ticks = html("div", { class: "drawing" });
  #line = svg("path", { class: "run" });
  #band = svg("path", { class: "band" });
  #bandKey = html("span", { class: "band-key" });
  #ghosts = svg("g");
  #marks = html("div", { class: "marks" });
  #cursor = html("div", { class: "cursor" });
  #ghostKey = html("span", { class: "ghost-key" });
  #field = html("div", { class: "field" }, this.#ticks, layer(this.#band, this.#ghosts, this.#line), this.#marks, this.#cursor);
  #probe = new Probe(this.#field, (share) => this.#read(share));
  #memos = { ghosts: new Memo(), marks: new Memo() };

  element = html(
    "figure",
    { class: "chart" },
    html("figcaption", {}, html("span", {}, this.#label, this.#scale), this.#reading),
    this.#field,
    html("div", { class: "time" }, "iteration", this.#ghostKey, this.#bandKey),
  );

  /**
   * @param {Series} series @param {Series[]} ghosts @param {string} name What those are called.
   * @param {Film["changes"]} changes @param {import("../effects/types.js").Band} [band]
   */
  set(series, ghosts, name, changes, band) {
    const duration = Math.max(1, ...[series, ...ghosts].map(({ times }) => times[times.length - 1]));
    this.#probe.element.hidden = true;
    this.series = series;
    this.duration = duration;
    setText(this.#ghostKey, ghosts.length ? name : "");
    this.axis = axisFor([...[series, ...ghosts].flatMap(({ values }) => values), ...valuesIn(band), ...(series.holds ?? [])], series.log);
    this.#band.setAttribute("d", bandBehind(band, duration, this.axis.height));
    setText(this.#bandKey, band ? "other seeds" : "");
    setText(this.#label, series.label);
    setText(this.#scale, series.log ? " log scale" : "");
    patchChildren(this.#ticks, [...levels(this.axis), ...moments(duration)]);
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
    const [{ times }, value] = [this.series, this.#valueAt(iteration)];
    const known = Number.isFinite(value);
    setText(this.#reading, known ? formatNumber(value) : "–");
    this.#cursor.style.left = `${(100 * Math.min(iteration, times.at(-1))) / this.duration}%`;
    this.#cursor.style.setProperty("--at", `${known ? 100 * this.axis.height(value) : 0}%`);
    this.#cursor.classList.toggle("known", known);
  }

  /** @param {number} iteration */
  #valueAt(iteration) {
    const { times, values } = this.series;
    return values.findLast((value, index) => times[index] <= iteration && !Number.isNaN(value)) ?? NaN;
  }

  /** @param {number} share */
  #read(share) {
    const iteration = Math.round(share * this.duration);
    const value = this.#valueAt(iteration);
    return { share: iteration / this.duration, parts: [`${iteration}: ${Number.isFinite(value) ? formatNumber(value) : "–"}`] };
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

/** A pair of axes that fills its box, with named layers of lines and dots. */

import { roundStep } from "../player/stage/axes.js";
import { html, svg } from "../player/dom.js";
import { formatNumber } from "../player/format.js";

/** @import { Range } from "./types.js" */
/** @typedef {{range: Range, title?: string, factor?: number, label?: (tick: number) => string, ticks?: number[]}} Axis */

const FAR = 1e4; // pixels; browsers draw nonsense far beyond the box

/** @param {Axis} axis @param {number} most */
function ticksOf({ range: [low, high], ticks }, most) {
  if (ticks) return ticks;
  const step = roundStep((high - low) / Math.max(most, 2));
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, index) => (first + index) * step);
}

/** @param {Axis} axis @param {number} tick */
function labelOf({ label, factor = 1 }, tick) {
  return label?.(tick) ?? formatNumber(tick / factor);
}

export class Plot {
  #axes = svg("g", { class: "axes" });
  #area = svg("svg");
  /** @type {Record<string, Element>} */
  #layers = {};
  #x = (/** @type {number} */ value) => value;
  #y = (/** @type {number} */ value) => value;

  /** @param {string} name @param {string} description @param {string[]} layers From the bottom up. */
  constructor(name, description, layers) {
    for (const layer of layers) this.#area.append((this.#layers[layer] = svg("g", { class: layer })));
    const drawing = svg("svg", { role: "img", "aria-label": description }, this.#axes, this.#area);
    this.element = html("div", { class: `plot ${name}` }, drawing);
  }

  /** @param {Axis} across @param {Axis} up */
  frame(across, up) {
    const em = parseFloat(getComputedStyle(this.element).fontSize);
    const [left, top] = [4.2 * em, 0.5 * em];
    const width = Math.max(1, this.element.clientWidth - left - em);
    const height = Math.max(1, this.element.clientHeight - top - (across.title ? 2.9 : 1.6) * em);
    const share = (/** @type {Axis} */ { range: [low, high] }, /** @type {number} */ at) => (at - low) / (high - low);
    this.#x = (value) => width * share(across, value);
    this.#y = (value) => Math.min(FAR, Math.max(-FAR, height * (1 - share(up, value))));
    for (const [name, value] of Object.entries({ x: left, y: top, width, height })) {
      this.#area.setAttribute(name, String(value));
    }

    const rule = (/** @type {string} */ d, /** @type {number} */ tick) => svg("path", { d, class: tick ? "" : "zero" });
    const middle = { "text-anchor": "middle" };
    this.#axes.setAttribute("transform", `translate(${left} ${top})`);
    this.#axes.replaceChildren(
      ...ticksOf(across, width / (3.6 * em)).flatMap((tick) => [
        rule(`M${this.#x(tick)} 0v${height}`, tick),
        svg("text", { x: this.#x(tick), y: height + 1.2 * em, ...middle }, labelOf(across, tick)),
      ]),
      ...ticksOf(up, height / (1.5 * em)).flatMap((tick) => [
        rule(`M0 ${this.#y(tick)}h${width}`, up.ticks ? 1 : tick),
        svg("text", { x: -0.4 * em, y: this.#y(tick) + 0.33 * em, "text-anchor": "end" }, labelOf(up, tick)),
      ]),
      svg("text", { class: "name", x: width / 2, y: height + 2.5 * em, ...middle }, across.title ?? ""),
      svg("text", { class: "name", transform: "rotate(-90)", x: -height / 2, y: -2.9 * em, ...middle }, up.title ?? ""),
    );
  }

  /** @param {string} layer @param {ArrayLike<number>} xs @param {ArrayLike<number>[]} rows */
  lines(layer, xs, rows) {
    this.#layers[layer].replaceChildren(...rows.map((ys) => svg("path", { d: `M${this.#places(xs, ys).join("L")}` })));
  }

  /**
   * Each dot is a stroke of no length with round ends, so that thousands make one element.
   * @param {string} layer @param {ArrayLike<number>} xs @param {ArrayLike<number>} ys
   */
  dots(layer, xs, ys) {
    const d = `M${this.#places(xs, ys).join("h0M")}h0`;
    this.#layers[layer].replaceChildren(svg("path", { d, class: "rim" }), svg("path", { d }));
  }

  /** @param {ArrayLike<number>} xs @param {ArrayLike<number>} ys */
  #places(xs, ys) {
    return Array.from(ys, (y, index) => `${this.#x(xs[index]).toFixed(1)} ${this.#y(y).toFixed(1)}`);
  }
}

// @ts-check
/** The upright line that follows the pointer over a chart, with the values there. */

import { html } from "../dom.js";
import { clamp } from "../stage/camera.js";

export class Probe {
  #readOut = html("div", { class: "read-out" });

  element = html("div", { class: "probe", hidden: "" }, this.#readOut);

  /**
   * @param {HTMLElement} field
   * @param {(share: number) => {share: number, parts: (Node|string)[]}} read The nearest place that has values, and those.
   */
  constructor(field, read) {
    const follow = (/** @type {PointerEvent} */ { clientX }) => {
      const { left, width } = field.getBoundingClientRect();
      const { share, parts } = read(clamp((clientX - left) / width, 0, 1));
      this.#readOut.replaceChildren(...parts);
      this.element.style.left = `${100 * share}%`;
      this.element.classList.toggle("late", share > 0.5);
      this.element.hidden = false;
    };
    field.addEventListener("pointermove", follow);
    field.addEventListener("pointerdown", follow);
    field.addEventListener("pointerleave", ({ pointerType }) => (this.element.hidden ||= pointerType !== "touch"));
    field.append(this.element);
  }
}

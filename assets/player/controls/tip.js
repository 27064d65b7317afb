// @ts-check
/** A control's explanation, which shows beside it while it is pointed at, touched or reached by Tab. */

import { html, setText } from "../dom.js";

const GAP = 4;

/** A control has its words in `data-help`, and may have what the pointer reads off it in `data-reading`. */
export class Tip {
  #words = html("p");
  #reading = html("b");
  /** @type {HTMLElement|null} */
  #control = null;
  /** @type {HTMLElement|null} The one that has just been used. Its tip stays away, so that the verdict can be read. */
  #used = null;

  element = html("div", { class: "tip", hidden: "", "aria-hidden": "true" }, this.#words, this.#reading);

  /** @param {HTMLElement} root */
  constructor(root) {
    const controlOf = (/** @type {Event} */ { target }) => /** @type {HTMLElement|null} */ (/** @type {Element} */ (target).closest("[data-help]"));
    for (const type of ["pointermove", "pointerdown", "input", "focusin"]) {
      root.addEventListener(type, (event) => {
        const control = controlOf(event);
        if (type === "focusin" && !control) return; // a tap on a strip gives the focus to what is round it
        if (control !== this.#used || type === "pointerdown") this.#used = null;
        this.#show(this.#used || /** @type {Element} */ (event.target).matches("textarea, [type=text]") ? null : control);
      });
    }
    for (const type of ["change", "click"]) {
      root.addEventListener(type, (event) => {
        if (!(/** @type {Element} */ (event.target).closest("input, button"))) return;
        this.#used = controlOf(event);
        this.#show(null);
      });
    }
    root.addEventListener("pointerleave", ({ pointerType }) => pointerType === "touch" || this.#show(null));
    root.addEventListener("pointercancel", () => this.#show(null)); // the finger is scrolling
    root.addEventListener("focusout", (event) => controlOf(event) === this.#control && this.#show(null));
    root.addEventListener("keydown", ({ key }) => key === "Escape" && this.#show(null));
    root.addEventListener("scroll", () => this.#show(null), { capture: true });
  }

  /** Its control may have gone. */
  update() {
    if (this.#control && !(this.#control.isConnected && !this.#control.closest("[hidden]"))) this.#show(null);
  }

  /** @param {HTMLElement|null} control */
  #show(control) {
    const isNew = control !== this.#control;
    this.#control = control;
    this.element.hidden = !control;
    setText(this.#words, control?.dataset.help ?? "");
    setText(this.#reading, control?.dataset.reading ?? "");
    if (control && isNew) this.#place(control);
  }

  /** Under the control, or over it where the window ends. It keeps to the sliders' column. @param {HTMLElement} control */
  #place(control) {
    const frame = /** @type {HTMLElement} */ (this.element.parentElement).getBoundingClientRect();
    const column = (control.closest(".controls, .sliders, .shared") ?? control).getBoundingClientRect();
    const { top, bottom } = control.getBoundingClientRect();
    const { style } = this.element;
    Object.assign(style, { left: `${column.left - frame.left}px`, width: `${column.width}px` });
    const fitsBelow = bottom + GAP + this.element.offsetHeight < Math.min(innerHeight, frame.bottom);
    Object.assign(style, fitsBelow ? { top: `${bottom + GAP - frame.top}px`, bottom: "" } : { top: "", bottom: `${frame.bottom - top + GAP}px` });
  }
}

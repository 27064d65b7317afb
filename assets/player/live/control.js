// @ts-check
/** One parameter's control: a slider with an exact value, a switch, a choice, or a text. */

import { Memo, debounced, html, setText } from "../dom.js";
import { capitalised } from "../format.js";
import { buttonRow, entryBox, nameWithHelp, switchBox, withPoint } from "./inputs.js";
import { textBox } from "./text.js";

/** @import { Control } from "./types.js" */

/**
 * @typedef {object} Input
 * @property {Node[]} beside  The label.
 * @property {Node[]} under
 * @property {(value: string, control: Control) => void} show
 *
 * @typedef {object} Actions
 * @property {(value: string) => void} slide
 * @property {() => void} release
 * @property {(value: string) => void} set
 * @property {(fields: import("./types.js").Fields) => void} take  Several at once.
 *
 * @typedef {{[Name in keyof Actions]: (control: Control, ...rest: Parameters<Actions[Name]>) => void}} Editor
 */

/**
 * Whether one row can show both. A glowworm's step is no cockroach's step.
 * @param {Control} one @param {Control} other
 */
export function sameControl(one, other) {
  const shape = (/** @type {Control} */ { name, title, kind, choices, dial }) => String([name, title, kind, choices, dial]);
  return shape(one) === shape(other);
}

/** @param {Control} control @param {Record<string, string>} named @param {Actions} actions @returns {Input} */
function slider({ title, kind }, named, { slide, release, set }) {
  const range = html("input", { type: "range", class: "knob", ...named });
  const inputmode = kind === "whole" ? "numeric" : "decimal";
  const exact = entryBox({ class: "exact", "aria-label": `Exact value of ${title}`, size: 5, inputmode }, (text) => set(withPoint(text)));
  const tick = html("span", { class: "paper", "aria-hidden": "true" });
  let pressed = false;
  const releaseSoon = debounced(() => pressed || release());

  range.addEventListener("pointerdown", () => {
    pressed = true;
    const listening = new AbortController();
    const letGo = () => {
      pressed = false;
      listening.abort();
      release();
    };
    // A touch that the browser takes over for the thumb cancels the pointer, and goes on as a touch.
    for (const type of ["mouseup", "pointerup", "touchend", "touchcancel", "blur"]) {
      window.addEventListener(type, letGo, { signal: listening.signal });
    }
  });
  range.addEventListener("input", () => {
    slide(range.value);
    if (!pressed) releaseSoon();
  });
  range.addEventListener("blur", () => pressed || release());

  return {
    beside: [html("span", {}, exact.element)],
    under: [html("div", { class: "track" }, tick, range)],
    show(value, { low, high, step, paper, problem }) {
      exact.show(value, Boolean(problem));
      if (!pressed) {
        Object.assign(range, { min: low, max: high, step });
        if (value && Number.isFinite(Number(value))) range.value = value;
      }
      const share = (/** @type {string} */ at) => (Number(at) - Number(range.min)) / (Number(range.max) - Number(range.min));
      range.ariaValueText = value;
      range.style.setProperty("--at", `${100 * share(range.value)}%`);
      tick.hidden = !(paper && share(paper) >= 0 && share(paper) <= 1);
      tick.style.setProperty("--share", String(share(paper)));
      tick.title = `The paper's value: ${paper}`;
    },
  };
}

/** @param {Control} _ @param {Record<string, string>} named @param {Actions} actions @returns {Input} */
function toggle(_, named, { set }) {
  const box = switchBox(named, (on) => set(String(on)));
  return { beside: [box], under: [], show: (value) => (box.checked = value === "true") };
}

/** @param {Control} control @param {Record<string, string>} named @param {Actions} actions @returns {Input} */
function choice({ choices }, named, { set }) {
  const row = buttonRow(choices.map((each) => [each, each === "levy" ? "Lévy" : capitalised(each)]), named, set);
  return { beside: [], under: [row.element], show: row.show };
}

const INPUTS = { number: slider, whole: slider, switch: toggle, choice, text: textBox };

export class ControlRow {
  #note = html("p", { class: "note" });
  #memo = new Memo();
  #help;
  #input;

  /**
   * @param {Control} control @param {Editor} editor
   * @param {{panel?: number, helped?: boolean}} place If it is `helped`, its name is a button that shows its help.
   */
  constructor(control, editor, { panel = 0, helped = false }) {
    this.control = control;
    const letter = control.name.match(/^(\w)\./)?.[1].toUpperCase();
    const title = letter ? `${letter} · ${control.title}` : control.title;
    const words = [control.label, ...(control.symbol ? [" ", html("i", {}, control.symbol)] : [])];
    this.#help = helped ? nameWithHelp(title, words) : null;
    this.#input = INPUTS[control.kind]({ ...control, title }, { "aria-label": title, "aria-description": control.help }, {
      slide: (value) => editor.slide(this.control, value),
      release: () => editor.release(this.control),
      set: (value) => editor.set(this.control, value),
      take: (fields) => editor.take(this.control, fields),
    });
    const { beside, under } = this.#input;
    const name = this.#help?.name ?? html("span", { class: "name" }, ...words);
    const parts = [html("div", { class: "line" }, name, ...beside), ...under, this.#note, ...(this.#help ? [this.#help.help] : [])];
    this.element = html("div", { class: `control ${control.kind}-kind${control.dial ? " main" : ""}`, "data-option": control.option ?? "", "data-panel": panel }, ...parts);
  }

  /** @param {Element} strip It goes between the name and the track. */
  carry(strip) {
    this.element.firstElementChild?.after(strip);
  }

  /** @param {Control} control @param {string} value @param {boolean} hereOn */
  update(control, value, hereOn) {
    if (!this.#memo.changed(control, value, hereOn)) return;
    this.control = control;
    const paper = control.kind === "switch" || !control.paper ? "" : ` The paper's value is ${control.paper}.`;
    const help = `${control.help}${control.at_start && control.option ? " It cannot change in mid-run." : ""}${paper}`;
    this.#help?.show(help);
    this.element.dataset.help = help;
    setText(this.#note, control.at_start && hereOn ? "Acts only at the start, so the whole run changes." : "");
    this.#input.show(value, control);
  }
}

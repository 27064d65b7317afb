// @ts-check
/** One parameter's control: a slider with an exact value, a switch, a choice, or a text. */

import { Memo, debounced, html, setText } from "../dom.js";
import { capitalised } from "../format.js";
import { textBox } from "./text.js";

/** @import { Tuner } from "./tuner.js" */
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
 */

let count = 0;

/**
 * 2,5 is 2.5, but 1,000 has two readings and is left to be refused.
 * @param {string} text
 */
function withPoint(text) {
  return /^[-−+]?[1-9]\d{0,2},\d{3}$/.test(text) ? text : text.replace(/^([^,.]*),([^,.]*)$/, "$1.$2");
}

/** @param {Control} control @param {Record<string, string>} named @param {Actions} actions @returns {Input} */
function slider({ title, kind }, named, { slide, release, set }) {
  const range = html("input", { type: "range", class: "knob", ...named });
  const exact = html("input", { type: "text", class: "exact", "aria-label": `Exact value of ${title}`, size: 5 });
  exact.inputMode = kind === "whole" ? "numeric" : "decimal";
  const tick = html("span", { class: "paper", "aria-hidden": "true" });
  let [pressed, typing, shown] = [false, false, ""];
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
  exact.addEventListener("input", () => (typing = true));
  exact.addEventListener("change", () => {
    typing = false;
    set(withPoint(exact.value.trim()));
  });
  exact.addEventListener("blur", () => (typing = false));
  exact.addEventListener("keydown", ({ key }) => {
    if (key === "Escape") [typing, exact.value] = [false, shown];
  });

  return {
    beside: [html("span", {}, exact)],
    under: [html("div", { class: "track" }, tick, range)],
    show(value, { low, high, step, paper, problem }) {
      shown = value;
      if (!typing && exact.value !== value) exact.value = value;
      exact.ariaInvalid = String(Boolean(problem));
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
  const box = html("input", { type: "checkbox", role: "switch", ...named });
  box.addEventListener("change", () => set(String(box.checked)));
  return { beside: [box], under: [], show: (value) => (box.checked = value === "true") };
}

/**
 * Buttons of which one is pressed.
 * @param {[value: string, label: string][]} options @param {Record<string, string>} named
 * @param {(value: string) => void} choose
 */
export function buttonRow(options, named, choose) {
  const buttons = options.map(([value, label]) => {
    const button = html("button", { type: "button", value }, label);
    button.addEventListener("click", () => choose(value));
    return button;
  });
  return {
    element: html("div", { class: "choices", role: "group", ...named }, ...buttons),
    show: (/** @type {string} */ value) => buttons.forEach((each) => (each.ariaPressed = String(each.value === value))),
  };
}

/** @param {Control} control @param {Record<string, string>} named @param {Actions} actions @returns {Input} */
function choice({ choices }, named, { set }) {
  const row = buttonRow(choices.map((each) => [each, each === "levy" ? "Lévy" : capitalised(each)]), named, set);
  return { beside: [], under: [row.element], show: row.show };
}

const INPUTS = { number: slider, whole: slider, switch: toggle, choice, text: textBox };

export class ControlRow {
  #help = html("p", { class: "help", id: `help-${++count}`, hidden: "" });
  #note = html("p", { class: "note" });
  #memo = new Memo();
  #input;

  /** @param {Tuner} tuner @param {number} panel @param {Control} control @param {string} letter Empty for a lone run. */
  constructor(tuner, panel, control, letter) {
    this.control = control;
    const title = letter ? `${letter} · ${control.title}` : control.title;
    const named = { "aria-label": title, "aria-describedby": this.#help.id };
    this.#input = INPUTS[control.kind]({ ...control, title }, named, {
      slide: (value) => tuner.slide(panel, this.control, value),
      release: () => tuner.drag?.control?.name === control.name && tuner.release(),
      set: (value) => tuner.set(panel, this.control, value),
    });
    const symbol = control.symbol ? [" ", html("i", {}, control.symbol)] : [];
    const name = html("button", { type: "button", class: "name", "aria-expanded": "false" }, control.label, ...symbol);
    Object.assign(name, { title: control.help, ariaLabel: `Help for ${title}` });
    name.addEventListener("click", () => {
      this.#help.hidden = !this.#help.hidden;
      name.ariaExpanded = String(!this.#help.hidden);
    });
    const { beside, under } = this.#input;
    const parts = [html("div", { class: "line" }, name, ...beside), ...under, this.#note, this.#help];
    this.element = html("div", { class: `control ${control.kind}-kind${control.dial ? " main" : ""}`, "data-option": control.option ?? "", "data-panel": panel }, ...parts);
  }

  /** @param {Control} control @param {string} value @param {boolean} hereOn */
  update(control, value, hereOn) {
    if (!this.#memo.changed(control, value, hereOn)) return;
    this.control = control;
    const paper = control.kind === "switch" || !control.paper ? "" : ` The paper's value is ${control.paper}.`;
    setText(this.#help, `${control.help}${control.at_start ? " It acts only at the start." : ""}${paper}`);
    setText(this.#note, control.at_start && hereOn ? "Acts only at the start, so the whole run changes." : "");
    this.#input.show(value, control);
  }
}

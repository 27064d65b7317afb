// @ts-check
/** Small inputs that the player's sliders and the page's other controls share. */

import { html, setText } from "../dom.js";

const MOST_NEW_SEED = 9999;

let count = 0;

/**
 * 2,5 is 2.5, but 1,000 has two readings and is left to be refused.
 * Only the comma is settled here. The server gives digits and signs their plain spelling.
 * @param {string} text
 */
export function withPoint(text) {
  const typed = text.trim().replace(/[，﹐、､،]/g, ",");
  return /^\P{Nd}*(?![0０٠۰])\p{Nd}{1,3},\p{Nd}{3}\P{Nd}*$/u.test(typed) ? typed : typed.replace(/^([^,.]*),([^,.]*)$/, "$1.$2");
}

/** @param {string} seed */
export function otherSeed(seed) {
  const step = 1 + Math.floor(Math.random() * (MOST_NEW_SEED - 1));
  return String(1 + ((Math.abs(Math.trunc(Number(seed))) - 1 + step) % MOST_NEW_SEED || 0));
}

/**
 * A line of text, which counts once it is entered or left. Until then no answer from the server can overwrite it.
 * It is no number box, since a browser's drops a comma, and so turns 2,5 into 25.
 * @param {Record<string, string|number>} attributes @param {(text: string) => void} enter
 */
export function entryBox(attributes, enter) {
  const element = html("input", { type: "text", autocomplete: "off", autocapitalize: "off", spellcheck: "false", ...attributes });
  let [typing, shown] = [false, ""];
  const finish = () => {
    if (!typing) return;
    typing = false;
    enter(element.value);
  };
  element.addEventListener("input", () => (typing = true));
  element.addEventListener("blur", finish);
  element.addEventListener("keydown", ({ key, isComposing }) => {
    if (key === "Enter" && !isComposing) finish();
    // In a menu, Escape is the way out, and what was typed counts.
    if (key === "Escape" && !element.closest("[popover]")) [typing, element.value] = [false, shown];
  });
  return {
    element,
    /** @param {string} value @param {boolean} wrong */
    show(value, wrong) {
      shown = value;
      if (element.ariaInvalid !== String(wrong)) element.ariaInvalid = String(wrong);
      if (typing || element.value === value) return;
      const allSelected = element.matches(":focus") && element.selectionStart === 0 && element.selectionEnd === element.value.length;
      element.value = value;
      if (allSelected) element.select();
    },
  };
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

/** @param {Record<string, string>} named @param {(on: boolean) => void} set */
export function switchBox(named, set) {
  const element = html("input", { type: "checkbox", role: "switch", ...named });
  element.addEventListener("change", () => set(element.checked));
  return element;
}

/**
 * A control's name, which shows its help when pressed.
 * @param {string} title @param {(Node|string)[]} words
 */
export function nameWithHelp(title, words) {
  const help = html("p", { class: "help", id: `help-${++count}`, hidden: "" });
  const name = html("button", { type: "button", class: "name", "aria-expanded": "false", "aria-label": `Help for ${title}` }, ...words);
  name.addEventListener("click", () => {
    help.hidden = !help.hidden;
    name.ariaExpanded = String(!help.hidden);
  });
  return { name, help, show: (/** @type {string} */ text) => setText(help, (name.title = text)) };
}

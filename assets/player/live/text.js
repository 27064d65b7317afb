// @ts-check
/** The control of a typed rule: a box, and the words that it may use. Python judges the text. */

import { menuFor } from "../controls/menu.js";
import { html, setText } from "../dom.js";

/** @import { Actions, Input } from "./control.js" */
/** @import { Control } from "./types.js" */

/** @type {Map<HTMLTextAreaElement, () => void>} The boxes whose rule has yet to be applied, and the way to do so. */
const drafts = new Map();

/** Sends all that has been typed on the page but not entered, so that the settings come to be those on the screen. */
export function applyDrafts() {
  let focused = document.activeElement;
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
  // A line of text counts once it is left, but on an iPhone a tap on a button does not leave it.
  if (focused instanceof HTMLInputElement && focused.type === "text") focused.blur();
  for (const [box, apply] of drafts) if (box.isConnected) apply();
  drafts.clear();
}

/** @param {HTMLTextAreaElement} box @param {string} word A function, which ends in (), wraps what is selected. */
function insert(box, word) {
  const { value, selectionStart: start, selectionEnd: end } = box;
  const isFunction = word.endsWith("()");
  const text = isFunction ? `${word.slice(0, -1)}${value.slice(start, end)})` : word;
  // Words that touched would be read as one.
  const before = /[\w.]$/.test(value.slice(0, start)) ? " " : "";
  const after = /^\w/.test(value.slice(end)) ? " " : "";
  box.setRangeText(before + text + after, start, end);
  const caret = start + before.length + text.length - Number(isFunction && start === end);
  box.focus({ preventScroll: true });
  box.setSelectionRange(caret, caret);
}

/** @param {Control} control @param {Record<string, string>} named @param {Actions} actions @returns {Input} */
export function textBox({ title, words = [] }, named, { set, take }) {
  const plain = { spellcheck: "false", autocapitalize: "off", autocomplete: "off", autocorrect: "off" };
  const box = html("textarea", { class: "typed", rows: 3, enterkeyhint: "go", ...plain, ...named });
  const button = html("button", { type: "button", class: "pill apply", "aria-label": `Apply ${title}` }, "Apply");
  let [shown, pointedAt] = ["", ""];
  const apply = () => set(box.value.replaceAll("\n", " "));
  const mark = () => {
    if (button.classList.toggle("due", box.value !== shown)) drafts.set(box, apply);
    else drafts.delete(box);
  };

  button.addEventListener("click", apply);
  box.addEventListener("input", mark);
  box.addEventListener("keydown", (event) => {
    event.stopPropagation(); // letters are the player's shortcuts
    if (event.key === "Enter" && !event.isComposing) {
      event.preventDefault();
      apply();
    } else if (event.key === "Escape" && opener.ariaExpanded !== "true") {
      box.value = shown;
      mark();
    }
  });

  const wordButton = (/** @type {string} */ word) => {
    const each = html("button", { type: "button", "aria-label": `Insert ${word}` }, word);
    each.addEventListener("click", () => {
      insert(box, word);
      mark();
    });
    return each;
  };
  const list = html("ul", { class: "words" }, ...words.map(([group, meaning]) => html("li", {}, ...group.map(wordButton), meaning)));
  const remarks = html("p", { class: "reading", role: "status" });
  const offered = html("button", { type: "button", class: "pill offer", hidden: "" }, "Use our words");
  /** @type {import("./types.js").Fields} */
  let offer = {};
  offered.addEventListener("click", () => take(offer));
  const opener = html("button", { type: "button", class: "pill" }, "Words");

  return {
    beside: [],
    under: [box, html("div", { class: "actions" }, opener, offered, button, menuFor(opener, "Words", "word-menu", list)), remarks],
    show(value, { name, problem, notes = [], offer: next = {} }) {
      offer = next;
      offered.hidden = !offer[name] || offer[name] === value;
      setText(remarks, notes.join(" "));
      remarks.dataset.problem = problem; // for a phone, where the page's own notice is out of sight
      // A draft outlasts a slider's edit, and gives way only to another rule.
      if (value !== shown && box.value !== value) box.value = value;
      shown = value;
      box.ariaInvalid = String(Boolean(problem));
      const at = Number(problem.match(/at character (\d+)/)?.[1]) - 1;
      if (problem !== pointedAt && at >= 0 && box.value === value) box.setSelectionRange(at, at);
      if (problem && problem !== pointedAt && remarks.offsetHeight && box.matches(":focus")) remarks.scrollIntoView({ block: "nearest" });
      pointedAt = problem;
      mark();
    },
  };
}

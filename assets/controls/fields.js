// @ts-check
/** Items that show a field and set it. */

import { Memo, html, setText } from "../player/dom.js";
import { ControlRow } from "../player/live/control.js";
import { buttonRow, entryBox, nameWithHelp, switchBox, withPoint } from "../player/live/inputs.js";
import { pressable, stepped } from "./buttons.js";

/** @import { Builder, Item, View } from "./types.js" */

/**
 * An input under its name.
 * @param {Item} first @param {HTMLElement} input @param {(item: Item) => void} show
 * @returns {View}
 */
function field({ kind, label, help }, input, show) {
  const helped = help ? nameWithHelp(label, [label]) : null;
  const name = helped?.name ?? html("span", { class: "name", "aria-hidden": "true" }, label);
  const problem = html("p", { class: "problem" });
  return {
    element: html("div", { class: `field ${kind}-field` }, name, input, ...(helped ? [helped.help] : []), problem),
    show(item) {
      setText(problem, input.closest("[popover]") ? (item.problem ?? "") : ""); // a menu may cover the page's notice
      helped?.show((input.title = item.help ?? ""));
      show(item);
    },
  };
}

/**
 * A list's options. Those from one that has a heading up to the next such are a group.
 * @param {Item & {headings?: Record<string, string>}} item
 */
function optionsOf({ options, headings = {} }) {
  const all = document.createDocumentFragment();
  /** @type {ParentNode} */
  let group = all;
  for (const [value, label] of options) {
    if (Object.hasOwn(headings, value)) group = all.appendChild(html("optgroup", { label: headings[value] }));
    group.append(html("option", { value }, label));
  }
  return all;
}

/** @type {Builder} */
function list(first, desk, latest) {
  const select = html("select", { "aria-label": first.label });
  // A browser that cannot style a list ignores this button, and shows the chosen option.
  const [face, brief] = [html("span", { class: "face" }), html("span", { class: "brief" })];
  const offered = new Memo();
  select.addEventListener("change", () => {
    const [{ command }, shows] = [latest(), { [first.name]: select.value }];
    desk.send(command ? { ...command, pick: select.value } : { kind: "set", values: shows }, shows);
  });
  return field(first, select, (item) => {
    const { name, value, options, short } = item;
    if (offered.changed(String(options))) select.replaceChildren(html("button", { type: "button" }, face, brief), optionsOf(item));
    const now = desk.shown(name, value);
    if (select.value !== now) select.value = now;
    const label = options.find(([id]) => id === now)?.[1] ?? "Choose…";
    setText(face, label);
    setText(brief, short ? now.toUpperCase() : "");
  });
}

/** @type {Builder} */
function choices(first, desk) {
  const buttons = buttonRow(first.options, { "aria-label": first.label }, (value) => desk.set({ [first.name]: value }));
  return field(first, buttons.element, ({ name, value }) => buttons.show(desk.shown(name, value)));
}

/** @type {Builder} */
function text(first, desk) {
  const box = entryBox({ "aria-label": first.label, placeholder: first.hint ?? "" }, (typed) => desk.set({ [first.name]: typed }));
  return field(first, box.element, ({ name, value, problem }) => box.show(desk.shown(name, value), Boolean(problem)));
}

/** @type {Builder} */
function number(first, desk, latest) {
  const { name, index, label, step } = first;
  const key = index === undefined ? name : `${name}[${index}]`;
  const box = entryBox({ "aria-label": label, size: 4 }, (typed) => {
    const text = withPoint(typed);
    if (index === undefined) desk.set({ [name]: text });
    else desk.send({ kind: "part", name, index, text }, { [key]: text });
  });
  if (step) box.element.inputMode = "numeric"; // other boxes may need a minus sign, which a phone's number pad lacks
  const steppers = (step ? /** @type {const} */ ([["−", -step], ["+", step]]) : []).map(([sign, by]) =>
    pressable(html("button", { type: "button", title: `${label} ${sign} ${step}` }, sign), () => desk.set(stepped(latest(), desk, by))),
  );
  const input = html("div", { class: "stepper" }, box.element, ...steppers);
  return field(first, input, ({ value, problem }) => box.show(desk.shown(key, value), Boolean(problem)));
}

/**
 * @param {string} label @param {(on: boolean) => void} set @param {(item: Item) => boolean} isOn
 * @returns {View}
 */
export function labelledSwitch(label, set, isOn) {
  const box = switchBox({}, set);
  return { element: html("label", { class: "switch" }, box, label), show: (item) => (box.checked = isOn(item)) };
}

/** @type {Builder} */
function split({ label }, desk) {
  const set = (/** @type {boolean} */ apart) => desk.send({ kind: "split", apart }, { apart: String(apart) });
  return labelledSwitch(label, set, ({ value }) => desk.shown("apart", value) === "true");
}

/** @type {Builder} A control of the player's, where there is no swarm to follow it. */
function option({ control: first }, desk, latest) {
  /** @type {string|null} */
  let dragged = null;
  const show = () => {
    const { control } = latest();
    row.update(control, dragged ?? desk.shown(control.name, control.value), false);
  };
  /** @param {unknown} _ @param {string|null} value */
  const set = (_, value = dragged) => {
    dragged = null;
    if (value !== null) desk.set({ [first.name]: value });
  };
  /** @param {unknown} _ @param {string} value */
  const slide = (_, value) => {
    dragged = value;
    show();
  };
  const row = new ControlRow(first, { slide, release: set, set, take: (_, fields) => desk.set(fields) }, { helped: true });
  return { element: row.element, show };
}

export const FIELDS = { list, choices, text, number, split, option };

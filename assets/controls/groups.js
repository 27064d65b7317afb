// @ts-check
/** Items that hold other items. */

import { menuFor } from "../player/controls/menu.js";
import { arrange, html } from "../player/dom.js";
import { applyDrafts } from "../player/live/text.js";
import { BUTTONS, labelled } from "./buttons.js";
import { FIELDS } from "./fields.js";
import { homework } from "./homework.js";
import { SHARING } from "./sharing.js";
import { standings } from "./standings.js";

/** @import { Builder, Desk, Item, View } from "./types.js" */

/** An item that comes again keeps its elements, and so its focus, its pointer and whatever is being typed. */
export class Group {
  /** @type {Map<string, {item: Item, view: View}>} */
  #built = new Map();
  #desk;

  /** @param {HTMLElement} element @param {Desk} desk */
  constructor(element, desk) {
    this.element = element;
    this.#desk = desk;
  }

  /** @param {Item[]} items */
  show(items) {
    const before = this.#built;
    this.#built = new Map();
    for (const item of items) {
      let key = `${item.kind} ${item.name} ${item.label}`;
      while (this.#built.has(key)) key += "+";
      this.#built.set(key, Object.assign(before.get(key) ?? this.#build(item), { item }));
    }
    const all = [...this.#built.values()];
    arrange(this.element, all.map(({ view }) => view.element));
    for (const { item, view } of all) view.show?.(item);
  }

  /** @param {Item} item @returns {{item: Item, view: View}} */
  #build(item) {
    /** @type {{item: Item, view: View}} */
    const built = { item, view: KINDS[item.kind](item, this.#desk, () => built.item) };
    return built;
  }
}

/** @type {Builder} */
function row(_, desk) {
  const group = new Group(html("div", { class: "row" }), desk);
  return { element: group.element, show: ({ items }) => group.show(items) };
}

/** @type {Builder} */
function section({ label }, desk, latest) {
  const group = new Group(html("div", { class: "column" }), desk);
  const element = html("details", {}, html("summary", {}, label), group.element);
  const show = () => group.show(element.open ? latest().items : []);
  element.addEventListener("toggle", show);
  return { element, show };
}

/** @type {Builder} */
function menu(first, desk, latest) {
  const button = labelled(first);
  const panel = menuFor(button, first.label, first.wide ? "column wide" : "column");
  const group = new Group(panel, desk);
  if (first.items.some(({ kind }) => kind === "link")) button.addEventListener("click", applyDrafts);
  panel.addEventListener("beforetoggle", ({ newState }) => newState === "open" && group.show(latest().items));
  const show = () => group.show(panel.matches(":popover-open") ? latest().items : []);
  panel.addEventListener("toggle", show);
  return { element: html("div", { class: first.fit ? "opener fit" : "opener" }, button, panel), show };
}

/** @type {Builder} */
const note = ({ label }) => ({ element: html("p", { class: "words-only" }, label) });

export const KINDS = { row, section, menu, note, homework, standings, ...FIELDS, ...BUTTONS, ...SHARING };

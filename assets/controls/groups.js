// @ts-check
/** Items that hold other items. */

import { arrange, html } from "../player/dom.js";
import { BUTTONS, labelled } from "./buttons.js";
import { FIELDS } from "./fields.js";
import { SHARING } from "./sharing.js";

/** @import { Builder, Desk, Item, View } from "./types.js" */

const GAP = 6;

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

/**
 * Under its button, or over it where there is more space.
 * @param {HTMLElement} panel @param {HTMLElement} button
 */
function place(panel, button) {
  const { top, bottom, left } = button.getBoundingClientRect();
  const below = innerHeight - bottom >= top;
  Object.assign(panel.style, {
    top: below ? `${bottom + GAP}px` : "auto",
    bottom: below ? "auto" : `${innerHeight - top + GAP}px`,
    left: `clamp(${GAP}px, ${left}px, 100% - var(--width) - ${GAP}px)`,
    maxHeight: `${(below ? innerHeight - bottom : top) - 2 * GAP}px`,
  });
}

/** @type {Builder} */
function menu(first, desk, latest) {
  const panel = html("div", { class: `menu column${first.wide ? " wide" : ""}`, popover: "", role: "group", "aria-label": `${first.label} menu` });
  const button = Object.assign(labelled(first), { popoverTargetElement: panel });
  const group = new Group(panel, desk);
  /** @type {AbortController|null} */
  let whileOpen = null;
  panel.addEventListener("beforetoggle", ({ newState }) => {
    whileOpen?.abort();
    button.ariaExpanded = String(newState === "open");
    if (panel.matches(":focus-within")) button.focus(); // which enters what was being typed
    if (newState !== "open") return;
    whileOpen = new AbortController();
    for (const type of ["scroll", "resize"]) addEventListener(type, () => place(panel, button), { capture: true, signal: whileOpen.signal });
    place(panel, button);
    group.show(latest().items);
  });
  const show = () => group.show(panel.matches(":popover-open") ? latest().items : []);
  panel.addEventListener("toggle", show);
  return { element: html("div", { class: "opener" }, button, panel), show };
}

/** @type {Builder} */
const note = ({ label }) => ({ element: html("p", { class: "words-only" }, label) });

export const KINDS = { row, section, menu, note, ...FIELDS, ...BUTTONS, ...SHARING };

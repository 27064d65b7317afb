// @ts-check
/** Draws a page's nodes. A node of the same kind at the same position keeps its elements, and so its state. */

import controls from "../controls/main.js";
import demoList from "../demo/list.js";
import presenter from "../demo/presenter.js";
import hunt from "../hunt/main.js";
import player from "../page/player.js";
import { reveal } from "../page/scrolling.js";
import storage from "../page/storage.js";
import { queue } from "../page/visit.js";
import { Memo, arrange, html, setText } from "../player/dom.js";
import { bytesOf } from "../player/film/unpack.js";
import solar from "../solar/main.js";
import { anchorTo } from "./host.js";
import { download, takeAway, upload } from "./saving.js";

/** @import { Builder, Context, Node, View } from "./types.js" */

/** @type {Record<string, (component: {parentElement: ShadowRoot, data: any}) => (() => void)|void>} */
const COMPONENTS = {
  "controls/main.js": controls,
  "demo/list.js": demoList,
  "demo/presenter.js": presenter,
  "hunt/main.js": hunt,
  "page/player.js": player,
  "page/storage.js": storage,
  "solar/main.js": solar,
};

/** @type {Map<string, CSSStyleSheet>} */
const sheets = new Map();

export class Nodes {
  /** @type {({identity: string, view: View}|null)[]} */
  #built = [];

  /** @param {HTMLElement} element @param {Context} context */
  constructor(element, context) {
    this.element = element;
    this.context = context;
  }

  /** @param {(Node|null)[]} nodes */
  show(nodes) {
    const before = this.#built;
    this.#built = nodes.map((node, index) => {
      const identity = `${node?.kind} ${node?.key ?? node?.name ?? node?.page}`;
      return node && (before[index]?.identity === identity ? before[index] : { identity, view: KINDS[node.kind](node, this.context) });
    });
    const gone = before.filter((each) => !this.#built.includes(each));
    arrange(this.element, this.#built.flatMap((each) => each?.view.element ?? []));
    for (const each of gone) each?.view.destroy?.();
    nodes.forEach((node, index) => node && this.#built[index]?.view.show(node));
  }

  destroy() {
    this.show([]);
  }
}

/** @type {Builder} */
function box(_, context) {
  const inside = new Nodes(html("div"), context);
  return {
    element: inside.element,
    show({ classes, widths, nodes }) {
      inside.element.className = `box ${classes}`;
      inside.element.style.setProperty("--widths", widths?.map((width) => `minmax(0, ${width}fr)`).join(" ") ?? "");
      inside.show(nodes);
    },
    destroy: () => inside.destroy(),
  };
}

/** @type {Builder} */
function fold({ label }, context) {
  const inside = new Nodes(html("div", { class: "box column" }), context);
  const element = html("details", {}, html("summary", {}, label), inside.element);
  return { element, show: ({ nodes }) => inside.show(nodes), destroy: () => inside.destroy() };
}

/** @type {Builder} While the runs are being made, the last results stay, faded. */
function results(_, context) {
  const inside = new Nodes(html("div", { class: "box column" }), context);
  const [bar, words] = [html("progress"), html("span")];
  const progress = html("label", { class: "progress" }, words, bar);
  const element = html("div", { class: "results" }, inside.element);
  return {
    element,
    show({ progress: runs, nodes }) {
      element.ariaBusy = String(Boolean(runs));
      arrange(element, runs ? [progress, inside.element] : [inside.element]);
      if (!runs) return inside.show(nodes);
      [bar.max, bar.value] = [runs[1], runs[0]];
      setText(words, `${runs[0].toLocaleString("en")} of ${runs[1].toLocaleString("en")} runs`);
    },
    destroy: () => inside.destroy(),
  };
}

/** @type {Builder} */
function markup() {
  const [element, memo] = [html("div"), new Memo()];
  return {
    element,
    show(node) {
      element.className = node.classes ?? "";
      if (memo.changed(node.markup)) element.innerHTML = node.markup;
    },
  };
}

/** @type {Builder} */
function link({ page, label }) {
  return { element: html("a", { class: "page-link", ...anchorTo(page, "") }, label), show() {} };
}

/** @type {Builder} */
function component({ key, script, style }, context) {
  const element = html("div", { class: "component", "data-key": key });
  const parentElement = element.attachShadow({ mode: "open" });
  if (style && !sheets.has(style)) sheets.set(style, new CSSStyleSheet()).get(style)?.replaceSync(context.styles[style]);
  parentElement.adoptedStyleSheets = [sheets.get(style) ?? new CSSStyleSheet()];
  /** @type {(() => void)|void} */
  let cleanUp;
  /** A ready-made film need not be asked for. It is decoded only if the player lacks it. @param {{digest: string}} film */
  const withStock = (film) => (film.digest in context.films ? { ...film, squeezed: { get data() { return bytesOf(context.films[film.digest]); } } } : film);
  return {
    element,
    show({ data, width }) {
      element.style.width = width ? `min(100%, ${width}px)` : "";
      cleanUp = COMPONENTS[script]({ parentElement, data: { ...data, films: data.films?.map(withStock), ...context.stamp } });
    },
    destroy: () => cleanUp?.(),
  };
}

/** @type {Builder} */
function scroll() {
  const memo = new Memo();
  return {
    element: html("div", { hidden: "" }),
    show({ box: name, occasion }) {
      if (!memo.changed(name, occasion)) return;
      if (name) reveal(`.box.${name}`, "main");
      else scrollTo(0, 0);
    },
  };
}

/** @type {Builder} */
function takeaway(first, context) {
  const inside = new Nodes(html("div", { class: "formats" }), context);
  return takeAway(first, inside, () => queue.send({ kind: "export" }));
}

/** @type {Record<Node["kind"], Builder>} */
const KINDS = { box, fold, results, html: markup, link, component, download, upload, scroll, takeaway };

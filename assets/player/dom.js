/** Small helpers for building the page. Text always goes in as text, never as markup. */

const SVG = "http://www.w3.org/2000/svg";
const KEY_REST_MILLISECONDS = 400;
const WIDER_THAN_A_PHONE = matchMedia("(width >= 768px) and (height >= 480px)");

/**
 * Large type is for the back of the room. A phone that has the teacher's link keeps its own size.
 * @param {{large?: boolean}} details
 */
export function isLarge({ large }) {
  return Boolean(large) && WIDER_THAN_A_PHONE.matches;
}

/**
 * @template {Element} E
 * @param {E} node @param {Record<string, string|number>} attributes @param {(Node|string)[]} children
 */
function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  node.append(...children);
  return node;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {Record<string, string|number>} attributes @param {(Node|string)[]} children
 */
export function html(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

/** @param {string} tag @param {Record<string, string|number>} attributes @param {Node[]} children */
export function svg(tag, attributes = {}, ...children) {
  return filled(document.createElementNS(SVG, tag), attributes, children);
}

/**
 * Leaves equal text alone, which spares a layout and a repeat by screen readers.
 * @param {Node} node @param {string} text
 */
export function setText(node, text) {
  if (node.textContent === text) return;
  if (text && node.childNodes.length === 1 && node.firstChild instanceof Text) node.firstChild.data = text;
  else node.textContent = text;
}

/**
 * As `replaceChildren`, but keeps the nodes that differ only in their text or attributes, so that the browser redoes less.
 * @param {Node} parent @param {Node[]} children They must have no listeners.
 */
export function patchChildren(parent, children) {
  for (const [index, fresh] of children.entries()) {
    const old = parent.childNodes[index];
    if (!old) parent.appendChild(fresh);
    else if (old.isEqualNode(fresh)) continue;
    else if (old instanceof Text && fresh instanceof Text) old.data = fresh.data;
    else if (old instanceof Element && fresh instanceof Element && old.tagName === fresh.tagName) patch(old, fresh);
    else old.replaceWith(fresh);
  }
  while (parent.childNodes.length > children.length) parent.lastChild?.remove();
}

/** @param {Element} old @param {Element} fresh */
function patch(old, fresh) {
  for (const name of old.getAttributeNames()) if (!fresh.hasAttribute(name)) old.removeAttribute(name);
  for (const { name, value } of fresh.attributes) if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  patchChildren(old, [...fresh.childNodes]);
}

/** @param {HTMLCanvasElement} canvas */
export function contextOf(canvas) {
  return /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
}

/**
 * A square canvas that is not on the page.
 * @param {number} size
 */
export function offscreen(size) {
  return contextOf(html("canvas", { width: size, height: size }));
}

/**
 * Acts once after a run of calls, as from a key that is held or tapped.
 * @param {() => void} action
 */
export function debounced(action) {
  let timer = 0;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, KEY_REST_MILLISECONDS);
  };
}

/** Remembers values, to tell when they change. */
export class Memo {
  /** @type {unknown[]} */
  #seen = [];

  /** @param {unknown[]} values */
  changed(...values) {
    const same = values.length === this.#seen.length && values.every((value, i) => value === this.#seen[i]);
    this.#seen = values;
    return !same;
  }
}

/**
 * As `replaceChildren`, but moves no child that is in order already: that would take its focus, or the pointer, away.
 * @param {Element} parent @param {Element[]} children
 */
export function arrange(parent, children) {
  for (const old of Array.from(parent.children)) if (!children.includes(old)) old.remove();
  for (const [index, child] of children.entries()) {
    if (parent.children[index] !== child) parent.insertBefore(child, parent.children[index] ?? null);
  }
}

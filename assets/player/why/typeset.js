// @ts-check
/** Sets an equation as mathematics, with each term in its arrow's colour. */

import { html } from "../dom.js";
import { withPowers } from "../format.js";

/** @import { Node } from "./expression.js" */
/** @import { Equation, Term } from "./terms.js" */
/** @typedef {(name: string) => Element} Naming  How to set a name: as its symbol, or as its numbers. */

const MATHML = "http://www.w3.org/1998/Math/MathML";
const SUBSCRIPT = /[₀-₉ₐ-ₜⱼ]+$/;

/** @param {string} tag @param {(Element|string)[]} children */
function math(tag, ...children) {
  const element = document.createElementNS(MATHML, tag);
  // Italics come from the style sheet: MathML's own need a font that many computers lack.
  if (tag === "mi") element.setAttribute("mathvariant", "normal");
  element.append(...children);
  return element;
}

/** @type {Naming} */
function symbol(name) {
  const [below = ""] = name.match(SUBSCRIPT) ?? [];
  const base = math("mi", name.slice(0, name.length - below.length));
  const plain = below.normalize("NFKC");
  return below ? math("msub", base, math(/\d/.test(plain) ? "mn" : "mi", plain)) : base;
}

/** @param {string[]} written One number, or a point's two, which stand in a column. */
function numbers(written, bare = false) {
  const texts = written.map(withPowers);
  if (texts.length > 1) return math("mtable", ...texts.map((text) => math("mtr", math("mtd", math("mn", text)))));
  return math("mn", /−|×/.test(texts[0]) && !bare ? `(${texts[0]})` : texts[0]);
}

/** @param {string} kind @param {(Element|string)[]} parts */
function span(kind, ...parts) {
  return html("span", { class: kind }, ...parts);
}

/** The sign joins the last piece, so that it stays with that if the line breaks. @param {Element} part @param {string} sign */
function followedBy(part, sign) {
  const whole = span("unbroken", part);
  let last = /** @type {Element} */ (whole);
  while (last.lastElementChild?.matches(".flow, .unbroken")) last = last.lastElementChild;
  last.append(span("sign", sign));
  return whole;
}

/** @param {Element} inside */
function bracketed(inside) {
  // Drawn by the style sheet round anything tall, for the same reason.
  return inside.querySelector("mtable") ? span("tall", inside) : span("unbroken", "(", followedBy(inside, ")"));
}

/** A line may break before each sign. @param {Element[]} parts @param {(index: number) => string} sign */
function joined(parts, sign) {
  return span("flow", ...parts.map((part, index) => (index ? span("unbroken", span("sign", sign(index)), part) : part)));
}

/**
 * MathML never breaks a line, so only names and numbers are set in it.
 * @param {Node} tree @param {Naming} naming @param {Term[]} terms @returns {Element}
 */
function set(tree, naming, terms) {
  const { kind, text, signs = [] } = tree;
  const raised = (/** @type {Node} */ part, /** @type {number} */ index) => (kind === "power" && index > 0 && part.kind === "group" ? part.parts[0] : part);
  const parts = tree.parts.map((part, index) => set(raised(part, index), naming, terms));
  const element = {
    name: () => math("math", naming(text)),
    number: () => math("math", math("mn", text)),
    sum: () => joined(parts, (index) => `\u2005${signs[index]}\u2005`),
    product: () => joined(parts, () => "·"),
    quotient: () => joined(parts, () => "\u2009/\u2009"),
    power: () => span("unbroken", parts[0], span("raised", parts[1])),
    minus: () => span("unbroken", "−", ...parts),
    group: () => bracketed(parts[0]),
    call: () => span("unbroken", text, bracketed(span("flow", ...parts.map((part, index) => (index < parts.length - 1 ? followedBy(part, ",\u2005") : part))))),
  }[kind]();
  const term = terms.find(({ node }) => node === tree);
  return term ? html("span", { class: "unbroken", "data-term": term.label, style: `--term: var(--screen-${term.colour})` }, element) : element;
}

/** @param {Equation} equation @param {Naming} naming */
function side({ tree, terms }, naming) {
  const whole = set(tree, naming, terms);
  return span("side-of", ...(whole.className === "flow" ? whole.children : [whole]));
}

/**
 * Words in which each `{symbol}` is set as in an equation.
 * @param {string} text
 */
export function withSymbols(text) {
  return text.split(/\{([^{}]+)\}/).map((part, index) => (index % 2 ? math("math", symbol(part)) : part));
}

/**
 * @param {Equation} equation
 * @param {{of: (name: string) => string[], result: string[]}} [own] A creature's numbers. Without them, symbols alone.
 */
export function typeset(equation, own) {
  const rows = [side(equation, symbol)];
  if (own) {
    const last = html("b", {}, math("math", numbers(own.result, true)));
    // An equation of a single name has nothing to work out.
    if (equation.tree.kind === "name") rows.push(last);
    else rows.push(side(equation, (name) => numbers(own.of(name))));
    if (rows[1] !== last) rows[1].append(html("span", { class: "outcome-of" }, "=", last));
  }
  const left = math("math", symbol(equation.line.left ?? ""));
  return html("div", { class: "equation" }, left, ...rows.flatMap((row) => [html("span", { class: "equals" }, "="), row]));
}

// @ts-check
/** Sets an equation as mathematics, with each term in its arrow's colour. */

import { html } from "../dom.js";
import { withPowers } from "../format.js";
import { parse } from "./expression.js";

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

/** @param {Element} inside */
function bracketed(inside) {
  const row = math("mrow", inside);
  // Drawn by the style sheet round anything tall, for the same reason.
  if (inside.querySelector("mtable, mfrac")) row.classList.add("tall");
  else row.replaceChildren(math("mo", "("), inside, math("mo", ")"));
  return row;
}

/** @param {Element[]} parts @param {(index: number) => string} sign */
function joined(parts, sign) {
  return math("mrow", ...parts.flatMap((part, index) => (index ? [math("mo", sign(index)), part] : [part])));
}

/** @param {Node} tree @param {Naming} naming @param {Term[]} terms @returns {Element} */
function set(tree, naming, terms) {
  const { kind, text, signs = [] } = tree;
  const stacked = (/** @type {Node} */ part, /** @type {number} */ index) =>
    part.kind === "group" && (kind === "quotient" || (kind === "power" && index > 0)) ? part.parts[0] : part;
  const parts = tree.parts.map((part, index) => set(stacked(part, index), naming, terms));
  const element = {
    name: () => naming(text),
    number: () => math("mn", text),
    sum: () => joined(parts, (index) => signs[index]),
    product: () => joined(parts, () => "·"),
    quotient: () => math("mfrac", ...parts),
    power: () => math("msup", ...parts),
    minus: () => math("mrow", math("mo", "−"), ...parts),
    group: () => bracketed(parts[0]),
    call: () => math("mrow", math("mtext", text), bracketed(joined(parts, () => ","))),
  }[kind]();
  const term = terms.find(({ node }) => node === tree);
  if (!term) return element;
  const coloured = math("mrow", element);
  coloured.setAttribute("data-term", term.label);
  coloured.setAttribute("style", `color: var(--screen-${term.colour})`);
  return coloured;
}

/**
 * MathML never breaks a line, so each term of a sum is a formula of its own.
 * @param {Equation} equation @param {Naming} naming
 */
function side({ tree, terms }, naming) {
  const parts = tree.kind === "sum" ? tree.parts : [tree];
  const formulas = parts.map((part, index) =>
    math("math", ...(index ? [math("mtext", `\u2005${tree.signs?.[index]}\u2005`)] : []), set(part, naming, terms)),
  );
  return html("span", { class: "side-of" }, ...formulas);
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
  const left = math("math", set(parse(`{${equation.line.left}}`), symbol, []));
  return html("div", { class: "equation" }, left, ...rows.flatMap((row) => [html("span", { class: "equals" }, "="), row]));
}

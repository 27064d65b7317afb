// @ts-check
/** Splits a creature's equations into terms, and lays those of a move head to tail. Needs no DOM. */

import { Reader, phaseAt } from "../film/film.js";
import { evaluate, namesIn, parse, written } from "./expression.js";

/** @import { Film, Line } from "../film/types.js" */
/** @import { Node } from "./expression.js" */

/**
 * @typedef {object} Term
 * @property {Node} node  The part of the equation that has its colour.
 * @property {string} label
 * @property {string} tag  What its arrow is. That differs from the label where the term is a place, and not a step.
 * @property {string} colour  A name in the theme.
 * @property {string[]} options  Those whose sliders act on it.
 * @property {[number[], number[]]|null} arrow  From and to, in the landscape.
 *
 * @typedef {{line: Line, tree: Node, terms: Term[]}} Equation
 * @typedef {{node: Node, label: string, tag?: string, upTo: Node}} Piece  `upTo` is the equation as far as that term.
 */

const COLOURS = 4;
const MOVES = ["x′", "y′", "v′"];

/** @param {Node} tree */
function isPlace(tree) {
  return tree.kind === "name" && (tree.text === "x" || tree.text === "y");
}

/** @param {Node} tree @returns {Piece[]} */
function piecesOf(tree) {
  const [factor, scaled] = tree.parts;
  // A factor on the whole move, as in ξ·(x + …), comes last: it carries the creature on from where the rest leads.
  if (tree.kind === "product" && tree.parts.length === 2 && scaled.kind === "group" && scaled.parts[0].kind === "sum") {
    const inner = scaled.parts[0];
    if (isPlace(inner.parts[0]) && inner.signs?.[1] === "+") {
      return [...piecesOf(inner), { node: factor, label: `× ${written(factor)}`, tag: `(${written(factor)} − 1)·${written(scaled)}`, upTo: tree }];
    }
  }
  if (tree.kind !== "sum") return [{ node: tree, label: written(tree), upTo: tree }];
  return tree.parts.map((node, index) => ({
    node,
    label: (tree.signs?.[index] === "−" ? "−" : "") + written(node),
    upTo: { ...tree, parts: tree.parts.slice(0, index + 1) },
  }));
}

/**
 * The way from where the creature stands to a first term, such as w·x or best.
 * @param {Node} first @param {string} here
 */
function wayTo(first, here) {
  const scales = first.kind === "product" && first.parts.length === 2 && first.parts[1].kind === "name" && first.parts[1].text === here;
  return scales ? `(${written(first.parts[0])} − 1)·${here}` : `${written(first)} − ${here}`;
}

/**
 * An equation with its terms, but with no arrows.
 * @param {Line} line @returns {Equation & {pieces: Piece[]}}
 */
export function equationOf(line) {
  const tree = parse(line.text);
  const all = piecesOf(tree);
  if (line.left === "x′" || line.left === "y′") all[0].tag = wayTo(all[0].node, line.left[0]);
  const pieces = all.filter(({ node }, index) => index > 0 || !isPlace(node));
  const terms = pieces.map(({ node, label, tag = label }, index) => ({
    node,
    label,
    tag,
    colour: `term${index % COLOURS}`,
    options: namesIn(node).flatMap((name) => line.options?.[name] ?? []),
    arrow: null,
  }));
  return { line, tree, terms, pieces };
}

/**
 * Where the creature would be after each piece.
 * @param {Line} line @param {Piece[]} pieces @param {Reader} reader @param {number} creature
 */
function stations(line, pieces, reader, creature) {
  const start = reader.point("before", creature);
  const isPoint = (/** @type {Line["values"][string]} */ source) => reader.table(source).shape.length > 2;
  // An equation of plain numbers moves along one axis.
  const moves = (/** @type {number} */ axis) => isPoint(line.result ?? "after") || axis === Number(line.left === "y′");
  const reached = pieces.map(({ upTo }, index) =>
    start.map((from, axis) => {
      if (!moves(axis)) return from;
      const read = (/** @type {Line["values"][string]} */ source) => reader.number(source, creature, isPoint(source) ? axis : 0);
      const sent = line.sums?.[line.sums.length - pieces.length + index];
      return (line.left === "v′" ? from : 0) + (sent ? read(sent) : evaluate(upTo, (name) => read(line.values[name])));
    }),
  );
  // An equation may start from where an earlier try of this phase has led.
  const [first] = piecesOf(parse(line.text));
  const source = line.left !== "v′" && isPlace(first.node) ? line.values[first.node.text] : null;
  const begun = start.map((from, axis) => (source && moves(axis) ? reader.number(source, creature, isPoint(source) ? axis : 0) : from));
  return [begun, ...reached];
}

/**
 * The equations of a creature's story, in its order.
 * @param {Film} film @param {number} frame @param {number} creature
 * @returns {Equation[]}
 */
export function equationsAt(film, frame, creature) {
  const reader = new Reader(film, frame);
  const lines = phaseAt(film, frame).story.filter((line) => line.left && reader.holds(line.when, creature));
  return lines.map((line) => {
    const { tree, terms, pieces } = equationOf(line);
    if (MOVES.includes(line.left ?? "")) {
      const places = stations(line, pieces, reader, creature);
      terms.forEach((term, index) => (term.arrow = [places[index], places[index + 1]]));
    }
    return { line, tree, terms };
  });
}

// @ts-check
/** Draws why the chosen creature moved: its terms as arrows, and where other luck would have led. */

import { distance } from "../stage/pen.js";

/** @import { Table } from "../film/types.js" */
/** @import { Pen } from "../stage/pen.js" */
/** @import { Term } from "./terms.js" */

/**
 * @typedef {object} Extras  What one stage draws besides its film; new whenever any of it changes.
 * @property {boolean} rushing  Phases pass too fast to be read, so their marks are left out.
 * @property {Term[]} terms
 * @property {string[]} lit  The labels of the terms that are pointed at.
 * @property {Table|null} cloud  (draws, 2)
 * @property {Map<string, number[][]>} drawn  Where each term's arrow is on the canvas, once it is drawn.
 */

const WIDTH = { usual: 3.5, lit: 6 };
const LABEL = { size: 13, small: 9, height: 19, letter: 6.6 };
/** A place with at least this share of the draws is one of a few choices, and shows its odds. */
const CHOICE = 0.08;

/** @param {Pen} pen @param {Table} cloud */
export function drawCloud(pen, { data, shape: [draws] }) {
  /** @type {Map<string, {at: number[], count: number}>} */
  const places = new Map();
  for (let draw = 0; draw < draws; draw++) {
    const point = [data[2 * draw], data[2 * draw + 1]];
    const place = places.get(point.join()) ?? { at: pen.place(point), count: 0 };
    places.set(point.join(), { ...place, count: place.count + 1 });
  }
  const { context, unit } = pen;
  const seen = [...places.values()].filter(({ at }) => pen.sees(at));
  for (const [colour, extra, alpha] of /** @type {const} */ ([["night", 1.2, 0.55], ["cloud", 0, 0.8]])) {
    for (const { at, count } of seen) {
      const radius = unit * (extra + (count > 1 ? 2 + 16 * Math.sqrt(count / draws) : 2.4));
      pen.dip({ colour: pen.colour(colour), width: 1, alpha: count > 1 ? alpha / 2 : alpha });
      context.beginPath();
      context.arc(at[0], at[1], radius, 0, 2 * Math.PI);
      context.fill();
    }
  }
  /** @type {number[][]} */
  const taken = [];
  for (const { at, count } of seen.filter((each) => each.count > Math.max(2, CHOICE * draws)).sort((a, b) => b.count - a.count)) {
    if (count === draws || taken.some((other) => distance(other, at) < 34 * unit)) continue;
    taken.push(at);
    pen.tag(`≈${5 * Math.round((20 * count) / draws)}%`, [at[0], at[1] - 24 * unit], "cloud", "night");
  }
}

/**
 * Beside the middle of an arrow's visible part, clear of the other labels.
 * @param {Pen} pen @param {number[][]} ends @param {string} label @param {number[][]} taken Each x, y and half a width.
 */
function labelPlace(pen, [from, to], label, taken) {
  const { unit, size } = pen;
  const along = Array.from({ length: 41 }, (_, i) => from.map((start, axis) => start + ((to[axis] - start) * i) / 40));
  const visible = along.filter((point) => pen.sees(point, 0));
  if (!visible.length) return null;
  const [x, y] = visible[visible.length >> 1];
  const half = (LABEL.letter * label.length + 10) * unit * 0.5;
  const length = distance(from, to);
  const [u, v] = [(to[1] - from[1]) / length, (from[0] - to[0]) / length];
  const clearance = Math.abs(u) * half + (Math.abs(v) * LABEL.height * unit) / 2 + (length < 70 * unit ? 24 : 8) * unit;
  const candidates = [1, -1, 1.8, -1.8, 2.6].map((side) => [x + side * u * clearance, y + side * v * clearance, half]);
  const isFree = (/** @type {number[]} */ [a, b]) =>
    Math.min(a - half, size - a - half, b - 9 * unit, size - b - 9 * unit) > 0 &&
    taken.every(([c, d, other]) => Math.abs(a - c) > half + other || Math.abs(b - d) > LABEL.height * unit);
  const place = candidates.find(isFree) ?? candidates[0];
  taken.push(place);
  return place;
}

/** @param {Pen} pen @param {Extras} extras @param {number[]} chosenAt Labels keep clear of its number. */
export function drawTerms(pen, { terms, lit, drawn }, chosenAt) {
  const arrows = terms.flatMap((term) => {
    const ends = term.arrow?.map((point) => pen.place(point));
    const faded = lit.length > 0 && !lit.includes(term.label);
    return ends && distance(ends[0], ends[1]) > 3 * pen.unit ? [{ ...term, ends, faded }] : [];
  });
  for (const { ends, colour, label, faded } of arrows) {
    const [width, alpha] = [lit.includes(label) ? WIDTH.lit : WIDTH.usual, faded ? 0.45 : 1];
    pen.dip({ colour: pen.colour(colour), width, alpha });
    pen.arrow(ends[0], ends[1]);
    drawn.set(label, ends);
  }
  const taken = [0, 25].map((below) => [chosenAt[0], chosenAt[1] + below * pen.unit, 16 * pen.unit]);
  for (const { ends, colour, label, tag } of arrows) {
    const place = labelPlace(pen, ends, tag, taken);
    const [ink, plate] = lit.includes(label) ? ["night", colour] : [colour, "night"];
    if (place) pen.tag(tag, place, ink, plate, pen.size < 300 * pen.unit ? LABEL.small : LABEL.size);
  }
}

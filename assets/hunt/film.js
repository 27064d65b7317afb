// @ts-check
/** A hunt as a film of one creature, with a frame for each try, so that the player's stage can draw it. */

/** @import { Film, Terrain } from "../player/film/types.js" */
/** @typedef {{points: number[][], values: number[]}} Path */

export const HUNTER = { noun: "hunter", plural: "hunters", glyph: "dot", colour: "#f2a93b" };
const PHASE = { name: "Try", place: 0, cyclic: true, jump: false, marks: [], story: [] };

/** @param {number[]} numbers @param {number[]} inner The shape of one row. */
function table(numbers, ...inner) {
  return { data: Float64Array.from(numbers), shape: [numbers.length / inner.reduce((a, b) => a * b, 1), ...inner] };
}

/** @param {number[]} values @returns {number} The index of the lowest. */
export function bestOf(values) {
  return values.indexOf(Math.min(...values));
}

/** @param {Path} tries @param {Terrain} terrain @returns {Film} */
export function filmOf(tries, terrain) {
  // Before the first try, the hunter is nowhere.
  const points = tries.points.length ? tries.points : [[NaN, NaN]];
  const turns = points.map((_, turn) => turn);
  const bests = turns.map((turn) => Math.max(0, bestOf(tries.values.slice(0, turn + 1))));
  const zeros = table(turns.map(() => 0));
  const frames = {
    iteration: table(turns),
    phase: zeros,
    row: table(turns),
    evaluations: table(turns.map((turn) => Math.min(turn + 1, tries.points.length))),
    x: table(points.flat(), 1, 2),
    value: table(tries.values, 1),
    best_x: table(bests.flatMap((best) => points[best]), 2),
    best: table(bests.map((best) => tries.values[best])),
    spread: zeros,
    caption: [],
  };
  const seen = { x: table(tries.points.flat(), 2), value: table(tries.values) };
  const plain = { phases: [PHASE], marks: [], changes: [], curve: null };
  return { id: String(points.length), title: "Your hunt", creature: HUNTER, terrain, frames, seen, ...plain };
}

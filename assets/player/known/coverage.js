// @ts-check
/** How much of the box has been looked at. `swarm/export/pictures/known.py` measures it in the same way. */

import { formatCount } from "../format.js";
import { LOOKS } from "../stage/looks.js";

/** @import { Film, Seen } from "../film/types.js" */

const { grid: GRID } = LOOKS.known;

export const HOW_MEASURED = `counting the tried squares of a ${GRID} × ${GRID} grid`;

/** @type {WeakMap<Seen, Uint16Array>} How many squares hold one of the first 0, 1, 2… points. */
const tallies = new WeakMap();

/** @param {Film} film */
function tally({ moves, seen, terrain }) {
  const [squares, fresh] = [new Set(), new Set(moves?.map(({ spent }) => spent))];
  const counts = new Uint16Array(seen.value.data.length + 1);
  for (let point = 0; point < seen.value.data.length; point++) {
    if (fresh.has(point)) squares.clear();
    const [column, row] = terrain.box.map(([low, high], axis) =>
      Math.min(GRID - 1, Math.floor((GRID * (seen.x.data[2 * point + axis] - low)) / (high - low))),
    );
    counts[point + 1] = squares.add(GRID * row + column).size;
  }
  tallies.set(seen, counts);
  return counts;
}

/**
 * How many of the film's points are known by a frame.
 * @param {Film} film @param {number} frame
 */
export function seenBy({ frames, seen }, frame) {
  return Math.min(frames.evaluations.data[frame], seen.value.data.length);
}

/** @param {Film} film @param {number} frame */
export function coverageInWords(film, frame) {
  const count = seenBy(film, frame);
  const percent = (100 * (tallies.get(film.seen) ?? tally(film))[count]) / GRID ** 2;
  const cut = count < film.frames.evaluations.data[frame] ? ` in the first ${formatCount(count)} evaluations` : "";
  return `Looked at ${percent.toFixed(1)}% of the box${cut}`;
}

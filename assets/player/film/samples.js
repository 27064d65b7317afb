// @ts-check
/** A terrain that is known only on grids, because its function is somebody's own Python. */

/** @import { Grid } from "./types.js" */

/**
 * Bilinear, in the last grid that holds the point. The first covers the whole box.
 * @param {Grid[]} grids @param {number} x @param {number} y
 */
export function betweenSamples(grids, x, y) {
  const holds = (/** @type {Grid} */ { box }) => x >= box[0][0] && x <= box[0][1] && y >= box[1][0] && y <= box[1][1];
  let index = grids.length - 1;
  while (index > 0 && !holds(grids[index])) index--;
  const { box, values } = grids[index];
  const { data } = values;
  const side = values.shape[0];
  const across = (side * (x - box[0][0])) / (box[0][1] - box[0][0]) - 0.5;
  const up = (side * (y - box[1][0])) / (box[1][1] - box[1][0]) - 0.5;
  const column = Math.max(0, Math.min(side - 2, Math.floor(across)));
  const row = Math.max(0, Math.min(side - 2, Math.floor(up)));
  const at = row * side + column;
  const below = data[at] + (across - column) * (data[at + 1] - data[at]);
  const above = data[at + side] + (across - column) * (data[at + side + 1] - data[at + side]);
  return below + (up - row) * (above - below);
}

// @ts-check
/**
 * How runs search. `swarm/film/behaviour.py` measures it, and `swarm/line/seeds.py` answers for many seeds.
 *
 * @typedef {"map"|"footprints"|"seeds"} LookName
 *
 * @typedef {object} Behaviour  Of one run, with F frames.
 * @property {Table} move_lengths  (B) the middles of the bins, as shares of the box's side.
 * @property {Table} move_shares  (B) the percentage of the moves in each.
 * @property {number} long_move  The length from which a move counts as long.
 * @property {number} long_share  The percentage of such moves.
 * @property {Table} new_ground  (F) the percentage of the latest tries that were the first in their square.
 * @property {Table} random_new_ground  (F) what random search would have, after as many evaluations.
 *
 * @typedef {object} Footprints  Tries counted on a grid over the box, in slices of time. The first slice is the start.
 * @property {number} side  In squares.
 * @property {Table} squares  Those that were tried in each slice, counted row by row from the lowest.
 * @property {Table} counts  How often.
 * @property {Table} ends  For each slice, where it ends in those two lists.
 * @property {number} duration  Of all the slices, in the clock's unit.
 * @property {number} [seeds]  How many runs it holds, if more than one.
 *
 * @typedef {{seed: number, frames: Film["frames"], held?: number}} Tile  One of nine seeds. Its frames are an Overview's.
 *
 * @typedef {object} Sight  What one stage shows in place of the plain map: nine `tiles`, or else footprints.
 * @property {number} time  On the clock; Infinity for the end.
 * @property {import("../film/types.js").Unit} unit
 * @property {Tile[]} [tiles]
 * @property {Footprints} [footprints]  Of twenty seeds. Without them, the run's own are shown.
 * @property {number} [top]  The count that gets the strongest colour.
 *
 * The question is `{look, fields}`. Its answer has a `problem`, or else `panels`: Footprints, or nine Tiles, for each.
 */

/** @import { Film, Table } from "../film/types.js" */

export {};

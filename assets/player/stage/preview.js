// @ts-check
/** What a stage shows while a slider is held: every path, where everyone ends, and the chosen creature's move. */

import { Reader, frameCount, phaseAt, population } from "../film/film.js";
import { drawMark } from "./marks.js";
import { drawChosen, drawSwarm } from "./swarm.js";

/** @import { Preview } from "../live/types.js" */
/** @import { Sprites } from "./glyphs.js" */
/** @import { Pen } from "./pen.js" */
/** @import { Moment } from "./swarm.js" */

/** @param {Pen} pen @param {Preview} preview @param {Sprites} sprites @param {Moment} moment */
export function drawPreview(pen, { run, move }, sprites, { followed, offset, extras, blind, terrain }) {
  drawSwarm(pen, run, sprites, { frame: frameCount(run) - 1, glide: 1, followed: null, offset, blind, terrain }, "path");
  if (!move || followed === null || followed >= population(move)) return;
  const reader = new Reader(move, 1);
  const places = Array.from({ length: population(move) }, (_, creature) => pen.place(reader.point("before", creature)));
  const instant = { pen, creature: move.creature, sprites, places, glide: 1, followed };
  for (const mark of phaseAt(move, 1).marks) drawMark(instant, { ...mark, followed_only: true }, reader);
  const [from, to] = [reader.point("before", followed), reader.point("after", followed)];
  drawChosen(instant, pen.bearing([to[0] - from[0], to[1] - from[1]]), extras);
}

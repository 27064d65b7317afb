// @ts-check
/** What a stage shows while a slider is held: every path and where everyone ends, the move in which it acts, or its close-up. */

import { Reader, frameCount, phaseAt, population } from "../film/film.js";
import { drawMark } from "./marks.js";
import { drawChosen, drawSwarm, optimaOn } from "./swarm.js";

/** @import { CloseUp, Film, Mark } from "../film/types.js" */
/** @import { Preview } from "../live/types.js" */
/** @import { Sprites } from "./glyphs.js" */
/** @import { Pen } from "./pen.js" */
/** @import { Moment } from "./swarm.js" */

const GROUP = { colours: ["term0", "good", "term2", "term3", "bad"], width: 34, alpha: 0.55 };

/** Some sliders are about who does what in one move, and not about the paths. @param {Pick<Preview, "run"|"move">} preview */
export function showsMove({ run, move }) {
  return Boolean(move && (move.close_up || run.lens?.phase_marks.length));
}

/**
 * A patch of colour under each clique, along its arrows.
 * @param {Pen} pen @param {Mark} mark @param {Reader} reader @param {number} count
 */
function drawGroups(pen, { group, start, end, when }, reader, count) {
  if (!group || !start || !end) return;
  const members = [...Array(count).keys()].filter((creature) => reader.holds(when, creature));
  for (const number of new Set(members.map((creature) => reader.number(group, creature)))) {
    pen.dip({ ...GROUP, colour: pen.colour(GROUP.colours[number % GROUP.colours.length]) });
    pen.context.beginPath();
    for (const creature of members.filter((each) => reader.number(group, each) === number)) {
      const [from, to] = [start, end].map((source) => pen.place(reader.point(source, creature)));
      pen.context.moveTo(from[0], from[1]);
      pen.context.lineTo(to[0], to[1]);
    }
    pen.context.save();
    pen.context.lineCap = "round";
    pen.context.stroke();
    pen.context.restore();
  }
}

/** @param {Pen} pen @param {Film} move @param {string[]} labels @param {Sprites} sprites @param {Moment} moment */
function drawMove(pen, move, labels, sprites, { followed, offset, blind, terrain }) {
  const [reader, marks] = [new Reader(move, 1), phaseAt(move, 1).marks.filter(({ label }) => labels.includes(label))];
  for (const mark of marks) drawGroups(pen, mark, reader, population(move));
  const places = drawSwarm(pen, move, sprites, { frame: 0, glide: 1, followed: null, offset, blind, terrain }, "trail");
  for (const mark of marks) drawMark({ pen, creature: move.creature, sprites, places, glide: 1, followed, bold: true }, mark, reader);
}

/** @param {Pen} pen @param {Film} move @param {CloseUp} closeUp @param {Sprites} sprites @param {Moment} moment */
function drawCloseUp(pen, move, { at, facing, agent, marks }, sprites, moment) {
  const reader = new Reader(move, 1);
  const places = Array.from({ length: at.shape[1] }, (_, creature) => pen.place(reader.point(at, creature)));
  const instant = { pen, creature: move.creature, sprites, places, glide: 1, followed: null, bold: true };
  const bearing = (/** @type {number} */ creature) => pen.bearing(reader.point(facing, creature));
  for (const mark of marks.filter(({ kind }) => kind !== "spot")) drawMark(instant, mark, reader);
  pen.context.globalAlpha = 1;
  for (const [creature, place] of places.entries()) {
    pen.stamp(sprites.body(bearing(creature)), place);
    pen.labels.spare(place, 0.6 * sprites.radius);
  }
  for (const mark of marks.filter(({ kind }) => kind === "spot")) drawMark(instant, mark, reader);
  if (agent !== null && agent === moment.followed) {
    drawChosen({ ...instant, places: Object.assign([], { [agent]: places[0] }), followed: agent }, bearing(0));
  }
  if (!places.every((place) => pen.sees(place))) {
    pen.labels.add({ text: "Zoom out to see all of it", about: "mark", anchors: [[pen.size / 2, 0]], sides: [[0, 1]], gap: 8 * pen.unit, colour: "ink" });
  }
}

/**
 * A stage that draws whole paths is about where the run ends, so it has no close-ups.
 * @param {Pen} pen @param {Preview} preview @param {Sprites} sprites @param {Moment} moment @param {"trail"|"path"} track
 */
export function drawPreview(pen, { run, move }, sprites, moment, track) {
  const { followed, offset, extras, blind, terrain } = moment;
  if (move?.close_up && track === "trail") return drawCloseUp(pen, move, move.close_up, sprites, moment);
  if (move && run.lens?.phase_marks.length) return drawMove(pen, move, run.lens.phase_marks, sprites, moment);
  const [last, marks] = [frameCount(run) - 1, run.lens?.marks ?? []];
  const halos = marks.filter(({ kind }) => kind === "halo");
  const lines = marks.some(({ kind }) => kind === "arrow") ? track : "path"; // whole paths would bury a lens's arrows
  const ends = drawSwarm(pen, { ...run, marks: halos }, sprites, { frame: last, glide: 1, followed: null, offset, blind, terrain }, lines);
  for (const mark of marks.filter((each) => !halos.includes(each))) {
    drawMark({ pen, creature: run.creature, sprites, places: ends, glide: 1, followed: null, bold: true }, mark, new Reader(run, last));
  }
  if (!move || move.close_up || followed === null || followed >= population(move)) return;
  const reader = new Reader(move, 1);
  const places = Array.from({ length: population(move) }, (_, creature) => pen.place(reader.point("before", creature)));
  const instant = { pen, creature: move.creature, sprites, places, glide: 1, followed, optima: optimaOn(pen, run, moment) };
  for (const mark of phaseAt(move, 1).marks) drawMark(instant, { ...mark, followed_only: true }, reader);
  const [from, to] = [reader.point("before", followed), reader.point("after", followed)];
  drawChosen(instant, pen.bearing([to[0] - from[0], to[1] - from[1]]), extras);
}

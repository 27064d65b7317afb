/** Draws one instant of a film: trails, marks, creatures and landmarks, in that order. */

import { Reader, iterationEnds, phaseAt, population } from "../film/film.js";
import { drawCloud, drawTerms } from "../why/drawing.js";
import { clamp } from "./camera.js";
import { SIDES } from "../why/labels.js";
import { LOOKS } from "./looks.js";
import { drawMark, isQuiet, isSampled } from "./marks.js";
import { distance } from "./pen.js";

/** @import { Sprites } from "./glyphs.js" */
/** @import { Landmark } from "./looktypes.js" */
/** @import { Instant } from "./marks.js" */
/** @import { Pen } from "./pen.js" */
/** @import { Preview } from "../live/types.js" */
/** @import { Extras } from "../why/drawing.js" */
/** @import { Film } from "../film/types.js" */
/** @typedef {{frame: number, glide: number, followed: number|null, offset: number[], terrain?: Film["terrain"], blind?: boolean, preview?: Preview, extras?: Extras}} Moment */
/** @typedef {{creature: number, x: number, y: number, count: number}} Spot */

const { landmarks: LANDMARKS, trails: TRAILS } = LOOKS;
const { headings: HEADINGS, counts: COUNTS } = LOOKS.creatures;
/** Whole paths grow fainter once together they are this many times as long as the view is wide. */
const SPACE_FOR_PATHS = 12;
/** Beyond this many, only every second or third creature's is drawn: more would be slow, and a blur. */
const MOST_PATHS = 300;
/** A creature's radius there in units, and over how many of its usual radii it grows back. */
const AT_OPTIMUM = { radius: 9, slope: 1.5 };
const BARE_SCALE = 0.5;

/** @param {Film} film @param {number} frame @param {number} creature */
function position(film, frame, creature) {
  const { data, shape } = film.frames.x;
  const index = 2 * (Math.max(0, frame) * shape[1] + creature);
  return [data[index], data[index + 1]];
}

/** @param {Film} film @param {Moment} moment @param {number} creature */
function glidingPosition(film, { frame, glide }, creature) {
  const [from, to] = [position(film, frame - 1, creature), position(film, frame, creature)];
  const left = phaseAt(film, frame).jump ? Number(glide < 0.5) : 1 - glide;
  return [to[0] + (from[0] - to[0]) * left, to[1] + (from[1] - to[1]) * left];
}

/** @param {Film} film @param {number} frame @param {number} creature */
function lastMove(film, frame, creature) {
  const [from, to] = [position(film, frame - 1, creature), position(film, frame, creature)];
  return from[0] === to[0] && from[1] === to[1] ? null : { from, to };
}

/**
 * The way a creature last walked.
 * @param {Film} film @param {number} frame @param {number} creature
 */
function heading(film, frame, creature) {
  for (let past = frame; past > Math.max(0, frame - HEADINGS.frames); past--) {
    const move = phaseAt(film, past).jump ? null : lastMove(film, past, creature);
    if (move) return [move.to[0] - move.from[0], move.to[1] - move.from[1]];
  }
  return [Math.cos(creature * HEADINGS.unmoved), Math.sin(creature * HEADINGS.unmoved)];
}

/** @param {Instant} instant @param {Film} film @param {number} frame */
function drawTrails(instant, film, frame) {
  const { pen, places, glide, followed, creature: kind } = instant;
  const colour = pen.colour("creature", kind.colour);
  const usual = Math.ceil(TRAILS.usual.frames * Math.min(1, TRAILS.crowd / places.length));
  for (const [creature, place] of places.entries()) {
    const bold = creature === followed;
    const length = bold ? TRAILS.followed.frames : usual;
    const { width, alpha } = bold ? TRAILS.followed : TRAILS.usual;
    if (creature === 0 || bold || creature - 1 === followed) pen.dip({ colour, width, alpha: 1 });
    if (!isSampled(instant, creature)) continue;
    for (let age = 0; age < Math.min(length, frame); age++) {
      const move = lastMove(film, frame - age, creature);
      if (!move) continue;
      if (phaseAt(film, frame - age).jump) break;
      const fresh = 1 - Math.max(0, age + glide - 1) / length;
      pen.context.globalAlpha = alpha * fresh ** 2;
      pen.line(pen.place(move.from), age === 0 ? place : pen.place(move.to));
    }
  }
}

/**
 * Every creature's whole way from the start.
 * @param {Instant} instant @param {Film} film @param {number} frame
 */
function drawPaths({ pen, places, followed, creature: kind }, film, frame) {
  const colour = pen.colour("creature", kind.colour);
  const ends = iterationEnds(film).filter((past) => past < frame);
  const paths = places.map((place, creature) => [
    ...ends.map((past) => pen.place(position(film, past, creature))),
    place,
  ]);
  let length = 0;
  for (const path of paths) {
    for (let i = 1; i < path.length; i++) length += Math.min(pen.size, distance(path[i - 1], path[i]) || 0);
  }
  const every = Math.max(1, Math.ceil(length / (MOST_PATHS * pen.size)));
  const space = Math.min(1, Math.sqrt((every * SPACE_FOR_PATHS * pen.size) / length));
  const alone = paths.length === 1;
  pen.dip({ colour, width: alone ? 1.8 : 1, alpha: Math.max(0.06, (alone ? 1 : 0.5) * space) });
  for (let creature = 0; creature < paths.length; creature += every) pen.path(paths[creature]);
  if (followed === null) return;
  pen.dip({ colour: pen.colour(LANDMARKS.followed.colour), width: 2, alpha: 0.9 });
  pen.path(paths[followed]);
}

/**
 * The visible creatures, gathered by the spot they stand on.
 * @param {Instant} instant
 */
function gather({ pen, places }) {
  const reach = COUNTS.within * pen.unit;
  /** @type {Spot[]} */
  const spots = [];
  /** @type {Map<number, Spot[]>} By upright strip, so that each creature is compared with few others. */
  const strips = new Map();
  for (const [creature, [x, y]] of places.entries()) {
    if (!pen.sees(places[creature])) continue;
    const strip = Math.floor(x / reach);
    const spot = strips.get(strip)?.find((other) => Math.abs(other.x - x) < reach && Math.abs(other.y - y) < reach);
    if (spot) {
      spot.count += 1;
      continue;
    }
    spots.push({ creature, x, y, count: 1 });
    for (const near of [strip - 1, strip, strip + 1]) {
      if (!strips.has(near)) strips.set(near, []);
      strips.get(near)?.push(spots[spots.length - 1]);
    }
  }
  return spots;
}

/**
 * The largest crowds come first, and of two that are close together only the larger has a number.
 * @param {Instant} instant @param {Spot[]} spots
 */
function drawCounts({ pen, sprites }, spots) {
  /** @type {number[][]} */
  const taken = [];
  const [across, down] = COUNTS.apart.map((length) => length * pen.unit);
  for (const { x, y, count } of spots.filter((spot) => spot.count > 1).sort((a, b) => b.count - a.count)) {
    if (taken.length === COUNTS.most) return;
    if (taken.some(([u, v]) => Math.abs(u - x) < across && Math.abs(v - y) < down)) continue;
    taken.push([x, y]);
    pen.labels.add({ text: `×${count}`, about: "count", anchors: [[x, y]], gap: 0.7 * sprites.radius, colour: "highlight" });
  }
}

/**
 * Where the optima are on the canvas, if they are shown.
 * @param {Pen} pen @param {Film} film @param {Moment} moment
 */
export function optimaOn(pen, film, { blind, terrain, offset }) {
  return blind ? [] : (terrain ?? film.terrain).optima.map(([x, y]) => pen.place([x + offset[0], y + offset[1]]));
}

/** @param {Pen} pen @param {number[][]} optima */
export function drawOptima(pen, optima) {
  for (const at of optima) {
    drawLandmark(pen, LANDMARKS.optimum, at);
    pen.labels.keepClear(at, LANDMARKS.optimum.size * pen.unit);
  }
}

/**
 * Creatures are drawn smaller as they near an optimum, or the crowd there would bury it.
 * @param {Instant} instant @param {number[]} place
 */
function scaleAt({ pen, sprites, optima = [] }, place) {
  const smallest = Math.min(1, (AT_OPTIMUM.radius * pen.unit) / sprites.radius);
  const nearest = optima.reduce((least, optimum) => (distance(optimum, place) < least ? distance(optimum, place) : least), Infinity);
  return clamp((nearest - LANDMARKS.optimum.size * pen.unit) / (AT_OPTIMUM.slope * sprites.radius), smallest, 1);
}

/** @param {Pen} pen @param {Landmark} landmark @param {number[]} at */
export function drawLandmark(pen, { shape, size, colour }, at) {
  pen.dip({ colour: pen.colour("night"), ...LANDMARKS.edge });
  pen.shape(shape, at, size);
  pen.dip({ colour: pen.colour(colour), ...LANDMARKS.line });
  pen.shape(shape, at, size);
}

/**
 * @param {Pen} pen @param {Film} film @param {Sprites} sprites @param {Moment} moment
 * @param {"trail"|"path"|"none"} track With none, the creatures are small and only the chosen one has marks.
 * @returns {number[][]} Where each creature is on the canvas; NaN if it is off the 3-D surface.
 */
export function drawSwarm(pen, film, sprites, moment, track) {
  const { frame, glide, followed, extras } = moment;
  const phase = phaseAt(film, frame);
  const points = Array.from({ length: population(film) }, (_, i) => glidingPosition(film, moment, i));
  const places = points.map((point) => pen.place(point));
  const instant = { pen, creature: film.creature, sprites, places, glide, followed, optima: optimaOn(pen, film, moment) };

  const bare = track === "none";
  if (!bare) (track === "path" ? drawPaths : drawTrails)(instant, film, frame);
  for (const mark of bare ? [] : film.marks) drawMark(instant, mark, new Reader(film, frame, frame));
  for (const mark of extras?.rushing ? [] : phase.marks) drawMark(instant, bare ? { ...mark, followed_only: true } : mark, new Reader(film, frame), isQuiet(mark, phase));

  const spots = gather(instant);
  for (const creature of spots.map((spot) => spot.creature)) {
    const presence = phase.jump && lastMove(film, frame, creature) ? Math.abs(2 * glide - 1) : 1;
    pen.context.globalAlpha = presence * (creature === followed ? 1 : pen.exposure(points[creature]));
    pen.stamp(sprites.body(pen.bearing(heading(film, frame, creature))), places[creature], bare ? BARE_SCALE : scaleAt(instant, places[creature]));
  }

  if (followed !== null) drawChosen(instant, pen.bearing(heading(film, frame, followed)), extras);
  drawOptima(pen, instant.optima);
  const found = 2 * (glide < 1 ? Math.max(0, frame - 1) : frame);
  drawLandmark(pen, LANDMARKS.best, pen.place([...film.frames.best_x.data.subarray(found, found + 2)]));
  drawCounts(instant, spots);
  return places;
}

/**
 * The chosen creature, over its cloud and its arrows.
 * @param {Instant} instant @param {number} bearing @param {Extras} [extras]
 */
export function drawChosen(instant, bearing, extras) {
  const { pen, sprites, places, followed } = instant;
  const [x, y] = places[followed];
  if (extras?.cloud) drawCloud(pen, extras.cloud);
  if (extras) drawTerms(pen, extras);
  if (!pen.sees([x, y])) return;
  pen.context.globalAlpha = 1;
  pen.stamp(sprites.body(bearing), [x, y], scaleAt(instant, [x, y]));
  drawLandmark(pen, LANDMARKS.followed, [x, y]);
  const gap = LANDMARKS.followed.size * pen.unit;
  pen.labels.keepClear([x, y], 0.7 * gap);
  pen.labels.add({ text: String(followed + 1), about: "chosen", anchors: [[x, y]], sides: [[0, 1], ...SIDES], gap, colour: "night", plate: "highlight" });
}

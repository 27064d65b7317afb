/** Draws what a phase says about itself: arrows, spots, circles, halos, links and boxes. */

import { clamp } from "./camera.js";
import { LOOKS } from "./looks.js";
import { distance } from "./pen.js";

/** @import { Reader } from "../film/film.js" */
/** @import { Sprites } from "./glyphs.js" */
/** @import { Ink, Pen } from "./pen.js" */
/** @import { Creature, Mark, Phase } from "../film/types.js" */

/**
 * @typedef {object} Instant  One instant on one canvas.
 * @property {Pen} pen
 * @property {Creature} creature
 * @property {Sprites} sprites
 * @property {number[][]} places  Where each creature is on the canvas.
 * @property {number} glide  How far the frame's move has come, from 0 to 1.
 * @property {number|null} followed
 * @property {number[][]} [optima]  Where they are on the canvas.
 * @property {boolean} [bold]  The marks are what the picture is about, so their labels are written beside them.
 *
 * @typedef {(instant: Instant, mark: Required<Mark>, reader: Reader, creature: number, ink: Ink) => void} Painter
 */

const { marks: MARKS } = LOOKS;
/** A mark's label picks its place among so many of its drawings. */
const EXAMPLES = 4;
/** Labels keep off the lines of a mark that is drawn no more often than this. */
const FEW = 16;
const LEVEL_SIDES = [[0, -1], [0, 1], [1, 0], [-1, 0]];

/**
 * In a large swarm only a sample has its marks and trails drawn. It is the same in every frame, so nothing flickers.
 * @param {Instant} instant @param {number} creature
 */
export function isSampled({ places, followed }, creature) {
  return creature === followed || creature % Math.ceil(places.length / MARKS.most.marked) === 0;
}

/** @param {Mark} mark */
export function dashesOf({ kind, tone, dashed }) {
  return MARKS.dashes[dashed ? "dashed" : kind]?.[tone] ?? [];
}

/**
 * Whether it is a circle that stays as it is while others change.
 * @param {Mark} mark @param {Phase} phase
 */
export function isQuiet(mark, phase) {
  return mark.kind === "circle" && !mark.radius_before && phase.marks.some((other) => other.radius_before);
}

/**
 * In units. One that sits on its creature has to show round the glyph.
 * @param {Instant} instant @param {Required<Mark>} mark @param {Reader} reader @param {number} creature
 */
function spotSize({ pen, sprites, places, bold }, mark, reader, creature) {
  const isOnIt = bold ? distance(pen.place(reader.point(mark.at, creature)), places[creature]) === 0 : mark.at === "after";
  return isOnIt ? (MARKS.spot.round_glyph * sprites.radius) / pen.unit : MARKS.spot.size;
}

/** @type {Record<Mark["kind"], Painter>} */
const PAINTERS = {
  arrow({ pen }, mark, reader, creature) {
    const [from, to] = [reader.point(mark.start, creature), reader.point(mark.end, creature)];
    if (mark.headless) pen.groundLine(from, to);
    else pen.arrow(pen.place(from), pen.place(to));
  },

  spot(instant, mark, reader, creature) {
    instant.pen.shape(mark.shape, instant.pen.place(reader.point(mark.at, creature)), spotSize(instant, mark, reader, creature));
  },

  circle({ pen, glide }, mark, reader, creature, ink) {
    const radius = reader.number(mark.radius, creature);
    const before = mark.radius_before ? reader.number(mark.radius_before, creature) : radius;
    const [centre, now] = [reader.point(mark.at, creature), before + (radius - before) * glide];
    pen.context.globalAlpha = ink.alpha;
    pen.groundCircle(centre, now);
    if (radius === before) return;
    pen.context.globalAlpha = Math.min(1, MARKS.barb.boldness * ink.alpha);
    pen.groundBarbs(centre, now, Math.sign(radius - before));
  },

  halo({ pen, sprites, places }, mark, reader, creature) {
    pen.stamp(sprites.halo(clamp(reader.number(mark.strength, creature) || 0, 0, 1)), places[creature]);
  },

  links({ pen, places, followed }, mark, reader, creature, ink) {
    const most = creature === followed ? Infinity : Math.ceil(MARKS.most.links / places.length);
    const { alpha, width } = MARKS.links;
    const thin = ink.width <= MARKS.throng.width;
    for (let link = 0; link < Math.min(most, mark.targets.shape[2]); link++) {
      const target = reader.number(mark.targets, creature, link);
      if (target < 0) continue;
      const weight = Math.sqrt(reader.number(mark.weights, creature, link));
      pen.context.globalAlpha = ink.alpha * (alpha[0] + alpha[1] * weight);
      pen.context.lineWidth = pen.unit * (thin ? ink.width : ink.width * (width[0] + width[1] * weight));
      pen.line(places[creature], places[target]);
    }
  },

  box({ pen }, mark, reader) {
    const [left, bottom] = reader.point(mark.low, 0);
    const [right, top] = reader.point(mark.high, 0);
    for (const x of [left, right]) pen.groundLine([x, bottom], [x, top]);
    for (const y of [bottom, top]) pen.groundLine([left, y], [right, y]);
  },
};

/**
 * Whether one drawing does for every creature, as for a box or a shared spot.
 * @param {Mark} mark
 */
function isShared({ kind, at }) {
  return kind === "box" || (kind === "spot" && typeof at === "object" && at.shape[1] === 1);
}

/**
 * Writes beside one of a mark's drawings: a long arrow, or a spot near the middle.
 * @param {Instant} instant @param {Required<Mark>} mark @param {Reader} reader @param {number[]} creatures @param {string} text
 */
function writeBeside(instant, mark, reader, creatures, text) {
  const { pen } = instant;
  const [colour, half] = [mark.tone === "creature" ? "ink" : mark.tone, ((mark.width ?? 2) * pen.unit) / 2];
  if (mark.kind === "arrow") {
    const lines = creatures.map((creature) => [reader.point(mark.start, creature), reader.point(mark.end, creature)]);
    lines.sort(([a, b], [c, d]) => distance(c, d) - distance(a, b));
    if (lines.length <= FEW) for (const line of lines) pen.labels.spareLine(line, half);
    pen.labels.addBeside(text, lines.slice(0, EXAMPLES), { colour, gap: half + 4 * pen.unit });
  } else if (mark.at && creatures.length) {
    const rim = (/** @type {number} */ creature) => (mark.radius ? reader.number(mark.radius, creature) : 0);
    const anchors = creatures.map((creature) => pen.place(reader.point(mark.at, creature).map((at, axis) => at + axis * rim(creature))));
    const middle = [pen.size / 2, pen.size / 2];
    const seen = anchors.filter((at) => pen.sees(at, 0)).sort((a, b) => distance(a, middle) - distance(b, middle));
    const radius = pen.unit * (mark.radius ? 0 : spotSize(instant, mark, reader, creatures[0]));
    for (const at of seen.slice(0, FEW)) pen.labels.spare(at, radius);
    pen.labels.add({ text, about: "mark", anchors: seen.slice(0, EXAMPLES), sides: LEVEL_SIDES, gap: radius + 4 * pen.unit, colour });
  }
}

/**
 * Draws a mark for the swarm, lighter the more there are, and boldly for the followed creature.
 * @param {Instant} instant @param {Mark} mark @param {Reader} reader @param {boolean} quiet
 */
export function drawMark(instant, mark, reader, quiet = false) {
  const { pen, places, followed } = instant;
  const colour = pen.colour(mark.tone, instant.creature.colour);

  /** @param {number[]} creatures @param {Ink} ink */
  function draw(creatures, ink) {
    // Dashes cost far more than plain lines, and cannot be made out in a throng, where barbs tell circles apart.
    pen.dip(ink, mark.kind === "circle" && creatures.length > MARKS.most.dashed_circles ? [] : dashesOf(mark));
    const complete = /** @type {Required<Mark>} */ (mark);
    for (const creature of creatures) PAINTERS[mark.kind](instant, complete, reader, creature, ink);
  }

  const candidates = mark.followed_only ? [...places.keys()].filter((i) => i === followed) : [...places.keys()];
  const all = candidates.filter((creature) => reader.holds(mark.when, creature));
  const marked = all.length > MARKS.most.marked ? all.filter((creature) => isSampled(instant, creature)) : all;
  const space = Math.min(1, Math.sqrt(MARKS.space[mark.kind] / marked.length));
  if (mark.tag || instant.bold) {
    writeBeside(instant, /** @type {Required<Mark>} */ (mark), reader, isShared(mark) ? marked.slice(0, 1) : marked, mark.tag ?? mark.label);
  }
  if (isShared(mark)) return draw(marked.slice(0, 1), { colour, ...MARKS.shared });
  if (mark.kind === "halo") return draw(marked, { colour, width: 1, alpha: space });

  if (instant.bold && !mark.followed_only) return draw(marked, { colour, width: mark.width ?? MARKS.shared.width, alpha: mark.alpha ?? 1 });

  const others = marked.filter((creature) => creature !== followed);
  const weight = quiet ? MARKS.quiet : MARKS.usual;
  const alpha = Math.max(weight.least_alpha, weight.alpha * space) * (followed === null ? 1 : MARKS.followed.others);
  draw(others, { colour, width: space > MARKS.throng.space ? weight.width : MARKS.throng.width, alpha });
  draw(marked.filter((creature) => creature === followed), { colour, ...MARKS.followed });
}

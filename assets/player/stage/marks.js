/** Draws what a phase says about itself: arrows, spots, circles, halos, links and boxes. */

import { clamp } from "./camera.js";
import { LOOKS } from "./looks.js";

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
 * @property {"before"|"after"} [standing]  Where the creatures are drawn; after their move, unless set.
 * @property {boolean} [bold]  The marks are what the picture is about.
 *
 * @typedef {(instant: Instant, mark: Required<Mark>, reader: Reader, creature: number, ink: Ink) => void} Painter
 */

const { marks: MARKS } = LOOKS;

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

/** @type {Record<Mark["kind"], Painter>} */
const PAINTERS = {
  arrow({ pen }, mark, reader, creature) {
    pen.arrow(pen.place(reader.point(mark.start, creature)), pen.place(reader.point(mark.end, creature)));
  },

  spot({ pen, sprites, standing = "after" }, mark, reader, creature) {
    // One that sits on its creature has to show round the glyph.
    const size = mark.at === standing ? (MARKS.spot.round_glyph * sprites.radius) / pen.unit : MARKS.spot.size;
    const [x, y] = pen.place(reader.point(mark.at, creature));
    pen.shape(mark.shape, [x, y], size);
    if (mark.tag) pen.tag(mark.tag, [x - 30 * pen.unit, y + 16 * pen.unit], mark.tone, "night");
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
  if (isShared(mark)) return draw(marked.slice(0, 1), { colour, ...MARKS.shared });
  if (mark.kind === "halo") return draw(marked, { colour, width: 1, alpha: space });

  if (instant.bold && !mark.followed_only) return draw(marked, { colour, ...MARKS.shared, alpha: 1 });

  const others = marked.filter((creature) => creature !== followed);
  const weight = quiet ? MARKS.quiet : MARKS.usual;
  const alpha = Math.max(weight.least_alpha, weight.alpha * space) * (followed === null ? 1 : MARKS.followed.others);
  draw(others, { colour, width: space > MARKS.throng.space ? weight.width : MARKS.throng.width, alpha });
  draw(marked.filter((creature) => creature === followed), { colour, ...MARKS.followed });
}

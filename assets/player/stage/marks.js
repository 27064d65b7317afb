/** Draws what a phase says about itself: arrows, spots, circles, halos, links and boxes. */

import { clamp } from "./camera.js";
import { mixed } from "./glyphs.js";

/** @import { Reader } from "../film/film.js" */
/** @import { Sprites } from "./glyphs.js" */
/** @import { Ink, Pen } from "./pen.js" */
/** @import { Creature, Mark, Phase } from "../film/types.js" */

/**
 * @typedef {object} Scene  One instant on one canvas.
 * @property {Pen} pen
 * @property {Creature} creature
 * @property {Sprites} sprites
 * @property {number[][]} places  Where each creature is on the canvas.
 * @property {number} glide  How far the frame's move has come, from 0 to 1.
 * @property {number|null} followed
 *
 * @typedef {(scene: Scene, mark: Required<Mark>, reader: Reader, creature: number, ink: Ink) => void} Painter
 */

const TONES = { guide: "#e6edf7", good: "#7ff0c0", bad: "#ff8fa3" };
/** How many of a kind can be drawn at full weight before they crowd the picture. */
const ROOM = { arrow: 24, spot: 40, circle: 5, halo: 60, links: 8, box: 1 };
const DASHES = [7, 4];
const DOTS = [2, 3];
const MOST_DASHED_CIRCLES = 40;
const MOST_LINKS = 900;
/** In a larger swarm only a sample has its marks and trails drawn: all of them would be slow, and a blur. */
const MOST_MARKED = 200;
/** The opacity of a mark that has room, and of one in a throng. */
const ALPHAS = { usual: [0.9, 0.16], quiet: [0.24, 0.1] };

/**
 * The sample is the same in every frame, so that nothing flickers.
 * @param {Scene} scene @param {number} creature
 */
export function isSampled({ places, followed }, creature) {
  return creature === followed || creature % Math.ceil(places.length / MOST_MARKED) === 0;
}

/** @param {Mark["tone"]} tone @param {Creature} creature */
export function toneColour(tone, creature) {
  return tone === "creature" ? mixed(creature.colour, "white", 30) : TONES[tone];
}

/**
 * Marks of one kind differ in their dashes as well as their tone, so that nothing is told by colour alone.
 * @param {Mark} mark
 */
export function dashesOf({ kind, tone, dashed }) {
  if (tone === "bad" && (dashed || kind === "circle" || kind === "box")) return DOTS;
  return dashed || (tone === "good" && kind === "circle") ? DASHES : [];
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

  spot({ pen, sprites }, mark, reader, creature) {
    // One that sits on its creature has to show round the glyph.
    const size = mark.at === "after" ? (0.85 * sprites.radius) / pen.unit : 5.5;
    pen.shape(mark.shape, pen.place(reader.point(mark.at, creature)), size);
  },

  circle({ pen, glide }, mark, reader, creature, ink) {
    const radius = reader.number(mark.radius, creature);
    const before = mark.radius_before ? reader.number(mark.radius_before, creature) : radius;
    const [centre, now] = [reader.point(mark.at, creature), before + (radius - before) * glide];
    pen.context.globalAlpha = ink.alpha;
    pen.groundCircle(centre, now);
    if (radius === before) return;
    pen.context.globalAlpha = Math.min(1, 2 * ink.alpha);
    pen.groundBarbs(centre, now, Math.sign(radius - before));
  },

  halo({ pen, sprites, places }, mark, reader, creature) {
    pen.stamp(sprites.halo(clamp(reader.number(mark.strength, creature) || 0, 0, 1)), places[creature]);
  },

  links({ pen, places, followed }, mark, reader, creature, ink) {
    const most = creature === followed ? Infinity : Math.ceil(MOST_LINKS / places.length);
    for (let link = 0; link < Math.min(most, mark.targets.shape[2]); link++) {
      const target = reader.number(mark.targets, creature, link);
      if (target < 0) continue;
      const weight = Math.sqrt(reader.number(mark.weights, creature, link));
      pen.context.globalAlpha = ink.alpha * (0.3 + 0.7 * weight);
      pen.context.lineWidth = pen.unit * (ink.width > 1 ? ink.width * (0.3 + 1.2 * weight) : 1);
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
 * @param {Scene} scene @param {Mark} mark @param {Reader} reader @param {boolean} quiet
 */
export function drawMark(scene, mark, reader, quiet = false) {
  const { pen, places, followed } = scene;
  const colour = toneColour(mark.tone, scene.creature);

  /** @param {number[]} creatures @param {Ink} ink */
  function draw(creatures, ink) {
    // Dashes cost far more than plain lines, and cannot be made out in a throng, where barbs tell circles apart.
    pen.dip(ink, mark.kind === "circle" && creatures.length > MOST_DASHED_CIRCLES ? [] : dashesOf(mark));
    const complete = /** @type {Required<Mark>} */ (mark);
    for (const creature of creatures) PAINTERS[mark.kind](scene, complete, reader, creature, ink);
  }

  const candidates = mark.followed_only ? [...places.keys()].filter((i) => i === followed) : [...places.keys()];
  const all = candidates.filter((creature) => reader.holds(mark.when, creature));
  const marked = all.length > MOST_MARKED ? all.filter((creature) => isSampled(scene, creature)) : all;
  const room = Math.min(1, Math.sqrt(ROOM[mark.kind] / marked.length));
  if (isShared(mark)) return draw(marked.slice(0, 1), { colour, width: 2, alpha: 0.95 });
  if (mark.kind === "halo") return draw(marked, { colour, width: 1, alpha: room });

  const others = marked.filter((creature) => creature !== followed);
  const [most, least] = ALPHAS[quiet ? "quiet" : "usual"];
  const alpha = Math.max(least, most * room) * (followed === null ? 1 : 0.5);
  draw(others, { colour, width: room > 0.6 && !quiet ? 1.5 : 1, alpha });
  draw(marked.filter((creature) => creature === followed), { colour, width: 2.5, alpha: 1 });
}

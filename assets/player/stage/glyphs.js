/** Draws the glyphs of `looks.js`, and keeps them as sprites. */

import { offscreen } from "../dom.js";
import { LOOKS } from "./looks.js";
import { colourIn, mixed } from "./theme.js";

/** @import { Creature } from "../film/types.js" */
/** @import { Part, Theme } from "./looktypes.js" */

const { radius: RADIUS, outline: OUTLINE, rim: RIM, glow: GLOW, halo: HALO } = LOOKS.creatures;
const HEADINGS = LOOKS.creatures.headings.count;

/**
 * Light that fades out from the centre.
 * @param {CanvasRenderingContext2D} context @param {string} colour @param {number} radius
 */
function glow(context, colour, radius) {
  const light = context.createRadialGradient(0, 0, 0, 0, 0, radius);
  for (const [stop, opacity] of GLOW.entries()) {
    light.addColorStop(stop / (GLOW.length - 1), mixed(colour, "transparent", 100 - 100 * opacity));
  }
  return light;
}

/** @param {CanvasRenderingContext2D} context @param {Part} part @param {Theme} theme @param {string} method Its colour. */
function drawPart(context, part, theme, method) {
  const colour = colourIn(theme, part.colour, method);
  const oval = part.glow ? [0, 0, part.glow, part.glow] : part.oval;
  const path = new Path2D(part.path);
  if (oval) path.ellipse(oval[0], oval[1], oval[2], oval[3], 0, 0, 2 * Math.PI);
  context.save();
  context.rotate(((part.turn ?? 0) * Math.PI) / 180);
  context.fillStyle = part.glow ? glow(context, colour, part.glow) : colour;
  for (let side = 0; side < (part.mirrored ? 2 : 1); side++) {
    Object.assign(context, { strokeStyle: colourIn(theme, "edge"), lineWidth: OUTLINE + (part.width ?? 0) });
    if (part.outlined) context.stroke(path);
    Object.assign(context, { strokeStyle: colour, lineWidth: part.width });
    if (part.width) context.stroke(path);
    else context.fill(path);
    context.scale(1, -1);
  }
  context.restore();
}

/**
 * The rim goes under all the parts but a glow, so that it follows only the whole creature's outline.
 * @param {Part[]} parts
 */
function withRim(parts) {
  const rim = parts
    .filter((part) => part.outlined)
    .map((part) => ({ ...part, colour: "rim", width: RIM + (part.width ?? 0), outlined: false }));
  return [...parts.filter((part) => part.glow), ...rim, ...parts.filter((part) => !part.glow)];
}

/** One kind of creature at one size. Each sprite is drawn when first needed. */
export class Sprites {
  /** @type {HTMLCanvasElement[]} */
  #bodies = [];
  /** @type {HTMLCanvasElement[]} */
  #halos = [];

  /** @param {Creature} creature @param {number} radius In device pixels. @param {Theme} theme */
  constructor({ glyph, colour }, radius, theme) {
    this.glyph = LOOKS.glyphs[glyph] ?? LOOKS.glyphs.dot;
    this.colour = colour;
    this.theme = theme;
    this.radius = radius;
  }

  /** @param {number} heading Clockwise from the right, in radians. */
  body(heading) {
    const turn = this.glyph.turns ? (Math.round((heading / (2 * Math.PI)) * HEADINGS) + HEADINGS) % HEADINGS : 0;
    return (this.#bodies[turn] ??= this.#sprite(1, (context) => {
      context.rotate((2 * Math.PI * turn) / HEADINGS);
      for (const part of withRim(this.glyph.parts)) drawPart(context, part, this.theme, this.colour);
    }));
  }

  /** @param {number} strength From 0 to 1. */
  halo(strength) {
    const level = Math.round(strength * HALO.levels);
    const share = level / HALO.levels;
    return (this.#halos[level] ??= this.#sprite(HALO.size[0] + HALO.size[1] * share, (context) => {
      context.globalAlpha = HALO.alpha[0] + HALO.alpha[1] * share;
      drawPart(context, { glow: RADIUS, colour: "glow" }, this.theme, this.colour);
    }));
  }

  /** @param {number} size @param {(context: CanvasRenderingContext2D) => void} draw */
  #sprite(size, draw) {
    const half = Math.ceil(size * this.radius);
    const context = offscreen(2 * half);
    context.setTransform(half / RADIUS, 0, 0, half / RADIUS, half, half);
    context.lineCap = context.lineJoin = "round";
    draw(context);
    return context.canvas;
  }
}

/** The creatures' pictures. Each is drawn facing right, within a radius of 16, and kept as a sprite. */

import { offscreen } from "../dom.js";
import { NIGHT } from "./pen.js";

/** @import { Creature } from "../film/types.js" */
/** @typedef {(context: CanvasRenderingContext2D, colour: string) => void} Glyph */

const RADIUS = 16;
const HEADINGS = 36;
const HALO_LEVELS = 16;

/** @param {string} colour @param {string} other @param {number} percent Of the other. */
export function mixed(colour, other, percent) {
  return `color-mix(in srgb, ${colour}, ${other} ${percent}%)`;
}

/**
 * @param {CanvasRenderingContext2D} context @param {number[]} shape x, y and the two radii.
 * @param {string|CanvasGradient} fill
 */
function oval(context, [x, y, across, down], fill, outlined = true) {
  context.beginPath();
  context.ellipse(x, y, across, down, 0, 0, 2 * Math.PI);
  context.strokeStyle = NIGHT;
  context.lineWidth = 1.5;
  if (outlined) context.stroke();
  context.fillStyle = fill;
  context.fill();
}

/**
 * Strokes an SVG path and its mirror image.
 * @param {CanvasRenderingContext2D} context @param {string} path @param {string} colour @param {number} width
 */
function pair(context, path, colour, width) {
  context.strokeStyle = colour;
  context.lineWidth = width;
  for (let side = 0; side < 2; side++) {
    context.stroke(new Path2D(path));
    context.scale(1, -1);
  }
}

/**
 * Light that fades out from the centre.
 * @param {CanvasRenderingContext2D} context @param {string} colour @param {number} radius
 */
function glow(context, colour, radius) {
  const light = context.createRadialGradient(0, 0, 0, 0, 0, radius);
  for (const stop of [0, 0.2, 0.4, 0.6, 0.8, 1]) {
    light.addColorStop(stop, mixed(colour, "transparent", 100 - 100 * (1 - stop) ** 2));
  }
  oval(context, [0, 0, radius, radius], light, false);
}

/** @type {Glyph} */
function cockroach(context, colour) {
  const legs = "M3 2 L5 6 L8.5 7.5 M0 3 L0 7.5 L-3 10.5 M-3 3 L-6 7.5 L-11.5 9";
  const antenna = "M7.5 0.8 Q13 1 14.3 6.2";
  pair(context, legs, NIGHT, 2.4);
  pair(context, `${legs} ${antenna}`, mixed(colour, "white", 35), 1.1);
  oval(context, [6.4, 0, 2.2, 2.1], mixed(colour, "black", 15));
  oval(context, [-2.6, 0, 7.6, 4.3], colour);
  oval(context, [3.2, 0, 2.7, 3.5], mixed(colour, "white", 30));
  pair(context, "M0 0 H-10", mixed(colour, "black", 55), 0.7);
  pair(context, "M-1 2.2 Q-4 3 -7 1.8", mixed(colour, "white", 50), 0.7);
}

/** @type {Glyph} */
function glowworm(context, colour) {
  const body = mixed(colour, "#e8e0c0", 30);
  glow(context, colour, RADIUS);
  pair(context, "M11.5 0.6 Q13.5 1 14.3 3.2", mixed(colour, "white", 30), 0.9);
  oval(context, [10.4, 0, 2, 2], body);
  oval(context, [7.6, 0, 2.2, 2.9], body);
  oval(context, [4.6, 0, 2.3, 3.4], body);
  oval(context, [-0.8, 0, 5, 3.9], mixed(colour, "white", 25));
  oval(context, [-1, 0, 3.2, 2.3], "#fffef0", false);
}

/** @type {Glyph} */
function nest(context, colour) {
  oval(context, [0, 0, 9, 9], "#4b3623");
  for (let twig = 0; twig < 14; twig++) {
    context.rotate((2 * Math.PI * 5) / 14);
    context.strokeStyle = ["#e2c592", "#b58d57", "#cfa96f"][twig % 3];
    context.lineWidth = 1.2;
    context.stroke(new Path2D(twig % 2 ? "M6 -6 Q10.5 0 7.5 7.5" : "M5.5 -5 Q8.5 0 5 5.5"));
  }
  context.rotate(0.35);
  oval(context, [0, 0, 4.3, 5.6], mixed(colour, "white", 30));
  oval(context, [-1.3, -2, 1.2, 1.8], "#ffffffd0", false);
  for (const [x, y] of [[1.6, 0.2], [-0.9, 2.6], [1.4, 3.2]]) oval(context, [x, y, 0.55, 0.55], "#0007", false);
}

/** @type {Glyph} */
function dot(context, colour) {
  oval(context, [0, 0, 5.5, 5.5], mixed(colour, "white", 25));
}

/** @type {Record<string, Glyph>} */
const GLYPHS = { cockroach, glowworm, nest, dot };
const TURNING = new Set([cockroach, glowworm]);

/** One kind of creature at one size. Each sprite is drawn when first needed. */
export class Sprites {
  /** @type {HTMLCanvasElement[]} */
  #bodies = [];
  /** @type {HTMLCanvasElement[]} */
  #halos = [];

  /** @param {Creature} creature @param {number} radius In device pixels. */
  constructor({ glyph, colour }, radius) {
    this.glyph = GLYPHS[glyph] ?? dot;
    this.colour = mixed(colour, "white", 12);
    this.radius = radius;
  }

  /** @param {number} heading Clockwise from the right, in radians. */
  body(heading) {
    const turn = TURNING.has(this.glyph) ? (Math.round((heading / (2 * Math.PI)) * HEADINGS) + HEADINGS) % HEADINGS : 0;
    return (this.#bodies[turn] ??= this.#sprite(1, (context) => {
      context.rotate((2 * Math.PI * turn) / HEADINGS);
      this.glyph(context, this.colour);
    }));
  }

  /** @param {number} strength From 0 to 1. */
  halo(strength) {
    const level = Math.round(strength * HALO_LEVELS);
    const share = level / HALO_LEVELS;
    return (this.#halos[level] ??= this.#sprite(0.8 + 1.9 * share, (context) => {
      context.globalAlpha = 0.25 + 0.75 * share;
      glow(context, this.colour, RADIUS);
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

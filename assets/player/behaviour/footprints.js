// @ts-check
/** A long exposure of where runs tried: the more tries in a square, the stronger its colour. */

import { Memo, offscreen } from "../dom.js";
import { LOOKS } from "../stage/looks.js";
import { rampColour } from "../stage/shading.js";

/** @import { Film } from "../film/types.js" */
/** @import { View } from "../stage/camera.js" */
/** @import { Theme } from "../stage/looktypes.js" */
/** @import { Pen } from "../stage/pen.js" */
/** @import { Footprints } from "./types.js" */

/** As in `swarm/film/footprints.py`. */
const SIDE = 120;
/** The scale's top is near this share of a run's tries, so that only its most crowded squares reach it. */
const TOP_SHARE = 1 / 30;
/** The terrain gives up its colours to the footprints or the nine swarms, and keeps its contours. */
const STYLES = {
  dark: { ramp: [[190, 80, 230], [245, 80, 110], [255, 160, 40], [255, 255, 200]], terrain: { ramp: [[38, 50, 72], [8, 10, 20]], contour: 34 } },
  light: { ramp: [[245, 140, 30], [215, 45, 60], [130, 20, 130], [20, 5, 60]], terrain: { ramp: [[255, 255, 255], [205, 214, 228]], contour: -52 } },
};
const MUTED = new Map(Object.entries(STYLES).map(([name, { ramp, terrain }]) => [LOOKS.themes[name], { ...LOOKS.themes[name], ...terrain, hills: 0.1, footprints: ramp }]));

/** The theme under any look but the map. @param {Theme} theme */
export function mutedTheme(theme) {
  return MUTED.get(theme) ?? theme;
}

/**
 * The count that gets the strongest colour in every panel: a power of ten.
 * @param {Film[]} films @param {number} seeds
 */
export function topCount(films, seeds) {
  const tries = seeds * Math.max(...films.map(({ frames: { evaluations } }) => evaluations.data[evaluations.data.length - 1]));
  return 10 ** Math.max(1, Math.round(Math.log10(TOP_SHARE * tries)));
}

/** A later moment only adds its new tries. */
export class Exposure {
  #counts = new Float64Array(0);
  #added = Infinity;
  #memo = new Memo();
  #context = offscreen(SIDE);

  /**
   * A run's first `count` tries. They are counted afresh for each view, so zooming in shows more.
   * @param {Pen} pen @param {Film["seen"]} seen @param {number} count @param {number} top
   */
  drawRun(pen, seen, count, top) {
    const { x, y, half } = pen.view;
    this.#resume(count, SIDE, seen, pen.view);
    // Tries on the far walls belong to the last squares.
    const index = (/** @type {number} */ offset) => Math.floor(SIDE * (0.5 + ((1 - 1e-9) * offset) / (2 * half)));
    for (; this.#added < count; this.#added++) {
      const [column, row] = [index(seen.x.data[2 * this.#added] - x), index(seen.x.data[2 * this.#added + 1] - y)];
      if (Math.min(column, row) >= 0 && Math.max(column, row) < SIDE) this.#counts[SIDE * row + column]++;
    }
    this.#paint(pen, [[x - half, x + half], [y - half, y + half]], top);
  }

  /** @param {Pen} pen @param {Footprints} footprints @param {number[][]} box @param {number} time @param {number} top */
  drawCounted(pen, footprints, box, time, top) {
    const { side, squares, counts, ends, duration } = footprints;
    const end = ends.data[Math.floor((ends.data.length - 1) * Math.min(1, time / duration))];
    this.#resume(end, side, footprints, null);
    for (; this.#added < end; this.#added++) this.#counts[squares.data[this.#added]] += counts.data[this.#added];
    this.#paint(pen, box, top, footprints.seeds);
  }

  /** @param {number} count @param {number} side @param {object} source @param {View|null} view */
  #resume(count, side, source, view) {
    if (!this.#memo.changed(source, view) && count >= this.#added) return;
    [this.#counts, this.#added] = [new Float64Array(side * side), 0];
    this.#context.canvas.width = this.#context.canvas.height = side;
  }

  /** @param {Pen} pen @param {number[][]} region @param {number} top */
  #paint(pen, [[left, right], [bottom, upper]], top, seeds = 1) {
    const side = this.#context.canvas.width;
    const image = new ImageData(side, side);
    const pixels = new Uint32Array(image.data.buffer);
    /** @type {Map<number, number>} */
    const colours = new Map();
    for (let square = 0; square < pixels.length; square++) {
      const count = Math.min(top, this.#counts[square]);
      if (!count) continue;
      if (!colours.has(count)) colours.set(count, pixelFor(pen.theme, Math.log(count) / Math.log(top), Math.sqrt(count / seeds)));
      pixels[side * (side - 1 - Math.floor(square / side)) + (square % side)] = colours.get(count) ?? 0;
    }
    this.#context.putImageData(image, 0, 0);
    const [[x, y], [farX, farY]] = [pen.place([left, upper]), pen.place([right, bottom])];
    if (farX - x < 1e3 * pen.size) pen.context.drawImage(this.#context.canvas, x, y, farX - x, farY - y);
  }
}

/** Squares that few of the runs tried let the terrain through. @param {Theme} theme @param {number} height @param {number} opacity */
function pixelFor({ footprints = [] }, height, opacity) {
  return new Uint32Array(Uint8ClampedArray.of(...rampColour(footprints, height), 255 * opacity).buffer)[0];
}

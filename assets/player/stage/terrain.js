/** Pictures of the landscape, sampled afresh for each view, a few milliseconds at a time. */

import { clamp, sameView } from "./camera.js";
import { offscreen } from "../dom.js";
import { signOf } from "../film/film.js";
import { rowSampler } from "../film/program.js";
import { LOOKS } from "./looks.js";
import { Scale, cautiousScale, rampColour } from "./shading.js";

/** @import { View } from "./camera.js" */
/** @import { Theme } from "./looktypes.js" */
/** @import { Terrain } from "../film/types.js" */
/** @typedef {{image: HTMLCanvasElement, view: View, scale: Scale, fine: boolean, gaps: boolean}} Picture */

const { survey: SURVEY_SIZE, hatching: HATCHING, steepness: STEEPNESS } = LOOKS.terrain;
const { count: CONTOURS, fading: FADING } = LOOKS.terrain.contours;
const DRAFT_SIZE = 176;
const LARGEST_SIZE = 1400;
/** Where a pixel is sampled. A rotated grid smooths level and upright edges best. */
const FINE_SAMPLES = [
  [0.375, 0.125],
  [0.875, 0.375],
  [0.625, 0.875],
  [0.125, 0.625],
];
const DRAFT_SAMPLES = [[0.5, 0.5]];
const SHADES = 512;

/**
 * Samples one row of pixels at a time, from the top, at (across, down) within each pixel.
 * @param {Terrain} terrain @param {View} view @param {number} size @param {number[]} offset
 * @returns {(row: number) => Float64Array}
 */
function pixelSampler(terrain, { x, y, half }, size, [across, down]) {
  const xs = Float64Array.from({ length: size }, (_, column) => x + half * ((2 * (column + across)) / size - 1));
  // What lies beyond an oblong box is never shown, and must not stretch the scale.
  const [[left, right], [bottom, top]] = terrain.box;
  const sample = rowSampler(terrain.program, xs.map((each) => clamp(each, left, right)));
  return (row) => sample(clamp(y + half * (1 - (2 * (row + down)) / size), bottom, top));
}

/**
 * The scale for a view. Known optima count too, as a needle may fall between the samples.
 * @param {Terrain} terrain @param {View} view
 */
export function survey(terrain, view) {
  const sample = pixelSampler(terrain, view, SURVEY_SIZE, DRAFT_SAMPLES[0]);
  const values = [];
  for (let row = 0; row < SURVEY_SIZE; row++) values.push(...sample(row));
  for (const [x, y] of terrain.optima) {
    const inView = Math.max(Math.abs(x - view.x), Math.abs(y - view.y)) <= view.half;
    if (inView) values.push(terrain.optimum_value ?? NaN);
  }
  const finite = values.filter(Number.isFinite);
  return terrain.optimum_value === null ? cautiousScale(finite) : new Scale(finite);
}

/** @param {Float32Array} heights @param {Float64Array} values @param {Scale} scale @param {number} weight */
function addHeights(heights, values, scale, weight) {
  for (let i = 0; i < values.length; i++) heights[i] += weight * scale.height(values[i]);
}

/**
 * How much of a pixel a contour covers. Lines fade where they would crowd into moiré.
 * @param {number} level @param {number} slope In levels a pixel.
 */
function contourCover(level, slope) {
  const distance = Math.abs(level - Math.floor(level) - 0.5) / slope;
  return distance < 1 ? (1 - distance) * Math.max(0, 1 - FADING * slope) : 0;
}

/**
 * @param {ImageData} image @param {Float32Array} heights @param {number} row
 * @param {Theme} theme @param {Float32Array} shades Its ramp, in fine steps.
 * @param {number} sign -1 where the heights are upside down, as the highest point is sought.
 */
function colourRow({ data, width: size }, heights, row, { contour, hills, gap, hatch }, shades, sign) {
  const up = row > 0 ? size : 0;
  const down = row < size - 1 ? size : 0;
  for (let column = 0, i = row * size; column < size; column++, i++) {
    const height = heights[i];
    data[4 * i + 3] = 255;
    if (Number.isNaN(height)) {
      const colour = (row + column) % HATCHING.period < HATCHING.width ? hatch : gap;
      for (let channel = 0; channel < 3; channel++) data[4 * i + channel] = colour[channel];
      continue;
    }
    const across = heights[column < size - 1 ? i + 1 : i] - heights[column > 0 ? i - 1 : i];
    const along = heights[i + down] - heights[i - up];
    const slope = (CONTOURS * Math.sqrt(across * across + along * along)) / 2;
    const light = contour * contourCover(height * CONTOURS, slope);
    const facing = (sign * STEEPNESS * size * (across + along)) / 2 || 0;
    const sun = 1 + (hills * facing) / Math.sqrt(1 + facing * facing);
    const shade = 3 * Math.round(height * SHADES);
    for (let channel = 0; channel < 3; channel++) data[4 * i + channel] = sun * shades[shade + channel] + light;
  }
}

/**
 * Makes one picture, pausing after every row.
 * @param {TerrainPainter} painter @param {View} view @param {number} size @param {boolean} fine
 * @returns {Generator<void, Picture>}
 */
function* paint({ terrain, theme, shades }, view, size, fine) {
  const scale = survey(terrain, view);
  const samplers = (fine ? FINE_SAMPLES : DRAFT_SAMPLES).map((offset) => pixelSampler(terrain, view, size, offset));
  const heights = new Float32Array(size * size);
  for (let row = 0; row < size; row++) {
    yield;
    for (const sample of samplers) addHeights(heights.subarray(row * size), sample(row), scale, 1 / samplers.length);
  }
  const pixels = new ImageData(size, size);
  for (let row = 0; row < size; row++) {
    yield;
    colourRow(pixels, heights, row, theme, shades, signOf(terrain));
  }
  const context = offscreen(size);
  context.putImageData(pixels, 0, 0);
  return { image: context.canvas, view, scale, fine, gaps: heights.some(Number.isNaN) };
}

/** Keeps up with the camera: quick drafts while it moves, a fine picture once it rests. */
export class TerrainPainter {
  /** @type {Picture|null} The latest. */
  picture = null;
  /** @type {Picture|null} The widest so far, which stands in round the latest. */
  backdrop = null;
  /** @type {{rows: Generator<void, Picture>, view: View, fine: boolean}|null} */
  #job = null;

  /** @param {Terrain} terrain @param {Theme} theme */
  constructor(terrain, theme) {
    this.terrain = terrain;
    this.theme = theme;
    const colours = Array.from({ length: SHADES + 1 }, (_, i) => rampColour(theme.ramp, i / SHADES));
    this.shades = Float32Array.from(colours.flat());
  }

  /**
   * Works towards a fine picture of the view, and says whether that is done.
   * @param {View} view @param {number} pixels @param {number} milliseconds
   */
  work(view, pixels, milliseconds) {
    const size = Math.min(pixels, LARGEST_SIZE);
    const drafted = this.picture !== null && sameView(this.picture.view, view);
    if (drafted && this.picture?.fine && this.picture.image.width === size) return true;

    // A draft is always finished, or a camera that never rests would never get a picture.
    if (!this.#job || (this.#job.fine && !sameView(this.#job.view, view))) {
      this.#job = { rows: paint(this, view, drafted ? size : DRAFT_SIZE, drafted), view, fine: drafted };
    }
    const deadline = this.picture ? performance.now() + milliseconds : Infinity;
    let step = this.#job.rows.next();
    while (!step.done && performance.now() < deadline) step = this.#job.rows.next();
    if (step.done) {
      this.#job = null;
      this.picture = step.value;
      if (step.value.view.half >= (this.backdrop?.view.half ?? 0)) this.backdrop = step.value;
    }
    return false;
  }
}

// @ts-check
/** The landscape as a swarm knows it: a patch of colour round each evaluated point, and fog elsewhere. */

import { offscreen } from "../dom.js";
import { LOOKS } from "../stage/looks.js";
import { cautiousScale, rampColour } from "../stage/shading.js";

/** @import { View } from "../stage/camera.js" */
/** @import { Theme } from "../stage/looktypes.js" */
/** @import { Scale } from "../stage/shading.js" */
/** @import { Film, Seen } from "../film/types.js" */

const LARGEST_SIZE = 900;
/** More values than this would not change a scale that the eye can tell. */
const SCALE_SAMPLES = LOOKS.known.scale_samples;

/**
 * A scale made from evaluated values alone, so that the key gives nothing away.
 * @param {Film[]} films
 */
export function scaleOfSeen(films) {
  const values = films.flatMap(({ seen, frames }) => {
    const every = Math.ceil(seen.value.data.length / SCALE_SAMPLES);
    return [...seen.value.data.filter((_, i) => i % every === 0), ...frames.best.data.slice(-1)];
  });
  return cautiousScale(values.filter(Number.isFinite));
}

/** @param {number[]} channels */
function pixel(channels) {
  return new Uint32Array(Uint8ClampedArray.of(...channels, 255).buffer)[0];
}

/** Each pixel takes the value of the nearest point within reach. A later frame only adds its new points. */
export class Mosaic {
  #context;
  #image;
  #colours;
  #nearest;
  /** Pixels that hold a point. A swarm that has converged puts thousands on one. */
  #taken;
  #count = Infinity;

  /**
   * @param {Seen} seen @param {Scale} scale @param {View} view @param {number} pixels @param {Theme} theme
   * @param {number} reach A patch's radius, as a share of the view's side.
   */
  constructor(seen, scale, view, pixels, theme, reach) {
    const size = Math.min(pixels, LARGEST_SIZE);
    this.seen = seen;
    this.scale = scale;
    this.view = view;
    this.theme = theme;
    this.radius = reach * size;
    this.#context = offscreen(size);
    this.#image = new ImageData(size, size);
    this.#colours = new Uint32Array(this.#image.data.buffer);
    this.#nearest = new Float32Array(size * size);
    this.#taken = new Uint8Array(size * size);
  }

  /** @param {number} count Of the first points to show. @param {number} stale Of those, from before the optimum moved. */
  picture(count, stale = 0) {
    if (count < this.#count) {
      this.#colours.fill(pixel(this.theme.fog));
      this.#nearest.fill(this.radius ** 2);
      this.#taken.fill(0);
      this.#count = stale;
    }
    for (; this.#count < count; this.#count++) this.#add(this.#count);
    this.#context.putImageData(this.#image, 0, 0);
    return this.#context.canvas;
  }

  /** @param {number} point */
  #add(point) {
    const { seen, view, radius, theme } = this;
    const size = this.#image.width;
    const x = (size * (1 + (seen.x.data[2 * point] - view.x) / view.half)) / 2;
    const y = (size * (1 - (seen.x.data[2 * point + 1] - view.y) / view.half)) / 2;
    if (Math.min(x, y) < -radius || Math.max(x, y) > size + radius) return;
    if (Math.min(x, y) >= 0 && Math.max(x, y) < size) {
      const home = Math.floor(y) * size + Math.floor(x);
      if (this.#taken[home]) return;
      this.#taken[home] = 1;
    }
    const height = this.scale.height(seen.value.data[point]);
    const colour = pixel(Number.isNaN(height) ? theme.hatch : rampColour(theme.ramp, height));
    const [nearest, colours] = [this.#nearest, this.#colours];
    for (let row = Math.max(0, Math.floor(y - radius)); row < Math.min(size, y + radius); row++) {
      for (let column = Math.max(0, Math.floor(x - radius)); column < Math.min(size, x + radius); column++) {
        const [i, apart] = [row * size + column, (column + 0.5 - x) ** 2 + (row + 0.5 - y) ** 2];
        if (apart >= nearest[i]) continue;
        nearest[i] = apart;
        colours[i] = colour;
      }
    }
  }
}

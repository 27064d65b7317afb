/** From the function's values to the terrain's colours. `swarm/export/pictures/scale.py` has the same scales. */

import { clamp, quantile } from "./camera.js";
import { LOOKS } from "./looks.js";

const { most_bend: MOST_BEND, least_bend: LEAST_BEND, rounding: ROUNDING, pole: POLE } = LOOKS.terrain;
/** The scale reaches at least this share of a plain's depth above it. At the very top, a plain would be black. */
const HEADROOM = 0.1;

/** @param {number[][]} ramp A theme's. @param {number} height From 0 to 1. */
export function rampColour(ramp, height) {
  const place = height * (ramp.length - 1);
  const stop = Math.min(Math.floor(place), ramp.length - 2);
  return ramp[stop].map((from, channel) => from + (ramp[stop + 1][channel] - from) * (place - stop));
}

/**
 * Maps values to heights from 0 to 1. It bends like a logarithm, just enough to bring the median value
 * to the middle: so a steep bowl and a hole in a plateau both use the whole ramp.
 */
export class Scale {
  /** @param {number[]} values Finite samples of what is in view. */
  constructor(values) {
    const [low, median, highest] = [0, 0.5, 1].map((share) => quantile(values, share) ?? 0);
    const high = clamp(median + HEADROOM * (median - low), highest, Number.MAX_VALUE);
    this.low = low;
    this.span = Math.min(high - low, Number.MAX_VALUE);
    this.flat = this.span <= ROUNDING * Math.abs(low);
    const middle = this.flat ? 0.5 : Math.min((median - low) / this.span, 1);
    this.mirrored = middle > 0.5;
    const near = Math.min(middle, 1 - middle);
    this.bend = clamp((1 - 2 * near) / near ** 2, LEAST_BEND, this.mirrored ? MOST_BEND.high : MOST_BEND.low);
    this.full = Math.log(1 + this.bend); // as in `height`, or rounding would carry a height past 0 or 1
  }

  /**
   * NaN where there is no value.
   * @param {number} value
   */
  height(value) {
    if (!Number.isFinite(value)) return NaN;
    if (this.flat) return 0.5;
    const share = clamp((value - this.low) / this.span, 0, 1);
    if (this.mirrored) return 1 - Math.log(1 + this.bend * (1 - share)) / this.full;
    return Math.log(1 + this.bend * share) / this.full;
  }

  /** @param {number} height */
  value(height) {
    const share = Math.expm1((this.mirrored ? 1 - height : height) * this.full) / this.bend;
    return this.low + this.span * (this.mirrored ? 1 - share : share);
  }
}

/** Spends its colours on the bulk of the values, and bends like a logarithm towards a pole on either side. */
class PoleScale extends Scale {
  /** @param {number[]} values @param {number} median @param {number} width Of its straight part. @param {number} reach */
  constructor(values, median, width, reach) {
    super(values.map((value) => clamp(value, median - reach, median + reach)));
    this.median = median;
    this.width = width;
    this.bottom = this.#bent(this.low);
    this.range = this.#bent(this.low + this.span) - this.bottom;
  }

  /** @param {number} value */
  height(value) {
    return Number.isFinite(value) ? clamp((this.#bent(value) - this.bottom) / this.range, 0, 1) : NaN;
  }

  /** @param {number} height */
  value(height) {
    return this.median + this.width * Math.sinh(this.bottom + height * this.range);
  }

  /** @param {number} value */
  #bent(value) {
    return Math.asinh((value - this.median) / this.width);
  }
}

/**
 * A scale for a function of which nothing is known, and which may run off to infinity as 1/x and tan do.
 * @param {number[]} values Finite samples of what is in view.
 * @returns {Scale}
 */
export function cautiousScale(values) {
  const sorted = Float64Array.from(values).sort();
  const at = (/** @type {number} */ share) => sorted[Math.round(share * (sorted.length - 1))];
  const [middle, bulk] = [at(0.75) - at(0.25), at(POLE.bulk[1]) - at(POLE.bulk[0])];
  const tail = Math.max(at(0.25) - at(0), at(1) - at(0.75));
  const width = POLE.straight * middle;
  const pole = width > 0 && middle > POLE.plateau * bulk && tail > POLE.tail * middle;
  return pole ? new PoleScale(values, at(0.5), width, POLE.fence * bulk) : new Scale(values);
}

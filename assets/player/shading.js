/** From the function's values to the terrain's colours. */

import { clamp, quantile } from "./camera.js";

/** From low ground to high, in even steps of lightness, and all darker than any creature. */
const RAMP = [
  [92, 122, 136],
  [62, 93, 119],
  [44, 66, 98],
  [30, 41, 70],
  [16, 19, 36],
];

/** How far the scale may bend. Towards high ground it bends less, so that a plateau's ripples stay flat. */
const MOST_BEND_LOW = 1e4;
const MOST_BEND_HIGH = 40;
/** Values closer than this share of their size differ only by rounding. */
const ROUNDING = 1e-14;

/** @param {number} height From 0 to 1. */
export function rampColour(height) {
  const place = height * (RAMP.length - 1);
  const stop = Math.min(Math.floor(place), RAMP.length - 2);
  return RAMP[stop].map((from, channel) => from + (RAMP[stop + 1][channel] - from) * (place - stop));
}

/**
 * Maps values to heights from 0 to 1. It bends like a logarithm, just enough to bring the median value
 * to the middle: so a steep bowl and a hole in a plateau both use the whole ramp.
 */
export class Scale {
  /** @param {number[]} values Finite samples of what is in view. */
  constructor(values) {
    const [low, median, high] = [0, 0.5, 1].map((share) => quantile(values, share) ?? 0);
    this.low = low;
    this.span = high - low;
    this.flat = this.span <= ROUNDING * Math.abs(low);
    const middle = this.flat ? 0.5 : (median - low) / this.span;
    this.mirrored = middle > 0.5;
    const near = Math.min(middle, 1 - middle);
    this.bend = clamp((1 - 2 * near) / near ** 2, 1e-3, this.mirrored ? MOST_BEND_HIGH : MOST_BEND_LOW);
    this.full = Math.log1p(this.bend);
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

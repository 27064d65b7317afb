/** Lines films up on one clock. Its ticks are the phase boundaries of them all; for one film, they are its frames. */

import { frameCount } from "./film.js";

/** @import { Clock } from "./clock.js" */
/** @import { Film, Unit } from "./types.js" */

/**
 * @typedef {object} Instant
 * @property {number} time  Evaluations spent, or the iteration.
 * @property {number} share  From 0 to below 1. It orders the frames of one time, such as phases that cost nothing.
 */

/** @param {Film} film @param {Unit} unit */
export function timesIn({ frames }, unit) {
  return (unit === "evaluations" ? frames.evaluations : frames.iteration).data;
}

/** @param {Film} film @param {Unit} unit @returns {Instant[]} */
function instantsOf(film, unit) {
  const times = timesIn(film, unit);
  const instants = [];
  for (let first = 0, end = 0; first < times.length; first = end) {
    while (times[end] === times[first]) end++;
    for (let i = 0; i < end - first; i++) instants.push({ time: times[first], share: i / (end - first) });
  }
  return instants;
}

/** @param {Instant} a @param {Instant} b */
function order(a, b) {
  return a.time - b.time || a.share - b.share;
}

/**
 * The last index at which a test holds, given that it holds up to there and no further; or 0.
 * @param {number} length @param {(index: number) => boolean} holds
 */
export function lastWhere(length, holds) {
  let [low, high] = [0, length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (holds(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

export class Timeline {
  /** @type {Map<Film, number[]>} The tick at which each frame is reached. */
  #arrivals;

  /** @param {Film[]} films @param {Unit} unit */
  constructor(films, unit) {
    const instants = films.map((film) => instantsOf(film, unit));
    this.films = films;
    this.unit = unit;
    this.ticks = instants.flat().sort(order).filter((each, i, all) => i === 0 || order(all[i - 1], each));
    /** Ticks to a phase of the busiest film, which so plays at its usual speed. */
    this.pace = this.ticks.length / Math.max(...films.map(frameCount));
    this.#arrivals = new Map(films.map((film, i) => [film, instants[i].map((instant) => this.#tickAt(instant))]));
  }

  /** @param {Film} film @param {number} frame */
  tickOf(film, frame) {
    return this.#arrivals.get(film)?.[frame] ?? Infinity;
  }

  /** @param {Film} film @param {number} tick */
  frameAt(film, tick) {
    return lastWhere(frameCount(film), (frame) => this.tickOf(film, frame) <= tick);
  }

  /**
   * How far a frame's move has come. In play it runs on through other films' ticks, so that it is not rushed.
   * @param {Film} film @param {number} frame @param {Clock} clock
   */
  glide(film, frame, clock) {
    const arrival = this.tickOf(film, frame);
    const next = Math.min(this.tickOf(film, frame + 1), this.ticks.length);
    return clock.glide(arrival, Math.min(next - arrival, 2 * this.pace - 1));
  }

  /**
   * The tick that stands for a tick of another timeline. Between units, the first film still running translates.
   * @param {Timeline} other @param {number} tick
   */
  matching(other, tick) {
    if (other.unit === this.unit) return this.#tickAt(other.ticks[tick]);
    const lead = other.films.find((film) => other.tickOf(film, frameCount(film) - 1) >= tick) ?? other.films[0];
    return this.#tickAt(instantsOf(lead, this.unit)[other.frameAt(lead, tick)]);
  }

  /** @param {Instant} instant */
  #tickAt(instant) {
    return lastWhere(this.ticks.length, (tick) => order(this.ticks[tick], instant) <= 0);
  }
}

/** Which square of the landscape is in view. Stages that share a camera zoom together. */

import { frameCount, population } from "../film/film.js";

/** @import { Film } from "../film/types.js" */
/** @typedef {{x: number, y: number, half: number}} View  A centre and half a side. Never changed in place. */

/** Deeper than this share of the coordinates, float64 would no longer tell one pixel from the next. */
const DEEPEST = 1e-12;
const EASING_PER_SECOND = 5;
/** The share of the swarm that following keeps in view, so that a few strays do not hold it back. */
const CORE = 0.8;
/** However many they are, those this many times the median distance out are strays. */
const STRAY = 6;
const SPACE_ROUND_SWARM = 1.5;
/** Looking about an iteration ahead stops the view from pumping with each phase. */
const FRAMES_AHEAD = 4;

/** @param {number} value @param {number} low @param {number} high */
export function clamp(value, low, high) {
  return Math.max(low, Math.min(value, high));
}

/** @param {View} a @param {View} b */
export function sameView(a, b) {
  return a.x === b.x && a.y === b.y && a.half === b.half;
}

/** @param {ArrayLike<number>} values @param {number} share */
export function quantile(values, share) {
  return Float64Array.from(values).sort()[Math.round(share * (values.length - 1))];
}

/**
 * The smallest view that holds them all.
 * @param {View[]} views
 * @returns {View}
 */
export function enclosing(views) {
  const left = Math.min(...views.map(({ x, half }) => x - half));
  const right = Math.max(...views.map(({ x, half }) => x + half));
  const bottom = Math.min(...views.map(({ y, half }) => y - half));
  const top = Math.max(...views.map(({ y, half }) => y + half));
  return viewOf([[left, right], [bottom, top]]);
}

/**
 * The square round a box, so that both axes have one scale.
 * @param {number[][]} box
 * @returns {View}
 */
export function viewOf([[left, right], [bottom, top]]) {
  return { x: (left + right) / 2, y: (bottom + top) / 2, half: Math.max(right - left, top - bottom) / 2 };
}

/**
 * A view of the bulk of the swarm around one frame. Its side is 0 if all stay on one spot.
 * @param {Film} film @param {number} frame
 * @returns {View}
 */
export function swarmView(film, frame) {
  const count = population(film);
  const { data } = film.frames.x;
  const cores = [];
  for (let f = Math.max(0, frame - 1); f < Math.min(frame + FRAMES_AHEAD, frameCount(film)); f++) {
    const [xs, ys] = [0, 1].map((axis) => Array.from({ length: count }, (_, i) => data[2 * (f * count + i) + axis]));
    const [x, y] = [quantile(xs, 0.5), quantile(ys, 0.5)];
    const distances = xs.map((_, i) => Math.max(Math.abs(xs[i] - x), Math.abs(ys[i] - y)));
    cores.push({ x, y, half: Math.min(quantile(distances, CORE), STRAY * quantile(distances, 0.5) || Infinity) });
  }
  const view = enclosing(cores);
  return { ...view, half: SPACE_ROUND_SWARM * view.half };
}

export class Camera {
  /** @type {View} */
  whole = { x: 0, y: 0, half: 1 };
  view = this.whole;
  goal = this.whole;
  following = false;

  /** @param {() => void} onChange */
  constructor(onChange) {
    this.onChange = onChange;
  }

  get zoom() {
    return this.whole.half / this.view.half;
  }

  get moving() {
    return !sameView(this.view, this.goal);
  }

  /**
   * Keeps the view if the box is the same.
   * @param {number[][]} box
   */
  setBox(box) {
    const whole = viewOf(box);
    if (!sameView(whole, this.whole)) this.whole = this.view = this.goal = whole;
  }

  /** @param {number[][]} ranges x's, then y's. */
  jumpTo(ranges) {
    this.#steer(viewOf(ranges));
    this.view = this.goal;
  }

  reset() {
    this.#steer(this.whole);
  }

  toggleFollowing() {
    this.following = !this.following;
    this.goal = this.view;
    this.onChange();
  }

  /**
   * Heads for a view of the swarm.
   * @param {View} view
   */
  follow(view) {
    this.goal = this.#confined({ ...view, half: view.half || this.goal.half });
  }

  /**
   * Eases in or out about the centre.
   * @param {number} factor
   */
  zoomBy(factor) {
    const from = this.following ? this.view : this.goal;
    this.#steer({ ...from, half: from.half / factor });
  }

  /**
   * Zooms at once, holding still the point (u, v), which runs from -1 to 1 across the view.
   * @param {number} factor @param {number} u @param {number} v
   */
  zoomAt(factor, u, v) {
    const { x, y, half: old } = this.view;
    const { half } = this.#confined({ x, y, half: old / factor });
    this.#steer({ x: x + u * (old - half), y: y + v * (old - half), half });
    this.view = this.goal;
  }

  /**
   * Moves at once, by halves of the view.
   * @param {number} u @param {number} v
   */
  pan(u, v) {
    const { x, y, half } = this.view;
    this.#steer({ x: x + u * half, y: y + v * half, half });
    this.view = this.goal;
  }

  /** @param {number} seconds Infinity arrives at once. */
  advance(seconds) {
    const { view, goal } = this;
    const left = Math.exp(-EASING_PER_SECOND * seconds);
    const [x, y, half] = [view.x - goal.x, view.y - goal.y, view.half - goal.half].map((gap) => gap * left);
    const arrived = Math.hypot(x, y, half) < goal.half / 200;
    this.view = arrived ? goal : { x: goal.x + x, y: goal.y + y, half: goal.half + half };
  }

  /** @param {View} view */
  #steer(view) {
    this.following = false;
    this.goal = this.#confined(view);
    this.onChange();
  }

  /** @param {View} view */
  #confined(view) {
    const { x, y, half: widest } = this.whole;
    const half = clamp(view.half, DEEPEST * (Math.max(Math.abs(x), Math.abs(y)) + widest), widest);
    const slack = widest - half;
    return { x: clamp(view.x, x - slack, x + slack), y: clamp(view.y, y - slack, y + slack), half };
  }
}

/** Looks things up in a film. */

/** @import { Film, Source, Table, Terrain } from "./types.js" */

/** @param {Film} film */
export function frameCount(film) {
  return film.frames.x.shape[0];
}

/** @param {Film} film */
export function population(film) {
  return film.frames.x.shape[1];
}

/**
 * What turns a minimised value into the one that the viewer is shown.
 * @param {Terrain} terrain
 */
export function signOf(terrain) {
  return terrain.sign ?? 1;
}

/**
 * The terrain of the moment, and the evaluations that were spent before it.
 * @param {Film} film @param {number} frame
 * @returns {{terrain: Terrain, spent: number}}
 */
export function groundAt({ frames, moves, terrain }, frame) {
  return moves?.findLast(({ iteration }) => iteration <= frames.iteration.data[frame]) ?? { terrain, spent: 0 };
}

/** @param {Film} film @param {number} frame */
export function phaseAt(film, frame) {
  return film.phases[film.frames.phase.data[frame]];
}

/**
 * The last frame of each iteration.
 * @param {Film} film
 */
export function iterationEnds(film) {
  const { data } = film.frames.iteration;
  return [...data.keys()].filter((frame) => data[frame] !== data[frame + 1]);
}

/**
 * Each phase of an iteration once, in their order.
 * @param {Film} film
 */
export function cycleOf(film) {
  const distinct = new Map(film.phases.filter(({ cyclic }) => cyclic).map((phase) => [phase.place, phase]));
  return [...distinct.values()].sort((a, b) => a.place - b.place);
}

/**
 * The frames of one iteration.
 * @param {Film} film @param {number} iteration
 */
export function framesOf(film, iteration) {
  const { data } = film.frames.iteration;
  const frames = [];
  for (let frame = data.indexOf(iteration); data[frame] === iteration; frame++) frames.push(frame);
  return frames;
}

/**
 * The frame of `film` that best stands for `frame` of `other`: the same iteration and phase, if it has them.
 * @param {Film} film @param {Film} other @param {number} frame
 */
export function matchingFrame(film, other, frame) {
  const { name } = phaseAt(other, frame);
  const frames = framesOf(film, other.frames.iteration.data[frame]);
  return frames.find((each) => phaseAt(film, each).name === name) ?? frames[0] ?? frameCount(film) - 1;
}

/**
 * The same phase of the next or the previous iteration on film, if there is one.
 * @param {Film} film @param {number} frame @param {1|-1} direction
 * @returns {number|undefined}
 */
export function frameBeside(film, frame, direction) {
  const { data } = film.frames.iteration;
  const beside = direction > 0 ? data.lastIndexOf(data[frame]) + 1 : data.indexOf(data[frame]) - 1;
  const frames = beside in data ? framesOf(film, data[beside]) : [];
  return frames.find((each) => phaseAt(film, each).place === phaseAt(film, frame).place) ?? frames[0];
}

/**
 * The creature with the best value.
 * @param {Film} film @param {number} frame
 */
export function bestCreature(film, frame) {
  const count = population(film);
  const values = film.frames.value.data.subarray(frame * count, (frame + 1) * count);
  return Math.max(0, values.indexOf(Math.min(...values)));
}

/** Reads Sources at one frame. */
export class Reader {
  /**
   * @param {Film} film
   * @param {number} frame
   * @param {number} row The phase's row, unless the Sources are the film's own.
   */
  constructor(film, frame, row = film.frames.row.data[frame]) {
    const { x, value } = film.frames;
    const previous = Math.max(0, frame - 1);
    this.row = row;
    this.sign = signOf(film.terrain);
    /** @type {Record<string, [Table, number]>} */
    this.named = {
      before: [x, previous],
      after: [x, frame],
      value_before: [value, previous],
      value_after: [value, frame],
    };
  }

  /** @param {Source} source */
  table(source) {
    return typeof source === "string" ? this.named[source][0] : source;
  }

  /**
   * A creature's number, or the `item`th of its numbers.
   * @param {Source} source @param {number} creature
   */
  number(source, creature, item = 0) {
    const { data, shape } = this.table(source);
    const row = typeof source === "string" ? this.named[source][1] : this.row;
    const cell = (shape[0] > 1 ? row : 0) * shape[1] + (shape[1] > 1 ? creature : 0);
    const sign = source === "value_before" || source === "value_after" ? this.sign : 1;
    return sign * data[cell * (shape[2] ?? 1) + item];
  }

  /** @param {Source} source @param {number} creature */
  point(source, creature) {
    return [this.number(source, creature, 0), this.number(source, creature, 1)];
  }

  /** @param {Source|null} when @param {number} creature */
  holds(when, creature) {
    return !when || this.number(when, creature) !== 0;
  }
}

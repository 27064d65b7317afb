/** A film's numbers as charts need them, and axes to hold them. */

import { roundStep } from "../stage/axes.js";
import { iterationEnds, signOf } from "./film.js";
import { capitalised } from "../format.js";

/** @import { Film } from "./types.js" */
/** @typedef {{id: string, label: string, short: string, log: boolean, values: number[], ofSlider?: boolean, holds?: number[], beside?: any}} Curve  One value a frame. */
/** @typedef {Curve & {times: number[], beside?: {label: string, values: number[]}}} Series  One value an iteration, so that its phases make no saw-tooth. */

/** The share of a log axis kept free at the bottom for an exact 0. */
const ZERO_BAND = 0.14;
const MOST_LEVELS = 3;
/** The share of an axis that a label needs. */
const LABEL_HEIGHT = 0.24;

/** @param {Film} film @returns {Curve} */
export function bestSeries({ frames, terrain }) {
  const [optimum, sign] = [terrain.optimum_value, signOf(terrain)];
  const best = [...frames.best.data];
  if (optimum === null) return { id: "error", label: "Best value so far", short: "Best value", log: false, values: best.map((value) => sign * value) };
  return { id: "error", label: "Error of the best so far", short: "Error", log: true, values: best.map((value) => Math.max(0, value - optimum)) };
}

/** @param {Film} film @returns {Curve[]} Those that every method has. */
export function commonCurves(film) {
  const ends = iterationEnds(film);
  let row = 0;
  // It stands from one iteration's end to the next, or the phases would make a saw-tooth.
  const values = Array.from(film.frames.spread.data, (_, frame) => film.frames.spread.data[ends[(row += Number(frame === ends[row + 1]))]]);
  const spread = { id: "spread", label: "Spread of the swarm", short: "Spread", log: true, values };
  return [bestSeries(film), spread, ...(film.behaviour === undefined ? [] : behaviourCurves(film))];
}

/** The moves are no curve over time, so they have a chart of their own. @param {Film} film @returns {Curve[]} */
function behaviourCurves({ behaviour, frames }) {
  const unknown = { data: new Float32Array(frames.spread.data.length).fill(NaN) };
  const beside = { label: "random search", values: behaviour?.random_new_ground ?? unknown };
  return [
    { id: "moves", label: "Share of moves, by length", short: "How far they move", log: false, values: [] },
    { id: "new_ground", label: "Exploring: % of tries on new ground", short: "Exploring or exploiting", log: false, holds: [0, 100], values: [...(behaviour?.new_ground ?? unknown).data], beside },
  ];
}

/** @param {Film} film @returns {Series[]} */
export function seriesOf(film) {
  const { frames, curve, slider_curves } = film;
  const ends = iterationEnds(film);
  const atEnds = (values) => ends.map((frame) => values[frame]);
  const own = Object.entries({ own: curve, ...slider_curves }).filter(([, each]) => each);
  const curves = own.map(([id, each]) => ({ ...each, id, label: capitalised(each.label), short: capitalised(each.label), values: each.values.data, ofSlider: id !== "own" }));
  return [...commonCurves(film), ...curves].map((each) => ({
    ...each,
    values: atEnds(each.values),
    beside: each.beside && { label: each.beside.label, values: atEnds(each.beside.values.data) },
    times: atEnds(frames.iteration.data),
  }));
}

/**
 * Round numbers from `low` to `high`, with at most `most` steps between them.
 * @param {number} low @param {number} high @param {number} most
 */
export function roundTicks(low, high, most, leastStep = 0) {
  if (!(high > low)) return [];
  const step = roundStep(Math.max((high - low) / most, leastStep));
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
}

/**
 * At least two round numbers within a range, the roundest that it has.
 * @param {number} low @param {number} high @param {boolean} log
 */
function levelsWithin(low, high, log) {
  const choices = [MOST_LEVELS, 2 * MOST_LEVELS].map((most) => roundTicks(low, high, most));
  if (log) {
    const [from, to] = [Math.log10(low), Math.log10(high)];
    const powers = (most, below = 0) => roundTicks(from - below, to, most, 1).map((power) => 10 ** power);
    const times = (factors) => powers(2 * MOST_LEVELS, 1).flatMap((power) => factors.map((factor) => factor * power));
    choices.unshift(powers(MOST_LEVELS), powers(2 * MOST_LEVELS), ...[[1, 3], [1, 2, 5]].map((factors) => times(factors).filter((each) => each >= low && each <= high)));
  }
  return choices.find((ticks) => ticks.length > 1) ?? [low];
}

/**
 * An upright axis that holds the values: round values to label, with room for each, and each value's height from 0 to 1.
 * @param {number[]} values @param {boolean} log
 * @returns {{ticks: number[], height: (value: number) => number}}
 */
export function axisFor(values, log) {
  const usable = values.filter((value) => Number.isFinite(value) && (!log || value > 0));
  if (!usable.length) return { ticks: [0], height: () => 0 };
  const low = usable.reduce((a, b) => Math.min(a, b));
  const high = usable.reduce((a, b) => Math.max(a, b));
  const stretch = log ? Math.log : Number;
  const span = stretch(high) - stretch(low);
  const band = log && values.includes(0) ? ZERO_BAND : 0;
  const height = (value) => (log && value <= 0 ? 0 : band + (1 - band) * (span > 0 ? (stretch(value) - stretch(low)) / span : 0.5));
  const ticks = [];
  for (const tick of [...(band ? [0] : []), ...levelsWithin(low, high, log)]) {
    if (!ticks.length || height(tick) - height(ticks.at(-1)) >= LABEL_HEIGHT) ticks.push(tick);
  }
  return { ticks, height };
}

/**
 * The outline of a band in a drawing 100 wide and high. All three lists run from 0 to 1.
 * @param {number[]} places @param {number[]} low @param {number[]} high
 */
export function bandPath(places, low, high) {
  const known = [...places.keys()].filter((i) => Number.isFinite(low[i] + high[i]));
  const edge = (heights) => known.map((i) => `${(100 * places[i]).toFixed(1)} ${(100 - 100 * heights[i]).toFixed(1)}`);
  return known.length ? `M${[...edge(high), ...edge(low).reverse()].join("L")}Z` : "";
}

/**
 * That of the other seeds behind a curve, up to its end.
 * @param {import("../effects/types.js").Band|undefined} band @param {number} duration @param {(value: number) => number} height
 */
export function bandBehind(band, duration, height) {
  if (!band) return "";
  const places = Array.from(band.times.data, (time) => Math.min(1, time / duration));
  return bandPath(places, ...[band.low, band.high].map(({ data }) => Array.from(data, (value) => (Number.isFinite(value) ? height(value) : NaN))));
}

/** @param {import("../effects/types.js").Band|undefined} band */
export function valuesIn(band) {
  return band ? [...band.low.data, ...band.high.data] : [];
}

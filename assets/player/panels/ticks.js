// @ts-check
/** The numbers along the two axes of a chart. */

import { html } from "../dom.js";
import { roundTicks } from "../film/series.js";
import { digitsAmong, formatCount, formatNumber, withPowers } from "../format.js";

/** @param {string} kind @param {string} text @param {number} share How far along its axis. */
export function label(kind, text, share) {
  return html("span", { class: kind, style: `--at: ${(100 * share).toFixed(2)}%` }, text);
}

/** @param {{ticks: number[], height: (value: number) => number}} axis */
export function levels({ ticks, height }) {
  const inWords = (/** @type {number} */ tick) => withPowers(formatNumber(tick, digitsAmong(tick, ticks, 3))).replace(/^1×/, "");
  return ticks.map((tick) => label("level", inWords(tick), height(tick)));
}

/** @param {number} duration */
export function moments(duration) {
  return roundTicks(0, duration, 4, 1).map((time) => label("when", formatCount(time), time / duration));
}

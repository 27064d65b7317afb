/** The ticks round a stage, and its colour key. */

import { clamp } from "./camera.js";
import { html } from "../dom.js";
import { formatNumber, magnitude } from "../format.js";

/** @import { Scale } from "./shading.js" */

const LONGEST_TICK_DIGITS = 4;
const KEY_HEIGHTS = [0, 0.25, 0.5, 0.75, 1];

/**
 * The next of 1, 2, 5, 10, 20 and so on.
 * @param {number} least
 */
export function roundStep(least) {
  const power = 10 ** magnitude(least);
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

/**
 * What to subtract from numbers that are too alike to label in full, or 0.
 * @param {number} centre @param {number} step
 */
function originFor(centre, step) {
  return magnitude(centre) - magnitude(step) < LONGEST_TICK_DIGITS ? 0 : Math.round(centre / step) * step;
}

/** @param {number} value @param {number} step */
function formatTo(value, step) {
  return formatNumber(value, magnitude(value) - magnitude(step) + 1);
}

/**
 * Such as "x − 3.14159".
 * @param {string} name @param {number} origin @param {number} step
 */
function title(name, origin, step) {
  return origin ? `${name} ${origin > 0 ? "−" : "+"} ${formatTo(Math.abs(origin), step)}` : name;
}

/** @param {string} text @param {number} share How far along. */
function tick(text, share) {
  return html("span", { class: "tick", style: `--at: ${(100 * share).toFixed(2)}%` }, text);
}

/**
 * Round numbers along one side of a view, each with how far along it lies, and what to call the axis.
 * @param {string} name @param {number} centre @param {number} half @param {number} most Steps to a half.
 */
export function ticksAlong(name, centre, half, most) {
  const step = roundStep(half / most);
  const origin = originFor(centre, step);
  const low = centre - origin - half;
  const ticks = [];
  for (let n = Math.ceil(low / step); n * step <= low + 2 * half; n++) {
    ticks.push({ text: formatNumber(n * step, LONGEST_TICK_DIGITS + 1), share: (n * step - low) / (2 * half) });
  }
  return { ticks, heading: title(name, origin, step) };
}

export class Axis {
  /** @param {"x"|"y"} name */
  constructor(name) {
    this.name = name;
    this.element = html("div", { class: `axis ${name}`, "aria-hidden": "true" });
  }

  /** @param {number} centre @param {number} half */
  update(centre, half) {
    const { ticks, heading } = ticksAlong(this.name, centre, half, 3.3);
    const labels = ticks.map(({ text, share }) => tick(text, share));
    this.element.replaceChildren(...labels, html("span", { class: "name" }, heading));
  }
}

export class ColourKey {
  constructor() {
    this.element = html("div", { class: "axis key", "aria-hidden": "true" });
  }

  /** A log scale of tries in a square, from 1 up. @param {number} top @param {number[][]} ramp */
  showCounts(top, ramp) {
    const decades = Math.round(Math.log10(top));
    this.element.style.setProperty("--ramp", `linear-gradient(to top, ${ramp.map((colour) => `rgb(${colour.join(" ")})`).join(", ")})`);
    const ticks = Array.from({ length: decades + 1 }, (_, power) => tick(formatNumber(10 ** power), power / decades));
    this.element.replaceChildren(...ticks, html("span", { class: "name" }, "tries"));
  }

  /**
   * The highest value shown is at the top, and the sought end has the ramp's first colour.
   * @param {Scale} scale @param {number} sign @param {number[][]} ramp
   */
  update(scale, sign, ramp) {
    const stops = ramp.map((colour) => `rgb(${colour.join(" ")})`);
    this.element.style.setProperty("--ramp", `linear-gradient(to ${sign > 0 ? "top" : "bottom"}, ${stops.join(", ")})`);
    const heights = scale.flat ? [0.5] : KEY_HEIGHTS;
    const step = scale.flat ? 0 : roundStep(scale.span / 100);
    const origin = step && originFor(sign * scale.low, step);
    const ticks = heights.map((height) => {
      const value = sign * scale.value(height) - origin;
      const gap = scale.value(height + KEY_HEIGHTS[1]) - scale.value(height);
      const needed = gap ? magnitude(value) - magnitude(gap) + 1 : LONGEST_TICK_DIGITS;
      return tick(formatNumber(value, clamp(needed, 2, LONGEST_TICK_DIGITS + 1)), sign > 0 ? height : 1 - height);
    });
    this.element.replaceChildren(...ticks, html("span", { class: "name" }, title("value", origin, step)));
  }
}

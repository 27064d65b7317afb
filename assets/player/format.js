/** Numbers as people read them. */

const USUAL_DIGITS = 4;
export const ALL_DIGITS = 17;
const COUNTS = new Intl.NumberFormat("en-US");

/** @param {number} value */
export function magnitude(value) {
  return Math.floor(Math.log10(Math.abs(value)));
}

/**
 * Such as "−3.142" or "1.2e-7", without trailing zeros.
 * @param {number} value @param {number} digits Significant digits.
 */
export function formatNumber(value, digits = USUAL_DIGITS) {
  if (!Number.isFinite(value)) return "undefined";
  const size = Math.abs(Number(value.toPrecision(Math.min(Math.max(digits, 1), ALL_DIGITS))));
  const plain = size === 0 || (size >= 1e-3 && size < 1e6);
  const text = plain ? String(size) : size.toExponential().replace("+", "");
  return value < 0 ? `−${text}` : text;
}

/**
 * For those who have not met 5.9e-7: 5.9×10⁻⁷.
 * @param {string} text
 */
export function withPowers(text) {
  const raised = (/** @type {string} */ sign) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(sign)] ?? "⁻";
  return text.replace(/(?<=\d)e(-?\d+)/g, (_, power) => `×10${[...power].map(raised).join("")}`);
}

/** @param {number} count */
export function formatCount(count) {
  return COUNTS.format(count);
}

/** @param {number} time @param {import("./film/types.js").Unit} unit */
export function formatTime(time, unit) {
  return unit === "evaluations" ? `${formatCount(time)} evaluations` : `Iteration ${time}`;
}

/**
 * The digits that tell `value` from the nearest different number among `others`, and one to spare.
 * @param {number} value @param {number[]} others
 */
export function digitsAmong(value, others, fewest = USUAL_DIGITS) {
  const gap = Math.min(...others.map((other) => Math.abs(other - value)).filter((distance) => distance > 0));
  const needed = magnitude(value) - magnitude(gap) + 1;
  return Number.isFinite(needed) ? Math.max(fewest, needed + 1) : fewest;
}

/** @param {string} text */
export function capitalised(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

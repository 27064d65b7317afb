/** Read a film's tables, and write its quantities. */

/** @import { Table } from "./types.js" */

const PREFIXES = ["f", "p", "n", "µ", "m", "", "k", "M"];
const PLAIN = PREFIXES.indexOf("");

/**
 * The innermost row at these indices.
 * @param {Table} table @param {number[]} indices
 */
export function rowOf({ data, shape }, ...indices) {
  const length = shape[shape.length - 1];
  const row = indices.reduce((at, index, axis) => at * shape[axis] + index, 0);
  return data.subarray(row * length, (row + 1) * length);
}

/**
 * A row for each member in a frame.
 * @param {Table} table @param {number} frame
 */
export function membersOf(table, frame) {
  return Array.from({ length: table.shape[1] }, (_, member) => rowOf(table, frame, member));
}

/**
 * The prefix that puts a size between 1 and 1,000, and what it stands for.
 * @param {number} size
 */
export function prefixFor(size) {
  const thousands = Math.floor(Math.log10(Math.abs(size)) / 3);
  const prefix = PREFIXES[PLAIN + thousands];
  return prefix === undefined ? { prefix: "", factor: 1 } : { prefix, factor: 1000 ** thousands };
}

/**
 * Such as "323.0 nA". Trailing zeros stay, so that the text holds still.
 * @param {number} value @param {string} unit
 */
export function quantity(value, unit, digits = 4) {
  const rounded = Number(value.toPrecision(digits));
  const { prefix, factor } = unit ? prefixFor(rounded) : { prefix: "", factor: 1 };
  const scaled = rounded / factor;
  const text = scaled === 0 ? "0" : scaled.toPrecision(digits);
  return `${text} ${prefix}${unit}`.trim();
}

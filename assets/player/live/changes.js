// @ts-check
/** Changes in mid-run, as a link writes them: "20:step=1.5;35:w=1". Python checks them. */

/** @typedef {{iteration: number, option: string, value: string}} Change */

/** @param {string} text @returns {Change[]} In the order of their iterations. */
export function readChanges(text = "") {
  const changes = [...text.matchAll(/(\d+)\s*:\s*(\w+)\s*=([^;]*)/g)];
  return changes
    .map(([, iteration, option, value]) => ({ iteration: Number(iteration), option, value }))
    .sort((a, b) => a.iteration - b.iteration);
}

/**
 * The text with one change set, or without it if it has no value.
 * @param {string|undefined} text @param {number} iteration @param {string} option @param {string|null} value
 */
export function withChange(text, iteration, option, value) {
  const others = readChanges(text).filter((each) => each.iteration !== iteration || each.option !== option);
  // Whatever was typed stays one value, for Python to judge.
  const all = value === null ? others : [...others, { iteration, option, value: value.replaceAll(";", ",") }];
  return all.map((each) => `${each.iteration}:${each.option}=${each.value}`).join(";");
}

/**
 * A remark for a change that comes after the end of some of the runs that it is meant for, and otherwise "".
 * @param {number} iteration @param {number[]} ends The last iteration of each of those runs, in the order of the panels.
 */
export function unreachedRemark(iteration, ends) {
  const early = ends.flatMap((end, panel) => (end < iteration ? ["ABCD"[panel]] : []));
  if (!early.length) return "";
  return early.length === ends.length ? " (not reached)" : ` (not reached by ${early.join(", ")})`;
}

/**
 * The last change that an option has had by an iteration, if any.
 * @param {string|undefined} text @param {string|null} option @param {number} iteration
 */
export function changeInForce(text, option, iteration) {
  return readChanges(text).findLast((each) => each.option === option && each.iteration <= iteration);
}

/** Puts one creature's own numbers into a phase's sentences and equations. Needs no DOM. */

import { Reader, phaseAt } from "./film.js";
import { ALL_DIGITS, digitsAmong, formatNumber, magnitude } from "../format.js";
import { evaluate, parse } from "../why/expression.js";

/** @import { Film, Line, Source } from "./types.js" */
/** @typedef {{text: string} | {left: string, symbols: string, numbers: string, result: string}} StoryLine */

const PLACEHOLDER = /\{([^{}:]+)(?::(id|%))?\}/g;
const FLOAT32_DIGITS = 7;
const FEWEST_DIGITS = 3;

/** Writes a creature's Sources, with enough digits that nearly equal ones differ. */
class Writer {
  /** @param {Reader} reader @param {number} creature @param {Source[]} sources All that will be written. */
  constructor(reader, creature, sources) {
    this.reader = reader;
    this.creature = creature;
    this.company = sources.flatMap((source) => this.numbers(source));
  }

  /** @param {Source} source */
  numbers(source) {
    const { reader, creature } = this;
    return reader.table(source).shape.length > 2 ? reader.point(source, creature) : [reader.number(source, creature)];
  }

  /** @param {Source} source @param {number} number One of its own. */
  #digits(source, number, fewest = FEWEST_DIGITS) {
    const most = this.reader.table(source).data instanceof Float32Array ? FLOAT32_DIGITS : ALL_DIGITS;
    return Math.min(most, digitsAmong(number, this.company, fewest));
  }

  /** @param {Source} source */
  texts(source, fewest = FEWEST_DIGITS) {
    return this.numbers(source).map((number) => formatNumber(number, this.#digits(source, number, fewest)));
  }

  /**
   * The fewest digits with which an equation's numbers give its result, to within one in its last digit. Terms that
   * cancel need many.
   * @param {Line} line
   */
  digitsToCheck({ text, values, left, result }) {
    if (!left || !result) return FEWEST_DIGITS;
    const tree = parse(text);
    const gives = (/** @type {number} */ fewest) =>
      this.numbers(result).every((exact, axis) => {
        const worked = evaluate(tree, (name) => {
          const number = this.numbers(values[name]).at(axis ? -1 : 0);
          return Number(number.toPrecision(this.#digits(values[name], number, fewest)));
        });
        const digits = this.#digits(result, exact);
        return Math.abs(worked - Number(exact.toPrecision(digits))) <= 10 ** (magnitude(exact) + 1 - digits);
      });
    // No number of digits will do for a function that only Python knows, or for a result that is rounding noise.
    if (gives(FEWEST_DIGITS) || !gives(ALL_DIGITS)) return FEWEST_DIGITS;
    let fewest = FEWEST_DIGITS + 1;
    while (!gives(fewest)) fewest++;
    return fewest;
  }

  /** @param {Source} source */
  write(source, fewest = FEWEST_DIGITS) {
    const texts = this.texts(source, fewest);
    return texts.length > 1 ? `(${texts.join(", ")})` : texts[0];
  }

  /** @param {Line} line */
  fill(line) {
    const [{ text, values, left }, fewest] = [line, this.digitsToCheck(line)];
    return text.replace(PLACEHOLDER, (_, name, style) => {
      const [first] = this.numbers(values[name]);
      if (style === "id") return String(first + 1);
      if (style === "%") return `${formatNumber(100 * first, 2)}%`;
      const written = this.write(values[name], fewest);
      return left && written.startsWith("−") ? `(${written})` : written;
    });
  }
}

/**
 * The Sources that a line shows as plain numbers.
 * @param {Line} line
 */
function quantities({ text, values, result }) {
  const named = [...text.matchAll(PLACEHOLDER)].filter((match) => !match[2]).map((match) => values[match[1]]);
  return result ? [...named, result] : named;
}

/**
 * Why a creature did what it did in a frame.
 * @param {Film} film @param {number} frame @param {number} creature
 * @returns {StoryLine[]}
 */
export function storyLines(film, frame, creature) {
  const reader = new Reader(film, frame);
  const lines = phaseAt(film, frame).story.filter((line) => reader.holds(line.when, creature));
  const writer = new Writer(reader, creature, lines.flatMap(quantities));
  return lines.map((line) => {
    if (!line.left || !line.result) return { text: writer.fill(line) };
    return {
      left: line.left,
      symbols: line.text.replace(PLACEHOLDER, "$1"),
      numbers: writer.fill(line),
      result: writer.write(line.result),
    };
  });
}

/**
 * An equation's numbers for one creature, with the digits that its story has.
 * @param {Film} film @param {number} frame @param {number} creature @param {Line} line
 */
export function numbersIn(film, frame, creature, line) {
  const reader = new Reader(film, frame);
  const lines = phaseAt(film, frame).story.filter((each) => reader.holds(each.when, creature));
  const writer = new Writer(reader, creature, lines.flatMap(quantities));
  const fewest = writer.digitsToCheck(line);
  return { of: (/** @type {string} */ name) => writer.texts(line.values[name], fewest), result: writer.texts(line.result) };
}

/**
 * A creature's position and value, as "old → new" where the frame changed them.
 * @param {Film} film @param {number} frame @param {number} creature
 */
export function changes(film, frame, creature) {
  /** @param {Source[]} sources */
  function change(...sources) {
    const writer = new Writer(new Reader(film, frame), creature, sources);
    const [before, after] = sources.map((source) => writer.write(source));
    return before === after ? after : `${before} → ${after}`;
  }
  return { position: change("before", "after"), value: change("value_before", "value_after") };
}

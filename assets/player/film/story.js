/** Puts one creature's own numbers into a phase's sentences and equations. Needs no DOM. */

import { Reader, phaseAt } from "./film.js";
import { digitsAmong, formatNumber } from "../format.js";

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

  /** @param {Source} source */
  texts(source) {
    const most = this.reader.table(source).data instanceof Float32Array ? FLOAT32_DIGITS : Infinity;
    return this.numbers(source).map((n) => formatNumber(n, Math.min(most, digitsAmong(n, this.company, FEWEST_DIGITS))));
  }

  /** @param {Source} source */
  write(source) {
    const texts = this.texts(source);
    return texts.length > 1 ? `(${texts.join(", ")})` : texts[0];
  }

  /** @param {Line} line */
  fill({ text, values, left }) {
    return text.replace(PLACEHOLDER, (_, name, style) => {
      const [first] = this.numbers(values[name]);
      if (style === "id") return String(first + 1);
      if (style === "%") return `${formatNumber(100 * first, 2)}%`;
      const written = this.write(values[name]);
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
  return { of: (/** @type {string} */ name) => writer.texts(line.values[name]), result: writer.texts(line.result) };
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

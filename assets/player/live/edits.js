// @ts-check
/** What the viewer has set and the page has yet to answer. It is sent again until it arrives, so none is lost. */

/** @import { Edit, Fields } from "./types.js" */

const REPEAT_MILLISECONDS = 2500;

export class Edits {
  /** @type {Edit[]} */
  #pending = [];
  #serial = 0;
  #timer = 0;
  #send;

  /** @param {(edits: Edit[]) => void} send */
  constructor(send) {
    this.#send = send;
  }

  get waiting() {
    return this.#pending.length > 0;
  }

  /** @returns {Fields} */
  get values() {
    return Object.assign({}, ...this.#pending.map(({ values }) => values));
  }

  /** @param {Fields} values @param {Edit["held"]} held */
  add(values, held) {
    this.#pending.push({ serial: ++this.#serial, values, held });
    this.#repeat();
  }

  /** @param {number} seen The last that the page has taken in, perhaps from an earlier player. */
  settle(seen) {
    this.#serial = Math.max(this.#serial, seen);
    this.#pending = this.#pending.filter(({ serial }) => serial > seen);
    if (!this.waiting) this.stop();
  }

  stop() {
    clearTimeout(this.#timer);
  }

  #repeat() {
    this.stop();
    this.#send([...this.#pending]);
    this.#timer = setTimeout(() => this.#repeat(), REPEAT_MILLISECONDS);
  }
}

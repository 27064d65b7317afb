// @ts-check
/** The tab's one line to the engine, for films, previews and strips. `swarm/line/line.py` is its other end. */

import { unpack } from "../film/unpack.js";

/**
 * @typedef {{question: unknown, answered: (answer: any) => void}} Request  The answer comes unpacked.
 * @typedef {"preview"|"forecast"|"effects"|"films"|"seeds"} Topic
 */

/** No screen needs more, and the server refuses a flood. */
const LEAST_GAP_MILLISECONDS = 14;
/** Questions go ahead, so that the engine never waits while we draw. It skips to the latest. */
const MOST_IN_FLIGHT = 6;
const SILENCE_MILLISECONDS = 4000;
const NUMBER_BYTES = 4;

/** Its host carries it, over a socket or to a worker, and tells it when it opens, receives or is lost. */
export class Line {
  /** @type {((text: string) => void)|null} Null while the line is down. */
  send = null;
  /** Why it is down, in words. */
  reason = "";
  /** @type {Map<number, Channel>} */
  channels = new Map();
  #count = 0;

  /** @param {Topic} topic @param {() => void} onChange Called when the channel opens, falls silent or is lost. */
  channel(topic, onChange) {
    const channel = new Channel(this, ++this.#count, topic, onChange);
    this.channels.set(this.#count, channel);
    return channel;
  }

  /** @param {(text: string) => void} send */
  opened(send) {
    this.send = send;
    for (const channel of this.channels.values()) channel.resume();
  }

  /** @param {string} reason */
  lost(reason) {
    [this.send, this.reason] = [null, reason];
    for (const channel of this.channels.values()) channel.interrupt();
  }

  /** @param {ArrayBuffer} reply */
  receive(reply) {
    this.channels.get(new DataView(reply).getUint32(0, true))?.receive(new Uint8Array(reply, NUMBER_BYTES));
  }
}

/** Questions on one topic, of which the latest wins. It is asked again if the line was lost under it. */
export class Channel {
  /** Whether the engine has owed an answer for some seconds. */
  silent = false;
  /** @type {Request[]} */
  #inFlight = [];
  /** @type {Request|null} */
  #waiting = null;
  #sentAt = -Infinity;
  #timers = { send: 0, silence: 0 };
  #line;
  #number;
  #topic;
  #onChange;

  /** @param {Line} line @param {number} number @param {Topic} topic @param {() => void} onChange */
  constructor(line, number, topic, onChange) {
    this.#line = line;
    this.#number = number;
    this.#topic = topic;
    this.#onChange = onChange;
  }

  get open() {
    return Boolean(this.#line.send);
  }

  /** In words; empty while all is well. */
  get trouble() {
    if (!this.open) return this.#line.reason;
    return this.silent ? "The engine is not answering." : "";
  }

  /** @param {Request|null} request It takes the place of any that is still waiting. */
  ask(request) {
    this.#waiting = request;
    this.#send();
  }

  close() {
    Object.values(this.#timers).forEach(clearTimeout);
    this.#line.channels.delete(this.#number);
    if (this.#inFlight.length) this.#line.send?.(`${this.#number} drop `);
  }

  resume() {
    this.#send();
    this.#onChange();
  }

  interrupt() {
    this.#waiting ??= this.#inFlight.at(-1) ?? null;
    this.#inFlight = [];
    this.#listenAfresh();
    this.#onChange();
  }

  /** @param {Uint8Array} reply Empty if a later question has overtaken this one. */
  receive(reply) {
    const request = this.#inFlight.shift();
    this.#listenAfresh();
    this.#send();
    if (reply.length) request?.answered(unpack(reply));
  }

  #send() {
    clearTimeout(this.#timers.send);
    if (!this.#line.send || this.#inFlight.length >= MOST_IN_FLIGHT || !this.#waiting) return;
    const early = this.#sentAt + LEAST_GAP_MILLISECONDS - performance.now();
    if (early > 0) {
      this.#timers.send = setTimeout(() => this.#send(), early);
      return;
    }
    this.#line.send(`${this.#number} ${this.#topic} ${JSON.stringify(this.#waiting.question)}`);
    this.#sentAt = performance.now();
    this.#inFlight.push(this.#waiting);
    this.#waiting = null;
    if (this.#inFlight.length === 1) this.#listenAfresh();
  }

  #listenAfresh() {
    this.silent = false;
    clearTimeout(this.#timers.silence);
    if (!this.#inFlight.length) return;
    this.#timers.silence = setTimeout(() => {
      this.silent = true;
      this.#onChange();
    }, SILENCE_MILLISECONDS);
  }
}

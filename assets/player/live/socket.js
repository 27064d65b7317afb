// @ts-check
/** The line to the engine. The latest question wins, and a lost line comes back by itself. */

import { unpack } from "../film/unpack.js";
import { checkHealth } from "./health.js";

/** @import { Findings, Inquiry } from "../effects/types.js" */
/** @import { Answer, Question } from "./types.js" */
/** @typedef {{question: Question|Inquiry, answered: (answer: Answer & Findings) => void}} Request */

const RETRY_MILLISECONDS = { first: 250, longest: 5000 };
/** No screen needs more, and the server refuses a flood. */
const LEAST_GAP_MILLISECONDS = 14;
/** Questions go ahead, so that the engine never waits while we draw. It skips to the latest. */
const MOST_IN_FLIGHT = 6;
const SILENCE_MILLISECONDS = 4000;

export class Socket {
  /** @type {WebSocket|null} */
  #line = null;
  /** @type {Request[]} */
  #inFlight = [];
  /** @type {Request|null} */
  #waiting = null;
  #sentAt = -Infinity;
  #patience = RETRY_MILLISECONDS.first;
  #timers = { retry: 0, send: 0, silence: 0 };
  #stopChecking = () => {};
  /** The server's, for closing the line. */
  #reason = "";
  #silent = false;
  #address;
  #onChange;

  /** @param {URL} address @param {() => void} onChange Called when it opens, falls silent or is lost. */
  constructor(address, onChange) {
    this.#address = address.href.replace(/^http/, "ws");
    this.#onChange = onChange;
    this.#connect();
  }

  get open() {
    return this.#line?.readyState === WebSocket.OPEN;
  }

  /** In words; empty while all is well. */
  get trouble() {
    if (!this.open) return this.#reason || "There is no live connection.";
    return this.#silent ? "The server is not answering." : "";
  }

  /** @param {Request|null} request It takes the place of any that is still waiting. */
  ask(request) {
    this.#waiting = request;
    this.#send();
  }

  close() {
    const line = this.#line;
    this.#line = null;
    Object.values(this.#timers).forEach(clearTimeout);
    this.#stopChecking();
    line?.close();
  }

  #connect() {
    const line = (this.#line = new WebSocket(this.#address));
    line.binaryType = "arraybuffer";
    line.onopen = () => {
      this.#send();
      this.#onChange();
    };
    line.onmessage = ({ data }) => {
      const request = this.#inFlight.shift();
      this.#patience = RETRY_MILLISECONDS.first;
      this.#listenAfresh();
      this.#send();
      if (data.byteLength) request?.answered(unpack(new Uint8Array(data)));
    };
    line.onclose = ({ reason }) => {
      if (line !== this.#line) return;
      this.#reason = reason;
      this.#waiting ??= this.#inFlight.at(-1) ?? null;
      this.#inFlight = [];
      this.#listenAfresh();
      this.#retryLater();
      this.#onChange();
    };
  }

  #retryLater() {
    this.#timers.retry = setTimeout(() => {
      this.#stopChecking = checkHealth(this.#address, (isUp) => (isUp ? this.#connect() : this.#retryLater()));
    }, this.#patience);
    this.#patience = Math.min(2 * this.#patience, RETRY_MILLISECONDS.longest);
  }

  #send() {
    clearTimeout(this.#timers.send);
    if (!this.open || this.#inFlight.length >= MOST_IN_FLIGHT || !this.#waiting) return;
    const early = this.#sentAt + LEAST_GAP_MILLISECONDS - performance.now();
    if (early > 0) {
      this.#timers.send = setTimeout(() => this.#send(), early);
      return;
    }
    this.#line?.send(JSON.stringify(this.#waiting.question));
    this.#sentAt = performance.now();
    this.#inFlight.push(this.#waiting);
    this.#waiting = null;
    if (this.#inFlight.length === 1) this.#listenAfresh();
  }

  #listenAfresh() {
    this.#silent = false;
    clearTimeout(this.#timers.silence);
    if (!this.#inFlight.length) return;
    this.#timers.silence = setTimeout(() => {
      this.#silent = true;
      this.#onChange();
    }, SILENCE_MILLISECONDS);
  }
}

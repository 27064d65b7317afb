// @ts-check
/** A class's socket. It comes back by itself, and greets the server afresh each time. */

import { checkHealth } from "../page/health.js";

export const CLOSED = { noSuchClass: 4404, ended: 4410 };

const RETRY_MILLISECONDS = { first: 250, longest: 3000 };
/** The server speaks every ten seconds, and answers every message. A phone that slept may not be told of a dead socket. */
const SILENCE_MILLISECONDS = { idle: 25_000, asking: 8000 };

/**
 * @template News
 * @typedef {object} Listener
 * @property {() => object} greeting
 * @property {(news: News) => void} heard
 * @property {(code: number, reason: string) => void} lost
 */

/** @template News */
export class ClassSocket {
  /** @type {WebSocket|undefined} */
  #socket;
  #retryDelay = RETRY_MILLISECONDS.first;
  #timer = 0;
  #stopChecking = () => {};
  #address;
  #listener;
  #awake = () => document.hidden || this.connect();

  /** @param {string} path @param {Listener<News>} listener */
  constructor(path, listener) {
    // This file is at files/HASH/classroom/ under the app's address.
    this.#address = new URL(`../../../api/${path}`, import.meta.url).href.replace(/^http/, "ws");
    this.#listener = listener;
    document.addEventListener("visibilitychange", this.#awake);
    addEventListener("online", this.#awake);
    this.#open();
  }

  /** @param {object} message */
  send(message) {
    if (this.#socket?.readyState !== WebSocket.OPEN) return;
    this.#socket.send(JSON.stringify(message));
    this.#expect(SILENCE_MILLISECONDS.asking);
  }

  close() {
    document.removeEventListener("visibilitychange", this.#awake);
    removeEventListener("online", this.#awake);
    this.#hangUp();
  }

  connect() {
    this.#hangUp();
    this.#stopChecking = checkHealth(this.#address, (isUp) => (isUp ? this.#open() : this.#lose(0, "")));
  }

  #open() {
    const socket = (this.#socket = new WebSocket(this.#address));
    this.#expect(SILENCE_MILLISECONDS.idle);
    socket.onopen = () => this.send(this.#listener.greeting());
    socket.onclose = ({ code, reason }) => this.#lose(code, reason);
    socket.onmessage = ({ data }) => {
      this.#retryDelay = RETRY_MILLISECONDS.first;
      this.#expect(SILENCE_MILLISECONDS.idle);
      this.#listener.heard(JSON.parse(data));
    };
  }

  #hangUp() {
    this.#stopChecking();
    clearTimeout(this.#timer);
    if (this.#socket) Object.assign(this.#socket, { onopen: null, onclose: null, onmessage: null }).close();
  }

  /** @param {number} milliseconds */
  #expect(milliseconds) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#lose(0, ""), milliseconds);
  }

  /** @param {number} code @param {string} reason */
  #lose(code, reason) {
    this.#hangUp();
    // At random, so that a roomful does not reconnect all at once.
    this.#timer = setTimeout(() => this.connect(), this.#retryDelay * (0.5 + Math.random() / 2));
    this.#retryDelay = Math.min(2 * this.#retryDelay, RETRY_MILLISECONDS.longest);
    this.#listener.lost(code, reason);
  }
}

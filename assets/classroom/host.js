// @ts-check
/** The teacher's end of a class. The server owns it. This browser keeps its key and a copy, to restore it after a restart. */

import { CLOSED, ClassSocket } from "./socket.js";
import { Store, randomId } from "./store.js";

/** @import { Backup, TeacherNews } from "./types.js" */
/** @typedef {{link: string, source: string}} Activity */

/** @returns {Backup} */
const newClass = () => ({ key: randomId(16), rounds: [] });

export class Host {
  /** @type {TeacherNews|null} */
  news = null;
  trouble = "Connecting…";
  store = new Store("teacher", newClass(), ({ key, rounds }) => /^[\da-f]{32}$/.test(key) && Array.isArray(rounds));
  /** As this socket has been told it. Another tab may be ahead in the store. */
  backup = this.store.read();
  /** @type {Activity|null} The one that the class has yet to be brought to. */
  #wanted = null;
  /** @type {Activity|null} */
  #activity = null;
  #asked = false;
  #changed;
  #socket;

  /** @param {() => void} changed */
  constructor(changed) {
    this.#changed = changed;
    /** @type {ClassSocket<TeacherNews>} */
    this.#socket = new ClassSocket("teacher", {
      greeting: () => {
        this.#asked = false;
        return (this.backup = this.store.read());
      },
      heard: (news) => this.#hear(news),
      lost: (code, reason) => {
        if (code === CLOSED.ended) this.#startAfresh();
        this.trouble = code === CLOSED.ended ? "Starting a new class…" : reason || "No connection. The answers are kept.";
        changed();
      },
    });
  }

  /** The link of the activity that the class is on, or is being brought to. */
  get link() {
    return this.#wanted?.link ?? this.backup.rounds.at(-1)?.link;
  }

  /** @param {Activity|null} activity */
  open(activity) {
    [this.#wanted, this.#activity, this.#asked] = [activity, activity, false];
    this.#catchUp();
  }

  /** @param {string} step */
  step(step) {
    this.#socket.send(step === "end" ? { kind: "end" } : { kind: "step", step, stamp: this.news?.stamp });
  }

  close() {
    this.#socket.close();
  }

  #startAfresh() {
    if (this.store.read().key === this.backup.key) this.store.write(newClass()); // or another tab has done it
    if (this.link === this.#activity?.link || !this.news) this.#wanted = this.#activity;
  }

  /** @param {TeacherNews} news */
  #hear(news) {
    const { key, rounds: before } = this.backup;
    if (this.store.read().key !== key) return this.#socket.connect();
    const rounds = news.rounds.map((each) => (each.kind ? each : (before.find(({ id }) => id === each.id) ?? each)));
    this.store.write((this.backup = { key, used: news.used, rounds }));
    [this.news, this.trouble] = [news, ""];
    if (this.#asked && news.opened === this.#wanted?.link) this.#wanted = null;
    this.#catchUp();
  }

  #catchUp() {
    if (this.#wanted && !this.trouble && !this.#asked) {
      this.#asked = true;
      this.#socket.send({ kind: "open", ...this.#wanted });
    }
    this.#changed();
  }
}

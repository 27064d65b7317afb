// @ts-check
/** The teacher's end of a class. The server owns it. This browser keeps its key and a copy, to restore it after a restart. */

import { CLOSED, ClassSocket } from "./socket.js";
import { Store, randomId } from "./store.js";

/** @import { Backup, RoundChanges, RoundRecord, TeacherNews } from "./types.js" */
/** @typedef {{link: string, source: string}} Activity */

/** @returns {Backup} */
const newClass = () => ({ key: randomId(16), rounds: [] });

/** @param {RoundRecord} round @param {RoundChanges} changes @returns {RoundRecord} */
function withChanges(round, { status, answers: replaced, grown = {} }) {
  const answers = { ...round.answers, ...replaced };
  for (const [student, [serial, end]] of Object.entries(grown)) answers[student] = [serial, answers[student][1] + end];
  return { ...round, status, answers };
}

export class Host {
  /** @type {TeacherNews|null} */
  news = null;
  trouble = "Connecting…";
  store = new Store("teacher", newClass(), ({ key, rounds }) => /^[\da-f]{32}$/.test(key) && Array.isArray(rounds));
  /** As this socket has been told it. Another tab may be ahead in the store. */
  backup = this.store.read();
  /**
   * The activity that the class has yet to be brought to, and the round that it is to leave. An empty id allows none to
   * be left, and a missing one is taken from the first news.
   * @type {(Activity & {round?: string})|null}
   */
  #wanted = null;
  /** @type {Activity|null} The one that this tab shows. */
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

  /** The round that the class is on. */
  get current() {
    return this.backup.rounds.at(-1);
  }

  /** The latest round of the activity that this tab shows. */
  get shown() {
    return this.backup.rounds.findLast((each) => this.#activity && each?.link === this.#activity.link);
  }

  /** How many have answered this round. @param {RoundRecord} round */
  answered({ id }) {
    return this.news?.answered_earlier[id] ?? this.news?.answered ?? 0;
  }

  /** Whether the class is on its way to this tab's activity. */
  get isComing() {
    return Boolean(this.#wanted);
  }

  /**
   * Makes it this tab's activity. Unless the teacher has asked for it, only a class that has no activity yet follows.
   * @param {Activity|null} activity @param {boolean} isAsked
   */
  show(activity, isAsked) {
    this.#activity = activity;
    if (isAsked) this.bring();
    else this.#want("");
  }

  /** Brings the class to this tab's activity. */
  bring() {
    this.#want(this.news ? (this.current?.id ?? "") : undefined);
  }

  /** @param {{kind: "step"|"clear"|"end", round: string, step?: string}} command */
  send(command) {
    this.#socket.send(command);
  }

  close() {
    this.#socket.close();
  }

  /** @param {string|undefined} round */
  #want(round) {
    [this.#wanted, this.#asked] = [this.#activity && { ...this.#activity, round }, false];
    this.#catchUp();
  }

  #startAfresh() {
    if (this.store.read().key === this.backup.key) this.store.write(newClass()); // or another tab has done it
    if (this.shown && this.shown === this.current) this.#wanted = this.#activity && { ...this.#activity, round: "" };
  }

  /** @param {TeacherNews} news */
  #hear(news) {
    const { key, rounds: before, students: known = [] } = this.backup;
    if (this.store.read().key !== key) return this.#socket.connect();
    const rounds = news.rounds.map((each) => ("kind" in each ? each : withChanges(/** @type {RoundRecord} */ (before.find(({ id }) => id === each.id)), each)));
    const students = news.students.length === news.joined ? news.students : [...known, ...news.students];
    this.store.write((this.backup = { key, used: news.used, rounds, students }));
    [this.news, this.trouble] = [news, ""];
    if (this.#asked && news.opened === this.#wanted?.link) this.#wanted = null;
    this.#catchUp();
  }

  #catchUp() {
    if (this.#wanted && !this.trouble && !this.#asked) {
      this.#wanted.round ??= this.current?.id ?? "";
      this.#asked = Boolean(this.#wanted.round || !this.current);
      if (this.#asked) this.#socket.send({ kind: "open", ...this.#wanted });
      else this.#wanted = null;
    }
    this.#changed();
  }
}

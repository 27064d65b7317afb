// @ts-check
/** A student's place in a class. Their latest answer is stored here, and sent until the server has it or refuses it. */

import { CLOSED, ClassSocket } from "./socket.js";
import { Store, randomId } from "./store.js";

/** @import { Answering, PhoneNews } from "./types.js" */
/** @typedef {{round: string, serial: number, text: string}} Answer */
/** @typedef {{student: string, answer?: Answer, drafts?: Record<string, string>}} Kept */

/** The server closes the socket with this, and with the code's plain spelling as the reason. */
const RESPELLED = 4301;

/** @implements {Answering} */
export class Seat {
  /** @type {PhoneNews|null} */
  news = null;
  /** @type {{code: number, reason: string}|null} Why there is no connection just now. */
  trouble = null;
  /** The serial of the last answer that went over the present socket. */
  #sent = 0;
  #changed;
  #socket;

  /** @param {string} code @param {() => void} changed @param {(code: string) => void} respelled This seat is then void. */
  constructor(code, changed, respelled) {
    this.code = code;
    this.#changed = changed;
    /** @type {Store<Kept>} */
    this.store = new Store(`student:${code}`, /** @type {Kept} */ ({ student: randomId(8) }), ({ student }) => /^[\da-f]{16}$/.test(student));
    /** @type {ClassSocket<PhoneNews>} */
    this.#socket = new ClassSocket("class", {
      greeting: () => {
        this.#sent = 0;
        return { code, student: this.store.read().student };
      },
      heard: (news) => {
        [this.news, this.trouble] = [news, null];
        this.#catchUp();
      },
      lost: (closed, reason) => {
        this.trouble = { code: closed, reason };
        if (closed === CLOSED.ended || closed === RESPELLED) this.#socket.close();
        if (closed === RESPELLED) respelled(reason);
        else changed();
      },
    });
  }

  /** The stored answer, if it is for this round and the server has nothing as new. */
  get #newer() {
    const [{ answer }, round] = [this.store.read(), this.news?.round];
    return round && answer?.round === round.id && answer.serial > round.serial ? answer : null;
  }

  /** Why the server would not have it. */
  get refusal() {
    return (this.#newer?.serial === this.news?.heard && this.news?.problem) || "";
  }

  get pending() {
    return this.refusal ? null : this.#newer;
  }

  latest() {
    return this.pending?.text ?? this.news?.round?.text ?? "";
  }

  /** @param {string} text */
  answer(text) {
    const [kept, round] = [this.store.read(), this.news?.round];
    if (round?.status !== "open") return;
    const serial = 1 + Math.max(round.serial, kept.answer?.serial || 0);
    this.store.write({ ...kept, answer: { round: round.id, serial, text } });
    this.#catchUp();
  }

  /** @param {string} name @param {string} [text] */
  draft(name, text) {
    const kept = this.store.read();
    if (text !== undefined) this.store.write({ ...kept, drafts: { [name]: text } });
    return text ?? String(kept.drafts?.[name] ?? "");
  }

  /** One answer is under way at a time, so that a stalled network ends in no flood. */
  #catchUp() {
    const { pending } = this;
    if (pending && !this.trouble && this.#sent === (this.news?.heard ?? 0)) {
      this.#sent = pending.serial;
      this.#socket.send(pending);
    }
    this.#changed();
  }
}

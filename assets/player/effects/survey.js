// @ts-check
/** Asks the engine what many seeds make of the present settings, and keeps its findings. */

import { Memo } from "../dom.js";
import { spelled } from "../live/previewer.js";

/** @import { Fields } from "../live/types.js" */
/** @import { Player } from "../player.js" */
/** @import { Band, Findings, Inquiry, Strip, Verdict } from "./types.js" */

/**
 * Findings hold for any seed and for any value of their own slider, whatever the other panels do.
 * @param {Fields} fields @param {string} prefix @param {string} own
 */
function whatCounts(fields, prefix, own = "") {
  const counts = (/** @type {string} */ name) => name !== own && name !== "seed" && (name.startsWith(prefix) || !name.includes("."));
  return spelled(Object.fromEntries(Object.entries(fields).filter(([name]) => counts(name))));
}

export class Survey {
  /** @type {Set<number>} The panels whose sliders are out of sight. */
  closed = new Set();
  /** Grows whenever anything here changes. */
  version = 0;
  onRequest = false;

  /** @type {Map<string, {strip: Strip, about: string}>} */
  #strips = new Map();
  /** @type {{bands: Record<string, Band>, habit: string, about: string}[]} */
  #bands = [];
  /** @type {Verdict|null} */
  #verdict = null;
  /** @type {Fields|null} As they are shown, with any drag; null while the page has yet to say. */
  #fields = null;
  /** @type {Omit<Inquiry, "step">|null} */
  #inquiry = null;
  /** That of the visitor's last command before the inquiry. */
  #serial = 0;
  #refused = false;
  /** Whether the server has a step in hand. */
  #working = false;
  #memos = { state: new Memo(), gauge: new Memo(), known: new Memo() };
  /** @type {import("../live/line.js").Channel|null} */
  #channel = null;
  #player;

  /** @param {Player} player */
  constructor(player) {
    this.#player = player;
  }

  get details() {
    return this.#player.tuner.live?.effects;
  }

  get verdict() {
    return this.#player.tuner.drag || !this.#fields ? null : this.#verdict;
  }

  /** @param {number} panel @param {string} name */
  stripOf(panel, name) {
    const kept = this.#strips.get(name);
    return kept && { ...kept.strip, outdated: kept.about !== this.#about(this.#fields, panel, name) };
  }

  /** None while it is outdated. @param {number} panel @param {string} curve */
  bandOf(panel, curve) {
    return this.#otherSeeds(panel)?.bands[curve];
  }

  /** Empty while it is outdated. @param {number} panel */
  habitOf(panel) {
    return this.#otherSeeds(panel)?.habit ?? "";
  }

  request() {
    if (this.#inquiry) this.#ask((this.#inquiry = { ...this.#inquiry, requested: true }), 0);
  }

  update() {
    const { host, queue, tuner } = this.#player;
    const { live, drag } = tuner;
    if (!live?.effects || !host) return;
    const pending = queue.since(live.basis);
    if (!this.#memos.state.changed(live, pending.length, drag?.edit, ...this.closed)) return;
    this.version++;
    const { asks, gauge, known } = live.effects;
    const { measure: _, ...fields } = tuner.fields;
    if (this.#memos.gauge.changed(JSON.stringify([asks.measure, gauge]))) [this.#strips, this.#verdict] = [new Map(), null];
    this.#fields = pending.every(({ exact }) => exact) ? fields : null;
    if (drag && this.#inquiry && this.#working) this.#ask(this.#inquiry, null);
    if (drag || !this.#fields) return;

    const sliders = live.panels.flatMap(({ controls }, panel) => (this.closed.has(panel) ? [] : controls.filter(({ strip }) => strip)));
    const serial = pending.at(-1)?.command.serial ?? live.basis.applied;
    const inquiry = { ...this.#followingOn(fields, serial), fields, asks, sliders: sliders.map(({ name }) => name) };
    [this.#inquiry, this.#serial] = [inquiry, serial];
    if (known && !pending.length && this.#memos.known.changed(known)) this.#take({ ...known, verdict: this.#verdict }, fields);
    this.#channel ??= host.line.channel("effects", () => {});
    this.#ask(inquiry, 0);
  }

  destroy() {
    this.#channel?.close();
  }

  /** @param {number} panel */
  #otherSeeds(panel) {
    const kept = this.#bands[panel];
    return this.details && kept?.about === this.#about(this.#fields, panel) ? kept : undefined;
  }

  /**
   * Only a command makes an edit: the page may spell the same fields in another way when it answers.
   * @param {Fields} fields @param {number} serial
   */
  #followingOn(fields, serial) {
    const last = this.#inquiry;
    if (!last) return { before: null, requested: false };
    if (serial === this.#serial || spelled(fields) === spelled(last.fields)) return last;
    this.#verdict = null;
    return { before: this.#refused ? last.before : last.fields, requested: false };
  }

  /** @param {Fields|null} fields @param {number} panel @param {string} [own] */
  #about(fields, panel, own) {
    const prefix = this.#player.tuner.live?.panels[panel]?.prefix ?? "";
    return fields ? whatCounts(fields, prefix, own) + JSON.stringify(this.details?.asks) : "";
  }

  /** @param {Omit<Inquiry, "step">} inquiry @param {number|null} step */
  #ask(inquiry, step) {
    const answered = (/** @type {Findings} */ findings) => {
      if (inquiry !== this.#inquiry) return;
      this.#working = false;
      this.#refused = Boolean(findings.problem);
      if (this.#refused) return;
      this.#take(findings, inquiry.fields);
      if (findings.next !== null && !this.#player.tuner.drag) this.#ask(inquiry, findings.next);
      this.#player.wake();
    };
    this.#working = step !== null;
    this.#channel?.ask({ question: { ...inquiry, step }, answered });
  }

  /** @param {Findings} findings @param {Fields} fields */
  #take({ strips, bands, habits, verdict, on_request }, fields) {
    for (const [panel, { controls }] of this.#player.tuner.live?.panels.entries() ?? []) {
      for (const { name } of controls) {
        const [strip, kept, about] = [strips[name], this.#strips.get(name), this.#about(fields, panel, name)];
        // A finished strip may have come with the page, from an engine that is now making it again.
        if (strip && (strip.ready || !kept?.strip.ready || kept.about !== about)) this.#strips.set(name, { strip, about });
      }
      if (bands[panel]) this.#bands[panel] = { bands: bands[panel], habit: habits[panel] ?? "", about: this.#about(fields, panel) };
    }
    [this.#verdict, this.onRequest] = [verdict, on_request];
    this.version++;
  }
}

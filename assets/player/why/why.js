// @ts-check
/** Keeps the chosen creature's terms, arrows, sliders and cloud in step: pointing at one lights the others. */

import { Memo } from "../dom.js";
import { Reader, frameCount, phaseAt, population } from "../film/film.js";
import { refitRules } from "./rules.js";
import { equationsAt } from "./terms.js";

/** @import { Film, Table } from "../film/types.js" */
/** @import { Player } from "../player.js" */
/** @import { Extras } from "./drawing.js" */

const REACH_PIXELS = 12;
const OPENING_FRAMES = 10;
const KEPT_CLOUDS = 200;

/**
 * A creature whose first moves are worth watching: long, clear of the walls, and with several neighbours to choose from.
 * @param {Film} film
 */
export function tellingCreature(film) {
  const [[left, right], [bottom, top]] = film.terrain.box;
  const scores = Array.from({ length: population(film) }, (_, creature) => {
    let score = 0;
    for (let frame = 1; frame < Math.min(OPENING_FRAMES, frameCount(film)); frame++) {
      const reader = new Reader(film, frame);
      const ends = [reader.point("before", creature), reader.point("after", creature)];
      const [[u, v], [s, t]] = ends.map(([x, y]) => [(x - left) / (right - left), (y - bottom) / (top - bottom)]);
      const margin = Math.min(u, v, s, t, 1 - Math.max(u, v, s, t));
      score += (margin < 0.14 ? -0.3 : Math.min(Math.hypot(s - u, t - v), 0.3)) / Math.sqrt(frame);
      const targets = phaseAt(film, frame).marks.find(({ kind }) => kind === "links")?.targets;
      const links = Array.from({ length: targets?.shape[2] ?? 0 }, (_, i) => targets && reader.number(targets, creature, i));
      score += 0.1 * Math.min(3, links.filter((target = -1) => target >= 0).length);
    }
    return score;
  });
  return scores.indexOf(Math.max(...scores));
}

/** @param {number[]} point @param {number[][]} ends */
function distanceToArrow([x, y], [[a, b], [c, d]]) {
  const share = Math.max(0, Math.min(1, ((x - a) * (c - a) + (y - b) * (d - b)) / ((c - a) ** 2 + (d - b) ** 2)));
  return Math.hypot(x - a - share * (c - a), y - b - share * (d - b));
}

export class Why {
  /** @type {Extras} For the stage that the chosen creature is on. */
  extras = { rushing: false, terms: [], lit: [], cloud: null, drawn: new Map() };
  /** @type {Extras} For the others. */
  plain = this.extras;
  /** While the playhead is held, no cloud is asked for: the moment would be gone before it came. */
  scrubbing = false;

  /** @type {{term?: string, option?: string}} */
  #pointed = {};
  /** @type {Map<string, Table|null>} */
  #clouds = new Map();
  #memos = { terms: new Memo(), extras: new Memo(), plain: new Memo(), question: new Memo(), held: new Memo() };
  /** @type {Extras["terms"]} */
  #terms = [];
  #player;

  /** @param {Player} player */
  constructor(player) {
    this.#player = player;
    for (const type of /** @type {const} */ (["pointermove", "pointerdown", "focusin"])) {
      player.element.addEventListener(type, (event) => this.#point(this.#under(event)));
    }
    player.element.addEventListener("pointerleave", ({ pointerType }) => pointerType === "touch" || this.#point({}));
  }

  /** Call it before the layout's update, and `light` after. */
  update() {
    const { active, clock, followed, tuner } = this.#player;
    const preview = tuner.previews[active];
    const [film, frame] = preview ? [preview.move, 1] : [this.#player.film, this.#player.frame];
    const { rushing } = clock;
    const told = film && followed !== null && followed < population(film) && !rushing;
    if (this.#memos.terms.changed(told && film, told && frame, followed)) {
      this.#terms = told ? equationsAt(film, frame, followed).flatMap(({ terms }) => terms) : [];
    }
    const cloud = !clock.examined ? null : preview ? preview.cloud : told ? this.#cloudAt(film, frame, followed) : null;
    const option = tuner.drag?.panel === active ? tuner.drag.control?.option : this.#pointed.option;
    const isLit = (/** @type {Extras["terms"][0]} */ term) =>
      option ? term.options.includes(option) : term.label === this.#pointed.term;
    const lit = this.#terms.filter(isLit).map(({ label }) => label);
    if (this.#memos.plain.changed(rushing)) this.plain = { ...this.plain, rushing };
    if (this.#memos.extras.changed(rushing, this.#terms, cloud, lit.join())) {
      this.extras = { rushing, terms: this.#terms, lit, cloud, drawn: new Map() };
    }
  }

  light() {
    const { active, element, tuner } = this.#player;
    const { lit, terms } = this.extras;
    const pointed = tuner.drag?.control?.option ?? this.#pointed.option;
    const options = terms.flatMap((term) => (lit.includes(term.label) ? term.options : []));
    const move = tuner.previews[active]?.move;
    if (this.#memos.held.changed(move && phaseAt(move, 1).place)) refitRules(element);
    for (const part of element.querySelectorAll("[data-set-by]")) part.classList.toggle("lit", part.getAttribute("data-set-by") === pointed);
    if (!lit.length && !element.querySelector(".lit")) return;
    for (const part of element.querySelectorAll("[data-term]")) {
      part.classList.toggle("lit", lit.includes(part.getAttribute("data-term") ?? ""));
    }
    for (const row of element.querySelectorAll(".control[data-option]")) {
      const option = row.getAttribute("data-option") ?? "";
      const ours = row.getAttribute("data-panel") === String(active);
      row.classList.toggle("lit", ours && options.includes(option) && option === (pointed ?? option));
    }
  }

  /** @param {{term?: string, option?: string}} pointed */
  #point(pointed) {
    if (pointed.term === this.#pointed.term && pointed.option === this.#pointed.option) return;
    this.#pointed = pointed;
    this.#player.wake();
  }

  /** @param {Event} event @returns {{term?: string, option?: string}} */
  #under(event) {
    const { active, stages } = this.#player;
    const target = /** @type {Element} */ (event.target);
    const option = target.closest(`[data-option][data-panel="${active}"]`)?.getAttribute("data-option");
    const term = target.closest("[data-term]")?.getAttribute("data-term");
    if (option || term) return { option: option ?? undefined, term: term ?? undefined };
    const { plot } = stages[active];
    if (!(event instanceof PointerEvent && plot.contains(target))) return {};
    const { left, top } = plot.getBoundingClientRect();
    const at = [(event.clientX - left) * devicePixelRatio, (event.clientY - top) * devicePixelRatio];
    const gaps = [...this.extras.drawn].map(([label, ends]) => ({ label, gap: distanceToArrow(at, ends) }));
    return { term: gaps.filter(({ gap }) => gap < REACH_PIXELS * devicePixelRatio).sort((a, b) => a.gap - b.gap)[0]?.label };
  }

  /**
   * Null until the engine has answered.
   * @param {Film} film @param {number} frame @param {number} creature
   */
  #cloudAt(film, frame, creature) {
    const { active, tuner } = this.#player;
    const key = [film.id, frame, creature].join();
    const known = this.#clouds.get(key);
    const wanted = known === undefined && phaseAt(film, frame).cyclic && tuner.idle && !this.scrubbing;
    if (this.#memos.question.changed(key, wanted) && wanted) {
      const moment = { iteration: film.frames.iteration.data[frame], phase: phaseAt(film, frame).name, creature };
      tuner.askForCloud(active, moment, (cloud) => {
        this.#clouds.set(key, cloud);
        if (this.#clouds.size > KEPT_CLOUDS) this.#clouds.delete(this.#clouds.keys().next().value ?? "");
        this.#player.wake();
      });
    }
    return known ?? null;
  }
}

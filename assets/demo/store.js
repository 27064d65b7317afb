// @ts-check
/** The visitor's own demo. The browser keeps it, and the engine gets a copy, as its file, whenever it needs one. */

import { queue } from "../page/visit.js";

/** @import { Demo, Slide } from "./types.js" */

const FORMAT = 1;
const KEY = `swarm-lab:demo:${FORMAT}`;
const MOST_SLIDES = 100;
const MOST_UNDOS = 100;
export const NOT_KEPT = "This browser's storage is blocked or full, so download the demo before you close this tab.";

/** @param {any} slide @returns {Slide} */
const asSlide = ({ link, caption, until }) => ({ link: String(link ?? ""), caption: String(caption ?? ""), until: Number.isInteger(until) ? until : null });

/** Its event "change" follows a change in another tab. */
class DemoStore extends EventTarget {
  /** @type {Demo} */
  demo = { title: "", slides: [] };
  /** Differs with each change. */
  revision = "";
  /** False once the browser has refused to store it. */
  kept = true;
  /** @type {number|null} The slide whose view is being changed on its page, from 0. */
  replacing = null;
  /** @type {Demo[]} */
  #earlier = [];

  constructor() {
    super();
    this.#load();
    addEventListener("storage", ({ key }) => {
      if (key !== KEY) return;
      [this.#earlier, this.replacing] = [[], null]; // they would undo that tab's work
      this.#load();
      this.dispatchEvent(new Event("change"));
    });
  }

  get canUndo() {
    return this.#earlier.length > 0;
  }

  /** One line of text that a file and a link can hold. @param {string} text */
  tidy(text) {
    return text.replace(/\p{Cs}/gu, "\uFFFD").replace(/[\s\p{Cc}]+/gu, " ").trim();
  }

  /** @param {Partial<Demo>} changed @param {boolean} goesOn It is part of the last change, as when a caption is being typed. */
  change(changed, goesOn = false) {
    if (!goesOn) this.#earlier = [...this.#earlier.slice(-MOST_UNDOS), this.demo];
    this.#save({ title: changed.title ?? this.demo.title, slides: (changed.slides ?? this.demo.slides).map(asSlide) });
  }

  undo() {
    this.#save(this.#earlier.pop() ?? this.demo);
  }

  /** Adds the slide, or puts it in the place of the one being replaced, and says what happened. @param {Slide} slide @param {boolean} replaces */
  keep(slide, replaces) {
    const slides = [...this.demo.slides];
    const index = (replaces ? this.replacing : null) ?? slides.length;
    if (index >= MOST_SLIDES) return `A demo holds at most ${MOST_SLIDES} slides.`;
    const old = slides[index];
    slides[index] = old ? { ...old, link: slide.link, caption: slide.caption || old.caption } : slide;
    this.change({ slides });
    return `${old ? "Replaced" : "Added as"} slide ${index + 1}.${this.kept ? "" : ` ${NOT_KEPT}`}`;
  }

  /** Sends the engine the demo, unless it has it or is about to. @param {string|null} revision That of its copy. */
  share(revision) {
    if (revision === this.revision || queue.unanswered.some(({ kind }) => kind === "demo")) return;
    queue.send({ kind: "demo", source: this.demo.slides.length ? fileOf(this.demo) : "", revision: this.revision });
  }

  /** @param {Demo} demo */
  #save(demo) {
    [this.demo, this.replacing, this.revision] = [demo, null, String(Math.random())];
    try {
      localStorage.setItem(KEY, JSON.stringify({ version: FORMAT, ...demo }));
      this.kept = true;
    } catch {
      this.kept = false;
    }
  }

  #load() {
    this.revision = String(Math.random());
    try {
      const { title, slides } = JSON.parse(localStorage.getItem(KEY) ?? "");
      this.demo = { title: String(title ?? ""), slides: slides.map(asSlide) };
    } catch {
      // Nothing is stored, or the store is blocked or damaged.
    }
  }
}

/** JSON's strings are TOML's too, once they hold no control characters. @param {Demo} demo */
export function fileOf({ title, slides }) {
  const quoted = (/** @type {string} */ text) => JSON.stringify(demoStore.tidy(text));
  const tables = slides.map(({ link, caption, until }) => `\n[[slide]]\nlink = ${quoted(link)}\ncaption = ${quoted(caption)}\n${until === null ? "" : `until = ${until}\n`}`);
  return `version = ${FORMAT}\ntitle = ${quoted(title)}\n${tables.join("")}`;
}

export const demoStore = new DemoStore();

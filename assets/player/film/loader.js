// @ts-check
/** Gets a player's films: from its data if that holds them, and otherwise from the engine. */

import { html, setText } from "../dom.js";
import { expand } from "./unpack.js";

/** @import { Line } from "../live/line.js" */
/** @typedef {{digest?: string, squeezed?: {data: Uint8Array}}} Entry  Without a digest, it is the film itself. */

export class FilmLoader {
  /** @type {Set<FilmLoader>} One that has a film lends it to the others, so a slide can be loaded ahead. */
  static #open = new Set();

  /** Says why the films are late, or will not come. */
  element = html("p", { class: "film-status", role: "status" });
  /** @type {Map<string|undefined, Promise<object>>} Those of the last entries, by their digests. */
  #known = new Map();
  /** @type {{digests: string, arrived: Promise<void>}|null} */
  #awaited = null;
  #problem = "";
  #channel;

  /** @param {Line} [line] */
  constructor(line) {
    this.#channel = line?.channel("films", () => this.#describe());
    FilmLoader.#open.add(this);
  }

  /**
   * Each entry with its film filled in. It never settles if later entries overtake it, or if the engine fails.
   * @param {Entry[]} entries
   */
  async load(entries) {
    const digests = new Set(entries.flatMap(({ digest }) => digest ?? []));
    for (const digest of this.#known.keys()) if (!digests.has(digest ?? "")) this.#known.delete(digest);
    for (const other of FilmLoader.#open) {
      for (const [digest, film] of other.#known) if (digests.has(digest ?? "") && !this.#known.has(digest)) this.#known.set(digest, film);
    }
    for (const { digest, squeezed } of entries) if (squeezed && !this.#known.has(digest)) this.#known.set(digest, expand(squeezed.data));
    await this.#fetch([...digests].filter((digest) => !this.#known.has(digest)));
    return Promise.all(entries.map(async (entry) => ({ ...(await this.#known.get(entry.digest)), ...entry, squeezed: undefined })));
  }

  close() {
    FilmLoader.#open.delete(this);
    this.#channel?.close();
    this.element.remove();
  }

  /** @param {string[]} digests */
  #fetch(digests) {
    if (this.#awaited?.digests === String(digests)) return this.#awaited.arrived;
    /** @type {Promise<void>} */
    const arrived = new Promise((resolve) => {
      /** @param {{films: {data: Uint8Array}[], problem?: string}} answer */
      const answered = ({ films, problem = "" }) => {
        if (this.#awaited?.arrived !== arrived) return;
        [this.#awaited, this.#problem] = [null, problem];
        this.#describe();
        if (problem) return;
        digests.forEach((digest, index) => this.#known.set(digest, expand(films[index].data)));
        resolve();
      };
      if (digests.length || this.#awaited) this.#channel?.ask({ question: digests, answered }); // an empty list withdraws the last
      if (!digests.length) resolve();
    });
    [this.#awaited, this.#problem] = [digests.length ? { digests: String(digests), arrived } : null, ""];
    this.#describe();
    return arrived;
  }

  #describe() {
    const channel = this.#channel;
    const delay = channel?.silent ? "Working out this run…" : channel?.trouble;
    setText(this.element, this.#problem || (this.#awaited && delay) || "");
  }
}

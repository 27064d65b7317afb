// @ts-check
/** A lone film's curves: against the run before it, or a preview's against the run from before the drag. */

import { Memo } from "../dom.js";
import { Curves } from "../panels/curves.js";

/** @import { Film, Show } from "../film/types.js" */
/** @import { Player } from "../player.js" */

export class RunCurves {
  #curves = new Curves();
  #memos = { run: new Memo(), time: new Memo() };
  /** @type {Film[]} */
  #earlier = [];

  element = this.#curves.element;

  /** @param {Film} film @param {Show|null} previous */
  load(film, previous) {
    this.#earlier = previous?.films.filter(({ terrain }) => terrain.name === film.terrain.name) ?? [];
  }

  /** @param {Player} player */
  update({ film, frame, tuner }) {
    const preview = tuner.previews[0]?.run;
    const run = preview ?? film;
    if (this.#memos.run.changed(run)) {
      this.#curves.setFilms(run, preview ? tuner.ghosts : this.#earlier, preview ? "before the drag" : "previous run");
    }
    const iteration = preview ? Infinity : film.frames.iteration.data[frame];
    if (this.#memos.time.changed(run, iteration)) this.#curves.update(iteration);
  }
}

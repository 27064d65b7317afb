// @ts-check
/** A lone film's curve: against the run before it, or a preview's against the run from before the drag. */

import { MovesChart } from "../behaviour/moves.js";
import { Memo, arrange, html } from "../dom.js";
import { seriesOf } from "../film/series.js";
import { showsMove } from "../stage/preview.js";
import { Chart } from "../panels/curves.js";

/** @import { Series } from "../film/series.js" */
/** @import { Film, Show } from "../film/types.js" */
/** @import { Player } from "../player.js" */

export class RunCurves {
  #chart = new Chart();
  #moves = new MovesChart();
  #memos = { run: new Memo(), curve: new Memo(), time: new Memo() };
  /** @type {Film[]} */
  #earlier = [];
  /** @type {Series[]} */
  #series = [];
  #player;

  /** @param {Player} player */
  constructor(player) {
    this.#player = player;
    this.element = html("div", { class: "curves" });
  }

  /** @param {Film} film @param {Show|null} previous */
  load(film, previous) {
    this.#earlier = previous?.films.filter(({ terrain }) => terrain.name === film.terrain.name) ?? [];
  }

  update() {
    const { curveChoice, film, frame, survey, tuner } = this.#player;
    const [held] = tuner.previews;
    const preview = held?.run;
    const run = preview ?? film;
    if (this.#memos.run.changed(run)) this.#series = seriesOf(run);
    const id = curveChoice.among(this.#series);
    const band = survey.bandOf(0, id);
    arrange(this.element, [(id === "moves" ? this.#moves : this.#chart).element, curveChoice.element]);
    if (id === "moves") return this.#moves.update([run], [band]);
    if (this.#memos.curve.changed(run, id, band)) {
      const [series] = this.#series.filter((each) => each.id === id);
      const ghosts = (preview ? tuner.ghosts : this.#earlier).flatMap(seriesOf).filter(({ label }) => label === series.label);
      // A curve that has a second line of its own is read against that.
      if (series.beside) this.#chart.set(series, [{ ...series, ...series.beside }], series.beside.label, run.changes, band);
      else this.#chart.set(series, ghosts, preview ? "before the drag" : "previous run", run.changes, band);
    }
    const iteration = held ? (showsMove(held) ? held.move?.frames.iteration.data[1] ?? 0 : Infinity) : film.frames.iteration.data[frame];
    if (this.#memos.time.changed(run, id, band, iteration)) this.#chart.update(iteration);
  }
}

/** The dial layout: one run for each value of a parameter, all sent ahead, so that the picture follows the pointer. */

import { Curves } from "../panels/curves.js";
import { Deck } from "./deck.js";
import { Watch, debounced, html, setText } from "../dom.js";
import { frameCount } from "../film/film.js";
import { formatCount, formatNumber } from "../format.js";
import { bestValue, fact } from "../panels/panel.js";
import { bestSeries } from "../film/series.js";

/** @import { Layout } from "./layouts.js" */
/** @import { Player } from "../player.js" */
/** @import { Dial, Show } from "../film/types.js" */

/** The range input, which reports where it is let go and is not pulled about by the server's answers. */
class Knob {
  #input = html("input", { type: "range", class: "knob", min: 0, step: 1 });
  #label = html("span");
  #value = html("b");
  #ends = [html("span"), html("span")];
  /** @type {string[]} */
  #values = [];
  /** @type {number[]} Reported, and yet to come back. */
  #echoes = [];
  #received = -1;
  #pressed = false;
  #unreported = false;

  element = html(
    "div",
    { class: "dial-bar" },
    html("div", { class: "setting" }, this.#label, this.#value),
    html("div", { class: "track" }, this.#ends[0], this.#input, this.#ends[1]),
  );

  /** @param {() => void} onTurn @param {(index: number) => void} onRelease */
  constructor(onTurn, onRelease) {
    const report = () => {
      if (!this.#unreported || this.#pressed) return;
      this.#unreported = false;
      this.#echoes.push(this.index);
      onRelease(this.index);
    };
    const reportSoon = debounced(report);
    let byKey = false;
    this.#input.addEventListener("keydown", () => (byKey = true));
    this.#input.addEventListener("pointerdown", () => ([byKey, this.#pressed] = [false, true]));
    for (const type of ["pointerup", "pointercancel"]) {
      this.#input.addEventListener(type, () => {
        this.#pressed = false;
        // A drag that ends where it began fires no change.
        reportSoon();
      });
    }
    this.#input.addEventListener("change", () => (byKey ? reportSoon() : report()));
    this.#input.addEventListener("input", () => {
      this.#unreported = true;
      this.#describe();
      onTurn();
    });
  }

  get index() {
    return this.#input.valueAsNumber;
  }

  /** @param {Dial} dial @param {boolean} anew Whether its films are new too. */
  set({ label, values, index }, anew) {
    const echo = this.#echoes.indexOf(index);
    const news = index !== this.#received && echo < 0 && !this.#unreported;
    this.#echoes.splice(0, anew ? Infinity : echo + 1);
    this.#received = index;
    this.#values = values;
    this.#input.max = String(values.length - 1);
    if ((anew || news) && !this.#pressed) this.#input.value = String(index);
    this.#input.ariaLabel = this.#label.textContent = label;
    this.#ends[0].textContent = values[0];
    this.#ends[1].textContent = values[values.length - 1];
    this.#describe();
  }

  #describe() {
    this.#input.ariaValueText = this.#value.textContent = this.#values[this.index];
    this.#input.style.setProperty("--at", `${(100 * this.index) / Math.max(1, this.#values.length - 1)}%`);
  }
}

/** @param {Player} player @returns {Layout} */
export function dial(player) {
  const deck = new Deck(player, "path");
  const stage = deck.stageFor(player.show.films[0]);
  const curves = new Curves();
  const knob = new Knob(turn, (index) => player.emit("dial", index));
  const [result, evaluations, iteration] = [html("div"), html("span"), html("span")];
  const facts = [result, fact("Evaluations", evaluations), fact("Iteration", iteration)];
  const outcome = html("dl", { class: "outcome" }, ...facts);
  const watch = new Watch();

  deck.arrange(stage.element, knob.element, html("div", { class: "side" }, outcome, curves.element));

  function pick() {
    const film = player.show.films[knob.index];
    const last = frameCount(film) - 1;
    const name = film.terrain.optimum_value === null ? "Final value" : "Final error";
    stage.setFilm(film);
    curves.pick(film);
    result.replaceChildren(html("dt", {}, name), html("dd", {}, formatNumber(bestSeries(film).values[last])));
    setText(evaluations, formatCount(film.frames.evaluations.data[last]));
  }

  function turn() {
    pick();
    player.wake();
  }

  /** @param {Show} show @param {boolean} anew */
  function set(show, anew) {
    knob.set(/** @type {Dial} */ (show.dial), anew);
    pick();
  }

  return {
    stages: [stage],
    startsAtEnd: true,
    load(show) {
      curves.setFilms(show.films[0], show.films, "other values");
      set(show, true);
    },
    refresh: (show) => set(show, false),
    update() {
      const { film, frame } = player;
      deck.update(film.title);
      if (!watch.changed(film, frame, player.clock.playing)) return;
      const { data } = film.frames.iteration;
      setText(iteration, `${data[frame]} of ${data[data.length - 1]}`);
      curves.update(frame);
      deck.announce(`Iteration ${data[frame]}, best value ${bestValue(film, frame)}`);
    },
  };
}

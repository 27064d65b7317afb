/** What surrounds the stages. A layout builds its parts and keeps them up to date. */

import { compare } from "./compare.js";
import { Curves } from "../panels/curves.js";
import { Deck } from "./deck.js";
import { dial } from "./dial.js";
import { Watch, html } from "../dom.js";
import { PhaseLegend } from "../stage/legend.js";
import { Panel } from "../panels/panel.js";
import { Stage } from "../stage/stage.js";

/** @import { Player } from "../player.js" */
/** @import { Show } from "../film/types.js" */

/**
 * @typedef {object} Layout
 * @property {Stage[]} stages
 * @property {boolean} [startsAtEnd]  And paused.
 * @property {(show: Show, previous: Show|null) => void} load  Called for new films.
 * @property {(show: Show) => void} [refresh]  Called when the same films come again.
 * @property {() => void} [update]  Called on every animation frame.
 */

const TEASER_SPEED = 2;

/** @param {Player} player @returns {Layout} */
function teaser(player) {
  const stage = new Stage(player.show.films[0], () => player.wake());
  player.clock.looping = true;
  player.clock.speed = TEASER_SPEED;
  player.element.append(stage.element);
  return { stages: [stage], load: ({ films: [film] }) => stage.setFilm(film) };
}

/** @param {Player} player @returns {Layout} */
function full(player) {
  const deck = new Deck(player);
  const stage = deck.stageFor(player.show.films[0]);
  const marks = new PhaseLegend();
  const panel = new Panel(player);
  const curves = new Curves();
  const watch = new Watch();

  deck.legend.element.append(marks.element);
  deck.arrange(stage.element, html("div", { class: "side" }, panel.element, curves.element));

  return {
    stages: [stage],
    load({ films: [film] }, previous) {
      const ghosts = previous?.films.filter(({ terrain }) => terrain.id === film.terrain.id) ?? [];
      stage.setFilm(film);
      curves.setFilms(film, ghosts, "previous run");
    },
    update() {
      const { film, frame, followed, clock, theme } = player;
      deck.update(film.title);
      if (!watch.changed(film, frame, followed, clock.playing, theme)) return;
      marks.update(film, frame, followed !== null, theme);
      panel.update(film, frame, followed, clock.playing);
      curves.update(frame);
    },
  };
}

export const LAYOUTS = { full, teaser, compare, dial };

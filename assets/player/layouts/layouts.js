/** What surrounds the stages. A layout builds its parts and keeps them up to date. */

import { compare } from "./compare.js";
import { Deck } from "./deck.js";
import { dial } from "./dial.js";
import { Memo } from "../dom.js";
import { NineSeeds } from "../behaviour/nine.js";
import { PhaseLegend } from "../stage/legend.js";
import { Panel } from "../panels/panel.js";
import { RunCurves } from "./runcurves.js";
import { Sliders } from "../live/sliders.js";
import { Stage } from "../stage/stage.js";

/** @import { Player } from "../player.js" */
/** @import { Show } from "../film/types.js" */

/**
 * @typedef {object} Layout
 * @property {Stage[]} stages
 * @property {boolean} [opensWithChosen]
 * @property {boolean} [startsAtEnd]  And paused.
 * @property {(show: Show, previous: Show|null) => void} load  Called for new films.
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
function still(player) {
  const stages = player.show.films.map((film) => Object.assign(new Stage(film, () => player.wake()), { nine: new NineSeeds(player) }));
  player.element.append(...stages.map(({ element }) => element));
  return { stages, startsAtEnd: true, load() {} };
}

/** @param {Player} player @returns {Layout} */
function full(player) {
  const deck = new Deck(player);
  const stage = deck.stageFor(player.show.films[0]);
  const marks = new PhaseLegend();
  const panel = new Panel(player);
  const curves = new RunCurves(player);
  const sliders = new Sliders(player, 0);
  const memo = new Memo();

  deck.legend.element.prepend(marks.element);
  deck.arrange(stage.element, [sliders.element], [panel.element, curves.element]);

  return {
    stages: [stage],
    opensWithChosen: true,
    load({ films: [film] }, previous) {
      stage.setFilm(film);
      curves.load(film, previous);
    },
    update() {
      const { detailed, film, frame, followed, clock, theme, tuner } = player;
      const [preview] = tuner.previews;
      deck.update(film.title);
      sliders.update();
      curves.update();
      if (!memo.changed(film, frame, followed, clock.playing, clock.rushing, detailed, theme, preview)) return;
      if (preview) panel.preview(preview, followed);
      else panel.update(film, frame, followed);
      if (!detailed && !clock.atEnd) return;
      if (preview?.move && followed !== null) marks.update(preview.move, 1, followed, theme);
      else marks.update(preview?.run ?? film, preview ? 0 : frame, followed, theme);
    },
  };
}

export const LAYOUTS = { full, teaser, compare, dial, still };

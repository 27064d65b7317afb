/** What surrounds the stage. A layout builds its parts and keeps them up to date. */

import { Transport, ViewBar } from "./controls.js";
import { Curves } from "./curves.js";
import { Watch, html } from "./dom.js";
import { listenForGestures } from "./gestures.js";
import { Keys } from "./keys.js";
import { Legend } from "./legend.js";
import { Panel } from "./panel.js";

/** @import { Player } from "./player.js" */
/** @import { Film } from "./types.js" */

/**
 * @typedef {object} Layout
 * @property {(film: Film, previous: Film|null) => void} [setFilm]
 * @property {() => void} [update]  Called on every animation frame.
 */

const TEASER_SPEED = 2;

/** @param {Player} player @returns {Layout} */
function teaser({ element, stage, clock }) {
  clock.looping = true;
  clock.speed = TEASER_SPEED;
  element.append(stage.element);
  return {};
}

/** @param {Player} player @returns {Layout} */
function full(player) {
  const { element, stage, clock, camera } = player;
  const keys = new Keys(player);
  const viewBar = new ViewBar(camera);
  const legend = new Legend();
  const transport = new Transport(player, () => keys.toggleList());
  const panel = new Panel(player);
  const curves = new Curves();
  const watch = new Watch();

  const screen = html("div", { class: "screen" }, viewBar.element, stage.element, legend.element);
  const side = html("div", { class: "side" }, panel.element, curves.element);
  element.append(html("div", { class: "columns" }, screen, transport.element, side, keys.element));
  element.tabIndex = 0;
  element.addEventListener("keydown", (event) => keys.handle(event));
  listenForGestures(stage, camera, (creature) => player.choose(creature));

  return {
    setFilm: (film, previous) => curves.setFilm(film, previous),
    update() {
      const { film, followed } = player;
      const { frame, playing, speed } = clock;
      viewBar.update(film);
      legend.update(film, frame, followed !== null, stage.painter.picture?.gaps ?? false);
      stage.plot.classList.toggle("zoomed", camera.zoom > 1);
      if (!watch.changed(film, frame, followed, playing, speed)) return;
      transport.update(film);
      panel.update(film, frame, followed, playing);
      curves.update(frame);
    },
  };
}

export const LAYOUTS = { full, teaser };

/** What every layout with controls has: the screen, its legend, the bar of buttons and the keys. */

import { Transport } from "../controls/controls.js";
import { ViewMenu } from "../controls/view.js";
import { MapReading } from "../panels/reading.js";
import { debounced, html, setText } from "../dom.js";
import { listenForGestures } from "../controls/gestures.js";
import { Keys } from "../controls/keys.js";
import { Legend } from "../stage/legend.js";
import { SharedControls } from "../live/sliders.js";
import { VerdictLine } from "../effects/verdict.js";
import { Stage } from "../stage/stage.js";

/** @import { Player } from "../player.js" */
/** @import { Film } from "../film/types.js" */

export class Deck {
  #player;
  #keys;
  #view;
  #transport;
  #shared;
  #reading;
  #verdict;
  #help = html("p", { class: "help" });
  #note = html("p", { class: "scene-note" });
  #title = html("p", { class: "title" });
  #notice = html("p", { class: "notice", role: "status" });
  #spoken = html("p", { class: "spoken", "aria-live": "polite" });
  #words = "";
  #speakSoon = debounced(() => setText(this.#spoken, this.#words));

  /** @param {Player} player @param {"trail"|"path"} track What each creature leaves behind it. */
  constructor(player, track = "trail") {
    this.#player = player;
    this.#keys = new Keys(player);
    this.#view = new ViewMenu(player, () => this.#keys.toggleList());
    this.#transport = new Transport(player);
    this.#reading = new MapReading(player);
    this.#shared = new SharedControls(player);
    this.#verdict = new VerdictLine(player);
    this.track = track;
    this.legend = new Legend(track);
    player.element.tabIndex = 0;
    player.element.addEventListener("keydown", (event) => this.#keys.handle(event));
    // The last one stays, so that it can be read with the pointer elsewhere.
    for (const type of ["pointerover", "focusin"]) {
      player.element.addEventListener(type, ({ target }) => setText(this.#help, target.closest("[data-help]")?.dataset.help ?? this.#help.textContent));
    }
  }

  /**
   * A stage that answers to mouse and touch.
   * @param {Film} film
   */
  stageFor(film) {
    const stage = new Stage(film, () => this.#player.wake(), this.track);
    listenForGestures(stage, this.#player);
    return stage;
  }

  /**
   * @param {HTMLElement} picture What the screen shows.
   * @param {HTMLElement[]} sliders @param {HTMLElement[]} side What stands on either side of it.
   */
  arrange(picture, sliders, side) {
    const screen = html("div", { class: "screen" }, picture, this.#reading.element, this.#notice);
    const rail = html("div", { class: "rail", tabindex: -1 }, this.#title, this.#note, ...sliders, this.#shared.element);
    const bar = html("div", { class: "bar" }, html("div", { class: "playing" }, this.#transport.element, this.#view.element), this.#transport.tools);
    const key = html("div", { class: "key" }, this.#verdict.element, this.#help);
    const parts = [rail, screen, html("div", { class: "side" }, ...side), bar, key, this.legend.element];
    this.#player.element.append(html("div", { class: "columns" }, ...parts, this.#keys.element, this.#spoken));
  }

  /**
   * Tells screen readers what a layout without a caption shows, once the playhead has come to rest.
   * @param {string} words
   */
  announce(words) {
    this.#words = this.#player.clock.playing ? "" : words;
    this.#speakSoon();
  }

  /** @param {string} title */
  update(title = "") {
    const { blind, camera, element, followed, mover, orbit, painter, show, stages, theme, tuner } = this.#player;
    const gaps = (orbit.vista?.relief ?? painter.picture)?.gaps ?? false;
    const extras = { following: followed !== null, gaps, movable: mover.enabled && !orbit.on, solid: orbit.on, cloudy: Boolean(show.live), blind };
    element.classList.toggle("solid", orbit.on);
    setText(this.#notice, orbit.trouble);
    element.classList.toggle("zoomed", camera.zoom > 1);
    element.classList.toggle("detailed", this.#player.detailed);
    element.classList.toggle("previewing", tuner.previews.some(Boolean));
    element.classList.toggle("ended", this.#player.clock.atEnd);
    element.classList.toggle("running", this.#player.clock.playing);
    element.classList.toggle("untitled", Boolean(show.untitled));
    setText(this.#title, title);
    this.#reading.update();
    if (!tuner.drag) setText(this.#note, show.note ?? ""); // or the knob below it would leave the pointer
    this.#shared.update();
    this.#verdict.update();
    this.#view.update();
    this.#transport.update();
    this.#keys.update();
    this.legend.update(stages.map(({ film }) => film), extras, theme);
  }
}

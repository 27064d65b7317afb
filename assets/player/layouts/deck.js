/** What every layout with controls has: the screen, its legend, the bar of buttons and the keys. */

import { Transport } from "../controls/controls.js";
import { NineSeeds } from "../behaviour/nine.js";
import { ViewMenu } from "../controls/view.js";
import { MapReading } from "../panels/reading.js";
import { Memo, debounced, html, setText } from "../dom.js";
import { listenForGestures } from "../controls/gestures.js";
import { groundAt } from "../film/film.js";
import { Keys } from "../controls/keys.js";
import { Tip } from "../controls/tip.js";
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
  #tip;
  #verdictMemo = new Memo();
  #verdictFrame = 0;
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
    this.#tip = new Tip(player.element);
  }

  /**
   * A stage that answers to mouse and touch.
   * @param {Film} film
   */
  stageFor(film) {
    const stage = new Stage(film, () => this.#player.wake(), this.track);
    stage.nine = new NineSeeds(this.#player);
    stage.plot.after(stage.nine.element);
    listenForGestures(stage, this.#player);
    return stage;
  }

  /**
   * @param {HTMLElement} picture What the screen shows.
   * @param {HTMLElement[]} sliders @param {HTMLElement[]} side What stands on either side of it.
   */
  arrange(picture, sliders, side) {
    const screen = html("div", { class: "screen" }, picture, this.legend.element, this.#reading.element, this.#notice);
    const rail = html("div", { class: "rail", tabindex: -1 }, this.#title, this.#note, ...sliders, this.#shared.element);
    const bar = html("div", { class: "bar" }, html("div", { class: "playing" }, this.#transport.element, this.#view.element), this.#transport.tools);
    const key = html("div", { class: "key" }, this.#verdict.element);
    const parts = [rail, screen, html("div", { class: "side" }, ...side), bar, key];
    this.#player.element.append(html("div", { class: "columns" }, ...parts, this.#tip.element, this.#keys.element, this.#spoken));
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
    const { camera, clock, doubt, element, followed, look, orbit, show, stages, survey, tuner } = this.#player;
    // On a phone the verdict and the caption share one place, which goes to the newer.
    if (this.#verdictMemo.changed(survey.verdict?.title, survey.verdict?.words) || clock.playing) this.#verdictFrame = clock.frame;
    element.classList.toggle("stepped", clock.frame !== this.#verdictFrame);
    element.classList.toggle("solid", orbit.on);
    if (element.dataset.look !== look.name) element.dataset.look = look.name;
    element.classList.toggle("pooled", Boolean(look.footprintsOf(0)));
    element.classList.toggle("awaiting-seeds", look.waiting);
    stages.forEach(({ nine }, panel) => nine.update(panel));
    setText(this.#notice, orbit.trouble || look.trouble || (clock.frame === doubt.frame && !clock.playing ? doubt.words : ""));
    element.classList.toggle("zoomed", camera.zoom > 1);
    element.classList.toggle("detailed", this.#player.detailed);
    element.classList.toggle("previewing", tuner.previews.some(Boolean));
    this.legend.element.hidden = tuner.previews.some((preview) => preview?.move?.close_up); // it has its own labels
    element.classList.toggle("ended", this.#player.clock.atEnd);
    element.classList.toggle("running", this.#player.clock.playing);
    element.classList.toggle("with-creature", followed !== null);
    element.classList.toggle("presenting", Boolean(show.presenting));
    element.classList.toggle("with-curve", Boolean(show.opening?.curve));
    element.classList.toggle("untitled", Boolean(show.untitled));
    setText(this.#title, title);
    this.#reading.update();
    if (!tuner.drag) setText(this.#note, show.note ?? ""); // or the knob below it would leave the pointer
    this.#shared.update();
    this.#verdict.update();
    this.#tip.update();
    this.#view.update();
    this.#transport.update();
    this.#keys.update();
    if (!clock.playing) this.#updateLegend();
  }

  #updateLegend() {
    const { blind, camera, clock, followed, mover, orbit, painter, stages, theme, tuner, why } = this.#player;
    const gaps = (orbit.vista?.relief ?? painter.picture)?.gaps ?? false;
    const { x, y, half } = camera.view;
    const { optima } = groundAt(this.#player.film, this.#player.frame).terrain;
    const extras = {
      following: followed !== null,
      gaps,
      movable: mover.enabled && !orbit.on,
      solid: orbit.on,
      cloudy: Boolean(why.extras.cloud),
      blind,
      crowded: stages.some((stage) => stage.hasCounts),
      unmoved: clock.frame === 0 && !tuner.drag,
      optimumAside: optima.every(([u, v]) => Math.max(Math.abs(u - x), Math.abs(v - y)) > half),
    };
    this.legend.update(stages.map(({ film }) => film), extras, theme);
  }
}

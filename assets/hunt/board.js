// @ts-check
/** One hunt: the stage in fog until the last try, and the score beside it. */

import { html, isLarge, setText } from "../player/dom.js";
import { formatNumber } from "../player/format.js";
import { scaleOfSeen } from "../player/known/mosaic.js";
import { viewOf } from "../player/stage/camera.js";
import { Legend } from "../player/stage/legend.js";
import { LOOKS } from "../player/stage/looks.js";
import { Stage } from "../player/stage/stage.js";
import { TerrainPainter } from "../player/stage/terrain.js";
import { applyTheme, knownTheme } from "../player/stage/theme.js";
import { Aim } from "./aim.js";
import { HUNTER, filmOf } from "./film.js";
import { Tries } from "./tries.js";

/** @import { Terrain } from "../player/film/types.js" */

/**
 * @typedef {object} Brief  What `swarm/ui/hunt/board.py` sends.
 * @property {string} name  Differs whenever the hunt does.
 * @property {number} budget
 * @property {Terrain} terrain
 * @property {import("../player/live/types.js").Basis} basis
 * @property {boolean} reported  Whether the page has all the tries.
 * @property {string} [theme]
 * @property {boolean} [large]
 */

/** A patch's radius as a share of the box: a student has far fewer points than a swarm. */
const REACH = 0.032;
const PAINTING_MILLISECONDS = 12;
const WORDS = {
  hunting: ["Find the lowest point", "The terrain is hidden. Click or tap anywhere to learn its value there. Bright is low."],
  over: ["This was the terrain", "The line is your path. Further down, see how the swarms did with the same budget."],
  keys: "Arrow keys aim, finely with Shift. Enter tries the point.",
  forgetful: "This browser does not let us keep your tries, so a reload would lose them.",
};

/** @param {number[]} point */
function inWords(point) {
  return `(${point.map((value) => formatNumber(value, 3)).join(", ")})`;
}

export class Board {
  element = html("div", { class: "swarm-player hunt", "data-testid": "swarm-hunt" });
  #heading = html("h1");
  #task = html("p");
  #help = html("p", { class: "help" });
  #left = html("dd");
  #last = html("dd");
  #best = html("dd");
  #budget = html("progress", { "aria-label": "Evaluations left" });
  #tag = html("output", { class: "tag", "aria-hidden": "true" });
  #spoken = html("p", { class: "spoken", "aria-live": "polite" });
  #legend = new Legend("path");
  #request = 0;
  /** @type {import("../player/stage/stage.js").Ground["known"]} */
  #known = null;
  #view;
  #stage;
  #aim;
  #painter;

  /** @param {Brief} brief @param {(board: Board) => void} finished */
  constructor(brief, finished) {
    const { name, terrain, budget } = (this.brief = brief);
    this.#view = viewOf(terrain.box);
    this.tries = new Tries(name, terrain, budget);
    this.#painter = new TerrainPainter(terrain, LOOKS.themes[knownTheme(brief.theme)]);
    this.#stage = new Stage(filmOf(this.tries), () => this.#wake(), "path");
    const sayAim = () => setText(this.#spoken, `Aiming at ${inWords(this.#aim.pointIn(terrain.box))}`);
    this.#aim = new Aim(this.#stage.plot, sayAim, () => {
      if (!this.tries.left) return;
      this.tries.add(this.#aim.pointIn(terrain.box));
      this.#update();
      if (!this.tries.left) finished(this);
    });
    this.#stage.plot.append(this.#tag);

    const facts = Object.entries({ "Tries left": this.#left, "Last value": this.#last, "Lowest so far": this.#best });
    const score = html("dl", {}, ...facts.map(([label, value]) => html("div", {}, html("dt", {}, label), value)));
    const parts = [
      html("div", { class: "task" }, this.#heading, this.#task),
      html("div", { class: "screen" }, this.#stage.element),
      html("div", { class: "score" }, score, this.#budget, this.#help),
    ];
    this.element.append(html("div", { class: "columns" }, ...parts, this.#legend.element, this.#spoken));
    this.element.style.setProperty("--creature", HUNTER.colour);
    this.restyle(brief);
  }

  /** @param {Brief} brief For the same hunt. */
  restyle(brief) {
    this.brief = brief;
    const theme = LOOKS.themes[knownTheme(brief.theme)];
    if (theme !== this.#painter.theme) this.#painter = new TerrainPainter(brief.terrain, theme);
    applyTheme(this.element, theme);
    this.element.classList.toggle("large", isLarge(brief));
    this.#update();
  }

  destroy() {
    cancelAnimationFrame(this.#request);
    this.#stage.destroy();
    this.element.remove();
  }

  #update() {
    const { tries } = this;
    const { left, points, values, budget, terrain } = tries;
    const film = filmOf(tries);
    const [heading, task] = WORDS[left ? "hunting" : "over"];
    const [last, best] = [values.at(-1), values[tries.best()]].map((value) => (value === undefined ? "–" : formatNumber(value, 4)));
    this.#stage.setFilm(film);
    this.#stage.plot.ariaLabel = left ? `Hidden terrain. ${WORDS.keys}` : `Your path on ${terrain.name}`;
    this.#known = left ? { scale: scaleOfSeen([film]), reach: REACH } : null;
    setText(this.#heading, heading);
    setText(this.#task, task);
    setText(this.#left, String(left));
    setText(this.#last, last);
    setText(this.#best, best);
    setText(this.#help, left ? WORDS[tries.kept ? "keys" : "forgetful"] : "");
    Object.assign(this.#budget, { max: budget, value: left });
    Object.assign(this.element.dataset, { left, hunt: this.brief.name });
    const latest = points.at(-1);
    setText(this.#tag, latest && left ? last : "");
    if (latest) {
      const [across, up] = terrain.box.map(([low, high], axis) => (latest[axis] - low) / (high - low));
      this.#tag.style.cssText = `left: ${100 * across}%; bottom: ${100 * up}%; --across: ${across}`;
      this.#tag.classList.toggle("below", up > 0.85);
      setText(this.#spoken, `${last} at ${inWords(latest)}. ${left} left.`);
    }
    const extras = { following: false, gaps: false, movable: false, solid: false, cloudy: false, blind: left > 0 };
    this.#legend.update([film], extras, this.#painter.theme);
    this.#wake();
  }

  #wake() {
    this.#request ||= requestAnimationFrame(() => this.#draw());
  }

  #draw() {
    const [stage, painter, view, known] = [this.#stage, this.#painter, this.#view, this.#known];
    this.#request = 0;
    if (!stage.pixels) return;
    const finished = known !== null || painter.work(view, stage.pixels, PAINTING_MILLISECONDS);
    const frame = Math.max(0, this.tries.points.length - 1);
    const moment = { frame, glide: 1, followed: null, offset: [0, 0], blind: known !== null };
    stage.draw(view, { painter, source: view, finished, handle: null, vista: null, known }, moment, isLarge(this.brief));
    if (!finished) this.#wake();
  }
}

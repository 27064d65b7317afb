// @ts-check
/** One hunt: the stage in fog until it is over, and the score beside it. Its owner keeps the tries. */

import { html, isLarge, setText } from "../player/dom.js";
import { formatNumber } from "../player/format.js";
import { HOW_MEASURED, coverageInWords } from "../player/known/coverage.js";
import { scaleOfSeen } from "../player/known/mosaic.js";
import { viewOf } from "../player/stage/camera.js";
import { Legend } from "../player/stage/legend.js";
import { LOOKS } from "../player/stage/looks.js";
import { Stage } from "../player/stage/stage.js";
import { TerrainPainter } from "../player/stage/terrain.js";
import { applyTheme, knownTheme } from "../player/stage/theme.js";
import { Aim } from "./aim.js";
import { HUNTER, bestOf, filmOf } from "./film.js";

/** @import { Terrain } from "../player/film/types.js" */
/** @import { Path } from "./film.js" */

/**
 * @typedef {object} Brief
 * @property {string} name  Differs whenever the hunt does.
 * @property {number} budget
 * @property {Terrain} terrain
 * @property {string} [theme]
 * @property {boolean} [large]
 */

/** A patch's radius as a share of the box: a student has far fewer points than a swarm. */
const REACH = 0.032;
const PAINTING_MILLISECONDS = 12;
const KEYS = "Arrow keys aim, finely with Shift. Enter tries the point.";
const TRIED = "You have tried that point already, so it cost no try.";
const HUNTING = ["Find the lowest point", "The terrain is hidden. Click or tap anywhere to learn its value there. Bright is low."];
/** For each state of a hunt: its heading, its task and its help. */
const WORDS = {
  hunting: [...HUNTING, matchMedia("(pointer: coarse)").matches ? "" : KEYS],
  forgetful: [...HUNTING, "This browser does not let us keep your tries, so a reload would lose them."],
  waiting: ["All your tries are spent", "The terrain stays hidden until your teacher ends the round.", ""],
  ended: ["This was the terrain", "The line is your path. The projector shows the whole class.", ""],
  over: ["This was the terrain", "The line is your path. Further down, see how the swarms did with the same budget.", ""],
  handedIn: ["A hunt that was handed in", "The line is their path. Your own hunt is untouched.", ""],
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
  #coverage = html("p", { class: "help looked" });
  #left = html("dd");
  #last = html("dd");
  #best = html("dd");
  #budget = html("progress", { "aria-label": "Evaluations left" });
  #tag = html("output", { class: "tag", "aria-hidden": "true" });
  #awaitedMarks = html("div", { class: "awaited" });
  #spoken = html("p", { class: "spoken", "aria-live": "polite" });
  #legend = new Legend("path");
  #request = 0;
  /** @type {import("../player/stage/stage.js").Ground["known"]} */
  #known = null;
  /** @type {Path} */
  #path = { points: [], values: [] };
  /** @type {number[][]} */
  #awaited = [];
  /** @type {keyof typeof WORDS} */
  #state = "hunting";
  #view;
  #stage;
  #aim;
  #painter;

  /** @param {Brief} brief @param {(point: number[]) => void} aimed */
  constructor(brief, aimed) {
    const { terrain } = (this.brief = brief);
    this.#view = viewOf(terrain.box);
    this.#painter = new TerrainPainter(terrain, LOOKS.themes[knownTheme(brief.theme)]);
    this.#stage = new Stage(filmOf(this.#path, terrain), () => this.#wake(), "path");
    const sayAim = () => setText(this.#spoken, `Aiming at ${inWords(this.#aim.pointIn(terrain.box))}`);
    this.#aim = new Aim(this.#stage.plot, sayAim, () => {
      const point = this.#aim.pointIn(terrain.box);
      const isTried = [...this.#path.points, ...this.#awaited].some((each) => String(each) === String(point));
      if (!isTried) aimed(point);
      else if (this.#known) for (const line of [this.#help, this.#spoken]) setText(line, TRIED);
    });
    this.#stage.plot.append(this.#awaitedMarks, this.#tag);

    const facts = Object.entries({ "Tries left": this.#left, "Last value": this.#last, "Lowest so far": this.#best });
    const score = html("dl", {}, ...facts.map(([label, value]) => html("div", {}, html("dt", {}, label), value)));
    const parts = [
      html("div", { class: "task" }, this.#heading, this.#task),
      html("div", { class: "screen" }, this.#stage.element),
      html("div", { class: "score" }, score, this.#budget, this.#coverage, this.#help),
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

  /** @param {Path} path @param {keyof typeof WORDS} state @param {number[][]} awaited Tries whose values are yet to come. */
  show(path, state, awaited = []) {
    [this.#path, this.#state, this.#awaited] = [path, state, awaited];
    this.#aim.isAwaiting = awaited.length > 0;
    this.#update();
  }

  destroy() {
    cancelAnimationFrame(this.#request);
    this.#stage.destroy();
    this.element.remove();
  }

  #update() {
    const [{ points, values }, { budget, terrain }] = [this.#path, this.brief];
    const [left, film] = [budget - points.length - this.#awaited.length, filmOf(this.#path, terrain)];
    const [heading, task, help] = WORDS[this.#state];
    const blind = ["hunting", "forgetful", "waiting"].includes(this.#state);
    const [last, best] = [values.at(-1), values[bestOf(values)]].map((value) => (value === undefined ? "–" : formatNumber(value, 4)));
    this.#stage.setFilm(film);
    this.#stage.plot.ariaLabel = blind ? `Hidden terrain. ${KEYS}` : `The path on ${terrain.name}`;
    this.#known = blind ? { scale: scaleOfSeen([film]), reach: REACH } : null;
    setText(this.#heading, heading);
    setText(this.#task, task);
    setText(this.#left, String(left));
    setText(this.#last, last);
    setText(this.#best, best);
    setText(this.#help, help);
    setText(this.#coverage, `${coverageInWords(film, Math.max(0, points.length - 1))}, ${HOW_MEASURED}.`);
    Object.assign(this.#budget, { max: budget, value: left });
    Object.assign(this.element.dataset, { left, hunt: this.brief.name });
    /** @param {number[]} point */
    const sharesOf = (point) => terrain.box.map(([low, high], axis) => (point[axis] - low) / (high - low));
    const marks = this.#awaited.map(sharesOf).map(([across, up]) => html("i", { style: `left: ${100 * across}%; bottom: ${100 * up}%` }));
    this.#awaitedMarks.replaceChildren(...marks);
    const latest = points.at(-1);
    setText(this.#tag, latest && blind ? last : "");
    if (latest) {
      const [across, up] = sharesOf(latest);
      this.#tag.style.cssText = `left: ${100 * across}%; bottom: ${100 * up}%; --across: ${across}`;
      this.#tag.classList.toggle("below", up > 0.85);
      setText(this.#spoken, `${last} at ${inWords(latest)}. ${left} left.`);
    }
    const extras = { following: false, gaps: false, movable: false, solid: false, cloudy: false, blind };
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
    const frame = Math.max(0, this.#path.points.length - 1);
    const moment = { frame, glide: 1, followed: null, offset: [0, 0], blind: known !== null };
    stage.draw(view, { painter, source: view, finished, handle: null, vista: null, known }, moment, isLarge(this.brief));
    if (!finished) this.#wake();
  }
}

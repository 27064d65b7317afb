/** Names what is on the stage now, the least obvious first, with swatches drawn by the stage's own pen. */

import { Memo, html, offscreen } from "../dom.js";
import { Reader, phaseAt, population } from "../film/film.js";
import { capitalised } from "../format.js";
import { Sprites } from "./glyphs.js";
import { LOOKS } from "./looks.js";
import { dashesOf, isQuiet } from "./marks.js";
import { Pen } from "./pen.js";
import { drawLandmark } from "./swarm.js";

/** @import { Landmark, Theme } from "./looktypes.js" */
/** @import { Creature, Film, Mark } from "../film/types.js" */

/**
 * @typedef {object} Extras
 * @property {boolean} following  Whether a creature is chosen.
 * @property {boolean} gaps  Whether some terrain in view has no value.
 * @property {boolean} movable  Whether the optimum can be dragged.
 * @property {boolean} cloudy  Whether the chosen creature's cloud is drawn.
 * @property {boolean} [crowded]  Whether a crowd on one spot has its number drawn.
 * @property {boolean} [unmoved]  Whether nobody has left a track yet.
 * @property {boolean} [optimumAside]  Whether every optimum is out of view.
 * @property {boolean} blind  Whether only evaluated points are shown.
 * @property {boolean} solid  Whether the terrain is in 3-D.
 */

/** Swatches are drawn large and shown small, to stay sharp on any screen. */
const UNIT = 3;
const SIZE = 22 * UNIT;
const CENTRE = [SIZE / 2, SIZE / 2];
const LEFT = [0, SIZE / 2];
const RIGHT = [SIZE, SIZE / 2];

/** @type {Record<Mark["kind"], (pen: Pen, mark: Mark, creature: Creature) => void>} */
const SWATCHES = {
  arrow: (pen) => pen.arrow(LEFT, RIGHT),
  spot: (pen, mark) => pen.shape(mark.shape ?? "ring", CENTRE, LOOKS.marks.spot.size),
  circle(pen, mark) {
    pen.shape("ring", CENTRE, 8.5);
    if (mark.radius_before) pen.barbs(CENTRE, 8.5 * UNIT, mark.tone === "bad" ? -1 : 1);
  },
  halo: (pen, _, creature) => pen.stamp(new Sprites(creature, SIZE / 4, pen.theme).halo(1), CENTRE),
  links: (pen) => [0.2, 0.8].forEach((height) => pen.line(LEFT, [SIZE, height * SIZE])),
  box: (pen) => pen.shape("square", CENTRE, 9),
};

/** @param {string} label @param {Theme} theme @param {(pen: Pen) => void} draw */
function entry(label, theme, draw) {
  const pen = new Pen(offscreen(SIZE), { x: 0, y: 0, half: 1 }, UNIT, theme);
  draw(pen);
  return html("li", {}, pen.context.canvas, capitalised(label));
}

/** @param {string} label @param {Landmark} landmark @param {Theme} theme */
function landmarkEntry(label, landmark, theme) {
  return entry(label, theme, (pen) => drawLandmark(pen, { ...landmark, size: 8 }, CENTRE));
}

/** @param {Mark} mark @param {Creature} creature @param {boolean} quiet @param {Theme} theme */
function markEntry(mark, creature, quiet, theme) {
  return entry(mark.label, theme, (pen) => {
    pen.dip({ colour: pen.colour(mark.tone, creature.colour), width: 1.6, alpha: quiet ? 0.4 : 1 }, dashesOf(mark));
    SWATCHES[mark.kind](pen, mark, creature);
  });
}

/**
 * What is on the stage in every phase.
 * @param {Film[]} films @param {string} track @param {Extras} extras @param {Theme} theme
 */
function standingEntries(films, track, { following, gaps, movable, solid, cloudy, blind, crowded, unmoved, optimumAside }, theme) {
  const creatures = [...new Map(films.map(({ creature }) => [creature.noun, creature])).values()];
  const drawTrack = (pen) => {
    pen.dip({ colour: pen.colour(creatures.length > 1 ? "guide" : "creature", creatures[0].colour), width: 1.2, alpha: 0.6 });
    pen.line(LEFT, RIGHT);
  };
  return [
    blind && html("li", {}, html("span", { class: "fog" }), "Unknown"),
    gaps && !blind && html("li", {}, html("span", { class: solid ? "hole" : "hatch" }), "No value"),
    following && cloudy && html("li", {}, html("span", { class: "cloud" }, "⁘"), "With other luck"),
    landmarkEntry("best so far", LOOKS.landmarks.best, theme),
    films[0].terrain.optima.length && !blind && !optimumAside && landmarkEntry(movable ? "optimum (drag it)" : "optimum", LOOKS.landmarks.optimum, theme),
    following && landmarkEntry("chosen", LOOKS.landmarks.followed, theme),
    ...creatures.map((each) => entry(each.noun, theme, (pen) => pen.stamp(new Sprites(each, 0.55 * SIZE, theme).body(0), CENTRE))),
    !unmoved && entry(track, theme, drawTrack),
    crowded && entry("on one spot", theme, (pen) => pen.tag("×3", CENTRE, "highlight", "transparent")),
  ].filter(Boolean);
}

/**
 * The marks that a frame draws for anybody.
 * @param {Film} film @param {number} frame @param {number|null} followed
 */
function marksDrawn(film, frame, followed) {
  const everyone = Array.from({ length: population(film) }, (_, creature) => creature);
  const chosen = everyone.filter((creature) => creature === followed);
  const drawnBy = (reader) => (mark) => (mark.followed_only ? chosen : everyone).some((creature) => reader.holds(mark.when, creature));
  return [...phaseAt(film, frame).marks.filter(drawnBy(new Reader(film, frame))), ...film.marks.filter(drawnBy(new Reader(film, frame, frame)))];
}

export class Legend {
  #list = html("ul", { "aria-label": "Legend" });
  #memo = new Memo();

  element = html("div", { class: "legend" }, this.#list);

  /** @param {string} track What creatures leave behind them. */
  constructor(track) {
    this.track = track;
  }

  /** @param {Film[]} films @param {Extras} extras @param {Theme} theme */
  update(films, extras, theme) {
    const looks = films.flatMap(({ creature, terrain }) => [creature.noun, creature.colour, terrain.id]);
    if (!this.#memo.changed(theme, ...looks, ...Object.values(extras))) return;
    this.#list.replaceChildren(...standingEntries(films, this.track, extras, theme));
  }
}

/** The marks of one film's present phase. */
export class PhaseLegend {
  #memo = new Memo();
  #themeMemo = new Memo();
  /** @type {WeakMap<Mark, HTMLElement>} */
  #entries = new WeakMap();

  element = html("ul", { class: "passing", "aria-label": "Legend for this phase" });

  /**
   * @param {Film} film @param {number} frame @param {number|null} followed
   * @param {Theme} theme
   */
  update(film, frame, followed, theme) {
    const [phase, marks] = [phaseAt(film, frame), marksDrawn(film, frame, followed)];
    if (!this.#memo.changed(film.creature, marks.map(({ label }) => label).join(), theme)) return;
    if (this.#themeMemo.changed(theme)) this.#entries = new WeakMap();
    const distinct = [...new Map(marks.map((mark) => [`${mark.kind} ${mark.label}`, mark])).values()];
    const entries = distinct.map((mark) => this.#entry(mark, film.creature, isQuiet(mark, phase), theme));
    this.element.replaceChildren(...entries);
  }

  /** @param {Mark} mark @param {Creature} creature @param {boolean} quiet @param {Theme} theme */
  #entry(mark, creature, quiet, theme) {
    const item = this.#entries.get(mark) ?? markEntry(mark, creature, quiet, theme);
    this.#entries.set(mark, item);
    return item;
  }
}

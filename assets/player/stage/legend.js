/** Names everything on the stage, with swatches drawn by the stage's own pen. */

import { Memo, html, offscreen } from "../dom.js";
import { phaseAt, population } from "../film/film.js";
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
 * @property {boolean} cloudy  Whether the engine can be asked for the chosen creature's cloud.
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

/** @param {Film} film */
function isCrowd(film) {
  return population(film) > 1;
}

/**
 * What is on the stage in every phase.
 * @param {Film[]} films @param {string} track @param {Extras} extras @param {Theme} theme
 */
function standingEntries(films, track, { following, gaps, movable, solid, cloudy, blind }, theme) {
  const creatures = [...new Map(films.map(({ creature }) => [creature.noun, creature])).values()];
  const entries = [
    ...creatures.map((each) =>
      entry(each.noun, theme, (pen) => pen.stamp(new Sprites(each, 0.55 * SIZE, theme).body(0), CENTRE)),
    ),
    entry(track, theme, (pen) => {
      const colour = pen.colour(creatures.length > 1 ? "guide" : "creature", creatures[0].colour);
      pen.dip({ colour, width: 1.2, alpha: 0.6 });
      pen.line(LEFT, RIGHT);
    }),
    ...(films.some(isCrowd) ? [entry("on one spot", theme, (pen) => pen.tag("×3", CENTRE, "highlight", "transparent"))] : []),
    landmarkEntry("best so far", LOOKS.landmarks.best, theme),
  ];
  const optimum = movable ? "optimum (drag it)" : "optimum";
  if (films[0].terrain.optima.length && !blind) entries.push(landmarkEntry(optimum, LOOKS.landmarks.optimum, theme));
  if (following) entries.push(landmarkEntry("chosen", LOOKS.landmarks.followed, theme));
  if (following && cloudy) entries.push(html("li", {}, html("span", { class: "cloud" }, "⁘"), "With other luck (≈ how often)"));
  if (blind) entries.push(html("li", {}, html("span", { class: "fog" }), "Unknown"));
  else if (gaps) entries.push(html("li", {}, html("span", { class: solid ? "hole" : "hatch" }), "No value"));
  return entries;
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
    if (!this.#memo.changed(theme, films.some(isCrowd), ...looks, ...Object.values(extras))) return;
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
   * @param {Film} film @param {number} frame @param {boolean} following Whether a creature is chosen.
   * @param {Theme} theme
   */
  update(film, frame, following, theme) {
    const phase = phaseAt(film, frame);
    if (!this.#memo.changed(film.creature, [...film.marks, ...phase.marks].map(({ label }) => label).join(), following, theme)) return;
    if (this.#themeMemo.changed(theme)) this.#entries = new WeakMap();
    const marks = [...film.marks, ...phase.marks].filter((mark) => following || !mark.followed_only);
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

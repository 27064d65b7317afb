/** Names everything on the stage, with swatches drawn by the stage's own pen. */

import { Watch, html, offscreen } from "./dom.js";
import { phaseAt } from "./film.js";
import { capitalised } from "./format.js";
import { Sprites } from "./glyphs.js";
import { dashesOf, toneColour } from "./marks.js";
import { Pen } from "./pen.js";
import { LANDMARKS, drawLandmark } from "./swarm.js";

/** @import { Landmark } from "./swarm.js" */
/** @import { Creature, Film, Mark } from "./types.js" */

/** Swatches are drawn large and shown small, to stay sharp on any screen. */
const UNIT = 3;
const SIZE = 22 * UNIT;
const CENTRE = [SIZE / 2, SIZE / 2];
const LEFT = [0, SIZE / 2];
const RIGHT = [SIZE, SIZE / 2];

/** @type {Record<Mark["kind"], (pen: Pen, mark: Mark, creature: Creature) => void>} */
const SWATCHES = {
  arrow: (pen) => pen.arrow(LEFT, RIGHT),
  spot: (pen, mark) => pen.shape(mark.shape ?? "ring", CENTRE, 5.5),
  circle: (pen) => pen.shape("ring", CENTRE, 8.5),
  halo: (pen, _, creature) => pen.stamp(new Sprites(creature, SIZE / 4).halo(1), CENTRE),
  links: (pen) => [0.2, 0.8].forEach((height) => pen.line(LEFT, [SIZE, height * SIZE])),
  box: (pen) => pen.shape("square", CENTRE, 9),
};

/** @param {string} label @param {(pen: Pen) => void} draw */
function entry(label, draw) {
  const pen = new Pen(offscreen(SIZE), { x: 0, y: 0, half: 1 }, UNIT);
  draw(pen);
  return html("li", {}, pen.context.canvas, capitalised(label));
}

/** @param {string} label @param {Landmark} landmark */
function landmarkEntry(label, landmark) {
  return entry(label, (pen) => drawLandmark(pen, { ...landmark, size: 8 }, CENTRE));
}

/** @param {Mark} mark @param {Creature} creature */
function markEntry(mark, creature) {
  return entry(mark.label, (pen) => {
    pen.dip({ colour: toneColour(mark.tone, creature), width: 1.6, alpha: 1 }, dashesOf(mark));
    SWATCHES[mark.kind](pen, mark, creature);
  });
}

/**
 * What is on the stage in every phase.
 * @param {Film} film @param {boolean} following @param {boolean} gaps
 */
function standingEntries({ creature, terrain }, following, gaps) {
  const entries = [
    entry(creature.noun, (pen) => pen.stamp(new Sprites(creature, 0.55 * SIZE).body(0), CENTRE)),
    entry("trail", (pen) => {
      pen.dip({ colour: toneColour("creature", creature), width: 1.2, alpha: 0.6 });
      pen.line(LEFT, RIGHT);
    }),
    entry("on one spot", (pen) => pen.tag("×3", CENTRE, "#fff", "transparent")),
    landmarkEntry("best so far", LANDMARKS.best),
  ];
  if (terrain.optima.length) entries.push(landmarkEntry("optimum", LANDMARKS.optimum));
  if (following) entries.push(landmarkEntry("chosen", LANDMARKS.followed));
  if (gaps) entries.push(html("li", {}, html("span", { class: "hatch" }), "No value"));
  return entries;
}

export class Legend {
  #standing = html("ul", { "aria-label": "Legend" });
  #passing = html("ul", { class: "passing", "aria-label": "Legend for this phase" });
  #watches = { standing: new Watch(), passing: new Watch() };
  /** @type {WeakMap<Mark, HTMLElement>} */
  #entries = new WeakMap();

  element = html("div", { class: "legend" }, this.#standing, this.#passing);

  /**
   * @param {Film} film @param {number} frame
   * @param {boolean} following Whether a creature is chosen.
   * @param {boolean} gaps Whether some terrain in view has no value.
   */
  update(film, frame, following, gaps) {
    const phase = phaseAt(film, frame);
    if (this.#watches.standing.changed(film, following, gaps)) {
      this.#standing.replaceChildren(...standingEntries(film, following, gaps));
    }
    if (!this.#watches.passing.changed(phase, following)) return;
    const marks = [...film.marks, ...phase.marks].filter((mark) => following || !mark.followed_only);
    const distinct = new Map(marks.map((mark) => [`${mark.kind} ${mark.label}`, mark]));
    this.#passing.replaceChildren(...[...distinct.values()].map((mark) => this.#entry(mark, film.creature)));
  }

  /** @param {Mark} mark @param {Creature} creature */
  #entry(mark, creature) {
    const item = this.#entries.get(mark) ?? markEntry(mark, creature);
    this.#entries.set(mark, item);
    return item;
  }
}

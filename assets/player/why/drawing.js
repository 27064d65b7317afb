// @ts-check
/** Draws why the chosen creature moved: its terms as arrows, and where other luck would have led. */

import { distance } from "../stage/pen.js";

/** @import { Table } from "../film/types.js" */
/** @import { Pen } from "../stage/pen.js" */
/** @import { Term } from "./terms.js" */

/**
 * @typedef {object} Extras  What one stage draws besides its film; new whenever any of it changes.
 * @property {boolean} rushing  Phases pass too fast to be read, so their marks are left out.
 * @property {Term[]} terms
 * @property {string[]} lit  The labels of the terms that are pointed at.
 * @property {Table|null} cloud  (draws, 2)
 * @property {Map<string, number[][]>} drawn  Where each term's arrow is on the canvas, once it is drawn.
 */

const WIDTH = { usual: 3.5, lit: 6 };
/** A place with at least this share of the draws is one of a few choices, and shows its odds. */
const CHOICE = 0.08;

/** @param {Pen} pen @param {Table} cloud */
export function drawCloud(pen, { data, shape: [draws] }) {
  /** @type {Map<string, {at: number[], count: number}>} */
  const places = new Map();
  for (let draw = 0; draw < draws; draw++) {
    const point = [data[2 * draw], data[2 * draw + 1]];
    const place = places.get(point.join()) ?? { at: pen.place(point), count: 0 };
    places.set(point.join(), { ...place, count: place.count + 1 });
  }
  const { context, unit } = pen;
  const seen = [...places.values()].filter(({ at }) => pen.sees(at));
  for (const [colour, extra, alpha] of /** @type {const} */ ([["night", 1.2, 0.55], ["cloud", 0, 0.8]])) {
    for (const { at, count } of seen) {
      const radius = unit * (extra + (count > 1 ? 2 + 16 * Math.sqrt(count / draws) : 2.4));
      pen.dip({ colour: pen.colour(colour), width: 1, alpha: count > 1 ? alpha / 2 : alpha });
      context.beginPath();
      context.arc(at[0], at[1], radius, 0, 2 * Math.PI);
      context.fill();
    }
  }
  for (const { at, count } of seen.filter((each) => each.count > Math.max(2, CHOICE * draws)).sort((a, b) => b.count - a.count)) {
    const percent = 5 * Math.round((20 * count) / draws);
    if (percent < 100) pen.labels.add({ text: `≈${percent}%`, about: "odds", anchors: [at], gap: 14 * unit, colour: "cloud" });
  }
}

/** @param {Pen} pen @param {Extras} extras */
export function drawTerms(pen, { terms, lit, drawn }) {
  for (const { arrow, colour, label, tag } of terms) {
    const ends = arrow?.map((point) => pen.place(point));
    if (!arrow || !ends || !(distance(ends[0], ends[1]) > 3 * pen.unit)) continue;
    const isLit = lit.includes(label);
    pen.dip({ colour: pen.colour(colour), width: isLit ? WIDTH.lit : WIDTH.usual, alpha: lit.length > 0 && !isLit ? 0.45 : 1 });
    pen.arrow(ends[0], ends[1]);
    drawn.set(label, ends);
    pen.labels.spareLine(arrow, WIDTH.usual * pen.unit);
    pen.labels.addBeside(tag, [arrow], { gap: 8 * pen.unit, ...(isLit ? { colour: "night", plate: colour } : { colour }) });
  }
}

// @ts-check
/** The points that the student has tried. The browser keeps them, so a reload neither loses nor refills a hunt. */

import { rowSampler } from "../player/film/program.js";

/** @import { Terrain } from "../player/film/types.js" */

const FORMAT = 1;

/** @param {Terrain} terrain @param {number[]} point */
export function valueAt({ program }, [x, y]) {
  return rowSampler(program, Float64Array.of(x))(y)[0];
}

export class Tries {
  /** @type {number[][]} */
  points = [];
  /** @type {number[]} */
  values = [];
  /** False once the browser has refused to store them. */
  kept = true;
  #key;
  #isStored;

  /** @param {string} name @param {Terrain} terrain @param {number} budget */
  constructor(name, terrain, budget, isStored = true) {
    this.#isStored = isStored;
    this.#key = `swarm-lab:hunt:${name}`;
    this.terrain = terrain;
    this.budget = budget;
    this.catchUp();
  }

  get left() {
    return this.budget - this.points.length;
  }

  /** Takes in what is stored, perhaps by another tab. */
  catchUp() {
    for (const point of this.#stored().slice(this.points.length, this.budget)) this.#evaluate(point);
  }

  /** @param {number[]} point */
  add(point) {
    this.catchUp();
    if (!this.left) return;
    this.#evaluate(point);
    try {
      if (this.#isStored) localStorage.setItem(this.#key, JSON.stringify({ version: FORMAT, points: this.points }));
    } catch {
      this.kept = false;
    }
  }

  /** @param {number[]} point */
  #evaluate([x, y]) {
    this.points.push([x, y]);
    this.values.push(valueAt(this.terrain, [x, y]));
  }

  /** @returns {number[][]} Nothing, if the store is blocked or damaged. */
  #stored() {
    /** @param {unknown[]} point */
    const inBox = (point) =>
      this.terrain.box.every(([low, high], axis) => {
        const value = point[axis];
        return typeof value === "number" && low <= value && value <= high;
      });
    try {
      const { version, points } = JSON.parse(localStorage.getItem(this.#key) ?? "");
      return this.#isStored && version === FORMAT && points.every(inBox) ? points : [];
    } catch {
      return [];
    }
  }
}

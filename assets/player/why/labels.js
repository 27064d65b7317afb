// @ts-check
/** The words on a stage. They are collected while it is drawn and written last, so that none covers another. */

/** @import { Pen } from "../stage/pen.js" */

/**
 * @typedef {object} Label
 * @property {string} text
 * @property {keyof typeof RANKS} about
 * @property {number[][]} anchors  Places on the canvas that it may stand beside, the best first.
 * @property {number[][]} [sides]  Directions of length 1 in which it may stand off, the best first.
 * @property {number} gap  From the anchor, in device pixels.
 * @property {string} colour
 * @property {string} [plate]
 *
 * @typedef {{x: number, y: number, width: number, height: number}} Room  By its centre.
 */

/** Who picks a place first, and how many steps each may go off. One that finds no room is left out. */
const RANKS = {
  chosen: { order: 0, steps: 3 },
  mark: { order: 1, steps: 6 },
  odds: { order: 2, steps: 2 },
  count: { order: 3, steps: 2 },
};
const [STEP, TYPE, MARK_TYPE, SMALL_STAGE] = [15, 11, 13, 380];
const SLANT = Math.SQRT1_2;
export const SIDES = [[SLANT, -SLANT], [0, -1], [1, 0], [-1, 0], [0, 1], [-SLANT, -SLANT], [SLANT, SLANT], [-SLANT, SLANT]];

/** @param {Room} one @param {Room} other */
function overlap(one, other) {
  return 2 * Math.abs(one.x - other.x) < one.width + other.width && 2 * Math.abs(one.y - other.y) < one.height + other.height;
}

export class Labels {
  /** @type {Label[]} */
  #wanted = [];
  /** @type {Room[]} */
  #taken = [];
  /** @type {Room[]} */
  #spared = [];
  #pen;

  /** @param {Pen} pen */
  constructor(pen) {
    this.#pen = pen;
  }

  /** @param {Label} label */
  add(label) {
    const isSame = (/** @type {Label} */ other) => other.text === label.text && String(other.anchors[0]) === String(label.anchors[0]);
    if (!this.#wanted.some(isSame)) this.#wanted.push(label);
  }

  /**
   * One beside the part of some lines that is in view.
   * @param {string} text @param {number[][][]} lines Their ends in the landscape, the best first.
   * @param {Pick<Label, "gap"|"colour"|"plate">} looks
   */
  addBeside(text, lines, looks) {
    const pen = this.#pen;
    const visible = lines.map((line) => this.#placesAlong(line)).filter((places) => places.length);
    if (!visible.length) return;
    const anchors = [0.5, 0.75, 0.25].flatMap((share) => visible.map((places) => places[Math.floor(share * places.length)]));
    const [from, to] = lines[0];
    const across = pen.bearing([to[0] - from[0], to[1] - from[1]]) - Math.PI / 2;
    const sides = [...[1, -1].map((sign) => [sign * Math.cos(across), sign * Math.sin(across)]), [0, -1], [0, 1]];
    this.add({ ...looks, text, about: "mark", anchors, sides });
  }

  /** @param {Label["about"]} about */
  has(about) {
    return this.#wanted.some((label) => label.about === about);
  }

  /** No label may cover this. @param {number[]} at @param {number} radius */
  keepClear([x, y], radius) {
    this.#taken.push({ x, y, width: 2 * radius, height: 2 * radius });
  }

  /** A label covers this only for want of room. @param {number[]} at @param {number} radius */
  spare([x, y], radius) {
    this.#spared.push({ x, y, width: 2 * radius, height: 2 * radius });
  }

  /** @param {number[][]} line Its ends in the landscape. @param {number} radius */
  spareLine(line, radius) {
    for (const place of this.#placesAlong(line)) this.spare(place, radius);
  }

  draw() {
    const pen = this.#pen;
    const large = pen.size >= SMALL_STAGE * pen.unit;
    const placed = this.#wanted
      .sort((a, b) => RANKS[a.about].order - RANKS[b.about].order)
      .map((label) => ({ ...label, type: label.about === "mark" && large ? MARK_TYPE : TYPE }))
      .flatMap((label) => this.#place(label) ?? []);
    for (const { label, room, anchor, step } of placed) {
      if (step === 0) continue;
      // The line to one that stands far off leaves its anchor free.
      const share = label.gap / Math.hypot(room.x - anchor[0], room.y - anchor[1]);
      pen.dip({ colour: pen.colour(label.colour === "night" ? (label.plate ?? "ink") : label.colour), width: 1, alpha: 0.9 });
      pen.line([anchor[0] + share * (room.x - anchor[0]), anchor[1] + share * (room.y - anchor[1])], [room.x, room.y]);
    }
    for (const { label, room } of placed) pen.tag(label.text, [room.x, room.y], label.colour, label.plate ?? "night", label.type);
  }

  /** @param {number[][]} line */
  #placesAlong([from, to]) {
    const pen = this.#pen;
    const points = Array.from({ length: 25 }, (_, i) => from.map((start, axis) => start + ((to[axis] - start) * i) / 24));
    return points.map((point) => pen.place(point)).filter((place) => pen.sees(place, 0));
  }

  /** Takes the nearest free room. @param {Label & {type: number}} label */
  #place(label) {
    const { size, unit } = this.#pen;
    const [width, height] = this.#pen.tagSize(label.text, label.type).map((length) => length + unit);
    let best;
    search: for (let step = 0; step < RANKS[label.about].steps; step++) {
      for (const anchor of label.anchors) {
        for (const [u, v] of label.sides ?? SIDES) {
          const away = label.gap + step * STEP * unit + (Math.abs(u) * width + Math.abs(v) * height) / 2;
          const x = Math.max(width / 2, Math.min(anchor[0] + u * away, size - width / 2));
          const y = Math.max(height / 2, Math.min(anchor[1] + v * away, size - height / 2));
          const room = { x, y, width, height };
          if (this.#taken.some((other) => overlap(room, other))) continue;
          const covered = label.about === "count" ? 0 : this.#spared.filter((other) => overlap(room, other)).length;
          if (!best || covered < best.covered) best = { label, room, anchor, step, covered };
          if (covered === 0) break search;
        }
      }
    }
    if (best) this.#taken.push(best.room);
    return best;
  }
}

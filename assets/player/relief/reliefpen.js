/** A pen that puts everything on the 3-D surface, so that the swarm is drawn by the same code as on the map. */

import { DIAGONALS, Pen, distance } from "../stage/pen.js";

/** @import { View } from "../stage/camera.js" */
/** @import { Theme } from "../stage/looktypes.js" */
/** @import { Vista } from "./orbit.js" */

/** A little over 1, for those that stand on the very edge. */
const EDGE = 1.001;
/** The opacity of a creature behind a hill. */
const HIDDEN = 0.6;
/** The pieces of a line or circle that lies on the ground. */
const PIECES = 48;
const AROUND = Array.from({ length: PIECES }, (_, i) => (2 * Math.PI * i) / PIECES).map((a) => [Math.cos(a), Math.sin(a)]);
/** A circle's height is averaged over this many pieces to either side. */
const STIFFNESS = 6;

export class ReliefPen extends Pen {
  /**
   * @param {CanvasRenderingContext2D} context @param {View} view @param {number} unit
   * @param {Theme} theme @param {Vista} vista
   */
  constructor(context, view, unit, theme, { relief, projection }) {
    super(context, view, unit, theme);
    this.relief = relief;
    this.projection = projection;
  }

  /**
   * From the block to the canvas.
   * @param {number} x @param {number} y @param {number} z
   */
  placeInBlock(x, y, z) {
    const [u, v] = this.projection.project(x, y, z);
    return [(this.size * (1 + u)) / 2, (this.size * (1 - v)) / 2];
  }

  /**
   * NaN beyond the surface's edge, where nothing is drawn.
   * @param {number[]} point
   */
  place(point) {
    const [x, y] = this.#inBlock(point);
    if (!(Math.max(Math.abs(x), Math.abs(y)) <= EDGE)) return [NaN, NaN];
    return this.placeInBlock(x, y, this.relief.elevation(x, y));
  }

  /** @param {number[]} direction */
  bearing([x, y]) {
    return super.bearing(this.projection.project(x, y, 0.5));
  }

  /** @param {number[]} point */
  exposure(point) {
    const [x, y] = this.#inBlock(point);
    return this.relief.plain === null && this.projection.hides(this.relief, x, y) ? HIDDEN : 1;
  }

  /** @param {number[]} from @param {number[]} to */
  groundLine(from, to) {
    this.#drape((share) => from.map((start, axis) => start + share * (to[axis] - start)));
  }

  /** @param {number[]} centre @param {number} radius */
  groundCircle(centre, radius) {
    const { context } = this;
    const hoop = this.#hoop(centre, radius);
    let lifted = true;
    context.beginPath();
    for (const [piece, [x, y]] of hoop.entries()) {
      const [before, after] = [hoop[(piece || PIECES) - 1], hoop[(piece + 1) % PIECES]];
      const off = Number.isNaN(before[0] + x + after[0]);
      if (!off && lifted) context.moveTo((before[0] + x) / 2, (before[1] + y) / 2);
      if (!off) context.quadraticCurveTo(x, y, (x + after[0]) / 2, (y + after[1]) / 2);
      lifted = off;
    }
    context.stroke();
  }

  /** @param {number[]} centre @param {number} radius @param {number} direction */
  groundBarbs(centre, radius, direction) {
    const hoop = this.#hoop(centre, radius);
    for (const [u, v] of DIAGONALS) {
      const base = hoop[Math.round(PIECES * (1 + Math.atan2(v, u) / (2 * Math.PI))) % PIECES];
      const angle = this.bearing([u * direction, v * direction]);
      this.barb(base, [Math.cos(angle), Math.sin(angle)], distance(base, this.place(centre)));
    }
  }

  /**
   * Places round a circle; NaN beyond the surface's edge. It follows the lie of the land and not every ripple, which
   * would turn it into a scribble.
   * @param {number[]} centre @param {number} radius
   */
  #hoop([x, y], radius) {
    const points = AROUND.map(([u, v]) => this.#inBlock([x + radius * u, y + radius * v]));
    const heights = points.map(([u, v]) => this.relief.elevation(u, v));
    return points.map(([u, v], piece) => {
      if (!(Math.max(Math.abs(u), Math.abs(v)) <= EDGE)) return [NaN, NaN];
      let z = 0;
      for (let step = 1 - STIFFNESS; step < STIFFNESS; step++) {
        z += (STIFFNESS - Math.abs(step)) * heights[(piece + step + PIECES) % PIECES];
      }
      return this.placeInBlock(u, v, z / STIFFNESS ** 2);
    });
  }

  /** @param {(share: number) => number[]} curve A point of the landscape for each share from 0 to 1. */
  #drape(curve) {
    const { context } = this;
    let lifted = true;
    context.beginPath();
    for (let piece = 0; piece <= PIECES; piece++) {
      const [x, y] = this.place(curve(piece / PIECES));
      if (lifted) context.moveTo(x, y);
      else context.lineTo(x, y);
      lifted = Number.isNaN(x);
    }
    context.stroke();
  }

  /** @param {number[]} point */
  #inBlock([x, y]) {
    const { view } = this;
    return [(x - view.x) / view.half, (y - view.y) / view.half];
  }
}

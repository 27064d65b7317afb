/**
 * A parallel view of the block that holds the surface. In the block, x and y run from -1 to 1 and z from 0 to 1.
 * On the stage, u and v run from -1 to 1, rightwards and upwards.
 */

import { clamp } from "../stage/camera.js";

/** @import { Relief } from "./relief.js" */

/** The block's height, in halves of its side. */
export const RISE = 0.95;
/** Small enough for the block's diagonal to fit at any angle. */
const SIZE = 0.68;
const RAY_STEPS = 48;
/** A ridge must stand this far above the line of sight to hide anything. */
const CLEARANCE = 0.04;

export class Projection {
  /** @param {number} yaw Anticlockwise, from above. @param {number} pitch The eye's angle above the ground. */
  constructor(yaw, pitch) {
    const [cos, sin, level, steep] = [Math.cos(yaw), Math.sin(yaw), Math.cos(pitch), Math.sin(pitch)];
    this.yaw = yaw;
    this.pitch = pitch;
    /** The stage's axes and the line of sight, as unit vectors. */
    this.right = [cos, -sin, 0];
    this.up = [sin * steep, cos * steep, level];
    this.away = [sin * level, cos * level, -steep];
    this.size = SIZE;
  }

  /** @param {number} x @param {number} y @param {number} z */
  project(x, y, z) {
    const { right, up } = this;
    return [SIZE * (right[0] * x + right[1] * y), SIZE * (up[0] * x + up[1] * y + up[2] * RISE * (z - 0.5))];
  }

  /**
   * Whether higher ground stands between the eye and a point of the surface.
   * @param {Relief} relief @param {number} x @param {number} y
   */
  hides(relief, x, y) {
    const ground = relief.elevation(x, y);
    const [dx, dy] = this.#drift();
    for (let climb = CLEARANCE; ground + climb < 1; climb += 1 / RAY_STEPS) {
      const [farX, farY] = [x + dx * climb, y + dy * climb];
      if (Math.max(Math.abs(farX), Math.abs(farY)) > 1) break;
      if (relief.elevation(farX, farY) > ground + climb + CLEARANCE) return true;
    }
    return false;
  }

  /**
   * The x and y at which the line of sight through (u, v) meets the surface, or else the nearest edge.
   * @param {Relief} relief @param {number} u @param {number} v
   * @returns {[number, number]}
   */
  groundAt(relief, u, v) {
    const [cos, sin] = [Math.cos(this.yaw), Math.sin(this.yaw)];
    const [across, along] = [u / SIZE, v / SIZE / Math.sin(this.pitch)];
    const [dx, dy] = this.#drift();
    const at = (/** @type {number} */ z) => [
      cos * across + sin * along + dx * (z - 0.5),
      cos * along - sin * across + dy * (z - 0.5),
    ];
    for (let z = 1; z >= 0; z -= 1 / RAY_STEPS) {
      const [x, y] = at(z);
      if (Math.max(Math.abs(x), Math.abs(y)) <= 1 && relief.elevation(x, y) >= z) return [x, y];
    }
    const [x, y] = at(0.5);
    return [clamp(x, -1, 1), clamp(y, -1, 1)];
  }

  /** How x and y change along the line of sight as z grows by 1. */
  #drift() {
    const [x, y, z] = this.away;
    return [(RISE * x) / z, (RISE * y) / z];
  }
}

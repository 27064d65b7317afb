/** The 3-D mode: whether it is on, and from where the surface is seen. All stages share it. */

import { clamp } from "../stage/camera.js";
import { Memo } from "../dom.js";
import { Projection } from "./projection.js";
import { Relief } from "./relief.js";
import { Surface } from "./surface.js";

/** @import { View } from "../stage/camera.js" */
/** @import { Theme } from "../stage/looktypes.js" */
/** @import { Terrain } from "../film/types.js" */
/** @typedef {{relief: Relief, projection: Projection, image: HTMLCanvasElement}} Vista  New whenever the picture is. */

const RADIANS_PER_SECOND = 0.11;
/** A plain is first seen from low down, so that what hangs under it shows against the sky. */
const PITCHES = { lowest: 0.1, plain: 0.33, usual: 0.66 };
const NO_WEBGL = "3-D needs WebGL, which is not available in this browser. The map shows the same run.";
const LOST = "The browser has interrupted 3-D. You can switch it on again.";

export class Orbit {
  /** @type {Vista|null} The latest; null on the map. */
  vista = null;
  /** Why the viewer has asked for 3-D and sees the map, until they press again. */
  trouble = "";

  #projection = new Projection(-0.5, PITCHES.usual);
  #resting = false;
  /** Whether it has turned by itself since the last look, and whether a pointer is turning it. */
  #spun = false;
  #dragged = false;
  /** @type {Surface|null} */
  #surface = null;
  /** @type {WeakMap<Terrain, Relief>} Panels differ while the optimum has moved in only some. */
  #reliefs = new WeakMap();
  #hasLooked = false;
  #memos = { view: new Memo(), image: new Memo() };

  /** @param {() => void} onChange */
  constructor(onChange) {
    this.onChange = onChange;
  }

  get on() {
    return this.#surface !== null;
  }

  get spinning() {
    return this.on && !this.#resting;
  }

  toggle() {
    if (this.on || this.trouble === NO_WEBGL) this.destroy();
    else {
      this.#surface = Surface.open(() => this.#giveUp());
      this.trouble = this.on ? "" : NO_WEBGL;
    }
    this.onChange();
  }

  /** Ends the turning by itself, for good. */
  rest() {
    this.#resting = true;
  }

  /** @param {number} yaw @param {number} pitch Both in radians. */
  turn(yaw, pitch) {
    this.rest();
    this.#move(yaw, pitch);
    this.onChange();
  }

  /** @returns {number[]} The turn and the tilt, in radians. */
  get angles() {
    return [this.#projection.yaw, this.#projection.pitch];
  }

  /** @param {number} yaw @param {number} pitch */
  turnTo(yaw, pitch) {
    this.#hasLooked = true;
    this.turn(yaw - this.#projection.yaw, pitch - this.#projection.pitch);
  }

  /** @param {boolean} dragged Whether a pointer is turning it, during which speed matters more than detail. */
  setDragged(dragged) {
    if (dragged === this.#dragged) return;
    this.#dragged = dragged;
    this.onChange();
  }

  /** @param {number} seconds */
  advance(seconds) {
    this.#spun = true;
    this.#move(RADIANS_PER_SECOND * seconds, 0);
  }

  /**
   * The picture of a view, made anew only if something has changed; null on the map.
   * @param {Terrain} terrain @param {View} view @param {number} pixels @param {Theme} theme
   */
  look(terrain, view, pixels, theme) {
    const surface = this.#surface;
    if (!surface) return null;
    if (this.#memos.view.changed(view.x, view.y, view.half)) this.#reliefs = new WeakMap();
    const relief = this.#reliefs.get(terrain) ?? this.#newRelief(terrain, view);
    const projection = this.#projection;
    const turning = this.#spun || this.#dragged;
    this.#spun = false;
    if (this.#memos.image.changed(surface, relief, projection, pixels, theme, turning)) {
      this.vista = { relief, projection, image: surface.draw(relief, projection, pixels, theme, turning) };
    }
    return this.vista;
  }

  /**
   * The ground under a point of the stage. Both run from -1 to 1.
   * @param {number} u @param {number} v
   * @returns {[number, number]}
   */
  beneath(u, v) {
    return this.vista?.projection.groundAt(this.vista.relief, u, v) ?? [u, v];
  }

  destroy() {
    this.#surface?.destroy();
    this.#surface = this.vista = null;
    this.trouble = "";
  }

  /** @param {Terrain} terrain @param {View} view */
  #newRelief(terrain, view) {
    const relief = new Relief(terrain, view);
    if (!this.#hasLooked && relief.plain !== null) this.#move(0, PITCHES.plain - PITCHES.usual);
    this.#hasLooked = true;
    this.#reliefs.set(terrain, relief);
    return relief;
  }

  /** @param {number} yaw @param {number} pitch */
  #move(yaw, pitch) {
    const from = this.#projection;
    this.#projection = new Projection(from.yaw + yaw, clamp(from.pitch + pitch, PITCHES.lowest, Math.PI / 2));
  }

  #giveUp() {
    this.destroy();
    this.trouble = LOST;
    this.onChange();
  }
}

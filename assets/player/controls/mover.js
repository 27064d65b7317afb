/** Moves the first optimum, and the terrain with it, until a run on the shifted landscape arrives. */

import { clamp } from "../stage/camera.js";
import { debounced } from "../dom.js";
import { magnitude } from "../format.js";

/** @import { Player } from "../player.js" */

/** A shift is rounded to about this share of the view's side. */
const GRAIN = 1e-3;
/** In grains. It keeps rounding errors from carrying the optimum over the edge. */
const MARGIN = 1e-6;

export class Mover {
  /** @type {number[]|null} The shift that the viewer has chosen, while the terrain's own is another. */
  #shift = null;
  #dragged = false;
  #dropSoon = debounced(() => this.drop());
  #player;

  /** @param {Player} player @param {() => void} onChange */
  constructor(player, onChange) {
    this.#player = player;
    this.onChange = onChange;
  }

  get enabled() {
    return Boolean(this.#player.show.movable) && !this.#player.blind && this.#terrain.optima.length > 0;
  }

  /** From where the terrain was sent to where it is drawn. */
  get offset() {
    return this.#shift?.map((value, axis) => value - this.#terrain.shift[axis]) ?? [0, 0];
  }

  /** Where the first optimum is drawn. */
  get position() {
    return this.offset.map((value, axis) => value + this.#terrain.optima[0][axis]);
  }

  get #terrain() {
    return this.#player.film.terrain;
  }

  /** @param {number[]} point As near to it as the box allows. */
  moveTo(point) {
    const { box, optima, shift } = this.#terrain;
    const grain = 10 ** magnitude(2 * GRAIN * this.#player.camera.view.half);
    this.#shift = point.map((value, axis) => {
      const home = optima[0][axis] - shift[axis];
      const [wanted, low, high] = [value, ...box[axis]].map((each) => (each - home) / grain);
      const grains = clamp(Math.round(wanted), Math.ceil(low + MARGIN), Math.floor(high - MARGIN));
      return Number((grains * grain).toPrecision(15));
    });
    this.#dragged = true;
    this.#player.tuner.carry(this.#shift);
    this.onChange();
  }

  /**
   * For keys: moves by halves of the view, and drops once they rest.
   * @param {number} u @param {number} v
   */
  nudge(u, v) {
    if (!this.enabled) return;
    const [x, y] = this.position;
    const { half } = this.#player.camera.view;
    this.moveTo([x + u * half, y + v * half]);
    this.#dropSoon();
  }

  drop() {
    if (this.#dragged) this.#player.tuner.release();
    this.#dragged = false;
  }

  cancel() {
    if (this.#dragged) this.#player.tuner.cancel();
    this.#dragged = false;
    this.#shift = null;
    this.onChange();
  }

  /** The server's answer decides where the terrain is, even if it refuses a shift. But a drag in progress goes on. */
  settle() {
    if (!this.enabled || !(this.#dragged || this.#player.tuner.waiting)) this.cancel();
  }
}

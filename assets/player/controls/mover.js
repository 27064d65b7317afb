/** Moves the first optimum, and the terrain with it, until a run on the shifted landscape arrives. */

import { clamp } from "../stage/camera.js";
import { debounced } from "../dom.js";
import { framesOf, groundAt } from "../film/film.js";
import { magnitude } from "../format.js";

/** @import { Terrain } from "../film/types.js" */
/** @import { Player } from "../player.js" */

/** A shift is rounded to about this share of the view's side. */
const GRAIN = 1e-3;
/** In grains. It keeps rounding errors from carrying the optimum over the edge. */
const MARGIN = 1e-6;

export class Mover {
  /** @type {number[]|null} The shift that the viewer has chosen, while the terrain's own is another. */
  #shift = null;
  /** @type {number|null} The iteration from which it acts, if that is yet to be shown. */
  #from = null;
  #dragged = false;
  #dropSoon = debounced(() => this.drop());
  #player;

  /** @param {Player} player @param {() => void} onChange */
  constructor(player, onChange) {
    this.#player = player;
    this.onChange = onChange;
  }

  get enabled() {
    const { blind, film, show, tuner } = this.#player;
    const isFixed = this.#terrain !== film.terrain && tuner.live?.panels.some(({ timed }) => !timed);
    return Boolean(show.movable) && !blind && !isFixed && this.#terrain.optima.length > 0;
  }

  get carrying() {
    return this.#shift !== null;
  }

  /** From where a terrain was sent to where it is drawn. @param {Terrain} terrain */
  offsetFrom(terrain) {
    return this.#shift?.map((value, axis) => value - terrain.shift[axis]) ?? [0, 0];
  }

  /** Where its first optimum is drawn. @param {Terrain} terrain */
  positionOn(terrain) {
    return this.offsetFrom(terrain).map((value, axis) => value + terrain.optima[0][axis]);
  }

  get #terrain() {
    return groundAt(this.#player.film, this.#player.frame).terrain;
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
    const { active, tuner } = this.#player;
    this.#from = tuner.hereOn ? tuner.shiftIteration(active) : null;
    tuner.carry(this.#shift);
    this.onChange();
  }

  /**
   * For keys: moves by halves of the view, and drops once they rest.
   * @param {number} u @param {number} v
   */
  nudge(u, v) {
    if (!this.enabled) return;
    const [x, y] = this.positionOn(this.#terrain);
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
    this.#shift = this.#from = null;
    this.onChange();
  }

  /** The server's answer decides where the terrain is, even if it refuses a shift. But a drag in progress goes on. */
  settle() {
    const { clock, film, timeline, tuner } = this.#player;
    if (this.enabled && (this.#dragged || tuner.waiting)) return;
    // On to the move, or the optimum would seem to jump back.
    if (film.moves?.some(({ iteration }) => iteration === this.#from)) clock.carryTo(timeline.tickOf(film, framesOf(film, this.#from)[0]));
    this.cancel();
  }
}

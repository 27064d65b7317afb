// @ts-check
/** Nine seeds of one panel, as small terrains on its stage. Each is a button that opens its seed. */

import { Memo, html, offscreen, setText } from "../dom.js";
import { bestSeries } from "../film/series.js";
import { lastWhere } from "../film/timeline.js";
import { formatNumber } from "../format.js";
import { LOOKS } from "../stage/looks.js";
import { Pen } from "../stage/pen.js";
import { drawLandmark } from "../stage/swarm.js";

/** @import { Film, Unit } from "../film/types.js" */
/** @import { Player } from "../player.js" */
/** @import { Tile } from "./types.js" */

const ACROSS = 3;
/** In units. */
const DOT_RADIUS = 2.6;
const CROWD_GROWTH = 0.28;
const MOST_DOTS = 200;

/** By what the strips measure, if that says something of a single run. @param {Film} film @param {Tile} tile @param {string} [measure] */
function resultInWords(film, { frames, held }, measure) {
  if (measure === "optima") return `holds ${held}`;
  if (measure === "spread") return `spread ${formatNumber(frames.spread.data[frames.spread.data.length - 1], 2)}`;
  const { log, values } = bestSeries({ ...film, frames });
  return `${log ? "error" : "best"} ${formatNumber(values[values.length - 1], log ? 1 : 3)}`;
}

export class NineSeeds {
  #buttons = Array.from({ length: ACROSS ** 2 }, () => html("button", { type: "button" }, html("span"), html("b")));
  #memo = new Memo();
  /** @type {Tile[]} */
  #tiles = [];
  #small = offscreen(1);
  #player;

  element = html("div", { class: "nine", role: "group", "aria-label": "Nine seeds", hidden: "" }, ...this.#buttons);

  /** @param {Player} player */
  constructor(player) {
    this.#player = player;
    this.#buttons.forEach((button, index) => button.addEventListener("click", () => this.#open(this.#tiles[index])));
  }

  /** @param {number} panel */
  update(panel) {
    const { look, show, survey, tuner } = this.#player;
    const [tiles, isShown, measure] = [look.tilesOf(panel), look.name === "seeds", survey.details?.asks.measure];
    const seed = isShown ? Number(tuner.fields.seed ?? 1) : NaN;
    this.element.toggleAttribute("hidden", !isShown || !tiles.length);
    if (!isShown || !this.#memo.changed(tiles, measure, seed, show)) return;
    this.#tiles = tiles;
    for (const [index, tile] of tiles.entries()) {
      const [button, result] = [this.#buttons[index], resultInWords(show.films[panel], tile, measure)];
      setText(button.children[0], `seed ${tile.seed}`);
      setText(button.children[1], result);
      Object.assign(button, { ariaLabel: `Open seed ${tile.seed}: ${result}`, ariaCurrent: String(tile.seed === seed) });
      button.disabled = !show.live?.reseeds && tile.seed !== seed;
    }
  }

  /**
   * Draws the swarms as dots, between the iterations round the time.
   * @param {Pen} pen @param {Film} film @param {Tile[]} tiles @param {{time: number, unit: Unit}} moment
   */
  draw(pen, film, tiles, { time, unit }) {
    const side = pen.size / ACROSS;
    if (this.#small.canvas.width !== Math.round(side)) this.#small.canvas.width = this.#small.canvas.height = Math.round(side);
    // It places points within one tile, and never draws.
    const small = new Pen(this.#small, pen.view, pen.unit, pen.theme);
    const { context } = pen;
    const [radius, colour, edge] = [DOT_RADIUS * pen.unit, pen.colour("body", film.creature.colour), pen.colour("edge")];
    for (const [index, { frames }] of tiles.entries()) {
      const [left, top] = [side * (index % ACROSS), side * Math.floor(index / ACROSS)];
      const inTile = (/** @type {number[]} */ point) => {
        const [x, y] = small.place(point);
        return Math.min(x, y) >= 0 && Math.max(x, y) <= small.size ? [x + left, y + top] : null;
      };
      const times = frames[unit === "evaluations" ? "evaluations" : "iteration"].data;
      const from = lastWhere(times.length, (frame) => times[frame] <= time);
      const to = Math.min(from + 1, times.length - 1);
      const share = to > from ? Math.max(0, (time - times[from]) / (times[to] - times[from] || 1)) : 0;
      const [{ data }, count] = [frames.x, frames.x.shape[1]];
      const along = (/** @type {number} */ i) => (1 - share) * data[2 * from * count + i] + share * data[2 * to * count + i];
      /** @type {Map<number, {at: number[], size: number}>} Creatures on one spot make one larger dot. */
      const dots = new Map();
      const every = Math.ceil(count / MOST_DOTS);
      for (let creature = 0; creature < count; creature += every) {
        const at = inTile([along(2 * creature), along(2 * creature + 1)]);
        if (!at) continue;
        const spot = Math.round(at[0] / radius) * pen.size + Math.round(at[1] / radius);
        dots.set(spot, { at, size: (dots.get(spot)?.size ?? 0) + 1 });
      }
      context.beginPath();
      for (const { at: [x, y], size } of dots.values()) {
        const grown = radius * size ** CROWD_GROWTH;
        context.moveTo(x + grown, y);
        context.arc(x, y, grown, 0, 2 * Math.PI);
      }
      Object.assign(context, { globalAlpha: 1, fillStyle: colour, strokeStyle: edge, lineWidth: 1.6 * pen.unit });
      context.stroke();
      context.fill();
    }
  }

  /** @param {Tile} tile */
  #open({ seed }) {
    const { element, look, tuner } = this.#player;
    element.focus({ preventScroll: true });
    if (seed !== Number(tuner.fields.seed ?? 1)) tuner.commit({ seed: String(seed) });
    look.choose("map");
  }
}

/** Shrinks the map on a canvas to nine copies of itself, each with the optima. @param {Pen} pen @param {number[][]} optima */
export function tileTerrain({ context, view, unit, theme }, optima) {
  const side = context.canvas.width / ACROSS;
  const small = offscreen(Math.round(side));
  small.imageSmoothingQuality = "high";
  small.drawImage(context.canvas, 0, 0, small.canvas.width, small.canvas.height);
  const pen = new Pen(small, view, unit, theme);
  for (const optimum of optima) drawLandmark(pen, { ...LOOKS.landmarks.optimum, size: 7 }, pen.place(optimum));
  context.clearRect(0, 0, context.canvas.width, context.canvas.height);
  for (let index = 0; index < ACROSS ** 2; index++) context.drawImage(small.canvas, side * (index % ACROSS), side * Math.floor(index / ACROSS), side, side);
}

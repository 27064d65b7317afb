/** One film's picture: the terrain on one canvas, the swarm on another above it, and the axes round them. */

import { Axis, ColourKey } from "./axes.js";
import { clamp } from "./camera.js";
import { Watch, contextOf, html } from "./dom.js";
import { population } from "./film.js";
import { Sprites } from "./glyphs.js";
import { Pen } from "./pen.js";
import { drawSwarm } from "./swarm.js";

/** @import { View } from "./camera.js" */
/** @import { Moment } from "./swarm.js" */
/** @import { TerrainPainter } from "./terrain.js" */
/** @import { Film } from "./types.js" */

/**
 * @typedef {object} Ground  The terrain, which all stages share.
 * @property {TerrainPainter} painter
 * @property {View} source  The part of it to show: the view itself, unless the optimum is being moved.
 * @property {boolean} finished
 * @property {number[]|null} handle  Where the optimum can be grasped.
 */

/** The side, in CSS pixels, up to which marks keep their usual size. */
const USUAL_SIDE = 620;
/** Below this side, creatures shrink no further. */
const SMALLEST_SIDE = 280;
const PICKING_REACH = 24;

export class Stage {
  #ground = html("canvas");
  #actors = html("canvas");
  #axes = { x: new Axis("x"), y: new Axis("y"), key: new ColourKey() };
  #watches = { size: new Watch(), view: new Watch(), key: new Watch(), ground: new Watch(), actors: new Watch() };
  #track;
  #side = 0;
  #unit = 1;
  /** @type {number[][]} */
  #places = [];

  handle = html("div", { class: "handle", hidden: "", title: "Drag to move the optimum" });
  plot = html("div", { class: "plot", role: "img" }, this.#ground, this.#actors, this.handle);
  element = html("div", { class: "stage" }, this.plot, ...Object.values(this.#axes).map((axis) => axis.element));

  /** @param {Film} film @param {() => void} onResize @param {"trail"|"path"} track */
  constructor(film, onResize, track = "trail") {
    this.film = film;
    this.#track = track;
    this.sprites = new Sprites(film.creature, 1);
    this.observer = new ResizeObserver(([{ contentRect }]) => {
      this.#side = contentRect.width;
      onResize();
    });
    this.observer.observe(this.plot);
    this.setFilm(film);
  }

  get pixels() {
    return Math.round(this.#side * devicePixelRatio);
  }

  /** @param {Film} film */
  setFilm(film) {
    this.film = film;
    const { noun, plural } = film.creature;
    const count = population(film);
    this.plot.ariaLabel = `${count} ${count === 1 ? noun : plural} searching ${film.terrain.name}`;
  }

  /**
   * Draws what has changed.
   * @param {View} view @param {Ground} ground @param {Moment} moment
   */
  draw(view, { painter, source, finished, handle }, moment) {
    const { film, pixels } = this;
    const { frame, glide, followed, offset } = moment;
    if (pixels === 0) return;
    const { glyph, colour } = film.creature;
    if (this.#watches.size.changed(glyph, colour, population(film), pixels)) this.#fit(pixels);
    if (this.#watches.view.changed(view)) {
      this.#axes.x.update(view.x, view.half);
      this.#axes.y.update(view.y, view.half);
    }
    if (painter.picture && this.#watches.key.changed(painter.picture)) this.#axes.key.update(painter.picture.scale);
    if (this.#watches.ground.changed(painter.picture, view, pixels, ...offset)) this.#drawGround(painter, source);
    if (this.#watches.actors.changed(film, view, pixels, frame, glide, followed, ...offset)) {
      const pen = new Pen(contextOf(this.#actors), view, this.#unit);
      pen.context.clearRect(0, 0, pixels, pixels);
      this.#places = drawSwarm(pen, film, this.sprites, moment, this.#track);
    }
    this.plot.ariaBusy = String(!finished);
    this.#placeHandle(view, handle);
  }

  /**
   * The creature nearest to (u, v), which run from -1 to 1 across the view, if one is near.
   * @param {number} u @param {number} v
   */
  creatureAt(u, v) {
    const half = this.#actors.width / 2;
    const distances = this.#places.map(([x, y]) => Math.hypot(x - half * (1 + u), y - half * (1 - v)));
    const nearest = Math.min(...distances);
    return nearest < PICKING_REACH * this.#unit ? distances.indexOf(nearest) : null;
  }

  destroy() {
    this.observer.disconnect();
  }

  /** @param {View} view @param {number[]|null} point */
  #placeHandle({ x, y, half }, point) {
    const [u, v] = point ? [(point[0] - x) / half, (point[1] - y) / half] : [Infinity, Infinity];
    const hidden = Math.max(Math.abs(u), Math.abs(v)) > 1;
    this.handle.toggleAttribute("hidden", hidden);
    if (!hidden) Object.assign(this.handle.style, { left: `${50 * (1 + u)}%`, top: `${50 * (1 - v)}%` });
  }

  /** @param {number} pixels */
  #fit(pixels) {
    for (const canvas of [this.#ground, this.#actors]) {
      if (canvas.width !== pixels || canvas.height !== pixels) canvas.width = canvas.height = pixels;
    }
    this.#unit = devicePixelRatio * Math.max(1, this.#side / USUAL_SIDE);
    const roomEach = Math.max(this.#side, SMALLEST_SIDE) / Math.sqrt(population(this.film));
    const radius = clamp(0.22 * roomEach * devicePixelRatio, 7 * this.#unit, 18 * this.#unit);
    this.sprites = new Sprites(this.film.creature, radius);
  }

  /**
   * Earlier pictures stand in, moved and stretched, until this view's own is ready.
   * @param {TerrainPainter} painter @param {View} view
   */
  #drawGround({ backdrop, picture }, view) {
    const pen = new Pen(contextOf(this.#ground), view, this.#unit);
    for (const each of new Set([backdrop, picture])) {
      if (!each) continue;
      const { x, y, half } = each.view;
      const [left, top] = pen.place([x - half, y + half]);
      const side = 2 * half * pen.scale;
      if (side < 1e3 * pen.size) pen.context.drawImage(each.image, left, top, side, side);
    }
  }
}

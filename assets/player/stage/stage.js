/** One film's picture: the terrain on one canvas, the swarm on another above it, and the axes round them. */

import { Axis, ColourKey } from "./axes.js";
import { Exposure } from "../behaviour/footprints.js";
import { tileTerrain } from "../behaviour/nine.js";
import { clamp } from "./camera.js";
import { caseLines } from "./casing.js";
import { Memo, contextOf, html, setText } from "../dom.js";
import { frameCount, groundAt, population, signOf } from "../film/film.js";
import { Sprites } from "./glyphs.js";
import { LOOKS } from "./looks.js";
import { HOW_MEASURED, coverageInWords, seenBy } from "../known/coverage.js";
import { Mosaic } from "../known/mosaic.js";
import { Pen } from "./pen.js";
import { drawPreview } from "./preview.js";
import { ReliefPen } from "../relief/reliefpen.js";
import { drawScaffold } from "../relief/scaffold.js";
import { drawOptima, drawSwarm, optimaOn } from "./swarm.js";

/** @import { View } from "./camera.js" */
/** @import { Theme } from "./looktypes.js" */
/** @import { Vista } from "../relief/orbit.js" */
/** @import { Scale } from "./shading.js" */
/** @import { Moment } from "./swarm.js" */
/** @import { TerrainPainter } from "./terrain.js" */
/** @import { Film } from "../film/types.js" */

/**
 * @typedef {object} Ground  The terrain, which all stages share.
 * @property {TerrainPainter} painter  It carries the theme.
 * @property {View} source  The part of it to show: the view itself, unless the optimum is being moved.
 * @property {boolean} finished
 * @property {number[]|null} handle  Where the optimum can be grasped.
 * @property {Vista|null} vista  The surface, which takes the map's place in 3-D.
 * @property {{scale: Scale, reach: number}|null} known  If only evaluated points are shown: how they are drawn.
 */

/** The side, in CSS pixels, up to which marks keep their usual size. */
const USUAL_SIDE = 620;
/** Below this side, creatures shrink no further. */
const SMALLEST_SIDE = 280;
const PICKING_REACH = 24;
const RATIO_CHECK_MILLISECONDS = 500;
/** How much larger marks are for the back of the room, on a small stage and on a big one. */
const LARGE = /** @type {const} */ ([1.15, 1.45]);

export class Stage {
  /** Whether a crowd on one spot has its number drawn. */
  hasCounts = false;
  #ground = html("canvas");
  #actors = html("canvas");
  #axes = { x: new Axis("x"), y: new Axis("y"), key: new ColourKey() };
  #memos = { size: new Memo(), view: new Memo(), key: new Memo(), ground: new Memo(), actors: new Memo() };
  #coverage = html("p", { class: "coverage", "data-how": HOW_MEASURED });
  #mosaicMemo = new Memo();
  /** @type {Mosaic} */
  #mosaic;
  /** @type {Exposure|undefined} */
  #exposure;
  /** @type {import("../behaviour/nine.js").NineSeeds} Only on a stage that has controls. */
  nine;
  #track;
  #ratioCheck;
  #side = 0;
  #unit = 1;
  /** @type {number[][]} */
  #places = [];
  /** @type {Vista|null} */
  #vista = null;
  /** @type {Sprites} Made once the stage has a size. */
  #sprites;

  handle = html("div", { class: "handle", hidden: "", title: "Drag to move the optimum" });
  plot = html("div", { class: "plot", role: "img" }, this.#ground, this.#actors, this.handle, this.#coverage);
  element = html("div", { class: "stage" }, this.plot, ...Object.values(this.#axes).map((axis) => axis.element));

  /** @param {Film} film @param {() => void} onResize @param {"trail"|"path"} track */
  constructor(film, onResize, track = "trail") {
    this.film = film;
    this.#track = track;
    this.observer = new ResizeObserver(([{ contentRect }]) => {
      this.#side = contentRect.width;
      onResize();
    });
    this.observer.observe(this.plot);
    // The ratio changes when the window moves to a projector, while the size stays. No event reliably says so.
    const ratio = new Memo();
    ratio.changed(devicePixelRatio);
    this.#ratioCheck = setInterval(() => ratio.changed(devicePixelRatio) && onResize(), RATIO_CHECK_MILLISECONDS);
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
   * @param {View} view @param {Ground} ground @param {Moment} moment @param {boolean} large
   * @param {import("../behaviour/types.js").Sight|null} sight
   */
  draw(view, { painter, source, finished, handle, vista, known }, moment, large, sight = null) {
    const { film, pixels } = this;
    const { frame, glide, followed, offset, preview } = moment;
    const { theme } = painter;
    if (pixels === 0) return;
    const { glyph, colour } = film.creature;
    const enlargement = large ? clamp(this.#side / SMALLEST_SIDE, ...LARGE) : 1;
    if (this.#memos.size.changed(glyph, colour, population(film), pixels, enlargement, theme)) {
      this.#fit(pixels, enlargement, theme);
    }
    this.#vista = vista;
    if (this.#memos.view.changed(view)) {
      this.#axes.x.update(view.x, view.half);
      this.#axes.y.update(view.y, view.half);
    }
    const scale = known?.scale ?? (vista?.relief ?? painter.picture)?.scale;
    if (scale && this.#memos.key.changed(scale, theme, sight?.top)) {
      if (sight?.top) this.#axes.key.showCounts(sight.top, theme.footprints);
      else this.#axes.key.update(scale, signOf(film.terrain), theme.ramp);
    }
    const outlook = [view, vista, pixels, large, theme, known, Boolean(sight?.tiles), ...offset];
    const reached = glide < 1 ? Math.max(0, frame - 1) : frame;
    // A preview carries no evaluations, and the last run's would be false.
    const seen = known && !preview ? seenBy(film, reached) : 0;
    if (this.#memos.ground.changed(painter.picture, known && film, seen, ...outlook)) {
      setText(this.#coverage, known && !preview ? coverageInWords(film, reached) : "");
      if (known) this.#drawKnown(known, view, theme, groundAt(film, reached).spent, seen);
      else if (vista) this.#drawSurface(vista, view, theme);
      else this.#drawMap(painter, source);
      if (!vista) this.#trimToBox(view, theme);
      if (sight?.tiles) tileTerrain(new Pen(contextOf(this.#ground), view, this.#unit, theme), painter.terrain.optima);
    }
    if (this.#memos.actors.changed(film, frame, glide, followed, preview, painter, moment.extras, ...Object.values(sight ?? {}), ...outlook)) {
      const pen = this.#cleared(this.#actors, view, theme);
      caseLines(pen, population(film));
      if (sight) this.#drawSight(pen, sight, moment, reached);
      else if (preview) drawPreview(pen, preview, this.#sprites, moment, this.#track);
      else this.#places = drawSwarm(pen, film, this.#sprites, moment, this.#track);
      pen.labels.draw();
      this.hasCounts = pen.labels.has("count");
    }
    if (this.plot.ariaBusy !== String(!finished)) this.plot.ariaBusy = String(!finished);
    this.#placeHandle(view, handle);
  }

  /**
   * The creature nearest to (u, v), which run from -1 to 1 across the view, if one is near.
   * @param {number} u @param {number} v
   */
  creatureAt(u, v) {
    const half = this.#actors.width / 2;
    const distances = this.#places.map(([x, y]) => Math.hypot(x - half * (1 + u), y - half * (1 - v)));
    const nearest = Math.min(...distances.filter(Number.isFinite));
    return nearest < PICKING_REACH * this.#unit ? distances.indexOf(nearest) : null;
  }

  destroy() {
    this.observer.disconnect();
    clearInterval(this.#ratioCheck);
  }

  /** @param {Pen} pen @param {import("../behaviour/types.js").Sight} sight @param {Moment} moment @param {number} reached */
  #drawSight(pen, { time, unit, tiles, footprints, top }, moment, reached) {
    const { film } = this;
    const { preview, terrain } = moment;
    const counted = footprints ?? preview?.run.footprints;
    this.#places = [];
    if (tiles) return this.nine.draw(pen, film, tiles, { time, unit });
    this.#exposure ??= new Exposure();
    if (counted) this.#exposure.drawCounted(pen, counted, terrain.box, time, top);
    else this.#exposure.drawRun(pen, film.seen, seenBy(film, time === Infinity ? frameCount(film) - 1 : reached), top);
    // One run's creatures would say nothing of twenty runs, and a preview has only their ends.
    if (counted) drawOptima(pen, optimaOn(pen, film, moment));
    else this.#places = drawSwarm(pen, film, this.#sprites, moment, "none");
  }

  /** @param {View} view @param {number[]|null} point */
  #placeHandle({ x, y, half }, point) {
    const [u, v] = point ? [(point[0] - x) / half, (point[1] - y) / half] : [Infinity, Infinity];
    const hidden = Math.max(Math.abs(u), Math.abs(v)) > 1;
    this.handle.toggleAttribute("hidden", hidden);
    if (!hidden) Object.assign(this.handle.style, { left: `${50 * (1 + u)}%`, top: `${50 * (1 - v)}%` });
  }

  /**
   * Wipes a canvas, and gives the pen that suits the picture.
   * @param {HTMLCanvasElement} canvas @param {View} view @param {Theme} theme
   */
  #cleared(canvas, view, theme) {
    const context = contextOf(canvas);
    context.clearRect(0, 0, canvas.width, canvas.height);
    context.globalAlpha = 1;
    if (this.#vista) return new ReliefPen(context, view, this.#unit, theme, this.#vista);
    return new Pen(context, view, this.#unit, theme);
  }

  /** @param {number} pixels @param {number} enlargement @param {Theme} theme */
  #fit(pixels, enlargement, theme) {
    for (const canvas of [this.#ground, this.#actors]) {
      if (canvas.width !== pixels || canvas.height !== pixels) canvas.width = canvas.height = pixels;
    }
    this.#unit = enlargement * devicePixelRatio * Math.max(1, this.#side / USUAL_SIDE);
    const spaceEach = Math.max(this.#side, SMALLEST_SIDE) / Math.sqrt(population(this.film));
    const { share, least, most } = LOOKS.creatures.size;
    const radius = clamp(share * enlargement * spaceEach * devicePixelRatio, least * this.#unit, most * this.#unit);
    this.#sprites = new Sprites(this.film.creature, radius, theme);
  }

  /** @param {Ground["known"] & {}} known @param {View} view @param {Theme} theme @param {number} stale @param {number} count */
  #drawKnown({ scale, reach }, view, theme, stale, count) {
    const { film, pixels } = this;
    if (this.#mosaicMemo.changed(film.seen, stale, scale, view, pixels, theme)) {
      this.#mosaic = new Mosaic(film.seen, scale, view, pixels, theme, reach);
    }
    this.#cleared(this.#ground, view, theme).context.drawImage(this.#mosaic.picture(count, stale), 0, 0, pixels, pixels);
  }

  /** An oblong box does not fill the square. @param {View} view @param {Theme} theme */
  #trimToBox(view, theme) {
    const { context, size } = new Pen(contextOf(this.#ground), view, this.#unit, theme);
    const [[left, right], [bottom, top]] = this.film.terrain.box.map((ends, axis) =>
      ends.map((end) => Math.round((size * clamp(1 + (end - [view.x, view.y][axis]) / view.half, 0, 2)) / 2)),
    );
    context.clearRect(0, 0, left, size);
    context.clearRect(right, 0, size - right, size);
    context.clearRect(0, 0, size, size - top);
    context.clearRect(0, size - bottom, size, bottom);
  }

  /** @param {Vista} vista @param {View} view @param {Theme} theme */
  #drawSurface({ image }, view, theme) {
    const pen = /** @type {ReliefPen} */ (this.#cleared(this.#ground, view, theme));
    drawScaffold(pen, () => pen.context.drawImage(image, 0, 0, pen.size, pen.size));
  }

  /**
   * Earlier pictures stand in, moved and stretched, until this view's own is ready.
   * @param {TerrainPainter} painter @param {View} view
   */
  #drawMap({ backdrop, picture, theme }, view) {
    const pen = new Pen(contextOf(this.#ground), view, this.#unit, theme);
    pen.context.globalAlpha = 1;
    for (const each of new Set([backdrop, picture])) {
      if (!each) continue;
      const { x, y, half } = each.view;
      const [left, top] = pen.place([x - half, y + half]);
      const side = 2 * half * pen.scale;
      if (side < 1e3 * pen.size) pen.context.drawImage(each.image, left, top, side, side);
    }
  }
}

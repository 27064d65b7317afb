/** One view of the landscape as a mesh of heights, in the block that `projection.js` describes. */

import { clamp, quantile } from "../stage/camera.js";
import { signOf } from "../film/film.js";
import { rowSampler } from "../film/program.js";
import { RISE } from "./projection.js";
import { survey } from "../stage/terrain.js";
import { lastWhere } from "../film/timeline.js";

/** @import { View } from "../stage/camera.js" */
/** @import { Terrain } from "../film/types.js" */

const CELLS = 112;
/** This many cells on each side of the optimum are cut finer, or a needle would fall between the lines. */
const FINE_REACH = 2;
const FINE_CUTS = 5;
/** Ground that is mostly this near to its highest point is a plain, and what matters lies hidden under it. */
const PLAIN = 0.9;
/** Of half the view. It keeps the edge of the box inside it. */
const ROUNDING = 1e-3;
/** How often a side of a triangle is halved, to find where the function's values end. */
const HALVINGS = 7;
/** Ground with a longer edge than this is all crumbs, and its corners' numbers must fit into 16 bits. */
const MOST_EDGE_POINTS = 4000;

/**
 * Where the mesh's lines lie along one axis.
 * @param {number} focus Where they crowd; may be NaN or out of view.
 */
function gridLines(focus) {
  const cell = 2 / CELLS;
  const even = Array.from({ length: CELLS + 1 }, (_, i) => (2 * i) / CELLS - 1);
  const cuts = 2 * FINE_REACH * FINE_CUTS;
  const fine = Array.from({ length: cuts + 1 }, (_, i) => focus + cell * (i / FINE_CUTS - FINE_REACH));
  const inner = [...even.filter((at) => !(Math.abs(at - focus) < cell * (FINE_REACH + 0.1))), ...fine];
  return Float64Array.from([-1, ...inner.filter((at) => Math.abs(at) < 1), 1]).sort();
}

/**
 * Which lines a coarse mesh keeps: about every second cell's, and the focus's own, so that a needle keeps its depth.
 * @param {Float64Array} lines @param {number} focus @param {boolean} needle Whether to keep more round the focus.
 */
function coarseLines(lines, focus, needle) {
  const cell = 2 / CELLS;
  const kept = [0];
  for (let i = 1; i < lines.length; i++) {
    const away = Math.abs(lines[i] - focus) / cell;
    const apart = needle && away < FINE_REACH ? 0.5 : 1.9;
    if (away < 1e-6 || i === lines.length - 1 || lines[i] - lines[kept[kept.length - 1]] > apart * cell) kept.push(i);
  }
  return kept;
}

/**
 * The cell that holds a coordinate, and how far into it that lies.
 * @param {Float64Array} lines @param {number} at
 */
function locate(lines, at) {
  const cell = lastWhere(lines.length - 1, (index) => lines[index] <= at);
  return [cell, clamp((at - lines[cell]) / (lines[cell + 1] - lines[cell]), 0, 1)];
}

export class Relief {
  #xs;
  #ys;
  #focus;
  /** Row by row; NaN where the function has no value. */
  #zs;
  /** @type {(x: number, y: number) => number} */
  #zAt;
  /** @type {Map<number, {index: number, inner: number, at: number[]}>} Points on the edge of a gap, by the side that they cut. */
  #edge = new Map();

  /** @param {Terrain} terrain @param {View} view */
  constructor(terrain, view) {
    const [focusX, focusY] = terrain.optima[0] ?? [NaN, NaN];
    this.#focus = [(focusX - view.x) / view.half, (focusY - view.y) / view.half];
    const xs = (this.#xs = gridLines(this.#focus[0]));
    const ys = (this.#ys = gridLines(this.#focus[1]));
    const zs = (this.#zs = new Float32Array(xs.length * ys.length));
    const sample = rowSampler(terrain.program, xs.map((x) => view.x + x * view.half));
    const [across, along] = terrain.box.map((ends, axis) => ends.map((end) => (end - [view.x, view.y][axis]) / view.half));
    const inBox = (/** @type {number} */ x, /** @type {number} */ y) =>
      Math.max(across[0] - x, x - across[1], along[0] - y, y - along[1]) < ROUNDING;
    this.scale = survey(terrain, view);
    this.sign = signOf(terrain);
    const zOf = (/** @type {number} */ value) => 0.5 + this.sign * (this.scale.height(value) - 0.5);
    this.#zAt = (x, y) => (inBox(x, y) ? zOf(rowSampler(terrain.program, Float64Array.of(view.x + x * view.half))(view.y + y * view.half)[0]) : NaN);
    for (const [row, y] of ys.entries()) {
      const values = sample(view.y + y * view.half).map((value, column) => (inBox(xs[column], y) ? value : NaN));
      zs.set(values.map(zOf), row * xs.length);
    }
    this.gaps = zs.some((z, i) => Number.isNaN(z) && inBox(xs[i % xs.length], ys[Math.floor(i / xs.length)]));
    const [usual, highest] = [0.2, 1].map((share) => quantile(zs.filter(Number.isFinite), share));
    /** The height of a plain that is drawn as glass, to show the holes in it; or null. */
    this.plain = !this.scale.flat && usual > PLAIN * highest ? usual : null;
  }

  /**
   * The surface's z. Where it has a hole, things stand on the floor.
   * @param {number} x @param {number} y
   */
  elevation(x, y) {
    const [[column, across], [row, along]] = [locate(this.#xs, x), locate(this.#ys, y)];
    const [zs, width] = [this.#zs, this.#xs.length];
    const between = (/** @type {number} */ i) => zs[i] + across * (zs[i + 1] - zs[i]);
    const [near, far] = [between(row * width + column), between((row + 1) * width + column)];
    return near + along * (far - near) || 0;
  }

  /** For each point of the mesh, and each that `triangles` has added: x, y, z, and the slopes along x and y as drawn. */
  vertices() {
    const [xs, ys, zs] = [this.#xs, this.#ys, this.#zs];
    const vertices = new Float32Array(5 * (zs.length + this.#edge.size));
    /** @param {Float64Array} lines @param {number} line @param {number} i @param {number} stride */
    function slope(lines, line, i, stride) {
      const [back, on] = [Number(line > 0 && zs[i - stride] >= 0), Number(line < lines.length - 1 && zs[i + stride] >= 0)];
      return (RISE * (zs[i + on * stride] - zs[i - back * stride])) / (lines[line + on] - lines[line - back]) || 0;
    }
    for (let row = 0, i = 0; row < ys.length; row++) {
      for (let column = 0; column < xs.length; column++, i++) {
        vertices.set([xs[column], ys[row], zs[i] || 0, slope(xs, column, i, 1), slope(ys, row, i, xs.length)], 5 * i);
      }
    }
    for (const { index, inner, at } of this.#edge.values()) vertices.set([...at, vertices[5 * inner + 3], vertices[5 * inner + 4]], 5 * index);
    return vertices;
  }

  /**
   * Three corners for each triangle. One that reaches into a gap is cut along the gap's edge, which would otherwise
   * be a staircase. The first `sunken` corners are of those that reach under a plain.
   * @param {boolean} coarse
   */
  triangles(coarse) {
    const [zs, width, plain] = [this.#zs, this.#xs.length, this.plain ?? -Infinity];
    const [columns, rows] = [this.#xs, this.#ys].map((lines, axis) =>
      coarse ? coarseLines(lines, this.#focus[axis], this.plain !== null) : [...lines.keys()],
    );
    /** @type {number[][]} */
    const [sunken, others] = [[], []];
    /** @param {number} a @param {number} b @param {number} c */
    const add = (a, b, c) => {
      const lowest = Math.min(zs[a], zs[b], zs[c]);
      if (Number.isNaN(lowest)) others.push(...this.#cut([a, b, c]));
      else (lowest < plain ? sunken : others).push(a, b, c);
    };
    for (let row = 1; row < rows.length; row++) {
      const [near, far] = [rows[row - 1] * width, rows[row] * width];
      for (let column = 1; column < columns.length; column++) {
        const [left, right] = [columns[column - 1], columns[column]];
        add(near + left, near + right, far + left);
        add(near + right, far + right, far + left);
      }
    }
    return { corners: Uint16Array.from(sunken.concat(others)), sunken: sunken.length };
  }

  /** The corners of the triangles that cover the part of this one that has values. @param {number[]} corners */
  #cut(corners) {
    if (this.#edge.size > MOST_EDGE_POINTS) return [];
    const outline = corners.flatMap((corner, index) => {
      const next = corners[(index + 1) % 3];
      const [isIn, isNextIn] = [this.#zs[corner] >= 0, this.#zs[next] >= 0];
      if (isIn) return isNextIn ? [corner] : [corner, this.#edgePoint(corner, next)];
      return isNextIn ? [this.#edgePoint(next, corner)] : [];
    });
    return outline.slice(2).flatMap((corner, index) => [outline[0], outline[index + 1], corner]);
  }

  /** The last point that has a value, on the way from one corner to another. @param {number} inner @param {number} outer */
  #edgePoint(inner, outer) {
    const [width, side] = [this.#xs.length, inner * this.#zs.length + outer];
    const known = this.#edge.get(side);
    if (known) return known.index;
    let [at, beyond] = [inner, outer].map((i) => [this.#xs[i % width], this.#ys[Math.floor(i / width)], this.#zs[i]]);
    for (let halving = 0; halving < HALVINGS; halving++) {
      const [x, y] = [(at[0] + beyond[0]) / 2, (at[1] + beyond[1]) / 2];
      const middle = [x, y, this.#zAt(x, y)];
      if (Number.isNaN(middle[2])) beyond = middle;
      else at = middle;
    }
    const index = this.#zs.length + this.#edge.size;
    this.#edge.set(side, { index, inner, at });
    return index;
  }
}

/** What the 3-D surface stands on: a ruled floor, posts at its corners, and ticks along its two near edges. */

import { ticksAlong } from "../stage/axes.js";
import { FONT, distance } from "../stage/pen.js";

/** @import { ReliefPen } from "./reliefpen.js" */

const RULE = { width: 1, alpha: 0.8 };
const CORNERS = [[-1, -1], [1, -1], [1, 1], [-1, 1]];
/** How far from the floor's centre the numbers and the axis's name stand. */
const REACH = { tick: 1.11, name: 1.3 };
/** This share of an edge's ends stays bare, where the two axes' numbers would collide. */
const CORNER = 0.05;
/** An edge that is shorter than this many units on the canvas has no room for numbers. */
const SHORTEST_EDGE = 130;

/** @param {ReliefPen} pen @param {string} text @param {number[]} at @param {string} style @param {string} colour */
function write(pen, text, [x, y], style, colour) {
  const { context, size, unit } = pen;
  pen.useFont(`${style} ${Math.round(12 * unit)}px ${FONT}`.trim());
  const half = context.measureText(text).width / 2;
  if (x < half || x > size - half || y > size - 6 * unit) return;
  Object.assign(context, { textAlign: "center", textBaseline: "middle", lineWidth: 3 * unit, globalAlpha: 1 });
  Object.assign(context, { strokeStyle: pen.colour("night"), fillStyle: pen.colour(colour) });
  context.strokeText(text, x, y);
  context.fillText(text, x, y);
}

/**
 * One axis of the floor: its ticks, and a function from (along it, out towards the viewer) to the canvas.
 * @param {ReliefPen} pen @param {"x"|"y"} name
 */
function floorAxis(pen, name) {
  const near = pen.projection.away[name === "x" ? 1 : 0] > 0 ? -1 : 1;
  /** @param {number} along @param {number} out */
  function place(along, out) {
    return name === "x" ? pen.placeInBlock(along, near * out, 0) : pen.placeInBlock(near * out, along, 0);
  }
  return { place, ...ticksAlong(name, pen.view[name], pen.view.half, 2.6) };
}

/**
 * @param {ReliefPen} pen
 * @param {() => void} drawSurface Called after the floor, which it covers, and before the words, which it must not.
 */
export function drawScaffold(pen, drawSurface) {
  const axes = [floorAxis(pen, "x"), floorAxis(pen, "y")];
  pen.dip({ colour: pen.colour("rule"), ...RULE });
  for (const { place, ticks } of axes) {
    for (const along of [-1, 1, ...ticks.map(({ share }) => 2 * share - 1)]) pen.line(place(along, -1), place(along, 1));
  }
  for (const [x, y] of CORNERS) pen.line(pen.placeInBlock(x, y, 0), pen.placeInBlock(x, y, pen.relief.elevation(x, y)));

  pen.context.globalAlpha = 1;
  drawSurface();

  for (const { place, ticks, heading } of axes) {
    write(pen, heading, place(0, REACH.name), "italic", "ink");
    if (distance(place(-1, 1), place(1, 1)) < SHORTEST_EDGE * pen.unit) continue;
    const inner = ticks.filter(({ share }) => share > CORNER && share < 1 - CORNER);
    for (const { text, share } of inner) write(pen, text, place(2 * share - 1, REACH.tick), "", "faint");
  }
}

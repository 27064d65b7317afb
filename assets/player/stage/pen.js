/** Draws on a square canvas that shows one view. Its lengths are device pixels. */

import { Labels } from "../why/labels.js";
import { LOOKS } from "./looks.js";
import { colourIn } from "./theme.js";

/** @import { View } from "./camera.js" */
/** @import { Colour, Theme } from "./looktypes.js" */
/** @typedef {{colour: string, width: number, alpha: number}} Ink */

export const FONT = "system-ui, sans-serif";

const { arrowhead: HEAD, barb: BARB } = LOOKS.marks;
export const DIAGONALS = [[1, 1], [1, -1], [-1, 1], [-1, -1]].map((signs) => signs.map((sign) => sign * Math.SQRT1_2));

/** @param {number[]} from @param {number[]} to */
export function distance(from, to) {
  return Math.sqrt((to[0] - from[0]) ** 2 + (to[1] - from[1]) ** 2);
}

export class Pen {
  /**
   * @param {CanvasRenderingContext2D} context
   * @param {View} view
   * @param {number} unit Device pixels to one unit of line width or type size.
   * @param {Theme} theme
   */
  constructor(context, view, unit, theme) {
    this.context = context;
    this.view = view;
    this.unit = unit;
    this.theme = theme;
    this.size = context.canvas.width;
    this.scale = this.size / (2 * view.half);
    this.labels = new Labels(this);
    context.lineJoin = "round";
  }

  /**
   * From the landscape to the canvas, in float64: the canvas's own transform is too coarse.
   * @param {number[]} point
   */
  place([x, y]) {
    return [this.size / 2 + (x - this.view.x) * this.scale, this.size / 2 - (y - this.view.y) * this.scale];
  }

  /**
   * The angle on the canvas, clockwise from the right, of a direction in the landscape.
   * @param {number[]} direction
   */
  bearing([x, y]) {
    return Math.atan2(-y, x);
  }

  /**
   * How strongly to draw what stands at a point of the landscape. On a map, nothing hides it.
   * @param {number[]} _point
   */
  exposure(_point) {
    return 1;
  }

  /**
   * A line that is straight in the landscape.
   * @param {number[]} from @param {number[]} to
   */
  groundLine(from, to) {
    this.line(this.place(from), this.place(to));
  }

  /**
   * A circle in the landscape.
   * @param {number[]} centre @param {number} radius
   */
  groundCircle(centre, radius) {
    this.circle(this.place(centre), radius * this.scale);
  }

  /**
   * Its barbs.
   * @param {number[]} centre @param {number} radius @param {number} direction
   */
  groundBarbs(centre, radius, direction) {
    this.barbs(this.place(centre), radius * this.scale, direction);
  }

  /** @param {number[]} at @param {number} margin */
  sees([x, y], margin = 20 * this.unit) {
    return x > -margin && y > -margin && x < this.size + margin && y < this.size + margin;
  }

  /** @param {Colour} colour @param {string} [method] The method's own colour. */
  colour(colour, method) {
    return colourIn(this.theme, colour, method);
  }

  /** @param {Ink} ink @param {number[]} dashes */
  dip({ colour, width, alpha }, dashes = []) {
    const { context, unit } = this;
    context.strokeStyle = context.fillStyle = colour;
    context.lineWidth = width * unit;
    context.globalAlpha = alpha;
    context.setLineDash(dashes.map((length) => length * unit));
  }

  /**
   * Strokes only the part in view: zoomed in, a line may be billions of pixels long.
   * @param {number[]} from @param {number[]} to
   */
  line(from, to) {
    const run = [to[0] - from[0], to[1] - from[1]];
    let [enter, leave] = [0, 1];
    for (let axis = 0; axis < 2; axis++) {
      const low = (-1 - from[axis]) / run[axis];
      const high = (this.size + 1 - from[axis]) / run[axis];
      enter = Math.max(enter, Math.min(low, high));
      leave = Math.min(leave, Math.max(low, high));
    }
    if (!(enter < leave)) return;
    const { context } = this;
    context.beginPath();
    context.moveTo(from[0] + enter * run[0], from[1] + enter * run[1]);
    context.lineTo(from[0] + leave * run[0], from[1] + leave * run[1]);
    context.stroke();
  }

  /**
   * A line through many points, leaving out steps too short to see.
   * @param {number[][]} points
   */
  path(points) {
    const { context } = this;
    const inView = points.every((point) => this.sees(point, this.size));
    let [from] = points;
    context.beginPath();
    context.moveTo(from[0], from[1]);
    for (const to of points) {
      if (distance(from, to) < this.unit) continue;
      if (inView) context.lineTo(to[0], to[1]);
      else this.line(from, to);
      from = to;
    }
    if (inView) context.stroke();
  }

  /**
   * Four arrowheads on a circle.
   * @param {number[]} at @param {number} radius @param {number} direction 1 points them outwards, -1 inwards.
   */
  barbs([x, y], radius, direction) {
    for (const [u, v] of DIAGONALS) this.barb([x + u * radius, y + v * radius], [u * direction, v * direction], radius);
  }

  /** @param {number[]} base @param {number[]} direction Of length 1. @param {number} radius Of its circle. */
  barb([x, y], [u, v], radius) {
    if (!this.sees([x, y])) return;
    const { context } = this;
    const length = Math.min(BARB.length * this.unit, BARB.share * radius);
    const half = BARB.spread * length;
    context.beginPath();
    context.moveTo(x + u * length, y + v * length);
    context.lineTo(x - v * half, y + u * half);
    context.lineTo(x + v * half, y - u * half);
    context.fill();
  }

  /** @param {number[]} from @param {number[]} to */
  arrow(from, to) {
    const { context } = this;
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    if (!(length > HEAD.shortest * this.unit)) return;
    const head = Math.min(HEAD.share * length, HEAD.length[0] * this.unit + HEAD.length[1] * context.lineWidth);
    const [dx, dy] = [((to[0] - from[0]) * head) / length, ((to[1] - from[1]) * head) / length];
    const neck = [to[0] - dx, to[1] - dy];
    this.line(from, neck);
    if (!this.sees(to)) return;
    context.beginPath();
    context.moveTo(to[0], to[1]);
    context.lineTo(neck[0] - HEAD.spread * dy, neck[1] + HEAD.spread * dx);
    context.lineTo(neck[0] + HEAD.spread * dy, neck[1] - HEAD.spread * dx);
    context.fill();
  }

  /** @param {number[]} at @param {number} radius */
  circle(at, radius) {
    const fromCentre = Math.hypot(at[0] - this.size / 2, at[1] - this.size / 2);
    if (!(radius > 0 && Math.abs(fromCentre - radius) < 0.75 * this.size)) return;
    this.context.beginPath();
    this.context.arc(at[0], at[1], radius, 0, 2 * Math.PI);
    this.context.stroke();
  }

  /** @param {string} shape @param {number[]} at @param {number} size Its radius in units. */
  shape(shape, at, size) {
    if (!this.sees(at)) return;
    const { context } = this;
    const radius = size * this.unit;
    const { polygon, lines = polygon && [polygon] } = LOOKS.shapes[shape];
    if (!lines) return this.circle(at, radius);
    context.beginPath();
    for (const points of lines) {
      context.moveTo(at[0] + radius * points[0][0], at[1] + radius * points[0][1]);
      for (let i = 1; i < points.length; i++) context.lineTo(at[0] + radius * points[i][0], at[1] + radius * points[i][1]);
    }
    if (polygon) context.closePath();
    context.stroke();
  }

  /**
   * A sprite, centred on whole pixels so that it is copied and not resampled.
   * @param {HTMLCanvasElement} sprite @param {number[]} at
   */
  stamp(sprite, at, scale = 1) {
    const side = Math.round(scale * sprite.width);
    if (this.sees(at, side / 2)) this.context.drawImage(sprite, Math.round(at[0] - side / 2), Math.round(at[1] - side / 2), side, side);
  }

  /**
   * Setting a canvas's font makes the browser lay out the page, even if it is the same font.
   * @param {string} font As the canvas would write it.
   */
  useFont(font) {
    if (this.context.font !== font) this.context.font = font;
  }

  /**
   * The width and height of a tag's plate.
   * @param {string} text @param {number} type
   */
  tagSize(text, type) {
    this.useFont(`bold ${Math.round(type * this.unit)}px ${FONT}`);
    return [this.context.measureText(text).width + 7 * this.unit, (type + 3) * this.unit];
  }

  /**
   * A short text on a plate. On a stage, `labels` finds its place.
   * @param {string} text @param {number[]} at
   */
  tag(text, [x, y], colour = "night", plate = "highlight", type = 11) {
    const { context, unit } = this;
    const [width, height] = this.tagSize(text, type);
    context.textAlign = "center";
    context.textBaseline = "middle";
    this.dip({ colour: this.colour(plate), width: 1, alpha: 0.92 });
    context.beginPath();
    context.roundRect(x - width / 2, y - height / 2, width, height, height / 2);
    context.fill();
    this.dip({ colour: this.colour(colour), width: 1, alpha: 1 });
    context.fillText(text, x, y + 0.5 * unit);
  }
}

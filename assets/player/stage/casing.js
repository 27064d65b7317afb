// @ts-check
/** No one colour shows on the whole terrain, so a line gets a casing in the screen's colour, as roads do on a map. */

import { LOOKS } from "./looks.js";

/** @import { Pen } from "./pen.js" */

const CASING = LOOKS.marks.casing;

/**
 * Decides how a pen's canvas strokes from now on. It is done here so that no kind of mark can forget it.
 * @param {Pen} pen @param {number} creatures How many are to be drawn.
 */
export function caseLines(pen, creatures) {
  const { context, unit } = pen;
  Reflect.deleteProperty(context, "stroke");
  if (creatures > CASING.crowd) return;
  const stroke = context.stroke.bind(context);
  const night = pen.colour("night");
  /** @param {Path2D} [path] */
  context.stroke = (path) => {
    const draw = () => (path ? stroke(path) : stroke());
    if (context.globalAlpha >= CASING.from_alpha && context.strokeStyle !== night) {
      context.save();
      context.strokeStyle = night;
      context.lineWidth += CASING.width * unit;
      context.globalAlpha *= CASING.alpha;
      draw();
      context.restore();
    }
    draw();
  };
}

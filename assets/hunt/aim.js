// @ts-check
/** Where the next try will go: the pointer, or a cross that the arrow keys move. */

import { html } from "../player/dom.js";
import { clamp } from "../player/stage/camera.js";
import { closesMenu } from "./menus.js";

/** In shares of the box's side. */
const STEPS = { usual: 0.05, fine: 0.005 };
/** A finger that means the same point again lands about this close. A double tap is about this quick. */
const REPEAT = { pixels: 8, milliseconds: 500 };
/** @type {Record<string, number[]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

export class Aim {
  /** From 0 to 1, rightwards and upwards. */
  shares = [0.5, 0.5];
  element = html("div", { class: "aim" });
  /** Whether the last try still lacks its value. However late a tap on it comes, it then means the same try. */
  isAwaiting = false;

  /** @param {HTMLElement} plot @param {() => void} moved By a key. @param {() => void} fired */
  constructor(plot, moved, fired) {
    plot.append(this.element);
    plot.tabIndex = 0;
    plot.role = "application";
    let last = { x: NaN, y: NaN, time: 0 };
    plot.addEventListener("click", ({ clientX, clientY, timeStamp }) => {
      const { left, top, width } = plot.getBoundingClientRect();
      const tap = { x: clientX - left, y: clientY - top, time: timeStamp };
      const isNear = Math.hypot(tap.x - last.x, tap.y - last.y) <= REPEAT.pixels;
      if (closesMenu() || (isNear && (this.isAwaiting || tap.time - last.time < REPEAT.milliseconds))) return;
      last = tap;
      this.#moveTo([tap.x / width, 1 - tap.y / width]);
      fired();
    });
    plot.addEventListener("keydown", (event) => {
      const [arrow, step] = [ARROWS[event.key], event.shiftKey ? STEPS.fine : STEPS.usual];
      const firing = event.key === "Enter" || event.key === " ";
      if (event.ctrlKey || event.metaKey || event.altKey || !(arrow || firing)) return;
      event.preventDefault();
      if (arrow) {
        this.#moveTo(this.shares.map((share, axis) => share + step * arrow[axis]));
        moved();
      } else if (!event.repeat) fired();
    });
    this.#moveTo(this.shares);
  }

  /** @param {number[][]} box @returns {number[]} Rounded far more finely than a pixel, which keeps a hand-in link short. */
  pointIn(box) {
    return box.map(([low, high], axis) => clamp(Number((low + this.shares[axis] * (high - low)).toFixed(3)), low, high));
  }

  /** @param {number[]} shares */
  #moveTo(shares) {
    this.shares = shares.map((share) => clamp(share, 0, 1));
    Object.assign(this.element.style, { left: `${100 * this.shares[0]}%`, bottom: `${100 * this.shares[1]}%` });
  }
}

// @ts-check
/** A picture of what a player shows, for a report: its terrains with their axes and colour keys, and its legend. */

import { contextOf, html } from "../player/dom.js";

/** In the picture's pixels. */
const [SIDE, TYPE, LINE, MARGIN] = [900, 26, 38, 40];
const ROOM = { left: 110, right: 170, above: 60, below: 90, key: 24 };
/** A long formula may have no spaces. */
const WORD = /[^ ]{1,60}/g;
const CELL = { width: ROOM.left + SIDE + ROOM.right, height: ROOM.above + SIDE + ROOM.below };

/**
 * @param {ParentNode} player @param {string[]} titles One for each terrain. @param {string[]} lines What stands over them.
 * @returns {HTMLCanvasElement}
 */
export function pictureOf(player, titles, lines) {
  const stages = [...player.querySelectorAll(".stage")];
  const columns = stages.length === 4 ? 2 : stages.length;
  const canvas = html("canvas", { width: columns * CELL.width });
  const pen = contextOf(canvas);
  const { color, backgroundColor, fontFamily } = getComputedStyle(/** @type {Element} */ (player.querySelector(".screen")));
  const font = `${TYPE}px ${fontFamily}`;
  pen.font = font;
  const width = canvas.width - 2 * MARGIN;
  const heading = lines.flatMap((line) => wrapped(line.match(WORD) ?? [], (word) => pen.measureText(`${word} `).width, width));
  const hasLegend = !player.querySelector('[data-look="seeds"]');
  const entries = [...player.querySelectorAll(".legend li, .passing li")].filter((entry) => hasLegend && entry.querySelector("canvas"));
  const unique = [...new Map(entries.map((entry) => [entry.textContent, entry])).values()];
  const widthOf = (/** @type {Element} */ entry) => pen.measureText(entry.textContent).width + 2.2 * LINE;
  const legend = wrapped(unique, widthOf, width);

  const top = MARGIN + heading.length * LINE;
  const bottom = top + (stages.length / columns) * CELL.height;
  canvas.height = bottom + legend.length * LINE + MARGIN;
  pen.fillStyle = backgroundColor;
  pen.fillRect(0, 0, canvas.width, canvas.height);
  Object.assign(pen, { font, fillStyle: color, strokeStyle: color, textBaseline: "middle" });
  heading.forEach((words, row) => pen.fillText(words.join(" "), MARGIN, MARGIN + row * LINE));
  stages.forEach((stage, index) => {
    pen.save();
    pen.translate((index % columns) * CELL.width + ROOM.left, top + Math.floor(index / columns) * CELL.height + ROOM.above);
    drawStage(pen, stage, titles[index]);
    pen.restore();
  });
  legend.forEach((row, number) => {
    let x = MARGIN;
    for (const entry of row) {
      const y = bottom + (number + 0.5) * LINE;
      pen.drawImage(/** @type {HTMLCanvasElement} */ (entry.querySelector("canvas")), x, y - LINE / 2, LINE, LINE);
      pen.fillText(entry.textContent, x + 1.2 * LINE, y);
      x += widthOf(entry);
    }
  });
  return canvas;
}

/**
 * The items in rows that fit the width.
 * @template Item
 * @param {Item[]} items @param {(item: Item) => number} widthOf @param {number} width
 */
function wrapped(items, widthOf, width) {
  /** @type {Item[][]} */
  const rows = [];
  let used = Infinity;
  for (const item of items) {
    if ((used += widthOf(item)) > width) [rows[rows.length], used] = [[], widthOf(item)];
    rows[rows.length - 1].push(item);
  }
  return rows;
}

/** The origin is at the terrain's top left corner. @param {CanvasRenderingContext2D} pen @param {Element} stage @param {string} title */
function drawStage(pen, stage, title) {
  /** @param {string} text @param {number} x @param {number} y @param {CanvasTextAlign} align */
  const write = (text, x, y, align) => {
    pen.textAlign = align;
    pen.fillText(text, x, y, SIDE);
  };
  /** Each tick's text and place along the axis, and then the axis's name. @param {string} axis @returns {[[string, number][], string]} */
  const read = (axis) => {
    const ticks = /** @type {HTMLElement[]} */ ([...stage.querySelectorAll(`.axis.${axis} .tick`)]);
    const name = stage.querySelector(`.axis.${axis} .name`)?.textContent ?? "";
    return [ticks.map((tick) => [tick.textContent, (parseFloat(tick.style.getPropertyValue("--at")) / 100) * SIDE]), name];
  };
  write(title, 0, -ROOM.above / 2, "left");
  for (const layer of stage.querySelectorAll("canvas")) pen.drawImage(layer, 0, 0, SIDE, SIDE);
  const [[xs, xName], [ys, yName], [values, keyName]] = ["x", "y", "key"].map(read);
  const tiles = [...stage.querySelectorAll(".nine:not([hidden]) button")];
  const side = SIDE / Math.sqrt(tiles.length);
  tiles.forEach(({ children: [seed, result] }, index) => { // each holds the whole view, so the axes do not apply
    const [x, y] = [(index * side) % SIDE, Math.floor((index * side) / SIDE) * side];
    pen.strokeRect(x, y, side, side);
    write(seed.textContent, x + 8, y + TYPE, "left");
    write(result.textContent, x + 8, y + side - TYPE, "left");
  });
  if (!tiles.length && !stage.closest(".solid")) { // in 3-D, the axes are in the picture
    pen.strokeRect(0, 0, SIDE, SIDE);
    for (const [text, at] of xs) write(text, at, SIDE + TYPE, "center");
    for (const [text, at] of ys) write(text, -10, SIDE - at, "right");
    write(xName, SIDE / 2, SIDE + 2.4 * TYPE, "center");
    write(yName, -10, -ROOM.above / 2, "right");
  }
  for (const [text, at] of values) write(text, SIDE + 20 + ROOM.key + 8, SIDE - at, "left");
  write(keyName, SIDE + 20, -ROOM.above / 2, "left");
  const ramp = /** @type {HTMLElement} */ (stage.querySelector(".axis.key")).style.getPropertyValue("--ramp");
  const gradient = ramp.includes("to top") ? pen.createLinearGradient(0, SIDE, 0, 0) : pen.createLinearGradient(0, 0, 0, SIDE);
  ramp.match(/rgb\(.*?\)/g)?.forEach((colour, index, all) => gradient.addColorStop(index / (all.length - 1), colour));
  pen.fillStyle = gradient;
  pen.fillRect(SIDE + 20, 0, ROOM.key, SIDE);
}

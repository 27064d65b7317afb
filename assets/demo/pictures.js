// @ts-check
/** The small pictures of slides. Each is drawn once, by a player out of sight, and one after another. */

import { anchorTo } from "../page/host.js";
import { line } from "../page/visit.js";
import { contextOf, html } from "../player/dom.js";
import { FilmLoader } from "../player/film/loader.js";
import { CommandQueue } from "../player/live/queue.js";
import { Player } from "../player/player.js";

const SIDE = 300;
const MOST_KEPT = 200;
const POLL_MILLISECONDS = 50;
/** A picture that the engine cannot give must not hold up the others. */
const PATIENCE_MILLISECONDS = 30_000;

/** @type {Map<string, HTMLCanvasElement>} By their slides' links and stops. */
const pictures = new Map();
/** @type {Promise<unknown>} */
let latest = Promise.resolve();

/** @param {number} milliseconds */
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/**
 * Paints a slide's picture on a canvas, when its turn comes, unless the canvas has left the page by then.
 * A slide that plays is shown where it stops.
 * @param {HTMLCanvasElement} canvas @param {import("./types.js").Slide} slide @param {any} given Its Show. @param {HTMLElement} studio
 */
export function paintPicture(canvas, { link, until }, given, studio) {
  const name = `${until} ${link}`;
  const show = until === null ? given : { ...given, opening: { ...given.opening, at: until, phase: undefined, later: 0 } };
  const copy = () => {
    const picture = pictures.get(name);
    if (!picture) return;
    Object.assign(canvas, { width: picture.width, height: picture.height, hidden: false });
    contextOf(canvas).drawImage(picture, 0, 0);
  };
  copy();
  latest = latest.then(() => (canvas.isConnected && !pictures.has(name) ? takePicture(name, show, studio) : undefined)).then(copy, reportError);
}

/** @param {string} name @param {any} show @param {HTMLElement} studio */
async function takePicture(name, { films: entries, live, opening, look, clock, theme, terrain }, studio) {
  const loader = new FilmLoader(line);
  const deadline = performance.now() + PATIENCE_MILLISECONDS;
  const films = await Promise.race([loader.load(entries), pause(PATIENCE_MILLISECONDS)]);
  loader.close();
  if (!films) return;
  const basis = { applied: 0, form: "", panels: [] };
  const still = { films, look, clock, theme, terrain, live: live && { ...live, basis }, opening: opening && { ...opening, creature: undefined, curve: undefined } };
  const player = new Player({ layout: "still", presenting: true, ...still }, new CommandQueue(), { line, anchorTo, hasSpareWorker: false });
  studio.append(player.element);
  const isDrawn = () => !player.look.waiting && player.stages.every(({ plot }) => plot.ariaBusy === "false");
  while (!isDrawn() && studio.isConnected && performance.now() < deadline) await pause(POLL_MILLISECONDS);
  await new Promise(requestAnimationFrame);
  if (isDrawn()) {
    const picture = html("canvas", { width: SIDE * player.stages.length, height: SIDE });
    for (const [index, { plot }] of player.stages.entries()) {
      for (const layer of plot.querySelectorAll("canvas")) contextOf(picture).drawImage(layer, index * SIDE + 2, 2, SIDE - 4, SIDE - 4);
    }
    pictures.set(name, picture);
    if (pictures.size > MOST_KEPT) pictures.delete(pictures.keys().next().value ?? "");
  }
  player.destroy();
}

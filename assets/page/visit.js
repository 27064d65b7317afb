// @ts-check
/** What all of a page's components share. It outlasts a change of page. */

import { Line } from "../player/live/line.js";
import { CommandQueue } from "../player/live/queue.js";
import { carry } from "./host.js";

/**
 * @typedef {object} Stamp  Comes with every component's data.
 * @property {import("../player/live/types.js").Basis} basis
 * @property {string} refusal  Why the settings cannot be passed on. Empty if they can.
 * @property {number} drawn  When the page was drawn, by the engine's clock.
 */

export const queue = new CommandQueue();
export const line = new Line();

carry(line);

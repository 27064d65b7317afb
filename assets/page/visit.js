// @ts-check
/** What all of a page's components share. It outlasts a change of page. */

import { CommandQueue } from "../player/live/queue.js";

export const queue = new CommandQueue();

/** The app's address. This file is at files/HASH/page/ under it. */
export const home = new URL("../../../", import.meta.url);

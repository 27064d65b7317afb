/** The entry, for the app and for any other page. */

import { unpackShow } from "./film/unpack.js";
import { CommandQueue } from "./live/queue.js";
import { Player } from "./player.js";

/**
 * Puts a player into any element or shadow root. It needs the style sheets there, and nothing else.
 * @param {ParentNode} root @param {CommandQueue} queue @param {URL} [home] The app's address, if there is a server.
 */
export function mount(root, queue = new CommandQueue(), home = undefined) {
  /** @type {Player|null} */
  let player = null;
  let latest = 0;
  const films = new Map();

  function destroy() {
    latest += 1;
    player?.destroy();
    player = null;
  }

  /** @param {Uint8Array} bytes */
  async function show(bytes) {
    const turn = ++latest;
    const next = await unpackShow(bytes, films);
    if (turn !== latest) return;
    if (!next) return queue.send({ kind: "films" });
    if (player?.show.layout === next.layout) return player.replace(next);
    destroy();
    player = new Player(next, queue, home);
    root.append(player.element);
    if (next.live) takeIdleFocus(player.element);
  }

  return { show, destroy };
}

/**
 * On arrival, Tab goes on from the player and not from the navigation. A page in a frame leaves its host's focus alone.
 * @param {HTMLElement} player
 */
function takeIdleFocus(player) {
  if (self === top && document.activeElement?.matches("body, a")) player.querySelector(".rail")?.focus({ preventScroll: true });
}

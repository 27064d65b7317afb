/** The entry, for the app and for any other page. */

import { FilmLoader } from "./film/loader.js";
import { CommandQueue } from "./live/queue.js";
import { Player } from "./player.js";

export { unpack } from "./film/unpack.js";

/**
 * @typedef {object} Host
 * @property {import("./live/line.js").Line} line
 * @property {(page: string, link: string) => Record<string, string>} anchorTo The attributes of a link to another page.
 * @property {boolean} hasSpareWorker
 */

/**
 * Puts a player into any element or shadow root. It needs the style sheets there, and nothing else.
 * @param {ParentNode} root @param {CommandQueue} queue @param {Host} [host] The app or the lab file, if it is in one.
 */
export function mount(root, queue = new CommandQueue(), host = undefined) {
  /** @type {Player|null} */
  let player = null;
  let latest = 0;
  const loader = new FilmLoader(host?.line);
  root.append(loader.element);

  function destroy() {
    latest += 1;
    player?.destroy();
    player = null;
    loader.close();
  }

  /** @param {any} given A Show, whose films may be given by their digests. */
  async function show(given) {
    const turn = ++latest;
    const next = { ...given, films: await loader.load(given.films) };
    if (turn !== latest) return;
    const isOpenedAnew = next.opening && next.opening.id !== player?.show.opening?.id;
    if (player?.show.layout === next.layout && !isOpenedAnew) return player.replace(next);
    player?.destroy();
    player = new Player(next, queue, host);
    root.append(player.element);
    if (next.live) takeIdleFocus(player.element);
  }

  return { show, destroy, current: () => player };
}

/**
 * On arrival, Tab goes on from the player and not from the navigation. A page in a frame leaves its host's focus alone.
 * @param {HTMLElement} player
 */
function takeIdleFocus(player) {
  if (self === top && document.activeElement?.matches("body, a")) player.querySelector(".rail")?.focus({ preventScroll: true });
}

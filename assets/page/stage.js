// @ts-check
/** The page's main player, for the components round it: Share reads its view, and a demo makes it play. */

/** @import { Player } from "../player/player.js" */

/** @type {Set<() => Player|null>} */
export const mountedPlayers = new Set();
/** Its event "show" follows whenever a player has taken in new data. */
export const playerEvents = new EventTarget();

export function mainPlayer() {
  return [...mountedPlayers].map((current) => current()).findLast((player) => player?.show.live && player.element.isConnected) ?? null;
}

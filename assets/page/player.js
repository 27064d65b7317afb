// @ts-check
/** The player as a Streamlit component. */

import { mount } from "../player/main.js";
import { home, queue } from "./visit.js";

/** @type {WeakMap<ParentNode, ReturnType<typeof mount>>} */
const players = new WeakMap();

/**
 * Streamlit calls this again for new data, without cleaning up first.
 * @param {{parentElement: ParentNode, data: Uint8Array}} component
 */
export default function render({ parentElement: root, data }) {
  const player = players.get(root) ?? mount(root, queue, home);
  players.set(root, player);
  player.show(data);
  return player.destroy;
}

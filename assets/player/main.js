/** The entry: a Streamlit component by default, and `mount` for any other page. */

import { mount } from "./player.js";

/** @type {WeakMap<ParentNode, ReturnType<typeof mount>>} */
const mounted = new WeakMap();

/**
 * Streamlit calls this again for new data, without cleaning up first.
 * @param {{parentElement: ParentNode, data: Uint8Array}} component
 */
function render({ parentElement, data }) {
  const player = mounted.get(parentElement) ?? mount(parentElement);
  mounted.set(parentElement, player);
  player.show(data);
  return player.destroy;
}

export { mount };
export default render;

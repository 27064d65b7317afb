/** The entry: a Streamlit component by default, and `mount` for any other page. */

import { mount } from "./player.js";

/** @import { Emit } from "./film/types.js" */

/** @type {WeakMap<ParentNode, ReturnType<typeof mount>>} */
const players = new WeakMap();
/** @type {WeakMap<ParentNode, Emit>} */
const triggers = new WeakMap();

/**
 * Streamlit calls this again for new data, without cleaning up first.
 * @param {{parentElement: ParentNode, data: Uint8Array, setTriggerValue: Emit}} component
 */
function render({ parentElement: root, data, setTriggerValue }) {
  const player = players.get(root) ?? mount(root, (name, value) => triggers.get(root)?.(name, value));
  players.set(root, player);
  triggers.set(root, setTriggerValue);
  player.show(data);
  return player.destroy;
}

export { mount };
export default render;

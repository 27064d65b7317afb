/** The entry: a Streamlit component by default, and `mount` for any other page. */

import { mount } from "./player.js";

/** @import { Emit } from "./film/types.js" */

/** @type {WeakMap<ParentNode, ReturnType<typeof mount>>} */
const players = new WeakMap();
/** @type {WeakMap<ParentNode, Emit>} */
const triggers = new WeakMap();

/**
 * The page writes the link too, but a moment later, and somebody may copy or reload it at once.
 * @param {Record<string, string>} values
 */
function writeLink(values) {
  const link = new URL(location.href);
  for (const [name, text] of Object.entries(values)) {
    if (text) link.searchParams.set(name, text);
    else link.searchParams.delete(name);
  }
  history.replaceState(history.state, "", link);
}

/**
 * Streamlit calls this again for new data, without cleaning up first.
 * @param {{parentElement: ParentNode, data: Uint8Array, setTriggerValue: Emit, home: URL}} component
 */
function render({ parentElement: root, data, setTriggerValue, home }) {
  /** @type {Emit} */
  function emit(name, value) {
    if (name === "edit" && value.length) writeLink(value.at(-1).values);
    triggers.get(root)?.(name, value);
  }

  const player = players.get(root) ?? mount(root, emit, home);
  players.set(root, player);
  triggers.set(root, setTriggerValue);
  player.show(data);
  return player.destroy;
}

export { mount };
export default render;

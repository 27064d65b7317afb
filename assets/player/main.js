/** The entry: a Streamlit component by default, and `mount` for any other page. */

import { unpackShow } from "./film/unpack.js";
import { Player } from "./player.js";

/** @import { Emit } from "./film/types.js" */

/** @type {WeakMap<ParentNode, ReturnType<typeof mount>>} */
const players = new WeakMap();
/** @type {WeakMap<ParentNode, Emit>} */
const triggers = new WeakMap();

/**
 * Puts a player into any element or shadow root. It needs the style sheets there, and nothing else.
 * @param {ParentNode} root @param {Emit} emit @param {URL} [home]
 */
export function mount(root, emit = () => {}, home = undefined) {
  /** @type {Player|null} */
  let player = null;
  let latest = 0;

  function destroy() {
    latest += 1;
    player?.destroy();
    player = null;
  }

  /** @param {Uint8Array} bytes */
  async function show(bytes) {
    const turn = ++latest;
    const next = await unpackShow(bytes, player?.show);
    if (turn !== latest) return;
    if (!next) return emit("edit", []); // its answer has every film
    if (player?.show.layout === next.layout) return player.replace(next);
    destroy();
    player = new Player(next, emit, home);
    root.append(player.element);
  }

  return { show, destroy };
}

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

export default render;

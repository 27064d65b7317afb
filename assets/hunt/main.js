// @ts-check
/** The hunt as a Streamlit component. The page hears of it only when the last try is spent. */

import { Board } from "./board.js";

/** @import { Brief } from "./board.js" */
/** @typedef {{parentElement: ParentNode, data: Brief, setStateValue: (name: string, value: unknown) => void}} Component */

const REPEAT_MILLISECONDS = 2500;

/** @type {WeakMap<ParentNode, {board: Board, component: Component, timer: number}>} */
const mounted = new WeakMap();

/**
 * Repeats itself until the page has the tries, so that a lost connection loses nothing.
 * @param {ParentNode} root
 */
function report(root) {
  const state = mounted.get(root);
  if (!state) return;
  const { board, component } = state;
  clearTimeout(state.timer);
  if (board.tries.left || component.data.reported) return;
  component.setStateValue("report", { hunt: board.brief.name, points: board.tries.points, sent: Date.now() });
  state.timer = setTimeout(() => report(root), REPEAT_MILLISECONDS);
}

/** @param {ParentNode} root */
function unmount(root) {
  clearTimeout(mounted.get(root)?.timer);
  mounted.get(root)?.board.destroy();
  mounted.delete(root);
}

/**
 * Streamlit calls this again for new data, without cleaning up first.
 * @param {Component} component
 */
export default function render(component) {
  const { parentElement: root, data } = component;
  const state = mounted.get(root);
  if (state?.board.brief.name === data.name) {
    state.component = component;
    state.board.restyle(data);
  } else {
    unmount(root);
    const board = new Board(data, () => report(root));
    mounted.set(root, { board, component, timer: 0 });
    root.append(board.element);
  }
  report(root);
  return () => unmount(root);
}

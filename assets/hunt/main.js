// @ts-check
/** The hunt as a Streamlit component. The page hears of it only when the last try is spent. */

import { queue } from "../page/visit.js";
import { Board } from "./board.js";

/** @import { Brief } from "./board.js" */

/** @type {WeakMap<ParentNode, Board>} */
const boards = new WeakMap();

/** @param {Board} board */
function report({ brief, tries }) {
  const underWay = queue.since(brief.basis).some(({ command }) => command.hunt === brief.name);
  if (tries.left || brief.reported || underWay) return;
  queue.send({ kind: "hunted", hunt: brief.name, points: tries.points }, { basis: brief.basis });
}

/**
 * Streamlit calls this again for new data, without cleaning up first.
 * @param {{parentElement: ParentNode, data: Brief}} component
 */
export default function render({ parentElement: root, data }) {
  let board = boards.get(root);
  if (board?.brief.name === data.name) board.restyle(data);
  else {
    board?.destroy();
    board = new Board(data, report);
    boards.set(root, board);
    root.append(board.element);
  }
  report(board);
  return () => boards.get(root)?.destroy();
}

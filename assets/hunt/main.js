// @ts-check
/** The hunt as a component of a page. The page hears of it only when the last try is spent. */

import { asComponent } from "../page/mounting.js";
import { queue } from "../page/visit.js";
import { Board } from "./board.js";
import { Tries, valueAt } from "./tries.js";

/**
 * @typedef {object} Page
 * @property {import("../player/live/types.js").Basis} basis
 * @property {boolean} reported  Whether the page has all the tries.
 * @property {string} [slide]  Differs each time that the hunt is opened on a slide, where no try is kept.
 * @property {number[][]} [handed_in]  Somebody else's tries, which are only shown.
 *
 * @typedef {import("./board.js").Brief & Page} Data  What `swarm/views/hunt.py` sends.
 */

/** @param {ParentNode} root @param {Data} data */
function mount(root, data) {
  const { name, terrain, budget, handed_in: points } = data;
  const tries = points ? null : new Tries(name, terrain, budget, !data.slide);
  const board = new Board(data, (point) => {
    tries?.add(point);
    catchUp();
  });
  if (points) board.show({ points, values: points.map((point) => valueAt(terrain, point)) }, "handedIn");
  root.append(board.element);

  function catchUp() {
    if (!tries) return;
    board.show(tries, tries.left ? (tries.kept ? "hunting" : "forgetful") : "over");
    const underWay = queue.since(data.basis).some(({ command }) => command.hunt === name);
    if (tries.left || data.reported || underWay) return;
    queue.send({ kind: "hunted", hunt: name, points: tries.points }, { basis: data.basis });
  }

  return {
    board,
    /** @param {Data} next For the same hunt. */
    show(next) {
      board.restyle((data = next));
      catchUp();
    },
  };
}

export default asComponent((root, /** @type {Data} */ first) => {
  let hunt = mount(root, first);
  return {
    show(data) {
      if (data.name !== hunt.board.brief.name || data.slide !== first.slide) {
        first = data;
        hunt.board.destroy();
        hunt = mount(root, data);
      }
      hunt.show(data);
    },
    destroy: () => hunt.board.destroy(),
  };
});

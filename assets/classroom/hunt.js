// @ts-check
/** A hunt on a phone. The server gives each try its value, and the terrain only when the round is over. */

import { Board } from "../hunt/board.js";
import { html } from "../player/dom.js";

/** @import { Answering, Round, View } from "./types.js" */

const styled = new Promise((resolve) => {
  const link = html("link", { rel: "stylesheet", href: new URL("../hunt/style.css", import.meta.url).href });
  document.head.append(Object.assign(link, { onload: resolve, onerror: resolve }));
});
await styled;

/** @param {string} answer */
const triesIn = (answer) => new URLSearchParams(answer).get("tries")?.split(";") ?? [];

/** @param {string} answer */
const pointsIn = (answer) => triesIn(answer).map((pair) => pair.split(",").map(Number));

/** @param {number[][]} box @returns {import("../player/film/types.js").Terrain} */
const unknown = (box) => ({ id: "", name: "", box, optima: [], shift: [0, 0], optimum_value: null, program: [["constant", 0]] });

/** @param {Round} first @param {Answering} seat @returns {View} */
export function hunt({ id, task: { budget, box } }, seat) {
  const element = html("div", { class: "sheet wide" });
  /** @type {Board|undefined} */
  let board;
  /** @param {number[]} point */
  const aimed = (point) => {
    const tries = triesIn(seat.latest());
    if (tries.length < budget) seat.answer(`tries=${[...tries, point].join(";")}`);
  };
  return {
    element,
    show({ text, task: { terrain, values } }) {
      if (!board || Boolean(terrain) !== Boolean(board.brief.terrain.id)) {
        board?.destroy();
        board = new Board({ name: id, budget, terrain: terrain ?? unknown(box) }, aimed);
        element.append(board.element);
      }
      const points = pointsIn(text);
      const awaited = terrain ? [] : pointsIn(seat.latest()).slice(points.length);
      board.show({ points, values }, terrain ? "ended" : points.length < budget ? "hunting" : "waiting", awaited);
    },
    stands: (answer) => `Your tries up to number ${triesIn(answer).length} stand.`,
    said: ({ status }) => (status === "open" ? "Every try counts at once." : "The hunt is over: look at the projector."),
    destroy: () => board?.destroy(),
  };
}

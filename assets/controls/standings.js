// @ts-check
/** A race's standings. Each row is a button that plays its run. */

import { Memo, html } from "../player/dom.js";
import { pressable } from "./buttons.js";

/** @import { Builder, Item } from "./types.js" */
/** @typedef {Item["rows"][0] & {pinned?: boolean}} Row  A pinned row stays in sight, however long the list is. */

/** @type {Builder} */
export function standings({ name: among, label }, desk) {
  const element = html("div", { class: "standings", role: "group", "aria-label": label });
  const listed = new Memo();

  /** @param {Row} row */
  const button = ({ id, place, name, about, figure, band: [low, median, high], colour, pinned }) => {
    const band = html("i", { style: `--low: ${low}; --median: ${median}; --high: ${high}; color: ${colour}` });
    const parts = [html("b", {}, String(place)), html("span", {}, name), html("b", {}, figure), html("small", {}, about), band];
    const row = html("button", { type: "button", value: id, class: pinned ? "pinned" : "" }, ...parts);
    return pressable(row, () => desk.send({ kind: "pick", among, pick: id }, { [among]: id }));
  };
  /** @param {Row[]} rows */
  function list(rows) {
    const buttons = rows.map(button);
    const pinned = buttons.filter((_, index) => rows[index].pinned);
    pinned.forEach((row, above) => row.style.setProperty("--above", String(above)));
    element.style.setProperty("--pinned", String(pinned.length));
    element.replaceChildren(...buttons);
  }
  return {
    element,
    show({ rows, value }) {
      if (listed.changed(JSON.stringify(rows))) list(rows);
      for (const row of element.querySelectorAll("button")) row.ariaPressed = String(row.value === desk.shown(among, value));
    },
  };
}

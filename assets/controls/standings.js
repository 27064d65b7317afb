// @ts-check
/** A race's standings. Each row is a button that plays its run. */

import { Memo, html } from "../player/dom.js";
import { pressable } from "./buttons.js";

/** @import { Builder, Item } from "./types.js" */

/** @type {Builder} */
export function standings({ name: among, label }, desk) {
  const element = html("div", { class: "standings", role: "group", "aria-label": label });
  const listed = new Memo();

  /** @param {Item["rows"][0]} row */
  const button = ({ id, place, name, about, figure, band: [low, median, high], colour }) => {
    const band = html("i", { style: `--low: ${low}; --median: ${median}; --high: ${high}; color: ${colour}` });
    const parts = [html("b", {}, String(place)), html("span", {}, name, html("small", {}, about)), html("b", {}, figure), band];
    const row = html("button", { type: "button", value: id }, ...parts);
    return pressable(row, () => desk.send({ kind: "pick", among, pick: id }, { [among]: id }));
  };
  return {
    element,
    show({ rows, value }) {
      if (listed.changed(JSON.stringify(rows))) element.replaceChildren(...rows.map(button));
      for (const row of element.querySelectorAll("button")) row.ariaPressed = String(row.value === desk.shown(among, value));
    },
  };
}

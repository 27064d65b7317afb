// @ts-check
/** The list of a method's rules, which stays the same for the whole film, so that it can be read while that plays. */

import { html } from "../dom.js";
import { cycleOf } from "../film/film.js";
import { equationOf } from "./terms.js";
import { typeset } from "./typeset.js";

/** Each phase in a few words and in symbols. @param {import("../film/types.js").Film} film */
export function rules(film) {
  const parts = cycleOf(film).map(({ name, gist, place, story }) => {
    const line = story.find(({ left }) => left);
    return html("li", { "data-place": String(place) }, html("p", {}, html("b", {}, name), ` ${gist ?? ""}`), ...(line ? [typeset(equationOf(line))] : []));
  });
  return html("ul", { class: "rules" }, ...parts);
}

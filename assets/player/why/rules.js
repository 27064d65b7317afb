// @ts-check
/** The list of a method's rules, which stays the same for the whole film, so that it can be read while that plays. */

import { html } from "../dom.js";
import { cycleOf } from "../film/film.js";
import { equationOf } from "./terms.js";
import { typeset, withSymbols } from "./typeset.js";

/** @import { Film, Phase } from "../film/types.js" */

const CUTS = ["brief", "bare"];

/** @param {Phase} phase */
function rule({ name, gist = "", key, only_if, place, story }) {
  const line = story.find(({ left }) => left);
  const words = (/** @type {string} */ kind, /** @type {string} */ text) => html("p", { class: kind }, html("b", {}, name), " ", html("span", {}, ...withSymbols(text)));
  if (!line) return html("li", { "data-place": place }, words("gist", gist));
  const equation = typeset(equationOf(line));
  if (only_if) {
    equation.querySelector(".side-of")?.append(html("span", { class: "only-if", "data-set-by": only_if.option }, "if ", ...withSymbols(only_if.text)));
  }
  return html("li", { "data-place": place }, words("gist", gist), html("div", { class: "in-full" }, words("", key || gist), equation));
}

/**
 * Where room runs out, the last rules are cut down to their gists, and then to their names. An equation goes with
 * its words, so that no symbol stands unexplained.
 * @param {HTMLElement} list
 */
function fit(list) {
  const all = [...list.querySelectorAll("li[data-place]")];
  for (const each of all) each.classList.remove(...CUTS);
  // While a slider is held, its own rule is the last to go.
  const held = list.closest(".previewing") && list.querySelector(".now");
  const kept = all.find((each) => each === held) ?? all[0];
  for (const cut of CUTS) {
    for (const each of all.filter((other) => other !== kept).reverse()) {
      if (list.scrollHeight <= list.clientHeight) return;
      each.classList.add(cut);
    }
  }
}

/** Each phase in words and in symbols. @param {Film} film */
export function rules(film) {
  const note = html("li", { class: "note" }, html("p", {}, ...withSymbols("{x} is its place, and {x′} the next.")));
  const list = html("ul", { class: "rules" }, ...cycleOf(film).map(rule), note);
  new ResizeObserver(() => fit(list)).observe(list);
  return list;
}

/** Call it when another slider is held, or none. @param {Element} within */
export function refitRules(within) {
  const list = within.querySelector(".rules");
  if (list instanceof HTMLElement) fit(list);
}

// @ts-check
/** The line that says how to read the map. */

import { textButton } from "../controls/controls.js";
import { Memo, html } from "../dom.js";
import { population, signOf } from "../film/film.js";
import { capitalised } from "../format.js";

/** @import { Player } from "../player.js" */

/** @param {string} colour @param {string} words */
function shade(colour, words) {
  return html("span", {}, html("i", { style: `background: ${colour}` }), words);
}

/** Empty for the map. @param {Player["look"]} look @param {number} sign @param {string} [measure] */
function lookInWords(look, sign, measure) {
  if (look.name === "map") return "";
  if (look.name === "seeds") {
    const result = measure === "optima" ? "the number of optima that it holds" : "its final result";
    return look.waiting ? "Running nine seeds…" : `Nine runs that differ only in luck, each with ${result}. Click one to open it.`;
  }
  const whose = look.footprintsOf(0) ? "20 seeds together" : "this run";
  const rest = look.waiting ? "Running 20 seeds…" : `Each swarm looks for the ${sign > 0 ? "lowest" : "highest"} point.`;
  return `Footprints of ${whose}: every point tried, kept or not. ${rest}`;
}

export class MapReading {
  #memo = new Memo();
  #player;

  element = html("p", { class: "map-reading" });

  /** @param {Player} player */
  constructor(player) {
    this.#player = player;
  }

  update() {
    const { blind, film, look, stages, survey, theme } = this.#player;
    const ofLook = lookInWords(look, signOf(film.terrain), survey.details?.asks.measure);
    if (!this.#memo.changed(blind, film.terrain, film.creature.noun, population(film), stages.length, theme, ofLook)) return;
    if (ofLook) return this.element.replaceChildren(ofLook);
    const { noun, plural } = film.creature;
    const seekers = stages.length > 1 ? "Each swarm looks" : population(film) > 1 ? `${capitalised(plural)} look` : `The ${noun} looks`;
    const [sought, other] = signOf(film.terrain) > 0 ? ["low", "high"] : ["high", "low"];
    const [bright, dark] = [theme.ramp[0], theme.ramp[theme.ramp.length - 1]].map((colour) => `rgb(${colour.join(" ")})`);
    const rest = blind
      ? [shade("var(--screen-fog)", "grey is untried."), " ", textButton("Show the terrain", () => this.#player.toggleTerrain())]
      : [shade(dark, `dark is ${other}.`)];
    this.element.replaceChildren(`${seekers} for the ${sought}est point: `, shade(bright, `bright is ${sought},`), " ", ...rest);
  }
}

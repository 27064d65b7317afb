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

export class MapReading {
  #memo = new Memo();
  #player;

  element = html("p", { class: "map-reading" });

  /** @param {Player} player */
  constructor(player) {
    this.#player = player;
  }

  update() {
    const { blind, film, stages, theme } = this.#player;
    if (!this.#memo.changed(blind, film.terrain, film.creature.noun, population(film), stages.length, theme)) return;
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

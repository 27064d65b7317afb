/** The screen: the swarm's curves over the points, and below them the residuals. */

import { roundStep } from "../player/stage/axes.js";
import { html, setText } from "../player/dom.js";
import { membersOf, prefixFor, rowOf } from "./numbers.js";
import { Plot } from "./plot.js";

/** @import { Film } from "./types.js" */

const MANY_POINTS = 120;
const RESIDUAL_HEADROOM = 1.25;

export class Screen {
  #title = html("strong");
  #understood = html("p", { class: "faint" });
  #keys = ["points", "best", "swarm"].map((name) => html("li", { class: name }));
  #curves = new Plot("curves", "Each member's curve over the points", ["swarm", "best", "points"]);
  #residuals = new Plot("residuals", "The residual at each point", ["swarm", "best", "misses"]);
  element = html(
    "div",
    { class: "screen" },
    html("header", {}, this.#title, html("ul", { class: "key" }, ...this.#keys), this.#understood),
    this.#curves.element,
    this.#residuals.element,
  );

  /** @param {Film} film @param {number} frame */
  draw(film, frame) {
    const { points, curves, misses, view } = film;
    const [best, ...swarm] = membersOf(curves.current, frame);
    const drawn = swarm.length < film.population ? `${swarm.length} of ${film.population}` : film.population;
    const names = [film.pointsName, "Best so far", `${drawn} ${film.agents}`];
    this.#keys.forEach((key, index) => setText(key, names[index]));
    setText(this.#title, film.title);
    setText(this.#understood, film.understood);
    this.element.classList.toggle("dense", points.voltage.data.length > MANY_POINTS);

    const amperes = prefixFor(10 * view.up[1]);
    this.#curves.frame({ range: view.across }, { range: view.up, title: `Current (${amperes.prefix}A)`, ...amperes });
    this.#curves.lines("swarm", curves.voltage.data, swarm);
    this.#curves.lines("best", curves.voltage.data, [best]);
    this.#curves.dots("points", points.voltage.data, points.current.data);

    // The axis closes in with the best fit, and so shows the swarm still gathering when its curves look as one.
    const residuals = rowOf(film.residuals, frame);
    const limit = roundStep(RESIDUAL_HEADROOM * Math.max(1e-9 * view.up[1], ...residuals.map(Math.abs)));
    const small = prefixFor(limit);
    this.#residuals.frame(
      { range: view.across, title: "Voltage (V)" },
      { range: [-limit, limit], title: `Residual (${small.prefix}A)`, ...small },
    );
    this.#residuals.lines("swarm", misses.voltage.data, membersOf(misses.current, frame).slice(1));
    this.#residuals.lines("best", points.voltage.data, [residuals]);
    this.#residuals.dots("misses", points.voltage.data, residuals);
  }
}

/** The compare layout: a card for each film, side by side, and one chart for them all. */

import { Deck } from "./deck.js";
import { Memo, html, setText } from "../dom.js";
import { frameCount, phaseAt } from "../film/film.js";
import { formatCount, formatTime } from "../format.js";
import { PhaseLegend } from "../stage/legend.js";
import { Inspector, bestValue, fact } from "../panels/panel.js";
import { Sliders } from "../live/sliders.js";
import { Timeline } from "../film/timeline.js";
import { RaceChart, letterOf, lineSample } from "../panels/race.js";

/** @import { Layout } from "./layouts.js" */
/** @import { Player } from "../player.js" */
/** @import { Stage } from "../stage/stage.js" */
/** @import { Theme } from "../stage/looktypes.js" */
/** @import { Film } from "../film/types.js" */

/** One film's stage, with its name above and its readings below. */
class Card {
  #heading = html("div", { class: "heading" });
  #iteration = html("span");
  #phase = html("b");
  #evaluations = html("span");
  #best = html("span");
  #marks = new PhaseLegend();
  #memo = new Memo();

  /** @param {Stage} stage @param {Sliders} sliders */
  constructor(stage, sliders) {
    this.stage = stage;
    this.sliders = sliders;
    const readings = html(
      "div",
      { class: "readings" },
      html("p", {}, this.#iteration, this.#phase),
      html("dl", {}, fact("Evaluations", this.#evaluations), fact("Best", this.#best)),
    );
    const marks = html("div", { class: "legend" }, this.#marks.element);
    this.element = html("section", { class: "card" }, this.#heading, stage.element, readings, sliders.element, marks);
  }

  /** @param {Film} film @param {number} index */
  setFilm(film, index) {
    this.stage.setFilm(film);
    this.element.ariaLabel = film.title;
    this.element.style.setProperty("--creature", film.creature.colour);
    const subtitle = html("span", { class: "subtitle" }, lineSample(index), film.subtitle ?? "");
    this.#heading.replaceChildren(html("b", {}, film.title), subtitle);
  }

  /** @param {number} playhead @param {boolean} following @param {Theme} theme @param {Film|undefined} preview @param {boolean} rushing */
  update(playhead, following, theme, preview, rushing) {
    const film = preview ?? this.stage.film;
    const frame = preview ? frameCount(preview) - 1 : playhead;
    this.sliders.update();
    if (!this.#memo.changed(film, frame, following, theme, rushing)) return;
    const ended = frame === frameCount(film) - 1;
    setText(this.#iteration, `Iteration ${film.frames.iteration.data[frame]}${ended ? ", the last" : ""}`);
    setText(this.#phase, rushing ? "" : phaseAt(film, frame).name);
    setText(this.#evaluations, formatCount(film.frames.evaluations.data[frame]));
    setText(this.#best, bestValue(film, frame, 6));
    this.#marks.update(film, rushing ? 0 : frame, following, theme);
    this.element.classList.toggle("chosen", following);
  }
}

/** @param {Player} player @returns {Layout} */
export function compare(player) {
  const deck = new Deck(player);
  const row = html("div", { class: "cards" });
  const chart = new RaceChart();
  const inspector = new Inspector(player);
  const memos = { lines: new Memo(), chart: new Memo(), words: new Memo(), inspector: new Memo() };
  /** @type {Card[]} */
  const cards = [];

  deck.arrange(row, [], [chart.element, inspector.element]);

  return {
    opensWithChosen: true,
    get stages() {
      return cards.map((card) => card.stage);
    },
    load({ films }) {
      for (const card of cards.splice(films.length)) card.stage.destroy();
      for (const [index, film] of films.entries()) {
        cards[index] ??= new Card(deck.stageFor(film), new Sliders(player, index));
        cards[index].setFilm(film, index);
      }
      // Putting a card back would take a held slider from under the pointer.
      if (row.children.length !== cards.length) row.replaceChildren(...cards.map((card) => card.element));
      row.dataset.count = String(films.length);
    },
    update() {
      const { active, clock, film, followed, frame, theme, timeline, tuner } = player;
      const { previews } = tuner;
      deck.update(`${film.terrain.name} · ${formatTime(timeline.ticks[clock.frame].time, timeline.unit)}`);
      for (const [index, card] of cards.entries()) {
        card.update(timeline.frameAt(card.stage.film, clock.frame), followed !== null && index === active, theme, previews[index]?.run, clock.rushing);
      }
      if (memos.lines.changed(timeline, previews)) {
        const films = timeline.films.map((each, index) => previews[index]?.run ?? each);
        const ghosts = tuner.ghosts.filter((_, index) => previews[index]);
        chart.setTimeline(previews.length ? new Timeline(films, timeline.unit) : timeline, ghosts);
      }
      if (memos.chart.changed(timeline, previews, clock.frame)) chart.update(previews.length ? -1 : clock.frame);
      if (memos.words.changed(timeline, clock.frame, clock.playing)) {
        const captions = timeline.films.map((each) => each.frames.caption[timeline.frameAt(each, clock.frame)]);
        deck.announce(captions.map((caption, index) => `${letterOf(index)}: ${caption}`).join(" "));
      }
      if (memos.inspector.changed(film, clock.rushing || frame, followed, clock.playing, previews[active])) {
        if (clock.rushing) inspector.rush(film);
        else if (previews[active]) inspector.preview(previews[active].move, followed, letterOf(active));
        else inspector.update(film, frame, followed, clock.playing, letterOf(active));
      }
    },
  };
}

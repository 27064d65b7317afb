/** The compare layout: a card for each film, side by side, and one chart for them all. */

import { setPressed, textButton } from "../controls/controls.js";
import { MovesChart } from "../behaviour/moves.js";
import { commonCurves } from "../film/series.js";
import { Deck } from "./deck.js";
import { Memo, arrange, html, setText } from "../dom.js";
import { frameCount, phaseAt } from "../film/film.js";
import { formatCount } from "../format.js";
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

/** With no more sliders than this in all, as in a lesson, there is no need to ask for them. */
const FEW_SLIDERS = 4;

/** One film's stage, with its name above it. Its sliders and its marks' legend stand elsewhere. */
class Card {
  #name = html("div", { class: "heading" });
  #owner = html("b");
  #iteration = html("span");
  #phase = html("b");
  #evaluations = html("span");
  #best = html("span");
  #marks = new PhaseLegend();
  #memo = new Memo();

  habit = html("p", { class: "habit" });
  /** A phone has no room for it under the stage. */
  listedHabit = html("li");

  /** @param {Stage} stage @param {Sliders} sliders @param {string} letter @param {() => void} toggleSliders */
  constructor(stage, sliders, letter, toggleSliders) {
    this.stage = stage;
    this.sliders = sliders;
    this.opener = textButton(`Sliders of ${letter}`, toggleSliders, undefined, "Sliders");
    const readings = html(
      "div",
      { class: "readings" },
      html("p", {}, this.#iteration, this.#phase),
      html("dl", {}, fact("Evaluations", this.#evaluations), fact("Best", this.#best)),
    );
    this.element = html("section", { class: "card" }, html("header", {}, this.#name, this.opener), stage.element, readings, this.habit);
    this.drawer = html("div", { class: "drawer" }, this.#owner, sliders.element);
    this.legend = html("div", { class: "of-panel" }, html("b", {}, letter), this.#marks.element);
    setText(this.#owner, letter);
  }

  /** @param {Film} film @param {number} index */
  setFilm(film, index) {
    this.stage.setFilm(film);
    this.element.ariaLabel = film.title;
    for (const part of [this.element, this.drawer]) part.style.setProperty("--creature", film.creature.colour);
    const subtitle = html("span", { class: "subtitle" }, lineSample(index), film.subtitle ?? "");
    this.#name.replaceChildren(html("b", {}, film.title), " ", subtitle);
  }

  /** @param {number} playhead @param {number|null} followed @param {Theme} theme @param {Film|undefined} preview */
  update(playhead, followed, theme, preview) {
    const film = preview ?? this.stage.film;
    const frame = preview ? frameCount(preview) - 1 : playhead;
    if (!this.#memo.changed(film, frame, followed, theme)) return;
    const ended = frame === frameCount(film) - 1;
    setText(this.#iteration, `Iteration ${film.frames.iteration.data[frame]}${ended ? ", the last" : ""}`);
    setText(this.#phase, phaseAt(film, frame).name);
    setText(this.#evaluations, formatCount(film.frames.evaluations.data[frame]));
    setText(this.#best, bestValue(film, frame, 6));
    this.#marks.update(film, frame, followed, theme);
    for (const part of [this.element, this.legend]) part.classList.toggle("chosen", followed !== null);
  }
}

/** @param {Player} player @returns {Layout} */
export function compare(player) {
  const deck = new Deck(player);
  const row = html("div", { class: "cards" });
  const drawers = html("div", { class: "drawers" });
  const legends = html("div");
  const habits = html("ol", { class: "habits", type: "A" });
  const chart = new RaceChart();
  const moves = new MovesChart();
  const charts = html("div", { class: "curves" });
  const inspector = new Inspector(player);
  const memos = { lines: new Memo(), chart: new Memo(), words: new Memo(), inspector: new Memo() };
  /** @type {Card[]} */
  const cards = [];
  /** @type {number|null} The panel whose sliders are open. */
  let opened = null;
  let curves = [];

  deck.legend.element.prepend(legends);
  deck.arrange(row, [], [drawers, habits, inspector.element, charts]);

  /** @param {number} index */
  function toggleSliders(index) {
    opened = opened === index ? null : index;
    player.wake();
  }

  function showSliders() {
    const counts = cards.map((_, index) => player.tuner.live?.panels[index].controls.length ?? 0);
    const few = counts.reduce((sum, count) => sum + count) <= FEW_SLIDERS;
    for (const [index, { drawer, opener, sliders }] of cards.entries()) {
      opener.toggleAttribute("hidden", few || !counts[index]);
      setPressed(opener, opened === index);
      drawer.toggleAttribute("hidden", !counts[index] || !(few || opened === index));
      player.survey.closed[drawer.hidden ? "add" : "delete"](index);
      sliders.update();
    }
    player.element.classList.toggle("with-sliders", !few && opened !== null && opened < cards.length);
  }

  function showCurve() {
    const { clock, curveChoice, survey, timeline, tuner } = player;
    const { previews } = tuner;
    const curve = curveChoice.among(curves);
    const bands = cards.map((_, index) => survey.bandOf(index, curve));
    const films = timeline.films.map((each, index) => previews[index]?.run ?? each);
    arrange(charts, [(curve === "moves" ? moves : chart).element, curveChoice.element]);
    if (curve === "moves") return moves.update(films, bands);
    if (memos.lines.changed(timeline, previews, curve, ...bands)) {
      const ghosts = tuner.ghosts.filter((_, index) => previews[index]);
      chart.setTimeline(previews.length ? new Timeline(films, timeline.unit) : timeline, curve, ghosts, bands);
    }
    if (memos.chart.changed(timeline, previews, curve, clock.frame, ...bands)) chart.update(previews.length ? -1 : clock.frame);
  }

  return {
    get stages() {
      return cards.map((card) => card.stage);
    },
    load({ films }) {
      for (const card of cards.splice(films.length)) card.stage.destroy();
      for (const [index, film] of films.entries()) {
        cards[index] ??= new Card(deck.stageFor(film), new Sliders(player, index), letterOf(index), () => toggleSliders(index));
        cards[index].setFilm(film, index);
      }
      for (const [parent, part] of [[row, "element"], [drawers, "drawer"], [legends, "legend"], [habits, "listedHabit"]]) arrange(parent, cards.map((card) => card[part]));
      player.element.style.setProperty("--count", String(films.length));
      curves = commonCurves(films[0]);
    },
    update() {
      const { active, clock, detailed, film, followed, frame, survey, theme, timeline, tuner } = player;
      const { previews } = tuner;
      deck.update();
      showSliders();
      for (const [index, { habit, listedHabit }] of cards.entries()) {
        for (const line of [habit, listedHabit]) {
          line.toggleAttribute("hidden", !survey.details);
          setText(line, survey.habitOf(index));
        }
      }
      for (const [index, card] of clock.playing ? [] : cards.entries()) {
        card.update(timeline.frameAt(card.stage.film, clock.frame), index === active ? followed : null, theme, previews[index]?.run);
      }
      showCurve();
      if (memos.words.changed(timeline, clock.frame, clock.playing)) {
        const captions = timeline.films.map((each) => each.frames.caption[timeline.frameAt(each, clock.frame)]);
        deck.announce(captions.map((caption, index) => `${letterOf(index)}: ${caption}`).join(" "));
      }
      if (followed !== null && memos.inspector.changed(film, frame, followed, detailed, previews[active])) {
        if (!detailed) inspector.rest(film, clock.rushing ? null : phaseAt(film, frame).place);
        else if (previews[active]) inspector.preview(previews[active].move, followed, letterOf(active));
        else inspector.update(film, frame, followed, letterOf(active));
      }
    },
  };
}

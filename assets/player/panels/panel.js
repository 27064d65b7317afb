/** Says what is happening: to the swarm, and to the chosen creature. */

import { showsMove } from "../stage/preview.js";
import { iconButton } from "../controls/controls.js";
import { Memo, html, patchChildren, setText } from "../dom.js";
import { cycleOf, frameCount, framesOf, phaseAt, population, signOf } from "../film/film.js";
import { capitalised, digitsAmong, formatCount, formatNumber, withPowers } from "../format.js";
import { changes, numbersIn, storyLines } from "../film/story.js";
import { rules } from "../why/rules.js";
import { equationsAt } from "../why/terms.js";
import { typeset } from "../why/typeset.js";

/** @import { Player } from "../player.js" */
/** @import { Preview } from "../live/types.js" */
/** @import { Film } from "../film/types.js" */

const TOUCH = matchMedia("(pointer: coarse)");

const SMALLER = ["long", "longer", "longest"];
const MOST_BEST_DIGITS = 10;
const POINT_OR_TINY = /(\([^(),]+, [^(),]+\)|−?[\d.]+e-?\d+[.,:;]?)/;

/**
 * Keeps each point on one line, unless it is too long for any, and each number such as 2e-31.
 * @param {string} text
 */
function unbroken(text) {
  const kept = (/** @type {string} */ part) => html("span", { class: part.startsWith("(") ? "point" : "tiny" }, withPowers(part));
  return text.split(POINT_OR_TINY).map((part, index) => (index % 2 ? kept(part) : part));
}

/** @param {Film} film @param {number} frame @param {number} creature */
function storyElements(film, frame, creature) {
  const equations = equationsAt(film, frame, creature);
  return storyLines(film, frame, creature).map((line) => {
    if ("text" in line) return html("p", {}, ...unbroken(line.text));
    const equation = equations.shift();
    return typeset(equation, numbersIn(film, frame, creature, equation.line));
  });
}

/** @param {string} name @param {(Node|string)[]} value */
export function fact(name, ...value) {
  return html("div", {}, html("dt", {}, name), html("dd", {}, ...value));
}

/**
 * The best value so far, with the digits that tell it from the optimum's.
 * @param {Film} film @param {number} frame
 */
export function bestValue({ frames, terrain }, frame, mostDigits = MOST_BEST_DIGITS) {
  const best = frames.best.data[frame];
  return formatNumber(signOf(terrain) * best, Math.min(digitsAmong(best, [terrain.optimum_value ?? NaN]), mostDigits));
}

/** The chosen creature's story. */
export class Inspector {
  #name = html("b");
  #story = html("div", { class: "story", tabindex: 0, role: "group", "aria-label": "The chosen one's story" });
  #release;
  #previewing = false;
  /** @type {Film|null} The one whose rules are on show. */
  #ruled = null;

  /** @param {Player} player */
  constructor(player) {
    this.#release = iconButton("Choose none", "close", () => player.choose(null));
    const picker = html(
      "header",
      {},
      this.#name,
      iconButton("Choose the previous one", "left", () => player.chooseNext(-1)),
      iconButton("Choose the next one", "right", () => player.chooseNext(1)),
      this.#release,
    );
    this.element = html("div", { class: "inspector" }, picker, this.#story);
    new ResizeObserver(() => this.#fit()).observe(this.element);
  }

  /**
   * @param {Film} film @param {number} frame @param {number|null} followed
   * @param {string} [letter] Its panel's, if there are several. The story then opens with that panel's caption.
   */
  update(film, frame, followed, letter) {
    this.#ruled = null;
    this.#story.ariaLive = this.#previewing ? "off" : "polite";
    const noun = letter && followed === null ? "creature" : film.creature.noun;
    this.#release.ariaDisabled = String(followed === null);
    if (followed === null) {
      const [pick, keys] = TOUCH.matches ? ["Tap", ""] : ["Click", " Or press N for the next, B for the best."];
      const hint = `${pick} any ${noun} to see its own numbers in the equations.${keys}`;
      setText(this.#name, "Why did it go there?");
      if (this.#story.textContent !== hint) this.#story.replaceChildren(html("p", { class: "hint" }, hint));
      return;
    }
    const { position, value } = changes(film, frame, followed);
    const name = `${capitalised(noun)} ${followed + 1} of ${population(film)}`;
    setText(this.#name, letter ? `${letter} · ${name}` : name);
    patchChildren(this.#story, [
      ...(letter ? [html("p", { class: "caption" }, film.frames.caption[frame])] : []),
      ...storyElements(film, frame, followed),
      ...(frame ? [html("dl", { class: "changes" }, fact("Position", ...unbroken(position)), fact("Value", ...unbroken(value)))] : []),
    ]);
    if (!this.#previewing) this.#fit();
  }

  /** @param {Film} film @param {number|null} place That of the phase to point out. */
  rest(film, place) {
    if (this.#ruled !== film) {
      this.#ruled = film;
      setText(this.#name, "The rules they follow");
      this.#story.ariaLive = "off";
      this.#story.replaceChildren(rules(film));
      this.#fit();
    }
    for (const rule of this.#story.querySelectorAll("li")) rule.classList.toggle("now", rule.dataset.place === String(place));
  }

  #fit() {
    // A class cannot scroll a projected story, so the style sheets make room for a long one, step by step.
    this.#story.classList.remove(...SMALLER);
    for (const smaller of SMALLER) {
      if (this.#story.scrollHeight <= this.#story.clientHeight) return;
      this.#story.classList.add(smaller);
    }
  }

  /** @param {Film|null} move @param {number|null} followed @param {string} [letter] */
  preview(move, followed, letter) {
    this.#previewing = true; // measuring the story would lay the page out twice for each picture
    if (move) this.update(move, 1, followed, letter);
    else if (followed !== null) this.#story.replaceChildren(html("p", { class: "hint" }, "Its story returns when you let go."));
    this.#previewing = false;
  }
}

/** @param {Film} film @param {number} frame One of the iteration. @param {number} place */
function frameOfPhase(film, frame, place) {
  return framesOf(film, Math.max(1, film.frames.iteration.data[frame])).find((each) => phaseAt(film, each).place === place);
}

export class Panel {
  #iteration = html("b");
  #total = html("span");
  #chips = html("div", { class: "chips", role: "group", "aria-label": "Phases" });
  #caption = html("p", { class: "caption", tabindex: 0, "aria-atomic": "true" });
  #evaluations = html("span");
  #best = html("span");
  #memo = new Memo();
  #inspector;
  #player;

  /** @param {Player} player */
  constructor(player) {
    this.#player = player;
    this.#inspector = new Inspector(player);
    const facts = [fact("Evaluations", this.#evaluations), fact("Best value", this.#best)];
    const totals = html("dl", { class: "totals" }, ...facts);
    this.element = html(
      "div",
      { class: "panel" },
      html("header", {}, html("div", { class: "iteration" }, this.#iteration, this.#total), totals),
      this.#chips,
      this.#caption,
      this.#inspector.element,
    );
  }

  /** @param {Film} film @param {number} frame @param {number|null} followed */
  update(film, frame, followed) {
    const { iteration, evaluations, caption } = film.frames;
    const now = iteration.data[frame];
    setText(this.#iteration, now ? `Iteration ${now}` : phaseAt(film, frame).name);
    setText(this.#total, now ? ` of ${iteration.data[frameCount(film) - 1]}` : "");
    setText(this.#evaluations, formatCount(evaluations.data[frame]));
    setText(this.#best, bestValue(film, frame));
    const { clock, detailed } = this.#player;
    this.#caption.ariaLive = detailed ? "polite" : "off";
    this.#caption.dataset.when = detailed && now ? `${phaseAt(film, frame).name}, iteration ${now}. ` : "";
    if (detailed) {
      setText(this.#caption, caption[frame]);
      this.#updateChips(film, frame);
      this.#inspector.update(film, frame, followed);
    } else {
      setText(this.#caption, `${clock.playing ? "Pause" : "Step"}, or ${TOUCH.matches ? "tap" : "click"} a ${film.creature.noun}, to see why it moves.`.replace(/ a (?=[aeiou])/, " an "));
      this.#inspector.rest(film, clock.playing && !clock.rushing ? phaseAt(film, frame).place : null);
    }
  }

  /** @param {Preview} preview @param {number|null} followed */
  preview({ run, move }, followed) {
    const drawn = showsMove({ run, move }) ? move : run;
    const last = frameCount(drawn) - 1;
    setText(this.#iteration, drawn === move ? `Iteration ${move.frames.iteration.data[1]}` : "The whole run");
    setText(this.#total, "");
    setText(this.#evaluations, formatCount(drawn.frames.evaluations.data[last]));
    setText(this.#best, bestValue(drawn, last));
    this.#caption.ariaLive = "off";
    this.#caption.dataset.when = "";
    const { detailed, film } = this.#player;
    const shown = detailed && move && followed !== null;
    const when = shown ? `${phaseAt(move, 1).name}, iteration ${move.frames.iteration.data[1]}` : "";
    const aside = shown ? ` The ringed one redoes one move with this value and the same luck: ${when}.` : "";
    const onMap = run.lens?.words ?? `Faint lines are the paths, and the ${run.creature.plural} stand where they end.${aside}`;
    setText(this.#caption, this.#player.look.name === "map" ? onMap : "The picture shows where the whole search goes with this value.");
    for (const chip of this.#chips.children) chip.ariaCurrent = shown && chip.textContent === phaseAt(move, 1).name ? "step" : null;
    if (detailed) this.#inspector.preview(move, followed);
    else this.#inspector.rest(film, move && phaseAt(move, 1).place);
  }

  /** @param {Film} film @param {number} frame */
  #updateChips(film, frame) {
    const cycle = cycleOf(film);
    if (this.#memo.changed(film)) {
      this.#chips.replaceChildren(...cycle.map(({ name }) => html("button", { type: "button" }, name)));
    }
    for (const [index, chip] of this.#chips.querySelectorAll("button").entries()) {
      const target = frameOfPhase(film, frame, cycle[index].place);
      chip.ariaCurrent = phaseAt(film, frame).place === cycle[index].place ? "step" : null;
      chip.disabled = target === undefined;
      chip.onclick = () => this.#player.clock.stopAt(frameOfPhase(film, this.#player.frame, cycle[index].place) ?? this.#player.frame);
    }
  }
}

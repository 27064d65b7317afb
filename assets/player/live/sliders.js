// @ts-check
/** The controls of one film, and those that all films share. */

import { iconButton, setPressed, textButton } from "../controls/controls.js";
import { Memo, arrange, html, setText } from "../dom.js";
import { StripView, Strips } from "../effects/strips.js";
import { readChanges, unreachedRemark } from "./changes.js";
import { ControlRow, sameControl } from "./control.js";
import { otherSeed } from "./inputs.js";

/** @import { Player } from "../player.js" */
/** @import { SliderPanel } from "./types.js" */

/**
 * An item for each change in mid-run that these fields hold, in the order of their iterations.
 * @param {Player} player @param {SliderPanel[]} panels @param {string[]} names
 */
function changeItems(player, panels, names) {
  const { show, tuner } = player;
  const changes = names.flatMap((name) => readChanges(tuner.fields[name]).map((change) => ({ ...change, name })));
  return changes.sort((one, other) => one.iteration - other.iteration).map(({ name, iteration, option, value }) => {
    const isMeant = (/** @type {number} */ panel) => name === "changes" || name === `${panels[panel]?.prefix}changes`;
    const meant = panels.filter((_, panel) => isMeant(panel));
    const control = meant.flatMap(({ controls }) => controls).find((each) => each.option === option);
    const what = option === "shift" ? "Optimum moved" : `${control?.symbol || control?.label || option} ${value}`;
    const words = `${name === "changes" ? "" : `${name[0].toUpperCase()} · `}${what} from iteration ${iteration}`;
    const ends = show.films.filter((_, panel) => isMeant(panel)).map(({ frames }) => frames.iteration.data[frames.iteration.data.length - 1]);
    const remove = iconButton(`Remove the change: ${words}`, "close", () => {
      player.element.focus({ preventScroll: true });
      tuner.removeChange(name, iteration, option);
    });
    return html("li", {}, html("span", {}, words + unreachedRemark(iteration, ends)), ...(meant.every(({ timed }) => timed) ? [remove] : []));
  });
}

export class Sliders {
  /** @type {ControlRow[]} */
  #rows = [];
  #main = html("div", { class: "controls" });
  #others = html("div", { class: "controls" });
  #more = html("details", { class: "more" }, html("summary", {}, "More"), this.#others);
  #memo = new Memo();
  /** @type {WeakMap<ControlRow, StripView>} */
  #views = new WeakMap();
  #strips;
  #player;
  #panel;

  /** @param {Player} player @param {number} panel */
  constructor(player, panel) {
    this.#player = player;
    this.#panel = panel;
    this.#strips = new Strips(player, panel);
    this.element = html("div", { class: "sliders", hidden: "" }, this.#strips.element, this.#main, this.#more);
  }

  update() {
    const { tuner } = this.#player;
    const described = tuner.live?.panels[this.#panel];
    this.element.toggleAttribute("hidden", !described?.controls.length);
    if (!described) return;
    const { controls } = described;
    if (this.#memo.changed(controls)) this.#build(described);
    const withStrips = controls.flatMap((control, index) => {
      const [row, value] = [this.#rows[index], tuner.valueOf(this.#panel, control)];
      row.update(control, value, tuner.hereOn);
      const view = this.#views.get(row);
      return view ? [{ control, view, value }] : [];
    });
    this.#strips.update(withStrips);
  }

  /** @param {SliderPanel} described */
  #build({ controls }) {
    const { tuner } = this.#player;
    const panel = this.#panel;
    /** @type {import("./control.js").Editor} */
    const editor = {
      slide: (control, value) => tuner.slide(panel, control, value),
      release: (control) => tuner.drag?.control?.name === control.name && tuner.release(),
      set: (control, value) => tuner.set(panel, control, value),
      take: (_, fields) => tuner.commit(fields),
    };
    // Controls come and go with a variant or a rule. One that stays keeps its pointer, its caret and its focus.
    const before = this.#rows;
    this.#rows = controls.map((control) => before.find((row) => sameControl(row.control, control)) ?? new ControlRow(control, editor, { panel }));
    this.#rows.forEach((row, index) => this.#giveStrip(row, Boolean(tuner.live?.effects && controls[index].strip)));
    for (const [group, prominent] of /** @type {const} */ ([[this.#main, true], [this.#others, false]])) {
      arrange(group, this.#rows.filter((_, index) => controls[index].prominent === prominent).map((row) => row.element));
    }
    const { chooser } = this.#strips;
    const isDial = controls.some(({ dial }) => dial);
    if (!chooser.parentNode) (isDial ? this.#strips.element : this.#more).append(chooser);
    this.#more.hidden = !this.#others.children.length && (isDial || (tuner.live?.effects?.measures.length ?? 0) < 2);
  }

  /** @param {ControlRow} row @param {boolean} wanted */
  #giveStrip(row, wanted) {
    if (wanted === this.#views.has(row)) return;
    this.#views.get(row)?.element.remove();
    this.#views.delete(row);
    if (!wanted) return;
    const view = new StripView(row.control);
    this.#views.set(row, view);
    row.carry(view.element);
    view.answerIn(row.element);
  }
}

/** When a change acts, a new seed, the changes so far, and what is wrong. */
export class SharedControls {
  #hint = html("p", { class: "note" });
  #status = html("p", { class: "note trouble", role: "status" });
  #changes = html("ul", { class: "made-changes", "aria-label": "Changes in mid-run" });
  #memo = new Memo();
  #reseed;
  #hereOn;
  #player;

  /** @param {Player} player */
  constructor(player) {
    const { tuner } = (this.#player = player);
    this.#hereOn = textButton("From here on", () => {
      tuner.release();
      tuner.hereOn = !tuner.hereOn;
      player.wake();
    });
    this.#hereOn.dataset.help = "From here on: a slider, or dragging the optimum, acts from this moment, and not from the start of the run.";
    this.#reseed = textButton("New seed", () => tuner.commit({ seed: otherSeed(tuner.fields.seed ?? "1") }));
    this.#reseed.dataset.help = "A seed picks a run’s random numbers. A new one gives the same settings other luck.";
    this.element = html("div", { class: "shared", hidden: "" }, this.#reseed, this.#hereOn, this.#changes, this.#hint, this.#status);
  }

  update() {
    const { tuner, element, show } = this.#player;
    const { live, hereOn } = tuner;
    this.element.toggleAttribute("hidden", !live);
    if (!live) return;
    this.#hereOn.toggleAttribute("hidden", !live.panels.some(({ timed }) => timed));
    this.#reseed.toggleAttribute("hidden", !live.reseeds);
    setPressed(this.#hereOn, hereOn);
    const { fields } = tuner;
    const names = [...new Set(["", ...live.panels.map(({ prefix }) => prefix)])].map((prefix) => `${prefix}changes`);
    if (this.#memo.changed(live.panels, ...show.films, ...names.map((name) => fields[name]))) this.#list(changeItems(this.#player, live.panels, names));
    const from = live.panels.length === 1 ? `iteration ${tuner.nextIteration(0)}` : "its next iteration";
    setText(this.#hint, hereOn ? `The past stays. A slider acts from ${from}.` : "");
    // The page shows its own messages, but fullscreen hides the page.
    const hidden = element.matches(":fullscreen") ? live.panels.flatMap((panel) => [panel, ...panel.controls]) : [];
    setText(this.#status, tuner.trouble || hidden.map(({ problem }) => problem).join(" ").trim());
  }

  /** An item that stays keeps its element, since a click on it may be under way. @param {HTMLElement[]} items */
  #list(items) {
    const before = [...this.#changes.children];
    arrange(this.#changes, items.map((item) => before.find((old) => old.isEqualNode(item)) ?? item));
  }
}

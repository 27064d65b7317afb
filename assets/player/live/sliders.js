// @ts-check
/** The controls of one film, and those that all films share. */

import { iconButton, setPressed, textButton } from "../controls/controls.js";
import { Memo, arrange, html, setText } from "../dom.js";
import { StripView, Strips } from "../effects/strips.js";
import { readChanges, unreachedRemark } from "./changes.js";
import { ControlRow, sameControl } from "./control.js";
import { otherSeed } from "./inputs.js";

/** @import { Player } from "../player.js" */
/** @import { Change } from "./changes.js" */
/** @import { SliderPanel } from "./types.js" */

/** The last iteration of each panel's run. @param {Player} player */
function lastIterations({ show }) {
  return show.films.map(({ frames: { iteration } }) => iteration.data[iteration.data.length - 1]);
}

/**
 * @param {Player} player @param {string} what @param {string} field @param {Change} change @param {boolean} removable
 * @param {number[]} ends The last iteration of each run that the change is meant for.
 */
function changeItem(player, what, field, { iteration, option }, removable, ends) {
  const words = `${what} from iteration ${iteration}`;
  const remove = () => {
    player.element.focus({ preventScroll: true });
    player.tuner.removeChange(field, iteration, option);
  };
  return html("li", {}, html("span", {}, words + unreachedRemark(iteration, ends)), ...(removable ? [iconButton(`Remove the change: ${words}`, "close", remove)] : []));
}

export class Sliders {
  /** @type {ControlRow[]} */
  #rows = [];
  #main = html("div", { class: "controls" });
  #others = html("div", { class: "controls" });
  #more = html("details", { class: "more" }, html("summary", {}, "More"), this.#others);
  #changes = html("ul", { class: "made-changes", "aria-label": "Changes in mid-run" });
  #memos = { rows: new Memo(), changes: new Memo() };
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
    this.element = html("div", { class: "sliders", hidden: "" }, this.#main, this.#strips.element, this.#more, this.#changes);
  }

  update() {
    const { tuner } = this.#player;
    const described = tuner.live?.panels[this.#panel];
    this.element.toggleAttribute("hidden", !described?.controls.length);
    if (!described) return;
    const { controls, prefix } = described;
    if (this.#memos.rows.changed(controls)) this.#build(described);
    const withStrips = controls.flatMap((control, index) => {
      const [row, value] = [this.#rows[index], tuner.valueOf(this.#panel, control)];
      row.update(control, value, tuner.hereOn);
      const view = this.#views.get(row);
      return view ? [{ control, view, value }] : [];
    });
    this.#strips.update(withStrips);
    const changes = tuner.fields[`${prefix}changes`];
    const end = lastIterations(this.#player)[this.#panel];
    if (this.#memos.changes.changed(changes, described.timed, end)) this.#list(changes, described, end);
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
  }

  /** @param {string|undefined} changes @param {SliderPanel} described @param {number} end The run's last iteration. */
  #list(changes, { controls, prefix, timed }, end) {
    const items = readChanges(changes).filter(({ option }) => option !== "shift").map((change) => {
      const control = controls.find(({ option }) => option === change.option);
      return changeItem(this.#player, `${control?.symbol || control?.label || change.option} ${change.value}`, `${prefix}changes`, change, timed, [end]);
    });
    this.#changes.replaceChildren(...items);
  }
}

/** When a change acts, a new seed, the moves of the optimum, and what is wrong. */
export class SharedControls {
  #hint = html("p", { class: "note" });
  #status = html("p", { class: "note trouble", role: "status" });
  #moves = html("ul", { class: "made-changes", "aria-label": "Moves of the optimum" });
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
    this.#reseed.dataset.help = "New seed: the same settings with other luck.";
    this.element = html("div", { class: "shared", hidden: "" }, this.#reseed, this.#hereOn, this.#moves, this.#hint, this.#status);
  }

  update() {
    const { tuner, element } = this.#player;
    const { live, hereOn } = tuner;
    this.element.toggleAttribute("hidden", !live);
    if (!live) return;
    this.#hereOn.toggleAttribute("hidden", !live.panels.some(({ timed }) => timed));
    this.#reseed.toggleAttribute("hidden", !live.reseeds);
    setPressed(this.#hereOn, hereOn);
    const { fields } = tuner;
    const names = [...new Set(["", ...live.panels.map(({ prefix }) => prefix)])].map((prefix) => `${prefix}changes`);
    const timed = live.panels.every((panel) => panel.timed);
    const ends = lastIterations(this.#player);
    if (this.#memo.changed(timed, ends.join(), ...names.map((name) => fields[name]))) {
      const items = names.flatMap((name) => readChanges(fields[name]).filter(({ option }) => option === "shift").map((change) => {
        const whose = name.includes(".") ? `${name[0].toUpperCase()} · ` : "";
        const own = ends.filter((_, panel) => !whose || name === `${live.panels[panel]?.prefix}changes`);
        return changeItem(this.#player, `${whose}Optimum moved`, name, change, timed, own);
      }));
      this.#moves.replaceChildren(...items);
    }
    const from = live.panels.length === 1 ? `iteration ${tuner.nextIteration(0)}` : "its next iteration";
    setText(this.#hint, hereOn ? `The past stays. A slider acts from ${from}.` : "");
    // The page shows its own messages, but fullscreen hides the page.
    const hidden = element.matches(":fullscreen") ? live.panels.flatMap((panel) => [panel, ...panel.controls]) : [];
    setText(this.#status, tuner.trouble || hidden.map(({ problem }) => problem).join(" ").trim());
  }
}

// @ts-check
/** The controls of one film, and those that all films share. */

import { iconButton, setPressed, textButton } from "../controls/controls.js";
import { Memo, arrange, html, setText } from "../dom.js";
import { StripView, Strips } from "../effects/strips.js";
import { readChanges } from "./changes.js";
import { ControlRow, sameControl } from "./control.js";
import { otherSeed } from "./inputs.js";

/** @import { Player } from "../player.js" */
/** @import { SliderPanel } from "./types.js" */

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
    if (this.#memos.changes.changed(changes, described.timed)) this.#list(changes, described);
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
    };
    // Controls come and go with a variant or a rule. One that stays keeps its pointer, its caret and its focus.
    const before = this.#rows;
    this.#rows = controls.map((control) => before.find((row) => sameControl(row.control, control)) ?? new ControlRow(control, editor, { panel }));
    this.#rows.forEach((row, index) => this.#giveStrip(row, Boolean(tuner.live?.effects && controls[index].strip)));
    for (const [group, prominent] of /** @type {const} */ ([[this.#main, true], [this.#others, false]])) {
      arrange(group, this.#rows.filter((_, index) => controls[index].prominent === prominent).map((row) => row.element));
    }
    this.#more.hidden = !this.#others.children.length;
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

  /** @param {string|undefined} changes @param {SliderPanel} described */
  #list(changes, { controls, timed }) {
    const items = readChanges(changes).map(({ iteration, option, value }) => {
      const control = controls.find((each) => each.option === option);
      const words = `${control?.symbol || control?.label || option} ${value} from iteration ${iteration}`;
      const remove = () => {
        this.#player.element.focus({ preventScroll: true });
        this.#player.tuner.removeChange(this.#panel, iteration, option);
      };
      return html("li", {}, html("span", {}, words), ...(timed ? [iconButton(`Remove the change: ${words}`, "close", remove)] : []));
    });
    this.#changes.replaceChildren(...items);
  }
}

/** When a change acts, a new seed, and what is wrong. */
export class SharedControls {
  #hint = html("p", { class: "note" });
  #status = html("p", { class: "note trouble", role: "status" });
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
    this.#hereOn.dataset.help = "From here on: a slider changes the running swarm from this moment, and not its whole run from the start.";
    this.#reseed = textButton("New seed", () => tuner.commit({ seed: otherSeed(tuner.fields.seed ?? "1") }));
    this.#reseed.dataset.help = "New seed: the same settings with other luck.";
    this.element = html("div", { class: "shared", hidden: "" }, this.#reseed, this.#hereOn, this.#hint, this.#status);
  }

  update() {
    const { tuner, element } = this.#player;
    const { live, hereOn } = tuner;
    this.element.toggleAttribute("hidden", !live);
    if (!live) return;
    this.#hereOn.toggleAttribute("hidden", !live.panels.some(({ timed }) => timed));
    this.#reseed.toggleAttribute("hidden", !live.reseeds);
    setPressed(this.#hereOn, hereOn);
    const from = live.panels.length === 1 ? `iteration ${tuner.nextIteration(0)}` : "its next iteration";
    setText(this.#hint, hereOn ? `The past stays. A slider acts from ${from}.` : "");
    // The page shows its own messages, but fullscreen hides the page.
    const hidden = element.matches(":fullscreen") ? live.panels.flatMap((panel) => [panel, ...panel.controls]) : [];
    setText(this.#status, tuner.trouble || hidden.map(({ problem }) => problem).join(" ").trim());
  }
}

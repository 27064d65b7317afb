// @ts-check
/** The controls of one film, and those that all films share. */

import { iconButton } from "../controls/controls.js";
import { Memo, html, setText } from "../dom.js";
import { readChanges } from "./changes.js";
import { ControlRow, buttonRow } from "./control.js";

/** @import { Player } from "../player.js" */
/** @import { SliderPanel } from "./types.js" */

const CUT_OFF = "No live connection: the picture follows when you let go.";

export class Sliders {
  /** @type {ControlRow[]} */
  #rows = [];
  #main = html("div", { class: "controls" });
  #others = html("div", { class: "controls" });
  #more = html("details", { class: "more" }, html("summary", {}, "More"), this.#others);
  #changes = html("ul", { class: "made-changes", "aria-label": "Changes in mid-run" });
  #memos = { rows: new Memo(), changes: new Memo() };
  #player;
  #panel;

  element = html("div", { class: "sliders", hidden: "" }, this.#main, this.#more, this.#changes);

  /** @param {Player} player @param {number} panel */
  constructor(player, panel) {
    this.#player = player;
    this.#panel = panel;
  }

  update() {
    const { tuner } = this.#player;
    const described = tuner.live?.panels[this.#panel];
    this.element.toggleAttribute("hidden", !described?.controls.length);
    if (!described) return;
    const { controls, prefix } = described;
    if (this.#memos.rows.changed(controls.map(({ name, title, prominent, dial }) => [name, title, prominent, dial]).join())) {
      this.#build(described);
    }
    for (const [index, control] of controls.entries()) {
      this.#rows[index].update(control, tuner.valueOf(this.#panel, control), tuner.hereOn);
    }
    const changes = tuner.fields[`${prefix}changes`];
    if (this.#memos.changes.changed(changes, described.timed)) this.#list(changes, described);
  }

  /** @param {SliderPanel} described */
  #build({ controls, prefix }) {
    const letter = prefix.slice(0, 1).toUpperCase();
    // A rule brings its own sliders, and its box must keep the caret and the focus when they come and go.
    const boxes = this.#rows.filter(({ control }) => control.kind === "text");
    const focused = this.element.querySelector(":focus");
    this.#rows = controls.map((control) => {
      const box = control.kind === "text" && boxes.find((row) => row.control.name === control.name);
      return box || new ControlRow(this.#player.tuner, this.#panel, control, letter);
    });
    for (const [group, prominent] of /** @type {const} */ ([[this.#main, true], [this.#others, false]])) {
      group.replaceChildren(...this.#rows.filter((row) => row.control.prominent === prominent).map((row) => row.element));
    }
    if (focused instanceof HTMLElement && focused.isConnected) focused.focus({ preventScroll: true });
    this.#more.hidden = !this.#others.children.length;
    this.#player.element.classList.toggle("with-words", controls.some(({ words_open }) => words_open));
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
  #reseed = html("button", { type: "button", class: "pill" }, "New seed");
  #hint = html("p", { class: "note" });
  #status = html("p", { class: "note trouble", role: "status" });
  #memo = new Memo();
  #when;
  #player;

  /** @param {Player} player */
  constructor(player) {
    const { tuner } = (this.#player = player);
    this.#when = buttonRow([["false", "From the start"], ["true", "From here on"]], { "aria-label": "A change acts" }, (value) => {
      tuner.release();
      tuner.hereOn = value === "true";
      player.wake();
    });
    this.#reseed.addEventListener("click", () => {
      const step = 1 + Math.floor(Math.random() * 9998);
      tuner.commit({ seed: String(1 + ((Number(tuner.fields.seed ?? 1) - 1 + step) % 9999 || 0)) });
    });
    this.element = html("div", { class: "shared", hidden: "" }, this.#when.element, this.#reseed, this.#hint, this.#status);
  }

  update() {
    const { tuner, element } = this.#player;
    const { live, hereOn } = tuner;
    this.element.toggleAttribute("hidden", !live);
    if (!live) return;
    if (this.#memo.changed(live, hereOn)) {
      this.#when.element.hidden = !live.panels.some(({ timed }) => timed);
      this.#when.show(String(hereOn));
      this.#reseed.hidden = !live.reseeds;
    }
    const from = live.panels.length === 1 ? `iteration ${tuner.nextIteration(0)}` : "its next iteration";
    setText(this.#hint, hereOn ? `The past stays. A slider acts from ${from}.` : "");
    // The page shows its own messages, but fullscreen hides the page.
    const hidden = element.matches(":fullscreen") ? live.panels.flatMap((panel) => [panel, ...panel.controls]) : [];
    setText(this.#status, tuner.problem || (tuner.cutOff ? CUT_OFF : hidden.map(({ problem }) => problem).join(" ").trim()));
  }
}

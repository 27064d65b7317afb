/** The keyboard. One table both binds the keys and lists them. */

import { iconButton } from "./controls.js";
import { latinKey } from "./letters.js";
import { ZOOM_STEP } from "./view.js";
import { html } from "../dom.js";

/** @import { Player } from "../player.js" */
/** @typedef {[label: string, actions: Record<string, () => void>, applies?: () => unknown]} Shortcut */

const PAN_STEP = 0.25;
const TURN = Math.PI / 18;
const NUDGE = 0.05;
/** @type {Record<string, string>} */
const KEY_NAMES = {
  " ": "Space",
  ArrowLeft: "←",
  ArrowRight: "→",
  ArrowUp: "↑",
  ArrowDown: "↓",
  PageUp: "PgUp",
  PageDown: "PgDn",
  Escape: "Esc",
  "=": "+",
  "-": "−",
};

/** @param {KeyboardEvent} event */
function keyName(event) {
  const key = latinKey(event);
  const name = KEY_NAMES[key] ?? (key.length === 1 ? key.toUpperCase() : key);
  return event.shiftKey && /^(Arrow.*|[wasd])$/i.test(key) ? `Shift ${name}` : name;
}

/**
 * Whether the focused control has its own use for the key.
 * @param {KeyboardEvent} event
 */
function belongsToControl({ target, key }) {
  if (target instanceof HTMLOptionElement) return true;
  if (target instanceof HTMLSelectElement) return /^( |Arrow.*|Home|End)$/.test(key);
  if (target instanceof HTMLInputElement && target.matches(".knob")) return /^(Arrow.*|Home|End)$/.test(key);
  if (target instanceof Element && target.matches(".exact")) return true;
  if (target instanceof Element && target.matches("summary, [role=switch]")) return key === " ";
  if (target instanceof Element && target.matches(".story, .caption, .key-list")) return /^Arrow(Up|Down)$/.test(key);
  return target instanceof HTMLButtonElement && key === " ";
}

export class Keys {
  /** @type {[row: HTMLElement, applies: () => unknown][]} */
  #optional;

  /** @param {Player} player */
  constructor(player) {
    const { clock, camera, mover, orbit } = player;
    const [back, forward] = [() => clock.stepBack(), () => clock.stepForward()];
    /** @type {Shortcut[]} */
    const shortcuts = [
      ["Play or pause", { Space: () => clock.toggle(), K: () => clock.toggle() }],
      ["Back or forward a phase", { "←": back, "→": forward, PgUp: back, PgDn: forward }],
      ["Back or forward an iteration", { "Shift ←": () => player.skip(-1), "Shift →": () => player.skip(1) }],
      ["Restart", { R: () => clock.seek(0), Home: () => clock.seek(0) }],
      ["Go to the end", { End: () => clock.stopAt(Infinity) }],
      ["Slower or faster", { ",": () => clock.shiftSpeed(-1), ".": () => clock.shiftSpeed(1) }],
      ["Choose the previous or next one", { P: () => player.chooseNext(-1), N: () => player.chooseNext(1) }],
      ["Choose the best one", { B: () => player.chooseBest() }],
      ["Choose none", { Esc: () => (this.element.hidden ? player.choose(null) : this.toggleList()) }],
      ["Zoom out or in", { "−": () => camera.zoomBy(1 / ZOOM_STEP), "+": () => camera.zoomBy(ZOOM_STEP) }],
      [
        "Pan",
        {
          W: () => camera.pan(0, PAN_STEP),
          A: () => camera.pan(-PAN_STEP, 0),
          S: () => camera.pan(0, -PAN_STEP),
          D: () => camera.pan(PAN_STEP, 0),
        },
      ],
      [
        "Move the optimum",
        {
          "Shift W": () => mover.nudge(0, NUDGE),
          "Shift A": () => mover.nudge(-NUDGE, 0),
          "Shift S": () => mover.nudge(0, -NUDGE),
          "Shift D": () => mover.nudge(NUDGE, 0),
        },
        () => mover.enabled,
      ],
      ["Show the whole box", { 0: () => camera.reset() }],
      ["Follow the swarm", { Z: () => camera.toggleFollowing() }],
      ["3-D or map", { 3: () => player.toggleRelief() }],
      ["Swarm’s-eye view", { H: () => player.toggleTerrain() }],
      ["Turn the surface", { Q: () => orbit.turn(-TURN, 0), E: () => orbit.turn(TURN, 0) }, () => orbit.on],
      ["Tilt it", { "↓": () => orbit.turn(0, -TURN), "↑": () => orbit.turn(0, TURN) }, () => orbit.on],
      ["Take away", { T: () => player.takeAway() }, () => player.show.exportable],
      ["Fullscreen", { F: () => player.toggleFullscreen() }],
      ["Show or hide this list", { "?": () => this.toggleList() }],
    ];
    this.root = player.element;
    this.shortcuts = shortcuts;
    const rows = shortcuts.map(([label, actions]) => {
      const keys = Object.keys(actions).map((key) => html("kbd", {}, key));
      return html("div", {}, html("dt", {}, label), html("dd", {}, ...keys));
    });
    this.#optional = shortcuts.flatMap(([, , applies], index) => (applies ? [[rows[index], applies]] : []));
    this.element = html(
      "section",
      { class: "key-list", hidden: "", tabindex: 0, "aria-label": "List of keys" },
      html("header", {}, html("b", {}, "Keys"), iconButton("Close the list", "close", () => this.toggleList())),
      html("dl", {}, ...rows),
    );
  }

  update() {
    for (const [row, applies] of this.#optional) row.toggleAttribute("hidden", !applies());
  }

  toggleList() {
    if (this.element.matches(":focus-within")) this.root.focus();
    this.element.hidden = !this.element.hidden;
  }

  /** @param {KeyboardEvent} event */
  handle(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    // The page round the player has shortcuts of its own, such as R to rerun.
    event.stopPropagation();
    const name = keyName(event);
    const [, actions, applies] = this.shortcuts.find(([, each]) => Object.hasOwn(each, name)) ?? [];
    if (name === "Esc" && this.root.querySelector(":popover-open")) return;
    if (!actions || (applies && !applies()) || belongsToControl(event)) return;
    event.preventDefault();
    actions[name]();
  }
}

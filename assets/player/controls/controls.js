/** Buttons, and the transport. */

import { Memo, html, svg } from "../dom.js";
import { phaseAt } from "../film/film.js";

/** @import { Player } from "../player.js" */

/** SVG paths on a grid of 24. */
const ICONS = {
  play: "M8 5v14l11-7z",
  pause: "M7 5h3v14H7zM14 5h3v14h-3z",
  forward: "M6 6v12l9-6zM18 6v12",
  back: "M18 6v12l-9-6zM6 6v12",
  restart: "M5 4v5h5M5.5 9a7.5 7.5 0 1 1-.6 5",
  fullscreen: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
  view: "M2 12s4-6.5 10-6.5S22 12 22 12s-4 6.5-10 6.5S2 12 2 12zM12 9.5a2.5 2.5 0 1 0 .01 0",
  keys: "M3 6h18v12H3zM7 10h.1M12 10h.1M17 10h.1M8 14.5h8",
  download: "M12 4v11M7.5 11l4.5 4.5 4.5-4.5M5 20h14",
  plus: "M6 12h12M12 6v12",
  minus: "M6 12h12",
  left: "M14 6l-6 6 6 6",
  right: "M10 6l6 6-6 6",
  close: "M7 7l10 10M17 7L7 17",
  settings: "M4 7h9M17 7h3M4 17h3M11 17h9M15 4.5v5M9 14.5v5",
  projector: "M3 4h18M5 4v11h14V4M12 15v2l-3 4M12 17l3 4",
  link: "M10 8H7a4 4 0 0 0 0 8h3M14 8h3a4 4 0 0 1 0 8h-3M8.5 12h7",
  panels: "M3 5h18v14H3zM9 5v14M15 5v14",
  flag: "M6 21V4h12l-3 4.5 3 4.5H6",
};

/** @param {keyof typeof ICONS} name */
export function icon(name) {
  return svg("svg", { class: name, viewBox: "0 0 24 24", "aria-hidden": "true" }, svg("path", { d: ICONS[name] }));
}

/** @param {string} label @param {keyof typeof ICONS} name @param {() => void} action */
export function iconButton(label, name, action) {
  const button = html("button", { type: "button", class: "icon", "aria-label": label, title: label }, icon(name));
  button.addEventListener("click", action);
  return button;
}

/** @param {string} label @param {() => void} action @param {keyof typeof ICONS} [picture] @param {string} word A part of the label. */
export function textButton(label, action, picture = undefined, word = label) {
  const button = html("button", { type: "button", class: "pill" }, ...(picture ? [icon(picture)] : []), word);
  if (word !== label) button.ariaLabel = label;
  button.addEventListener("click", action);
  return button;
}

/** @param {HTMLElement} button @param {boolean} pressed */
export function setPressed(button, pressed) {
  if (button.ariaPressed !== String(pressed)) button.ariaPressed = String(pressed);
}

/** @param {{iteration: number, text: string}} change @param {number} share How far along its track or chart. */
export function changeMark({ iteration, text }, share) {
  const words = `From iteration ${iteration}: ${text}`;
  return html("span", { class: "change-mark", role: "img", "aria-label": words, title: words, style: `--at: ${100 * share}%` });
}

export class Transport {
  #scrubber = html("input", { type: "range", min: 0, step: 1, "aria-label": "Playhead" });
  #marks = html("div", { class: "change-marks" });
  #memo = new Memo();
  #markMemo = new Memo();
  #play;
  #takeAway;
  #player;

  /** @param {Player} player */
  constructor(player) {
    const { clock } = (this.#player = player);
    this.#play = textButton("Play", () => clock.toggle(), "play");
    this.#play.classList.add("primary");
    this.#scrubber.addEventListener("input", () => clock.stopAt(this.#scrubber.valueAsNumber));
    this.#scrubber.addEventListener("pointerdown", () => {
      player.why.scrubbing = true;
      clock.pause();
    });
    for (const end of ["pointerup", "pointercancel", "blur"]) {
      this.#scrubber.addEventListener(end, () => {
        player.why.scrubbing = false;
        player.wake();
      });
    }
    const fullscreen = textButton("Fullscreen", () => player.toggleFullscreen(), "fullscreen");
    fullscreen.hidden = !document.fullscreenEnabled;
    this.#takeAway = textButton("Take away", () => player.takeAway(), "download");
    this.element = html(
      "div",
      { class: "transport" },
      textButton("Step back", () => clock.stepBack(), "back", "Back"),
      this.#play,
      textButton("Step forward", () => clock.stepForward(), "forward", "Step"),
      html("div", { class: "playhead" }, this.#marks, this.#scrubber),
    );
    this.tools = html("div", { class: "tools" }, this.#takeAway, fullscreen);
  }

  update() {
    const { clock, film, frame: shown, show, timeline } = this.#player;
    this.#takeAway.toggleAttribute("hidden", !show.exportable);
    const { frame, frames, playing } = clock;
    if (this.#markMemo.changed(timeline)) {
      const share = (each, change) => timeline.tickOf(each, change.frame) / Math.max(1, timeline.ticks.length - 1);
      this.#marks.replaceChildren(...timeline.films.flatMap((each) => each.changes.map((it) => changeMark(it, share(each, it)))));
    }
    if (!this.#memo.changed(film, frame, frames, playing)) return;
    const label = playing ? "Pause" : "Play";
    if (this.#play.textContent !== label) this.#play.replaceChildren(icon(playing ? "pause" : "play"), label);
    this.#scrubber.max = String(frames - 1);
    this.#scrubber.value = String(frame);
    this.#scrubber.style.setProperty("--at", `${(100 * frame) / Math.max(1, frames - 1)}%`);
    this.#scrubber.ariaValueText = `Iteration ${film.frames.iteration.data[shown]}, ${phaseAt(film, shown).name}`;
  }
}

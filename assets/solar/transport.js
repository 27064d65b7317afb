/** The playhead, with its buttons and keys. */

import { iconButton } from "../player/controls/controls.js";
import { latinKey } from "../player/controls/letters.js";
import { html } from "../player/dom.js";

const FRAME_MILLISECONDS = 140;

export class Transport {
  frame = 0;
  #last = 0;
  #timer = 0;
  #changed;
  #scrubber = html("input", { type: "range", min: 0, step: 1, "aria-label": "Playhead" });
  #play = iconButton("Play", "play", () => this.toggle());

  /** @param {() => void} changed @param {() => void} toggleFullscreen */
  constructor(changed, toggleFullscreen) {
    this.#changed = changed;
    this.#play.classList.add("primary");
    this.#scrubber.addEventListener("input", () => this.#stopAt(this.#scrubber.valueAsNumber));
    const fullscreen = iconButton("Fullscreen", "fullscreen", toggleFullscreen);
    fullscreen.hidden = !document.fullscreenEnabled;
    this.element = html(
      "div",
      { class: "transport" },
      iconButton("Restart", "restart", () => this.#seek(0)),
      iconButton("Step back", "back", () => this.stepBack()),
      this.#play,
      iconButton("Step forward", "forward", () => this.stepForward()),
      this.#scrubber,
      fullscreen,
    );
  }

  /**
   * Play a new film from its start; for those who want no motion, show its end.
   * @param {number} frames
   */
  load(frames) {
    this.#last = frames - 1;
    this.#scrubber.max = String(this.#last);
    const still = matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.#seek(still ? this.#last : 0);
    this.setPlaying(!still);
  }

  /** @param {string} text What a screen reader says of the playhead. */
  describe(text) {
    this.#scrubber.ariaValueText = text;
  }

  /** @param {boolean} playing */
  setPlaying(playing) {
    clearInterval(this.#timer);
    this.#timer = playing ? setInterval(() => this.#advance(), FRAME_MILLISECONDS) : 0;
    const label = playing ? "Pause" : "Play";
    this.#play.ariaLabel = this.#play.title = label;
    this.#play.replaceChildren(...iconButton(label, playing ? "pause" : "play", () => {}).children);
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    /** @type {Record<string, () => void>} */
    const actions = {
      " ": () => this.toggle(),
      k: () => this.toggle(),
      ArrowLeft: () => this.stepBack(),
      ArrowRight: () => this.stepForward(),
      Home: () => this.#stopAt(0),
      End: () => this.#stopAt(this.#last),
    };
    const key = latinKey(event);
    const pressesButton = key === " " && event.target instanceof HTMLButtonElement;
    if (!(key in actions) || pressesButton || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    actions[key]();
  }

  stepBack() {
    this.#stopAt(this.frame - 1);
  }

  stepForward() {
    this.#stopAt(this.frame + 1);
  }

  toggle() {
    if (!this.#timer && this.frame === this.#last) this.#seek(0);
    this.setPlaying(!this.#timer);
  }

  #advance() {
    this.#seek(this.frame + 1);
    if (this.frame === this.#last) this.setPlaying(false);
  }

  /** @param {number} frame */
  #stopAt(frame) {
    this.setPlaying(false);
    this.#seek(frame);
  }

  /** @param {number} frame */
  #seek(frame) {
    this.frame = Math.min(this.#last, Math.max(0, frame));
    this.#scrubber.value = String(this.frame);
    this.#scrubber.style.setProperty("--at", `${(100 * this.frame) / Math.max(1, this.#last)}%`);
    this.#changed();
  }
}

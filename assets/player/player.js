/** The player: one clock, one camera, and a loop that runs only while something changes. */

import { Camera, swarmView } from "./camera.js";
import { Clock } from "./clock.js";
import { Watch, html } from "./dom.js";
import { bestCreature, frameCount, framesOf, matchingFrame, phaseAt, population } from "./film.js";
import { LAYOUTS } from "./layouts.js";
import { Stage } from "./stage.js";
import { unpack } from "./unpack.js";

/** @import { Film, Show } from "./types.js" */

/** After a stall the film goes on from where it was, and does not leap. */
const LONGEST_TICK_SECONDS = 0.1;
/** What the terrain may take from each animation frame. */
const TERRAIN_MILLISECONDS = { moving: 4, still: 12 };

export class Player {
  element = html("div", { role: "group", "data-testid": "swarm-player" });
  clock = new Clock(() => this.#wake());
  camera = new Camera(() => this.#wake());
  /** @type {number|null} The chosen creature. */
  followed = null;

  #reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");
  #onScreen = true;
  #visibility = new IntersectionObserver((entries) => {
    this.#onScreen = entries[entries.length - 1].isIntersecting;
    this.#wake();
  });
  #aim = new Watch();
  #request = 0;
  /** @type {number|null} */
  #lastTick = null;
  #layout;

  /** @param {Show} show */
  constructor({ layout, films: [film] }) {
    this.layoutName = layout;
    this.film = film;
    this.stage = new Stage(film, () => this.#wake());
    this.element.className = `swarm-player ${layout}`;
    this.#layout = LAYOUTS[layout](this);
    this.#load(film, null);
    this.#visibility.observe(this.element);
    if (!this.#reducedMotion.matches) this.clock.play();
  }

  /**
   * Changes the run and keeps the viewer's place.
   * @param {Show} show
   */
  replace({ films: [film] }) {
    if (film.id !== this.film.id) this.#load(film, this.film);
  }

  /** @param {number|null} creature */
  choose(creature) {
    this.followed = creature;
    this.#wake();
  }

  /** @param {1|-1} direction */
  chooseNext(direction) {
    const count = population(this.film);
    const from = this.followed ?? (direction > 0 ? -1 : 0);
    this.choose((from + direction + count) % count);
  }

  chooseBest() {
    this.choose(bestCreature(this.film, this.clock.frame));
  }

  /**
   * To the same phase of the next or the previous iteration.
   * @param {1|-1} direction
   */
  skip(direction) {
    const { film, clock } = this;
    const frames = framesOf(film, film.frames.iteration.data[clock.frame] + direction);
    const same = frames.find((frame) => phaseAt(film, frame) === phaseAt(film, clock.frame));
    clock.stopAt(same ?? frames[0] ?? direction * Infinity);
  }

  toggleFullscreen() {
    if (this.element.matches(":fullscreen")) document.exitFullscreen();
    else if (document.fullscreenEnabled) this.element.requestFullscreen();
  }

  destroy() {
    cancelAnimationFrame(this.#request);
    this.#visibility.disconnect();
    this.stage.destroy();
    this.element.remove();
  }

  /** @param {Film} film @param {Film|null} previous */
  #load(film, previous) {
    const { clock, element } = this;
    this.film = film;
    clock.frames = frameCount(film);
    clock.frame = previous ? matchingFrame(film, previous, clock.frame) : 0;
    if (this.followed !== null && this.followed >= population(film)) this.followed = null;
    this.camera.setBox(film.terrain.box);
    this.stage.setFilm(film);
    this.#layout.setFilm?.(film, previous);
    element.ariaLabel = film.title;
    element.style.setProperty("--creature", film.creature.colour);
    this.#wake();
  }

  /** Asks for an animation frame. The parts that cost little follow at once, so they never lag a key. */
  #wake() {
    this.#request ||= requestAnimationFrame((now) => this.#tick(now));
    this.#describe();
  }

  #describe() {
    const { dataset } = this.element;
    const [frame, frames] = [String(this.clock.frame), String(this.clock.frames)];
    if (dataset.frame !== frame || dataset.frames !== frames) Object.assign(dataset, { frame, frames });
    this.#layout.update?.();
  }

  /** @param {number} now */
  #tick(now) {
    const { clock, camera, film, followed } = this;
    const seconds = Math.min((now - (this.#lastTick ?? now)) / 1000, LONGEST_TICK_SECONDS);
    const resting = clock.looping && !this.#onScreen;
    clock.gliding = !this.#reducedMotion.matches;
    if (!resting) clock.advance(seconds);

    if (this.#aim.changed(film, clock.frame, camera.following) && camera.following) {
      camera.follow(swarmView(film, clock.frame));
    }
    camera.advance(clock.gliding ? seconds * Math.max(1, clock.playing ? clock.speed : 1) : Infinity);

    const moving = (clock.running && !resting) || camera.moving;
    const moment = { frame: clock.frame, glide: clock.glide, followed };
    const finished = this.stage.draw(camera.view, moment, TERRAIN_MILLISECONDS[moving ? "moving" : "still"]);
    this.#describe();

    const busy = moving || !finished;
    this.#lastTick = busy ? now : null;
    this.#request = busy ? requestAnimationFrame((next) => this.#tick(next)) : 0;
  }
}

/**
 * Puts a player into any element or shadow root. It needs `player.css` there, and nothing else.
 * @param {ParentNode} root
 */
export function mount(root) {
  /** @type {Player|null} */
  let player = null;

  function destroy() {
    player?.destroy();
    player = null;
  }

  /** @param {Uint8Array} bytes */
  function show(bytes) {
    const next = unpack(bytes);
    if (player?.layoutName === next.layout) return player.replace(next);
    destroy();
    player = new Player(next);
    root.append(player.element);
  }

  return { show, destroy };
}

/** The player: one clock, one camera, a stage for each film in view, and a loop that runs only while they change. */

import { Camera, enclosing, swarmView } from "./stage/camera.js";
import { Clock } from "./film/clock.js";
import { Memo, html, isLarge } from "./dom.js";
import { bestCreature, frameBeside, matchingFrame, population } from "./film/film.js";
import { CurveChoice } from "./panels/curvechoice.js";
import { LAYOUTS } from "./layouts/layouts.js";
import { Look } from "./behaviour/look.js";
import { LOOKS } from "./stage/looks.js";
import { Survey } from "./effects/survey.js";
import { applyDrafts } from "./live/text.js";
import { Tuner } from "./live/tuner.js";
import { equationsAt } from "./why/terms.js";
import { Why, tellingCreature } from "./why/why.js";
import { answerToClicker } from "./controls/clicker.js";
import { Mover } from "./controls/mover.js";
import { applyOpening, tickAt } from "./opening.js";
import { Orbit } from "./relief/orbit.js";
import { Grounds } from "./grounds.js";
import { applyTheme, knownTheme } from "./stage/theme.js";
import { Timeline } from "./film/timeline.js";

/** @import { Show } from "./film/types.js" */
/** @import { CommandQueue } from "./live/queue.js" */

/** After a stall the film goes on from where it was, and does not leap. */
const LONGEST_TICK_SECONDS = 0.1;
/** What the terrain may take from each animation frame. */
const TERRAIN_MILLISECONDS = { moving: 4, still: 12 };

/**
 * Differs whenever the films need loading anew.
 * @param {Show} show
 */
function signature({ films, clock, restart_on }) {
  return JSON.stringify([clock, restart_on, films.map(({ id, title, subtitle }) => [id, title, subtitle])]);
}

export class Player {
  element = html("div", { role: "group", "data-testid": "swarm-player" });
  clock = new Clock(() => this.wake());
  camera = new Camera(() => this.wake());
  orbit = new Orbit(() => this.wake());
  mover = new Mover(this, () => this.wake());
  tuner = new Tuner(this);
  survey = new Survey(this);
  why = new Why(this);
  curveChoice = new CurveChoice(this);
  look = new Look(this);
  /** @type {number|null} The chosen creature. */
  followed = null;
  /** The stage that it is on. */
  active = 0;
  /** Whether only the evaluated points are shown. */
  blind = false;
  /** What the link asks for in vain. It is said until the playhead moves. */
  doubt = { words: "", frame: 0 };

  #reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");
  #onScreen = true;
  #visibility = new IntersectionObserver((entries) => {
    this.#onScreen = entries[entries.length - 1].isIntersecting;
    this.wake();
  });
  #aim = new Memo();
  #grounds = new Grounds(this);
  #groundMemo = new Memo();
  #picked = false;
  #request = 0;
  /** @type {number|null} */
  #lastTick = null;
  #layout;
  #leaveClicker;

  /** @param {Show} show @param {CommandQueue} queue @param {import("./main.js").Host} [host] */
  constructor(show, queue, host) {
    this.show = show;
    this.blind = show.terrain === "known";
    this.host = host;
    this.queue = queue;
    this.timeline = new Timeline(show.films, show.clock ?? "iterations");
    applyTheme(this.element, this.theme);
    this.element.className = `swarm-player ${show.layout}`;
    this.#layout = LAYOUTS[show.layout](this);
    this.#leaveClicker = ["teaser", "still"].includes(show.layout) ? null : answerToClicker(this.element, this.clock);
    this.#load(null);
    this.#visibility.observe(this.element);
    this.#chooseAtOpening();
    if (Number.isInteger(show.start)) this.clock.stopAt(Number(show.start));
    else this.#start();
    if (show.followed !== undefined) this.choose(show.followed, Math.min(show.panel ?? 0, this.stages.length - 1));
    if (show.view) this.camera.jumpTo(show.view);
    if (show.opening) this.doubt = { words: applyOpening(this, show.opening), frame: this.clock.frame };
    this.tuner.load();
    // Whatever is clicked next, on this page or off it, should find the keyboard's last edit made.
    this.element.addEventListener("focusout", () => this.mover.drop());
  }

  get theme() {
    return LOOKS.themes[knownTheme(this.show.theme)];
  }

  get stages() {
    return this.#layout.stages;
  }

  /** Whether the viewer has asked for numbers, by stopping the film or by picking a creature. */
  get detailed() {
    return this.clock.examined;
  }

  /** The film on the active stage. */
  get film() {
    return this.stages[this.active].film;
  }

  /** Its frame. */
  get frame() {
    return this.timeline.frameAt(this.film, this.clock.frame);
  }

  /** That of its terrain. */
  get painter() {
    return this.#grounds.painterOf(this.active);
  }

  /**
   * Changes the runs and keeps the viewer's place, unless this is a new take.
   * @param {Show} show
   */
  replace(show) {
    const previous = this.show;
    if (signature(show) === signature(previous)) {
      this.show = { ...show, films: previous.films };
    } else {
      const retake = Boolean(show.restart_on) && show.restart_on !== previous.restart_on;
      const timeline = new Timeline(show.films, show.clock ?? "iterations");
      this.clock.carryTo(this.#placeIn(timeline));
      this.tuner.carryTo(this.clock.frame);
      Object.assign(this, { show, timeline });
      this.#load(retake ? null : previous);
      if (retake) this.#chooseAtOpening();
      if (retake) this.#start();
    }
    this.tuner.load();
    if (show.live || show.terrain !== previous.terrain) this.#setBlind((this.tuner.edits.terrain ?? show.terrain) === "known");
    this.mover.settle();
    if (show.theme !== previous.theme) applyTheme(this.element, this.theme);
    this.wake();
  }

  /**
   * By the viewer's hand. The film stops, since a creature's numbers cannot be read in passing.
   * @param {number|null} creature @param {number} stage
   */
  pick(creature, stage = this.active) {
    if (creature !== null) this.clock.pause();
    this.choose(creature, stage);
  }

  /** @param {number|null} creature @param {number} stage */
  choose(creature, stage = this.active) {
    this.followed = creature;
    this.active = stage;
    this.#picked = true;
    this.wake();
  }

  /**
   * After a stage's last creature comes the next stage's first.
   * @param {1|-1} direction
   */
  chooseNext(direction) {
    const { stages, followed, active } = this;
    const everyone = stages.flatMap(({ film }, stage) => Array.from({ length: population(film) }, (_, i) => [i, stage]));
    const now = everyone.findIndex(([creature, stage]) => creature === (followed ?? 0) && stage === active);
    const step = followed === null && direction > 0 ? 0 : direction;
    const [creature, stage] = everyone[(now + step + everyone.length) % everyone.length];
    this.pick(creature, stage);
  }

  chooseBest() {
    this.pick(bestCreature(this.film, this.frame));
  }

  /**
   * To the same phase of the next or the previous iteration.
   * @param {1|-1} direction
   */
  skip(direction) {
    const frame = frameBeside(this.film, this.frame, direction);
    this.clock.stopAt(frame === undefined ? direction * Infinity : this.timeline.tickOf(this.film, frame));
  }

  /** Plays on to the end of an iteration, from the start if that is past. @param {number} iteration */
  playTo(iteration) {
    const tick = tickAt(this, iteration);
    if (this.#reducedMotion.matches) return this.clock.stopAt(tick);
    if (this.clock.frame >= tick) this.clock.seek(0);
    this.clock.play(tick);
  }

  toggleTerrain() {
    this.#setBlind(!this.blind);
    if (this.show.live) this.tuner.commit({ terrain: this.blind ? "known" : "full" });
    this.wake();
  }

  /** The surface would give the terrain away, so the two views take turns. */
  toggleRelief() {
    if (this.blind) this.toggleTerrain();
    this.orbit.toggle();
  }

  toggleFullscreen() {
    if (this.element.matches(":fullscreen")) document.exitFullscreen();
    else if (document.fullscreenEnabled) this.element.requestFullscreen();
  }

  /** Stops, and tells the page where, so that it can offer this moment for download. */
  takeAway() {
    const { camera, clock, followed, show, timeline } = this;
    if (!show.exportable) return;
    this.mover.drop();
    this.tuner.release();
    if (show.live) applyDrafts();
    clock.stopAt(clock.frame);
    if (this.orbit.on) this.orbit.rest();
    if (this.element.matches(":fullscreen")) document.exitFullscreen();
    const { x, y, half } = camera.goal;
    const frames = show.films.map((film) => timeline.frameAt(film, clock.frame));
    const equations = followed === null ? [] : equationsAt(this.film, frames[this.active], followed);
    const place = {
      frames,
      terms: equations.flatMap(({ terms }) => terms).flatMap(({ tag, colour, arrow }) => (arrow ? { tag, colour, arrow } : [])),
      view: [x, y].map((centre) => [centre - half, centre + half]),
      followed,
      panel: this.active,
      tick: clock.frame,
      curve: this.curveChoice.shown,
      look: this.look.name,
      ...(show.theme && { theme: knownTheme(show.theme) }),
      ...(this.blind && { terrain: "known" }),
    };
    this.queue.send({ kind: "export", player: show.exportable, place });
  }

  /** Enough for a drag, in which several changes may come before one picture. */
  askForFrame() {
    this.#request ||= requestAnimationFrame((now) => this.#tick(now));
  }

  /** The parts that cost little follow at once, so they never lag a key. */
  wake() {
    this.askForFrame();
    this.#describe();
  }

  destroy() {
    this.tuner.destroy();
    this.survey.destroy();
    this.look.destroy();
    cancelAnimationFrame(this.#request);
    this.#visibility.disconnect();
    this.#leaveClicker?.();
    this.orbit.destroy();
    for (const stage of this.stages) stage.destroy();
    this.element.remove();
  }

  /** @param {boolean} blind */
  #setBlind(blind) {
    this.blind = blind;
    if (blind && this.orbit.on) this.orbit.toggle();
  }

  #chooseAtOpening() {
    if (this.#layout.opensWithChosen) this.followed = tellingCreature(this.film);
  }

  #start() {
    const { startsAtEnd } = this.#layout;
    this.clock.examined = false;
    this.clock.halt(startsAtEnd ? Infinity : 0);
    if (!startsAtEnd && !this.#reducedMotion.matches) this.clock.play();
  }

  /**
   * The tick of a new timeline that stands for the playhead.
   * @param {Timeline} timeline
   */
  #placeIn(timeline) {
    if (this.#layout.startsAtEnd && this.clock.atEnd) return timeline.ticks.length - 1;
    if (timeline.films.length === 1) return matchingFrame(timeline.films[0], this.film, this.frame);
    return timeline.matching(this.timeline, this.clock.frame);
  }

  /** @param {Show|null} previous */
  #load(previous) {
    const { show, timeline } = this;
    const { terrain } = show.films[0];
    Object.assign(this.clock, { frames: timeline.ticks.length, pace: timeline.pace });
    this.#grounds.dropUnused();
    this.camera.setBox(terrain.box);
    this.#layout.load(show, previous);
    if (this.active >= this.stages.length) this.choose(null, 0);
    this.element.ariaLabel = this.stages.map(({ film }) => film.title).join("; ");
    const colour = this.stages.length > 1 ? "var(--screen-neutral)" : this.film.creature.colour;
    this.element.style.setProperty("--creature", colour);
  }

  #describe() {
    const { dataset } = this.element;
    this.tuner.update();
    this.survey.update();
    this.look.update();
    const run = this.show.films.map((film, index) => (this.tuner.previews[index]?.run ?? film).id).join();
    if (dataset.run !== run) dataset.run = run;
    const [frame, frames] = [String(this.clock.frame), String(this.clock.frames)];
    if (dataset.frame !== frame || dataset.frames !== frames) Object.assign(dataset, { frame, frames });
    this.element.classList.toggle("large", isLarge(this.show));
    if (this.followed !== null && this.followed >= population(this.film)) this.followed = null;
    this.why.update();
    this.#layout.update?.();
    this.why.light();
  }

  /** Once the viewer has picked a creature, the camera follows its swarm alone. */
  #follow() {
    const { camera, clock, timeline } = this;
    const films = this.followed === null || !this.#picked ? this.stages.map(({ film }) => film) : [this.film];
    if (this.#aim.changed(clock.frame, camera.following, ...films) && camera.following) {
      camera.follow(enclosing(films.map((film) => swarmView(film, timeline.frameAt(film, clock.frame)))));
    }
  }

  /**
   * Says whether the terrain is finished.
   * @param {number} milliseconds To spend on it.
   */
  #draw(milliseconds) {
    const { camera, clock, show, stages, timeline } = this;
    if (stages[0].pixels === 0) return true;
    let finished = true;
    // Stages with one terrain go together, since the 3-D surface holds only one picture at a time.
    for (const painter of new Set(stages.map((_, index) => this.#grounds.painterOf(index)))) {
      const { terrain } = painter;
      const offset = this.mover.offsetFrom(terrain);
      const ground = this.#grounds.of(painter, offset, milliseconds);
      finished &&= ground.finished;
      for (const [index, stage] of stages.entries()) {
        if (this.#grounds.painterOf(index) !== painter) continue;
        const frame = timeline.frameAt(stage.film, clock.frame);
        const followed = index === this.active ? this.followed : null;
        const glide = timeline.glide(stage.film, frame, clock);
        const extras = index === this.active ? this.why.extras : this.why.plain;
        const moment = { frame, glide, followed, offset, terrain, extras, blind: this.blind, preview: this.tuner.previews[index] };
        stage.draw(camera.view, ground, moment, isLarge(show), this.look.sightOf(index));
      }
    }
    return finished;
  }

  /** @param {number} now */
  #tick(now) {
    const { clock, camera, orbit } = this;
    const seconds = Math.min((now - (this.#lastTick ?? now)) / 1000, LONGEST_TICK_SECONDS);
    const resting = clock.looping && !this.#onScreen;
    clock.gliding = !this.#reducedMotion.matches;
    if (!resting) clock.advance(seconds);
    this.#follow();
    camera.advance(clock.gliding ? seconds * Math.max(1, clock.playing ? clock.rate / 1.5 : 1) : Infinity);
    const spinning = orbit.spinning && clock.gliding && this.#onScreen;
    if (spinning) orbit.advance(seconds);

    const moving = (clock.running && !resting) || camera.moving || spinning;
    this.#describe();
    const finished = this.#draw(TERRAIN_MILLISECONDS[moving ? "moving" : "still"]);
    // The legend tells of gaps in the terrain and of crowds, which only drawing finds.
    if (!moving && this.#groundMemo.changed(this.painter.picture, orbit.vista, this.stages.some((stage) => stage.hasCounts))) this.#describe();

    const busy = moving || !finished;
    this.#lastTick = busy ? now : null;
    this.#request = busy ? requestAnimationFrame((next) => this.#tick(next)) : 0;
  }
}

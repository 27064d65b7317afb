/** The playhead: which frame is showing, and how far its move has come. Its frames are a timeline's ticks. */

const PHASES_PER_SECOND = 1.5;
/** The share of a phase spent moving. The rest is a beat in which to read its marks. */
const GLIDE_SHARE = 0.75;
const SECONDS_BEFORE_LOOP = 1.5;

/** Faster than this many phases a second, their captions and marks would only flicker. */
const READABLE_PHASES = 3.1;
/** At its own pace the player shows some phases slowly, gains speed with each further one, and aims to be done soon. */
const OWN_PACE = { slow: { opening: 8, later: 4 }, phasesPerSecond: 1, gain: 0.7, seconds: 13 };

export const SPEEDS = [0.25, 0.5, 1, 2, 4, 8, 16, 32];

export class Clock {
  frames = 1;
  frame = 0;
  /** From 0, when the frame begins, to 1. */
  progress = 1;
  /** @type {number|"auto"} */
  speed = "auto";
  /** Frames to a phase, in play. */
  pace = 1;
  playing = false;
  looping = false;
  gliding = true;
  /** The viewer has stopped it, and so wants a closer look. */
  examined = false;
  #rested = 0;
  /** The frame at which the present play is to stop, if before the last. */
  #until = Infinity;
  /** The frame at which the playhead last stood still. */
  #from = 0;
  /** The moves of this frame and those before it are over. */
  #settled = 0;

  /** @param {() => void} onChange */
  constructor(onChange) {
    this.onChange = onChange;
  }

  get atEnd() {
    return this.frame === this.#last;
  }

  get running() {
    return this.playing || this.progress < 1;
  }

  /** Phases a second, in play. */
  get rate() {
    if (this.speed !== "auto") return this.speed * PHASES_PER_SECOND;
    const { slow, phasesPerSecond, gain, seconds } = OWN_PACE;
    const beyond = (this.frame - this.#from) / this.pace - (this.#from ? slow.later : slow.opening);
    const top = Math.max(PHASES_PER_SECOND, this.frames / this.pace / seconds);
    return Math.min(top, phasesPerSecond + gain * Math.max(0, beyond));
  }

  get rushing() {
    return this.playing && !this.looping && this.rate > READABLE_PHASES;
  }

  get #last() {
    return this.frames - 1;
  }

  /**
   * How far the creatures are along a move, eased, from 0 to 1.
   * @param {number} first The frame with which it begins.
   * @param {number} frames How many it may last in play.
   */
  glide(first, frames) {
    if (!this.gliding || first <= this.#settled) return 1;
    const before = this.frame - first;
    const length = this.playing ? frames : Math.min(frames, before + 1);
    const t = Math.min(1, (before + this.progress) / (GLIDE_SHARE * length));
    return t * t * (3 - 2 * t);
  }

  /** @param {number} until */
  play(until = Infinity) {
    this.#until = until;
    if (this.atEnd) this.seek(0);
    if (!this.running) this.#settled = this.frame;
    if (!this.playing) this.#from = this.frame;
    this.playing = this.frames > 1;
    this.examined = false;
    this.onChange();
  }

  /** The move under way still finishes, so that a paused picture is always a recorded state. */
  pause() {
    this.playing = false;
    this.examined = true;
    this.onChange();
  }

  toggle() {
    if (this.playing) this.pause();
    else this.play();
  }

  /** @param {number} frame */
  seek(frame) {
    this.frame = this.#settled = this.#from = Math.max(0, Math.min(frame, this.#last));
    this.progress = 1;
    this.#rested = 0;
    this.onChange();
  }

  /**
   * Renumbers the present frame for new films, and lets its move go on.
   * @param {number} frame
   */
  carryTo(frame) {
    this.#settled = this.progress < 1 ? frame - 1 : frame;
    this.frame = frame;
  }

  /** @param {number} frame */
  stopAt(frame) {
    this.examined = true;
    this.halt(frame);
  }

  /**
   * As `stopAt`, when it is not the viewer who asks.
   * @param {number} frame
   */
  halt(frame) {
    this.playing = false;
    this.seek(frame);
  }

  stepForward() {
    const from = this.frame;
    this.stopAt(from + 1);
    this.#settled = from;
    if (this.frame > from) this.progress = 0;
  }

  stepBack() {
    this.stopAt(this.frame - 1);
  }

  /** @param {number|"auto"} speed */
  setSpeed(speed) {
    this.speed = speed;
    this.onChange();
  }

  /** @param {number} notches */
  shiftSpeed(notches) {
    this.setSpeed(SPEEDS[SPEEDS.indexOf(this.speed === "auto" ? 1 : this.speed) + notches] ?? this.speed);
  }

  /** @param {number} seconds */
  advance(seconds) {
    const stepping = PHASES_PER_SECOND * (this.speed === "auto" ? 1 : this.speed);
    this.progress += seconds * (this.playing ? this.rate * this.pace : stepping);
    const last = Math.min(this.#last, this.#until);
    while (this.playing && this.progress > 1 && this.frame < last) {
      this.frame += 1;
      this.progress -= 1;
    }
    if (this.progress < 1) return;
    this.progress = 1;
    if (!this.playing || this.frame < last) return;
    this.examined ||= this.frame === this.#until;
    this.playing = this.looping;
    this.#rested += seconds;
    if (this.looping && this.#rested > SECONDS_BEFORE_LOOP) this.seek(0);
  }
}

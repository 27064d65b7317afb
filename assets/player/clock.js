/** The playhead: which frame is showing, and how far its move has come. */

const PHASES_PER_SECOND = 1.5;
/** The share of a phase spent moving. The rest is a beat in which to read its marks. */
const GLIDE_SHARE = 0.75;
const SECONDS_BEFORE_LOOP = 1.5;

export const SPEEDS = [0.25, 0.5, 1, 2, 4, 8, 16, 32];

export class Clock {
  frames = 1;
  frame = 0;
  /** From 0, when the frame begins, to 1. */
  progress = 1;
  speed = 1;
  playing = false;
  looping = false;
  gliding = true;
  #rested = 0;

  /** @param {() => void} onChange */
  constructor(onChange) {
    this.onChange = onChange;
  }

  /** How far the creatures are along this frame's move, eased, from 0 to 1. */
  get glide() {
    const t = this.gliding ? Math.min(1, this.progress / GLIDE_SHARE) : 1;
    return t * t * (3 - 2 * t);
  }

  get running() {
    return this.playing || this.progress < 1;
  }

  get #last() {
    return this.frames - 1;
  }

  play() {
    if (this.frame === this.#last) this.seek(0);
    this.playing = this.frames > 1;
    this.onChange();
  }

  /** The move under way still finishes, so that a paused picture is always a recorded state. */
  pause() {
    this.playing = false;
    this.onChange();
  }

  toggle() {
    if (this.playing) this.pause();
    else this.play();
  }

  /** @param {number} frame */
  seek(frame) {
    this.frame = Math.max(0, Math.min(frame, this.#last));
    this.progress = 1;
    this.#rested = 0;
    this.onChange();
  }

  /** @param {number} frame */
  stopAt(frame) {
    this.playing = false;
    this.seek(frame);
  }

  stepForward() {
    const moves = this.frame < this.#last;
    this.stopAt(this.frame + 1);
    if (moves) this.progress = 0;
  }

  stepBack() {
    this.stopAt(this.frame - 1);
  }

  /** @param {number} speed */
  setSpeed(speed) {
    this.speed = speed;
    this.onChange();
  }

  /** @param {number} notches */
  shiftSpeed(notches) {
    this.setSpeed(SPEEDS[SPEEDS.indexOf(this.speed) + notches] ?? this.speed);
  }

  /** @param {number} seconds */
  advance(seconds) {
    this.progress += seconds * this.speed * PHASES_PER_SECOND;
    while (this.playing && this.progress > 1 && this.frame < this.#last) {
      this.frame += 1;
      this.progress -= 1;
    }
    if (this.progress < 1) return;
    this.progress = 1;
    if (!this.playing || this.frame < this.#last) return;
    this.playing = this.looping;
    this.#rested += seconds;
    if (this.looping && this.#rested > SECONDS_BEFORE_LOOP) this.seek(0);
  }
}

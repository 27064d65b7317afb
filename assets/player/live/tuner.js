// @ts-check
/**
 * Follows a drag. While a slider or the optimum is held, the engine gives previews. On release the edit goes to the
 * page, and the last preview stays until the page answers with the whole film.
 */

import { frameCount } from "../film/film.js";
import { changeInForce, withChange } from "./changes.js";
import { sameControl } from "./control.js";
import { Previewer, spelled } from "./previewer.js";

/** @import { Film, Table } from "../film/types.js" */
/** @import { Player } from "../player.js" */
/** @import { Answer, Command, Control, Fields, Live, Preview } from "./types.js" */

/**
 * @typedef {{command: Command, shows: Fields}} Edit  With the fields that it gives.
 *
 * @typedef {object} Drag
 * @property {Fields} fields  From before it.
 * @property {Edit|null} edit
 * @property {number} panel
 * @property {Control|null} control  Null for the optimum.
 * @property {number|null} from  The iteration from which it acts, if not from the start.
 * @property {number} iteration  The one whose move it shows.
 */

/** How many steps ahead of a dragged slider, or behind it, previews are prepared, in this order. */
const LIKELY_STEPS = [1, 2, 3, -1, 4, 5, -2, 6, -3, 7, 8];
const NO_PHASE = { name: "Whole run", place: 0, cyclic: false, jump: false, marks: [], story: [] };

/** @param {Film} film @param {Answer["overviews"][0] & {}} overview @returns {Film} */
function asFilm(film, overview) {
  const zeros = { data: new Uint8Array(overview.frames.x.shape[0]), shape: [overview.frames.x.shape[0]] };
  const frames = { ...overview.frames, phase: zeros, row: zeros, value: zeros };
  return { ...film, ...overview, frames, phases: [NO_PHASE], marks: [] };
}

/** @param {Fields} values @returns {Edit} */
function setting(values) {
  return { command: { kind: "set", values }, shows: values };
}

export class Tuner {
  /** Whether options change from the playhead on, and not from the start. */
  hereOn = false;
  /** @type {(Preview|undefined)[]} By panel; a new list whenever one changes. */
  previews = [];
  /** @type {Film[]} The runs from before the drag. */
  ghosts = [];
  /** Why the held value gives no run. */
  problem = "";
  /** @type {Drag|null} */
  drag = null;

  /** @type {{frame: number, playing: boolean}|null} Where the first drag stopped the clock. */
  #stopped = null;
  #asked = 0;
  #shown = 0;
  #player;
  /** @type {Previewer|null} */
  #previewer = null;

  /** @param {Player} player */
  constructor(player) {
    this.#player = player;
  }

  /** @returns {Live|undefined} */
  get live() {
    return this.#player.show.live;
  }

  /** @returns {Fields} The player's own edits that the page has yet to answer. Any other may change what they mean. */
  get edits() {
    const { queue } = this.#player;
    const basis = this.live?.basis;
    return basis ? queue.shown(basis, queue.since(basis).filter(({ exact }) => exact)) : {};
  }

  /** @returns {Fields} Those of the runs, with the edits and the drag on top. */
  get fields() {
    return { ...this.#fieldsAtRest, ...this.drag?.edit?.shows };
  }

  get #fieldsAtRest() {
    const { terrain: _, ...fields } = { ...this.live?.fields, ...this.edits }; // it is no part of a run
    return fields;
  }

  /** Whether the page has yet to answer a command. */
  get waiting() {
    return this.live !== undefined && this.#player.queue.since(this.live.basis).length > 0;
  }

  /** Whether the films on show are those of the fields, and the channel is free. */
  get idle() {
    return !this.drag && !this.waiting && Boolean(this.#previewer?.channel.open);
  }

  /** Why a held slider shows nothing, if it does not. */
  get trouble() {
    const lost = this.drag && this.#previewer?.channel.trouble;
    return this.problem || (lost ? `${lost} The picture follows as soon as it can.` : "");
  }

  /**
   * The first iteration of which a panel has shown nothing yet, or else its last.
   * @param {number} panel
   */
  nextIteration(panel) {
    const film = this.#player.show.films[panel];
    return Math.max(1, Math.min(this.#iterationShown(panel) + 1, film.frames.iteration.data[frameCount(film) - 1]));
  }

  /**
   * The iteration from which a drag of the optimum acts, from here on. In the iteration of a move, it corrects that move.
   * @param {number} panel
   */
  shiftIteration(panel) {
    const shown = this.#iterationShown(panel);
    const hasMove = ["changes", this.#changesField(panel)].some((name) => changeInForce(this.#fieldsAtRest[name], "shift", shown)?.iteration === shown);
    return hasMove ? shown : this.nextIteration(panel);
  }

  /**
   * What a control shows: the value in force at the playhead, or from here on.
   * @param {number} panel @param {Control} control
   */
  valueOf(panel, control) {
    const first = { ...this.edits, ...this.drag?.edit?.shows }[control.name] ?? control.value;
    const iteration = this.hereOn ? this.nextIteration(panel) : this.#iterationShown(panel);
    const dragged = this.drag?.control?.name === control.name ? this.drag : null;
    return changeInForce(this.fields[this.#changesField(panel)], control.option, dragged ? (dragged.from ?? 0) : iteration)?.value ?? first;
  }

  /** Takes in the page's answer. */
  load() {
    const { live } = this;
    const { host } = this.#player;
    if (live && host) this.#previewer ??= new Previewer(host, () => this.#player.wake());
    if (this.drag) this.#carryOn(this.drag);
    else if (!this.waiting) this.#finish();
  }

  /** The viewer who moves the playhead has seen enough of a preview, however long the film takes. */
  update() {
    const { frame, playing } = this.#player.clock;
    if (!this.#stopped || this.drag || (frame === this.#stopped.frame && !playing)) return;
    this.#stopped = null;
    this.#finish();
  }

  /** Keeps its place when the films change under a drag. @param {number} frame */
  carryTo(frame) {
    if (this.#stopped) this.#stopped.frame = frame;
  }

  /** @param {number} panel @param {Control} control @param {string} value */
  slide(panel, control, value) {
    const step = Number(value) < Number(this.valueOf(panel, control)) ? -control.step : control.step;
    const drag = this.#hold(panel, control);
    this.#preview(drag, this.#editFor(panel, control, value, drag.from));
    const likely = LIKELY_STEPS.map((steps) => Number((Number(value) + steps * step).toFixed(12))).filter((each) => each >= control.low && each <= control.high);
    this.#previewer?.forecast(likely.map((each) => this.#question(drag, this.#editFor(panel, control, String(each), drag.from))));
  }

  /** @param {number[]} shift */
  carry(shift) {
    this.#preview(this.#hold(0, null), this.#shifting(shift.join()));
  }

  release() {
    const edit = this.drag?.edit;
    this.drag = null;
    this.#previewer?.forecast([]);
    if (edit) this.#send(edit);
  }

  cancel() {
    this.drag = null;
    if (!this.waiting) this.#finish();
  }

  /**
   * For a click or a typed value, which needs no preview.
   * @param {number} panel @param {Control} control @param {string} value
   */
  set(panel, control, value) {
    this.release();
    this.#player.curveChoice.follow(control);
    this.#send(this.#editFor(panel, control, value, this.actsFrom(panel, control)));
  }

  /** @param {string} field @param {number} iteration @param {string} option */
  removeChange(field, iteration, option) {
    this.#send(this.#change(field, iteration, option, null));
  }

  /** @param {Fields} values */
  commit(values) {
    this.release();
    this.#send(setting(values));
  }

  /**
   * @param {number} panel @param {{iteration: number, phase: string, creature: number}} moment
   * @param {(cloud: Table|null) => void} answered
   */
  askForCloud(panel, moment, answered) {
    const question = { fields: this.fields, edit: {}, option: null, panel: this.live?.panels[panel].prefix, ...moment };
    this.#previewer?.channel.ask({ question, answered: ({ cloud }) => answered(cloud ?? null) });
  }

  destroy() {
    this.release();
    this.#previewer?.close();
  }

  /** @param {number} panel */
  #changesField(panel) {
    return `${this.live?.panels[panel].prefix}changes`;
  }

  /** @param {number} panel */
  #iterationShown(panel) {
    const { show, clock, timeline } = this.#player;
    const film = show.films[panel];
    return film.frames.iteration.data[timeline.frameAt(film, clock.frame)];
  }

  /**
   * Null for the start. A control alters the value that it shows, which may be that of an earlier change.
   * @param {number} panel @param {Control} control
   */
  actsFrom(panel, control) {
    if (control.at_start || !this.live?.panels[panel].timed) return null;
    if (this.hereOn) return this.nextIteration(panel);
    return changeInForce(this.fields[this.#changesField(panel)], control.option, this.#iterationShown(panel))?.iteration ?? null;
  }

  /** @param {Edit} edit */
  #send({ command, shows }) {
    this.#player.queue.send(command, { basis: this.live?.basis, shows, exact: true });
    this.#player.wake();
  }

  /** @param {number} panel @param {Control} control @param {string} value @param {number|null} from */
  #editFor(panel, control, value, from) {
    return from === null || !control.option ? setting({ [control.name]: value }) : this.#change(this.#changesField(panel), from, control.option, value);
  }

  /**
   * As with a slider, a drag alters the shift that is on show, or makes a new one from here on.
   * @param {string} text @returns {Edit}
   */
  #shifting(text) {
    const { active, show } = this.#player;
    if (this.hereOn) {
      const next = show.films.map((_, panel) => this.shiftIteration(panel));
      if (new Set(next).size === 1) return this.#change("changes", next[0], "shift", text);
      // By the evaluation clock, one moment is another iteration in each panel.
      const each = next.map((iteration, panel) => this.#change(this.#changesField(panel), iteration, "shift", text).shows);
      return setting(Object.assign({}, ...each));
    }
    const shown = ["changes", this.#changesField(active)].map((name) => ({ name, iteration: changeInForce(this.#fieldsAtRest[name], "shift", this.#iterationShown(active))?.iteration ?? 0 }));
    const { name, iteration } = shown[Number(shown[1].iteration >= shown[0].iteration)];
    return iteration ? this.#change(name, iteration, "shift", text) : setting({ shift: text });
  }

  /** @param {string} name @param {number} iteration @param {string} option @param {string|null} text @returns {Edit} */
  #change(name, iteration, option, text) {
    const shows = { [name]: withChange(this.#fieldsAtRest[name], iteration, option, text) };
    return { command: { kind: "change", name, iteration, option, text }, shows };
  }

  /**
   * The answer to an earlier command has come in the middle of a drag, which goes on if its slider is still there.
   * @param {Drag} drag
   */
  #carryOn(drag) {
    const { control, edit, panel } = drag;
    const controls = this.live?.panels[panel]?.controls;
    if (control && !controls?.some((each) => sameControl(each, control))) return this.cancel();
    if (!edit || spelled(drag.fields) === spelled(this.#fieldsAtRest)) return;
    drag.fields = this.#fieldsAtRest;
    [this.previews, this.ghosts, this.#shown] = [[], this.#player.show.films, this.#asked + 1];
    this.#preview(drag, edit);
  }

  /** @param {number} panel @param {Control|null} control */
  #hold(panel, control) {
    if (this.drag && this.drag.control?.name === control?.name) return this.drag;
    this.release();
    const { clock, curveChoice, show } = this.#player;
    const from = control && this.actsFrom(panel, control);
    const iteration = (this.hereOn && from) || Math.max(1, this.#iterationShown(panel));
    if (control) curveChoice.follow(control);
    this.ghosts = show.films.map((each, index) => this.previews[index]?.run ?? each);
    this.#stopped ??= { frame: clock.frame, playing: clock.playing };
    const drag = (this.drag = { fields: this.fields, edit: null, panel, control, from, iteration });
    clock.halt(clock.frame);
    // The move that stretches is one in the panel whose slider this is.
    const { followed, active } = this.#player;
    if (control && followed !== null && active !== panel) this.#player.choose(followed, panel);
    return drag;
  }

  /** @param {Drag} drag @param {Edit} edit */
  #preview(drag, edit) {
    const turn = ++this.#asked;
    drag.edit = edit;
    this.#previewer?.ask(this.#question(drag, edit), (answer) => this.#show(turn, drag, answer));
    this.#player.askForFrame();
  }

  /** @param {Drag} drag @param {Edit} edit @returns {import("./types.js").Question} */
  #question({ fields, iteration, control, panel }, { shows }) {
    const { active, curveChoice, detailed, followed, look } = this.#player;
    const behaviour = look.name === "footprints" || curveChoice.showsBehaviour;
    return { fields, edit: shows, option: control?.option ? control.name : null, iteration, creature: detailed && active === panel ? followed : null, behaviour, whole_run: look.name !== "map" };
  }

  /** @param {number} turn @param {Drag} drag @param {Answer} answer */
  #show(turn, drag, { problem = "", overviews, move, cloud }) {
    if (turn < this.#shown || !this.#stopped) return;
    this.#shown = turn;
    this.problem = problem;
    if (!problem) {
      this.previews = this.#player.show.films.map((film, panel) => {
        const overview = overviews[panel];
        if (!overview) return this.previews[panel];
        return { run: asFilm(film, overview), move: move && { ...film, ...move, marks: [] }, cloud: cloud ?? null };
      });
    }
    this.#player.askForFrame();
  }

  #finish() {
    const playing = this.#stopped?.playing;
    this.#stopped = null;
    this.#shown = this.#asked + 1;
    this.#previewer?.rest();
    this.problem = "";
    if (this.previews.length) this.previews = [];
    if (playing && !this.#player.clock.atEnd) this.#player.clock.play();
  }
}

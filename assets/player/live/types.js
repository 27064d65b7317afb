// @ts-check
/**
 * The sliders that Python describes, and what a page exchanges with it.
 *
 * @typedef {Record<string, string>} Fields  As in a link.
 *
 * @typedef {object} Live
 * @property {Fields} fields  Those that describe the runs.
 * @property {SliderPanel[]} panels  One for each film.
 * @property {boolean} reseeds  There is a button for a new seed.
 * @property {Basis} basis
 * @property {import("../effects/types.js").Effects} [effects]
 *
 * @typedef {object} SliderPanel
 * @property {string} prefix  Of its fields' names, such as "a.".
 * @property {Control[]} controls
 * @property {boolean} timed  Its options can be changed in mid-run.
 * @property {string} problem  With its changes; usually empty.
 *
 * @typedef {object} Control
 * @property {string} name  Its field.
 * @property {string|null} option  The method's option, if it is one.
 * @property {"number"|"whole"|"switch"|"choice"|"text"} kind
 * @property {string} label
 * @property {string} symbol
 * @property {string} title  The label with the symbol.
 * @property {string} help
 * @property {string[]} choices
 * @property {string} value  At the start of the run.
 * @property {string} problem  With that value; usually empty.
 * @property {string} paper  The value in the method's paper; empty if it has none.
 * @property {boolean} prominent  Or else it is under More.
 * @property {boolean} dial  It is the one that the page is about.
 * @property {boolean} [strip]  It has one, if the page has `effects`.
 * @property {{page: string, scene: string}|null} [matters_in]
 * @property {boolean} at_start  It cannot change in mid-run.
 * @property {number} low
 * @property {number} high
 * @property {number} step
 * @property {[words: string[], meaning: string][]} [words]  Those that a text may use.
 * @property {string[]} [notes]  On how that text was read.
 * @property {Fields} [offer]  Those that put a text that was refused into our words.
 * @property {string} [curve]  The one that shows best what it does.
 *
 * @typedef {object} Basis  The settings from which a view was drawn. A command about them names their form and panels.
 * @property {number} applied  The serial of the last command that they reflect.
 * @property {string} form  The page's, or the lesson's.
 * @property {number[]} panels  An id for each letter.
 *
 * @typedef {{kind: string} & Record<string, unknown>} Command  These are for `swarm/scenario/commands.py`:
 *   - set {values}: fields as text. Null gives one its default again.
 *   - part {name, index, text}: one of a field's numbers.
 *   - split {apart}: whether y has its own range.
 *   - change {name, iteration, option, text}: an option's value from an iteration on. Null removes that change.
 *   - scene {name}, and reset.
 *   - copy {name} and remove {name}: the panel with that prefix.
 *   These are for `swarm/views/lessons/course.py`: predict {choice}, step {step}, and again.
 *   These are for `swarm/views/visit.py`:
 *   - open {page, link, opening}: a page is gone to, or come back to.
 *   - export {player, place}; with neither, it closes the dialog. hunted {hunt, points}. clear: all lessons' progress.
 *   - start {study}, and stop {study}. A set may name a study too, which then starts again.
 *   - pick {among, study, pick}: a run, or one of some standings. lesson {content}: an uploaded file.
 *   - demo {source, revision}: the demo that the browser keeps, as its file. demo file {content}: an uploaded one.
 *   - hello: nothing but the report that carries it.
 *   These are for `swarm/ui/session.py`:
 *   - hosting {key, stamp, address}: the teacher's class has taken a step.
 *   - homework {text, pressed}: what the teacher has pasted. It is sent again, unpressed, to a server that lacks it.
 *
 * @typedef {object} Question  Goes over the line, as JSON text, while a slider is held.
 * @property {Fields} fields  From before the drag.
 * @property {Fields} edit  What the drag changes.
 * @property {string|null} option  The field of the option that is dragged. Without one, every film is made anew.
 * @property {number} iteration  The one whose move is to be shown.
 * @property {number|null} creature  The one whose cloud is wanted.
 * @property {boolean} [behaviour]  The overviews are to have their `behaviour` and their `footprints`.
 * @property {boolean} [whole_run]  The look shows no single move, so none is wanted.
 * @property {string} [phase]  Asks for nothing but the cloud of this phase, in the `panel` with this prefix.
 * @property {string} [panel]
 *
 * @typedef {object} Answer  Packed, as a Show is. It has either a problem or the rest.
 *   A question that a later one has overtaken gets an empty message instead.
 * @property {string} [problem]
 * @property {(Overview|null)[]} overviews  One for each film that changes.
 * @property {Pick<Film, "phases"|"frames">|null} move  The phase in which the option acts, and the frame before it.
 * @property {Table|null} [cloud]  (draws, 2): where other luck would have led the creature in that phase.
 *
 * @typedef {Pick<Film, "id"|"frames"|"curve"|"slider_curves"|"lens"|"changes"|"held"|"behaviour"|"footprints">} Overview  A frame an iteration, or fewer, with no phases,
 *   captions or values. Its id is that of the whole film.
 *
 * @typedef {{run: Film, move: Film|null, cloud: Table|null}} Preview  What a stage shows in its film's place.
 */

/** @import { Film, Table } from "../film/types.js" */

export {};

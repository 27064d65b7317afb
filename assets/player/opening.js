// @ts-check
/** The view that a link keeps: `swarm/scenario/view.py` reads its fields. This sets a player to it, and reads it off one. */

import { frameCount, framesOf, phaseAt, population } from "./film/film.js";

/** @import { Film, Opening } from "./film/types.js" */
/** @import { Player } from "./player.js" */

const PANELS = "abcd";
const DEGREES = 180 / Math.PI;

/** The frame of that phase, or else the iteration's last, or else the film's. @param {Film} film @param {number} iteration @param {string} [phase] */
function frameAt(film, iteration, phase) {
  const frames = framesOf(film, iteration);
  return frames.find((frame) => phaseAt(film, frame).name === phase) ?? frames.at(-1) ?? frameCount(film) - 1;
}

/** The tick of that frame. Past the film's last iteration, other panels also come to their ends. @param {Player} player @param {number} iteration @param {string} [phase] */
export function tickAt(player, iteration, phase) {
  const { show, timeline } = player;
  const film = show.films[openingPanel(player)];
  return framesOf(film, iteration).length ? timeline.tickOf(film, frameAt(film, iteration, phase)) : timeline.ticks.length - 1;
}

/** The panel that the moment and the creature are about. @param {Player} player */
function openingPanel({ show }) {
  const panel = PANELS.indexOf(show.opening?.panel ?? "a");
  return panel < show.films.length ? panel : 0;
}

/**
 * Returns what the link names and the run lacks, in words.
 * @param {Player} player @param {Opening} opening
 */
export function applyOpening(player, { at, phase, later = 0, creature, panel = "a", look, pooled, zoom, angle, curve }) {
  const { camera, clock, orbit, show } = player;
  const film = show.films[openingPanel(player)];
  const lacks = PANELS.indexOf(panel) < show.films.length ? [] : [`panel ${panel.toUpperCase()}`];
  if (at !== undefined) {
    const frame = frameAt(film, at, phase);
    // A slide shows numbers only for a creature that it names.
    clock[show.presenting && !creature ? "halt" : "stopAt"](tickAt(player, at, phase) + later);
    player.followed = null;
    if (film.frames.iteration.data[frame] !== at) lacks.push(`iteration ${at}`);
    else if (phase && phaseAt(film, frame).name !== phase) lacks.push(`phase “${phase}” in iteration ${at}`);
  }
  if (look) player.look.choose(look === "3d" ? "map" : look, look === "footprints" && pooled);
  if (creature && creature > population(film)) lacks.push(`creature ${creature}`);
  else if (creature) player.choose(creature - 1, openingPanel(player));
  else if (show.presenting) player.followed = null;
  if (look === "3d" && !player.blind) orbit.toggle();
  if (angle) orbit.turnTo(angle[0] / DEGREES, angle[1] / DEGREES);
  if (zoom) camera.jumpTo([0, 1].map((axis) => [zoom[axis] - zoom[2] / 2, zoom[axis] + zoom[2] / 2]));
  if (curve && !player.curveChoice.open(curve, film)) lacks.push(`curve “${curve}”`);
  return lacks.length ? `The link names what this run does not have: ${lacks.join(", ")}.` : "";
}

/**
 * The link fields for what is on show, without those that the link would give anyway. A film that plays has no moment.
 * @param {Player} player @param {boolean} keepsEnd A film that has played to its end stays there, and does not play again.
 */
export function viewFields(player, keepsEnd = false) {
  const { active, camera, clock, curveChoice, followed, look, orbit, show, timeline } = player;
  /** @type {Record<string, string|number>} */
  const fields = {};
  if ((clock.examined || (keepsEnd && clock.atEnd)) && !clock.playing) {
    const panel = followed === null ? 0 : active;
    const film = show.films[panel];
    const frame = timeline.frameAt(film, clock.frame);
    fields.at = film.frames.iteration.data[frame];
    if (frameAt(film, fields.at) !== frame) fields.phase = phaseAt(film, frame).name;
    if (clock.frame > timeline.tickOf(film, frame)) fields.later = clock.frame - timeline.tickOf(film, frame); // other panels have moved since
    if (followed !== null && clock.examined) fields.creature = followed + 1;
    if (panel) fields.panel = PANELS[panel];
  }
  if (orbit.on) fields.look = "3d";
  else if (!player.blind && (look.name !== (show.look ?? "map") || look.twenty)) fields.look = look.name;
  if (fields.look === "footprints" && look.twenty) fields.pooled = "true";
  if (orbit.on) fields.angle = orbit.angles.map((angle) => Math.round((angle * DEGREES) % 360)).join();
  if (camera.goal.half < camera.whole.half) {
    const { x, y, half } = camera.goal;
    const decimals = Math.min(100, Math.max(0, 3 - Math.floor(Math.log10(half))));
    fields.zoom = [x, y, 2 * half].map((each) => Number(each.toFixed(decimals))).join();
  }
  if (curveChoice.shown !== (show.curve ?? "error") || curveChoice.isPicked) fields.curve = curveChoice.shown;
  return fields;
}

// @ts-check
/** What lies under each stage's swarm. Stages that have the same terrain at the moment share its pictures. */

import { mutedTheme } from "./behaviour/footprints.js";
import { Memo } from "./dom.js";
import { groundAt } from "./film/film.js";
import { scaleOfSeen } from "./known/mosaic.js";
import { LOOKS } from "./stage/looks.js";
import { showsMove } from "./stage/preview.js";
import { TerrainPainter } from "./stage/terrain.js";

/** @import { Player } from "./player.js" */

export class Grounds {
  /** @type {Map<string, TerrainPainter>} By their terrains' ids. */
  #painters = new Map();
  /** @type {{scale: import("./stage/shading.js").Scale, reach: number}|null} */
  #known = null;
  #knownMemo = new Memo();
  #player;

  /** @param {Player} player */
  constructor(player) {
    this.#player = player;
  }

  /** A preview of the whole run stands on the terrain of its end. @param {number} stage @returns {TerrainPainter} */
  painterOf(stage) {
    const { clock, look, mover, stages, timeline, tuner } = this.#player;
    const theme = look.name === "map" ? this.#player.theme : mutedTheme(this.#player.theme);
    const [{ film }, preview] = [stages[stage], tuner.previews[stage]];
    const atEnd = preview && (look.name !== "map" || !showsMove(preview)) && !mover.carrying;
    const { terrain } = groundAt(film, timeline.frameAt(film, atEnd ? Infinity : clock.frame));
    const kept = this.#painters.get(terrain.id);
    const painter = kept?.theme === theme ? kept : new TerrainPainter(terrain, theme);
    this.#painters.set(terrain.id, painter);
    return painter;
  }

  /** @param {TerrainPainter} painter @param {number[]} offset @param {number} milliseconds To spend on painting. */
  of(painter, offset, milliseconds) {
    const { blind, camera: { view }, look, mover, orbit, show, stages: [{ pixels }] } = this.#player;
    if (this.#knownMemo.changed(blind && show.films)) this.#known = blind ? { scale: scaleOfSeen(show.films), reach: LOOKS.known.reach } : null;
    // Moving the terrain one way is looking at it from the other.
    const source = { x: view.x - offset[0], y: view.y - offset[1], half: view.half };
    const vista = orbit.look(painter.terrain, source, pixels, painter.theme);
    const finished = vista !== null || blind || painter.work(source, pixels, milliseconds);
    const handle = mover.enabled && !vista && look.name !== "seeds" ? mover.positionOn(painter.terrain) : null;
    return { painter, source, finished, vista, known: this.#known, handle };
  }

  dropUnused() {
    const used = this.#player.show.films.flatMap((film) => [film, ...(film.moves ?? [])]).map(({ terrain }) => terrain.id);
    this.#painters = new Map([...this.#painters].filter(([id]) => used.includes(id)));
  }
}

// @ts-check
/** Which look the stages have. It gets the runs of other seeds from the engine, for the looks that show them. */

import { Memo } from "../dom.js";
import { spelled } from "../live/previewer.js";
import { topCount } from "./footprints.js";

/** @import { Player } from "../player.js" */
/** @import { Footprints, LookName, Sight, Tile } from "./types.js" */

/** Other seeds take a while, so a held slider gets them only where it rests. */
const REST_MILLISECONDS = 150;

export class Look {
  /** Whether the footprints are those of twenty seeds. */
  twenty = false;
  /** @type {LookName|null} The viewer's own choice. */
  #picked = null;
  /** @type {LookName} */
  #ofScene = "map";
  /** @type {{about: string, look: LookName, panels?: (Footprints|Tile[])[], problem?: string}|null} */
  #answer = null;
  /** What the answer has to be about. */
  #wanted = "";
  #sceneMemo = new Memo();
  #timer = 0;
  /** @type {import("../live/line.js").Channel|null} */
  #channel = null;
  #player;

  /** @param {Player} player */
  constructor(player) {
    this.#player = player;
  }

  /** @returns {LookName} 3-D and the swarm's eye have only the map. */
  get name() {
    const { blind, orbit } = this.#player;
    const name = this.#picked ?? this.#ofScene;
    return blind || orbit.on || (name === "seeds" && !this.hasEngine) ? "map" : name;
  }

  get hasEngine() {
    return Boolean(this.#player.host && this.#player.show.live);
  }

  /** Whether the other seeds that are wanted have yet to come. */
  get waiting() {
    return Boolean(this.#wanted) && this.#answer?.about !== this.#wanted;
  }

  /** Why they do not come, if there is a reason. */
  get trouble() {
    return (this.waiting ? !this.#channel?.open && this.#channel?.trouble : this.#wanted && this.#answer?.problem) || "";
  }

  /** @param {LookName} name */
  choose(name, twenty = false) {
    this.#followScene();
    [this.#picked, this.twenty] = [name, twenty];
    if (twenty || name === "seeds") this.#player.choose(null); // its story would be of a creature that is not on show
    this.#player.wake();
  }

  /** What a stage needs to draw this look, or null for the map. @param {number} panel @returns {Sight|null} */
  sightOf(panel) {
    const { clock, show, timeline, tuner } = this.#player;
    if (this.name === "map") return null;
    const [from, to] = [Math.max(0, clock.frame - 1), clock.frame].map((tick) => timeline.ticks[Math.min(tick, timeline.ticks.length - 1)].time);
    const time = tuner.previews.length || clock.atEnd ? Infinity : from + (to - from) * clock.glide(clock.frame, 1);
    if (this.name === "seeds") return { time, unit: timeline.unit, tiles: this.tilesOf(panel) };
    const footprints = this.footprintsOf(panel);
    return { time: clock.frame ? time : 0, unit: timeline.unit, footprints, top: topCount(show.films, footprints?.seeds ?? 1) };
  }

  /** None while they are outdated, since this run's can stand in. @param {number} panel */
  footprintsOf(panel) {
    const isReady = this.name === "footprints" && this.#wanted && !this.waiting;
    return /** @type {Footprints|undefined} */ (isReady ? this.#answer?.panels?.[panel] : undefined);
  }

  /** They may be outdated. @param {number} panel */
  tilesOf(panel) {
    return /** @type {Tile[]} */ ((this.#answer?.look === "seeds" && this.#answer.panels?.[panel]) || []);
  }

  update() {
    const { host, tuner } = this.#player;
    this.#followScene();
    const look = this.name;
    const isWanted = host && this.hasEngine && (look === "seeds" || (look === "footprints" && this.twenty));
    const { measure: _, ...fields } = isWanted ? tuner.fields : /** @type {Record<string, string>} */ ({});
    const about = isWanted ? `${look} ${spelled(look === "seeds" ? fields : { ...fields, seed: "" })}` : "";
    if (about === this.#wanted) return;
    this.#wanted = about;
    this.destroy();
    if (!isWanted || !this.waiting) return;
    const answered = (/** @type {object} */ answer) => {
      this.#answer = { about, look, ...answer };
      this.#player.wake();
    };
    this.#timer = setTimeout(() => {
      this.#channel = host.line.channel("seeds", () => this.#player.wake());
      this.#channel.ask({ question: { look, fields }, answered });
    }, tuner.drag ? REST_MILLISECONDS : 0);
  }

  /** A new scene brings its look, unless that is the plain map. */
  #followScene() {
    const { look, note } = this.#player.show;
    if (!look || !this.#sceneMemo.changed(look, note)) return;
    this.#ofScene = look;
    if (look !== "map") [this.#picked, this.twenty] = [null, false];
  }

  /** Drops the work that the engine has in hand for it. */
  destroy() {
    clearTimeout(this.#timer);
    this.#channel?.close();
    this.#channel = null;
  }
}

// @ts-check
/** The player as a component of a page. */

import { bytesOf, unpack } from "../player/film/unpack.js";
import { mount } from "../player/main.js";
import { anchorTo, hasSpareWorker } from "./host.js";
import { asComponent } from "./mounting.js";
import { mountedPlayers, playerEvents } from "./stage.js";
import { line, queue } from "./visit.js";

/** @typedef {import("./visit.js").Stamp & {live?: {effects?: {known: string|null}}}} Data  A Show, as JSON can hold it. */

export default asComponent((root) => {
  const player = mount(root, queue, { line, anchorTo, hasSpareWorker });
  mountedPlayers.add(player.current);
  return {
    destroy() {
      mountedPlayers.delete(player.current);
      player.destroy();
    },
    /** @param {Data} data */
    async show({ live, basis, ...show }) {
      const effects = live?.effects && { ...live.effects, known: live.effects.known && unpack(bytesOf(live.effects.known)) };
      await player.show({ ...show, live: live && { ...live, basis, effects } });
      playerEvents.dispatchEvent(new Event("show"));
    },
  };
});

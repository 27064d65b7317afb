// @ts-check
/** The View menu: all that changes how a run is shown, and nothing that changes the run. */

import { html, setText } from "../dom.js";
import { SPEEDS } from "../film/clock.js";
import { formatCount, formatNumber } from "../format.js";
import { setPressed, textButton } from "./controls.js";
import { menuFor } from "./menu.js";

/** @import { Player } from "../player.js" */

export const ZOOM_STEP = 2;
/** @type {[label: string, look: import("../behaviour/types.js").LookName, twenty: boolean, help: string][]} */
const LOOKS = [
  ["Map", "map", false, "The creatures on the terrain"],
  ["Nine seeds", "seeds", false, "Nine runs that differ only in luck"],
  ["Footprints", "footprints", false, "Every point that this run has tried"],
  ["Footprints of 20 seeds", "footprints", true, "Every point that twenty runs have tried"],
];

export class ViewMenu {
  #zoom = html("output", { "aria-label": "Zoom", "aria-live": "off" });
  #speed = html("select", { "aria-label": "Speed" });
  #follow;
  #solid;
  #blind;
  #looks;
  #player;

  /** @param {Player} player @param {() => void} toggleKeyList */
  constructor(player, toggleKeyList) {
    const { camera, clock } = (this.#player = player);
    this.#follow = textButton("Follow swarm", () => camera.toggleFollowing());
    this.#solid = textButton("3-D", () => player.toggleRelief());
    this.#blind = textButton("Swarm’s eye", () => player.toggleTerrain());
    this.#blind.title = "Hide the terrain, and show only the points evaluated so far";
    this.#speed.append(html("option", { value: "auto" }, "Auto"), ...SPEEDS.map((value) => html("option", { value }, `${value}×`)));
    this.#speed.addEventListener("change", () => clock.setSpeed(Number(this.#speed.value) || "auto"));
    const keys = textButton("Keyboard shortcuts", () => {
      panel.hidePopover();
      toggleKeyList();
    }, "keys");
    this.#looks = LOOKS.map(([label, look, twenty, title]) => {
      const choose = () => {
        if (player.blind) player.toggleTerrain();
        if (player.orbit.on) player.toggleRelief();
        player.look.choose(look, twenty);
      };
      return Object.assign(textButton(label, choose), { title });
    });
    const row = (/** @type {(Node|string)[]} */ ...parts) => html("div", {}, ...parts);
    const button = textButton("View", () => {}, "view");
    const panel = menuFor(
      button,
      "View",
      "view-menu",
      row(textButton("Zoom out", () => camera.zoomBy(1 / ZOOM_STEP), "minus"), this.#zoom, textButton("Zoom in", () => camera.zoomBy(ZOOM_STEP), "plus")),
      row(textButton("Whole box", () => camera.reset()), this.#follow),
      row(...this.#looks.slice(0, 2)),
      row(...this.#looks.slice(2)),
      row(this.#solid, this.#blind),
      row(html("label", {}, "Speed", this.#speed), textButton("Restart", () => clock.seek(0), "restart")),
      row(keys),
    );
    this.element = html("div", { class: "view" }, button, panel);
  }

  update() {
    const { blind, camera, clock, look, orbit } = this.#player;
    const { zoom, following } = camera;
    setText(this.#zoom, `${zoom < 10 || zoom >= 1e5 ? formatNumber(zoom, 2) : formatCount(Math.round(zoom))}×`);
    setPressed(this.#follow, following);
    setPressed(this.#solid, orbit.on);
    setPressed(this.#blind, blind);
    for (const [index, [, name, twenty]] of LOOKS.entries()) {
      setPressed(this.#looks[index], !blind && !orbit.on && look.name === name && look.twenty === twenty);
      this.#looks[index].toggleAttribute("hidden", (twenty || name === "seeds") && !look.hasEngine);
    }
    if (this.#speed.value !== String(clock.speed)) this.#speed.value = String(clock.speed);
  }
}

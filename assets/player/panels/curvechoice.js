// @ts-check
/** Which curve is on show: the viewer's choice, or else that of the slider in use, or else the scene's or the lesson's. */

import { textButton } from "../controls/controls.js";
import { menuFor } from "../controls/menu.js";
import { Memo, arrange, html } from "../dom.js";
import { commonCurves, seriesOf } from "../film/series.js";

/** @import { Curve } from "../film/series.js" */
/** @import { Film } from "../film/types.js" */
/** @import { Control } from "../live/types.js" */
/** @import { Player } from "../player.js" */

/** Only these have room for a button. The others are in a menu. */
const FOREMOST = ["error", "spread"];

export class CurveChoice {
  #picked = "";
  #ofSlider = "";
  #memos = { scene: new Memo(), others: new Memo() };
  /** @type {Map<string, HTMLElement>} */
  #buttons = new Map();
  #more = textButton("More curves", () => {}, undefined, "More ▾");
  #menu = menuFor(this.#more, "More curves", "curve-menu");
  #player;

  /** The id of the one on show. */
  shown = "";
  /** The buttons for the other curves. */
  element = html("div", { class: "other-curves", role: "group", "aria-label": "Show another curve" });

  /** @param {Player} player */
  constructor(player) {
    this.#player = player;
  }

  get showsBehaviour() {
    return this.shown === "moves" || this.shown === "new_ground";
  }

  get isPicked() {
    return this.#picked === this.shown;
  }

  /** Shows the curve that a link names, and says whether the film has it. @param {string} id @param {Film} film */
  open(id, film) {
    const { curve, note, films } = this.#player.show;
    this.#memos.scene.changed(curve, note);
    this.#picked = this.#ofSlider = id;
    return (films.length > 1 ? commonCurves : seriesOf)(film).some((each) => each.id === id);
  }

  /** @param {Control} control */
  follow({ curve }) {
    this.#ofSlider = curve || this.#ofSlider;
  }

  /**
   * The id of the one to show. It offers the others.
   * @param {Pick<Curve, "id"|"short"|"ofSlider">[]} all
   */
  among(all) {
    const { curve, note } = this.#player.show;
    if (this.#memos.scene.changed(curve, note) && !this.#player.tuner.drag) this.#picked = this.#ofSlider = "";
    // A slider's own curve takes the place of the family's, so the buttons do not multiply.
    const special = [this.#ofSlider, curve].map((id) => all.find((each) => each.id === id)).find((each) => each?.ofSlider || each?.id === "own");
    const curves = all.filter((each) => (each.ofSlider || each.id === "own" ? each.id === (special?.id ?? "own") : true));
    const shown = [this.#picked, this.#ofSlider, curve].find((id) => curves.some((each) => each.id === id)) ?? curves[0].id;
    if (this.#memos.others.changed(shown, all, special)) {
      const hadFocus = this.element.matches(":focus-within");
      const others = curves.filter(({ id }) => id !== shown);
      // A rule's box and its buttons leave the first screen room for the menu alone.
      const isCrowded = this.#player.tuner.live?.panels.length === 1 && this.#player.tuner.live.panels[0].controls.some(({ kind }) => kind === "text");
      const folded = others.filter(({ id }) => isCrowded || !FOREMOST.includes(id));
      const buttons = others.filter((each) => !folded.includes(each)).map((each) => this.#button(each));
      arrange(this.#menu, folded.map((each) => this.#button(each)));
      arrange(this.element, folded.length ? [...buttons, this.#more, this.#menu] : buttons);
      if (hadFocus) (buttons[0] ?? this.#more).focus({ preventScroll: true });
    }
    return (this.shown = shown);
  }

  /** @param {Pick<Curve, "id"|"short">} curve */
  #button({ id, short }) {
    const pick = () => {
      this.#picked = id;
      if (this.#menu.matches(":popover-open")) this.#menu.hidePopover();
      this.#player.wake();
    };
    const button = this.#buttons.get(short) ?? textButton(`Show the curve: ${short}`, pick, undefined, short);
    this.#buttons.set(short, button);
    return button;
  }
}

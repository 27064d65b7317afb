// @ts-check
/** Which curve is on show: the viewer's choice, or else that of the slider in use, or else the scene's or the lesson's. */

import { textButton } from "../controls/controls.js";
import { Memo, arrange, html } from "../dom.js";

/** @import { Curve } from "../film/series.js" */
/** @import { Control } from "../live/types.js" */
/** @import { Player } from "../player.js" */

export class CurveChoice {
  #picked = "";
  #ofSlider = "";
  #memos = { scene: new Memo(), others: new Memo() };
  /** @type {Map<string, HTMLElement>} */
  #buttons = new Map();
  #player;

  /** The buttons for the other curves. */
  element = html("div", { class: "other-curves", role: "group", "aria-label": "Show another curve" });

  /** @param {Player} player */
  constructor(player) {
    this.#player = player;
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
      const buttons = curves.filter(({ id }) => id !== shown).map((each) => this.#button(each));
      arrange(this.element, buttons);
      if (hadFocus) buttons[0].focus({ preventScroll: true });
    }
    return shown;
  }

  /** @param {Pick<Curve, "id"|"short">} curve */
  #button({ id, short }) {
    const pick = () => {
      this.#picked = id;
      this.#player.wake();
    };
    const button = this.#buttons.get(short) ?? textButton(`Show the curve: ${short}`, pick, undefined, short);
    this.#buttons.set(short, button);
    return button;
  }
}

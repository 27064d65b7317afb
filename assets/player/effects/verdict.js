// @ts-check
/** The sentence after an edit. */

import { textButton } from "../controls/controls.js";
import { Memo, html } from "../dom.js";

/** @import { Player } from "../player.js" */

export class VerdictLine {
  #memo = new Memo();
  #player;

  element = html("div", { class: "verdict", role: "status" });

  /** @param {Player} player */
  constructor(player) {
    this.#player = player;
  }

  update() {
    const { survey } = this.#player;
    const verdict = survey.details && survey.verdict;
    if (!this.#memo.changed(verdict?.title, verdict?.words, verdict?.flat)) return;
    if (!verdict) return this.element.replaceChildren();
    const { title, kind, words, flat, field } = verdict;
    const [gist, rest] = words.split(/(?=[:.,])(.*)/);
    const heading = html("small", {}, title);
    const sentence = html("p", { "data-verdict": kind }, html("b", {}, gist), rest);
    this.element.replaceChildren(heading, sentence, ...(flat ? this.#offer(field) : []));
  }

  /** A scene in which this slider matters. @param {string} field */
  #offer(field) {
    const { host, queue, tuner } = this.#player;
    const { live } = tuner;
    const where = live?.panels.flatMap(({ controls }) => controls).find(({ name }) => name === field)?.matters_in;
    if (!live || !where || !host) return [];
    const words = `See it matter in “${where.scene}”`;
    if (where.page === live.basis.form) return [textButton(words, () => queue.send({ kind: "scene", name: where.scene }, { basis: live.basis }))];
    return [html("a", { class: "pill", ...host.anchorTo(where.page, String(new URLSearchParams({ scene: where.scene }))) }, words)];
  }
}

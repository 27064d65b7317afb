// @ts-check
/** What the visitor has asked for, in order. A view shows what the server last sent it, with the newer commands on top. */

/** @import { Basis, Command, Fields } from "./types.js" */

/**
 * @typedef {object} Entry
 * @property {Command & {serial: number} & Partial<Basis>} command
 * @property {Fields} shows  What controls show for it until it is answered.
 * @property {boolean} exact  Nothing else follows from it, so links and previews can have those fields at once.
 */

/** A view may lag behind the acknowledgement, since its film takes longer. */
const KEPT_WHEN_ANSWERED = 200;

/** Its event "send" follows each new command. */
export class CommandQueue extends EventTarget {
  /** The serial of the last command that the server has applied. */
  applied = 0;
  /** @type {Entry[]} */
  #entries = [];
  #serial = 0;

  get unanswered() {
    return this.#entries.map(({ command }) => command).filter(({ serial }) => serial > this.applied);
  }

  /** @param {Command} command @param {{basis?: Basis, shows?: Fields, exact?: boolean}} details */
  send(command, { basis, shows = {}, exact = false } = {}) {
    const about = basis && { form: basis.form, panels: basis.panels };
    this.#entries.push({ command: { ...command, ...about, serial: ++this.#serial }, shows, exact });
    this.dispatchEvent(new Event("send"));
  }

  /** @param {number} applied */
  acknowledge(applied) {
    this.applied = Math.max(this.applied, applied);
    this.#entries = this.#entries.filter(({ command }) => command.serial > this.applied - KEPT_WHEN_ANSWERED);
  }

  /**
   * The commands for a view's settings that it does not reflect yet.
   * @param {Basis} basis
   */
  since({ applied, form }) {
    return this.#entries.filter(({ command }) => command.serial > applied && command.form === form);
  }

  /**
   * The fields that these show. One of a panel is left out if the panels have had their letters changed since.
   * @param {Basis} basis @param {Entry[]} entries
   * @returns {Fields}
   */
  shown(basis, entries = this.since(basis)) {
    const fields = entries.flatMap(({ command, shows }) =>
      Object.entries(shows).filter(([name]) => !name.includes(".") || String(command.panels) === String(basis.panels)),
    );
    return Object.fromEntries(fields);
  }
}

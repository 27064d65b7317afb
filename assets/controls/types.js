// @ts-check
/**
 * The controls round a player, as `swarm/views/controls` describes them. They hold no setting: each shows its field as the
 * server last sent it, or as a command in the queue has set it since, and sends a command when it is used.
 *
 * @typedef {object} Item  Which of the optional properties it has depends on its kind.
 * @property {keyof typeof import("./groups.js").KINDS} kind
 * @property {string} label
 * @property {string} name  Of its field.
 * @property {string} value
 * @property {string} [problem]  Why the server has refused that value.
 * @property {string} [help]
 * @property {string} [hint]  text: shown while it is empty.
 * @property {[value: string, label: string][]} options  list, choices, ticks
 * @property {boolean} [short]  list: closed on a phone, it shows the value in capitals, and not its label.
 * @property {number} [index]  number: which of its field's numbers it holds.
 * @property {number} step  number, next: what a click adds.
 * @property {number} low
 * @property {Control} control  option
 * @property {[name: string, shows: Fields][]} scenes
 * @property {string[]} choices  question, opener
 * @property {string|null} size  projector
 * @property {string|null} theme
 * @property {string} advice  projector: said when it is switched on.
 * @property {Command} command  button. A list that has one sends it with its value as `pick`, and sets no field.
 * @property {Parameters<typeof import("../player/controls/controls.js").icon>[0]} [icon]
 * @property {boolean} [primary]
 * @property {boolean} [fit]  A button that is no wider than its words.
 * @property {boolean} [disabled]
 * @property {boolean} [closes]  button: it closes its menu.
 * @property {string} page  go; link, unless it is to the page in the address.
 * @property {boolean} [has_view]  link: it can keep the player's view.
 * @property {string} [caption]  link: that of the present one.
 * @property {boolean} [is_slide]  link: it can be added to the demo.
 * @property {string} link  go, link, send: a query. file: a path under the app.
 * @property {boolean} [of_settings]  go: the link repeats the settings, so it waits for edits, and says why if one is refused.
 * @property {string} warning  link
 * @property {boolean} scans  link: it has a QR code.
 * @property {Item[]} items  row, menu, section
 * @property {{id: string, place: number, name: string, about: string, figure: string, band: number[], colour: string}[]} rows
 *   standings: a band is three quartiles, from 0 to 1.
 * @property {boolean} [wide]  menu
 * @property {{characters: number, bytes: number, message: string}} limit  homework
 * @property {boolean} received  homework: the server has a text.
 *
 * @typedef {object} Desk  What the items of one component share.
 * @property {(command: Command, shows?: Fields) => void} send
 * @property {(values: Fields) => void} set  An empty text stays a text.
 * @property {(name: string, value: string) => string} shown  What the queue makes of a field's value.
 * @property {(kind?: string) => boolean} waiting  Whether the server has yet to take in a command, of this kind if one is given.
 * @property {() => string} refusal  Why the settings cannot be passed on. Empty if they can.
 * @property {HTMLElement} element
 *
 * @typedef {{element: HTMLElement, show?: (item: Item) => void}} View
 * @typedef {(first: Item, desk: Desk, latest: () => Item) => View} Builder
 */

/** @import { Command, Control, Fields } from "../player/live/types.js" */

export {};

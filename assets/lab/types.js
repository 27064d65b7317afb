// @ts-check
/**
 * What `swarm/lab/drawing.py` sends, and what `swarm/pack` puts into the file.
 *
 * @typedef {object} Page
 * @property {string} title
 * @property {boolean} large
 * @property {string|null} theme
 * @property {(Node|null)[]} nodes  A null keeps the positions of those after it.
 * @property {Stamp} stamp
 * @property {import("../page/outbox.js").Answer} [answer]  A ready-made page has none.
 * @property {string[]} [links]  Those that open a ready-made page.
 *
 * @typedef {object} Node  Which of the other properties it has depends on its kind.
 * @property {"box"|"fold"|"results"|"html"|"link"|"component"|"download"|"upload"|"scroll"|"takeaway"} kind
 * @property {(Node|null)[]} nodes  box, fold, results, takeaway
 * @property {string} [classes]  box, html
 * @property {number[]} [widths]  box: those of its columns.
 * @property {string} markup  html: whatever a user wrote is already escaped.
 * @property {string} label
 * @property {string} page  link
 * @property {string} key  component
 * @property {string} script
 * @property {string} style
 * @property {number|null} width
 * @property {Record<string, any>} data
 * @property {[done: number, total: number]} [progress]  results: the runs so far, while it has no nodes.
 * @property {string} name  download: the file's.
 * @property {string} command  upload: the kind of command that carries the file.
 * @property {string} box  scroll: empty for the page's top.
 * @property {string} occasion
 * @property {{label: string, purpose: string, name: string, player: string}} [picture]  takeaway
 * @property {{label: string, commands: any[]}|null} [shrink]  takeaway: the offer to shrink a swarm for its worksheet.
 * @property {string[]} titles  takeaway: one for each film.
 * @property {string[]} [lines]  takeaway: what is on show.
 *
 * @typedef {object} Contents
 * @property {Record<string, string>} styles  The components', by path.
 * @property {Record<string, Record<string, string>>} menus  Each page's title, under the name of its menu.
 * @property {Record<string, Page>} pages  Ready-made.
 * @property {Record<string, string>} films  Theirs, by digest, gzipped and in Base64.
 * @property {string} worker  The source of `worker.js`.
 *
 * @typedef {object} Context  What all nodes share.
 * @property {Contents["styles"]} styles
 * @property {Contents["films"]} films
 * @property {Stamp|null} stamp  That of the page which is being drawn.
 * @property {(name: string) => void} download  Asks the engine for a file.
 * @property {Map<string, () => void>} awaited  For each file that was asked for, what to do once it has come.
 *
 * @typedef {{element: HTMLElement, show: (node: Node) => void, destroy?: () => void}} View
 * @typedef {(first: Node, context: Context) => View} Builder
 */

/** @import { Stamp } from "../page/visit.js" */

export {};

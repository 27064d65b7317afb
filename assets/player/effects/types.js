// @ts-check
/**
 * What the sliders do over many seeds. `swarm/effects` works it out.
 *
 * @typedef {object} Effects  Comes with the page.
 * @property {Fields} asks  The measure and the tolerance; on Tune, also the dial and its seeds.
 * @property {number} seeds
 * @property {[id: string, name: string][]} measures  Those on offer.
 * @property {Gauge} gauge
 * @property {Findings|null} known  Those of an untouched scene.
 *
 * @typedef {object} Gauge
 * @property {boolean} log
 * @property {number} floor  On a log scale, smaller values count as this.
 * @property {number} decades  The fewest that a log scale spans.
 * @property {number[]} holds  Values that the scale always has room for.
 * @property {boolean} rises  Higher is better.
 * @property {string} better  The word for that.
 * @property {string} meaning  What the measure is, for a newcomer.
 *
 * @typedef {object} Inquiry  Goes over the line, as JSON text. The same one is sent for each step of the work.
 * @property {Fields} fields
 * @property {Fields|null} before  The fields before the last edit.
 * @property {Fields} asks
 * @property {string[]} sliders  The fields of those in sight.
 * @property {boolean} requested  The visitor has asked for the runs of a large swarm.
 * @property {number|null} step  Null only drops the work that is queued.
 *
 * @typedef {object} Findings  All that is known after that step. It has either a problem or the rest.
 * @property {string} [problem]
 * @property {number|null} next  The first step that has work left.
 * @property {boolean} on_request
 * @property {Record<string, Strip|null>} strips
 * @property {(Record<string, Band>|null)[]} bands  For each panel, by the curve's id.
 * @property {(string|null)[]} habits  For each panel, a line on how it searches.
 * @property {Verdict|null} verdict
 *
 * @typedef {{stops: (number|string|boolean)[], low: Table, middle: Table, high: Table, ready: boolean}} Strip
 * @typedef {{times: Table, low: Table, high: Table}} Band  The middle half of the seeds.
 *
 * @typedef {object} Verdict
 * @property {"better"|"worse"|"unclear"|"same"} kind
 * @property {string} words
 * @property {string} field  The one that was edited.
 * @property {string} title  Such as "Stride 2 → 4"; it may be empty.
 * @property {boolean} flat  No other value of this slider would have made a clear difference either.
 */

/** @import { Table } from "../film/types.js" */
/** @import { Fields } from "../live/types.js" */

export {};

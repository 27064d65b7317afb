// @ts-check
/**
 * Demos. `swarm/views/demo/page.py` sends the data, and docs/demos.md describes the file.
 *
 * @typedef {{link: string, caption: string, until: number|null}} Slide
 * @typedef {{title: string, slides: Slide[]}} Demo
 *
 * @typedef {object} Shared
 * @property {string|null} demo  Its id; null for the visitor's own, of which the engine has only a copy.
 * @property {string} title
 * @property {string|null} revision  Of that copy.
 *
 * @typedef {object} About  What the engine says of a slide.
 * @property {string} page  Empty if its link is to none.
 * @property {string} label
 * @property {string} hint  The words that it has without a caption.
 * @property {string[]} problems
 * @property {any} show  Its player's data, for its small picture; null if it has none.
 *
 * @typedef {Shared & Stamp & {slides: (Slide & About)[], uploaded?: Demo & {stamp: string}}} ListData
 *
 * @typedef {object} Presented
 * @property {number} number  Of the slide, from 1.
 * @property {string|null} caption
 * @property {(number|null)[]} untils  One for each slide.
 * @property {string|null} opening  The id with which this slide's player is opened.
 * @property {{digest: string}[]} own_films
 * @property {{digest: string}[][]} coming_films  Those of the next slide, and of the one before.
 */

/** @import { Stamp } from "../page/visit.js" */

export {};

// @ts-check
/** Keeps lesson progress in this browser. Each lesson has its own entry, so tabs leave each other's lessons alone. */

import { html } from "../player/dom.js";
import { sayBriefly } from "./banner.js";
import { queue } from "./visit.js";

/**
 * @typedef {object} Orders What `swarm/views/lessons/course.py` sends.
 * @property {boolean} read Whether the server has yet to hear what is stored.
 * @property {string} cleared Changes when everything is to be removed.
 * @property {Record<string, {stamp: string, entry: {solved?: boolean}|null}>} writes A null entry is removed.
 */

const EVERY_VERSION = "swarm-lab:lessons:";
const PREFIX = `${EVERY_VERSION}1:`;
const LONGEST_ENTRY = 400_000;
const NOT_KEPT = "This browser's storage is blocked or full, so a reload will lose your progress.";

/** @type {Set<string>} Orders come again with every rerun, and repeating one would undo another tab's work. */
const done = new Set();
const warning = html("p", { role: "status", style: "margin: 0" });

/** The line stays at the foot of the page, where it may be out of sight at first. */
function warn() {
  if (!warning.textContent) sayBriefly("This browser stores nothing here, so your progress will not be kept.");
  warning.textContent = NOT_KEPT;
}

/** @param {string} prefix */
const keysUnder = (prefix) => Object.keys(localStorage).filter((key) => key.startsWith(prefix));

/** @param {string} key */
function entryAt(key) {
  const text = localStorage.getItem(key) ?? "null";
  try {
    return text.length > LONGEST_ENTRY ? null : JSON.parse(text);
  } catch {
    return null;
  }
}

export function storedEntries() {
  try {
    return Object.fromEntries(keysUnder(PREFIX).map((key) => [key.slice(PREFIX.length), entryAt(key)]));
  } catch {
    warn();
    return {};
  }
}

/** @param {Orders} orders */
function carryOut({ cleared, writes }) {
  if (cleared && !done.has(cleared)) {
    for (const key of keysUnder(EVERY_VERSION)) localStorage.removeItem(key);
    done.add(cleared);
  }
  for (const [name, { stamp, entry }] of Object.entries(writes)) {
    if (done.has(stamp)) continue;
    done.add(stamp);
    const key = PREFIX + name;
    const tick = entryAt(key)?.solved === true ? { solved: true } : {}; // another tab may have earned it
    if (entry) localStorage.setItem(key, JSON.stringify({ ...entry, ...tick }));
    else localStorage.removeItem(key);
  }
}

/** @param {{parentElement: ParentNode, data: Orders}} component */
export default function render({ parentElement, data }) {
  parentElement.append(warning);
  try {
    carryOut(data);
  } catch {
    warn();
  }
  // Any report from this page says what is stored.
  if (data.read && !queue.unanswered.length) queue.send({ kind: "hello" });
}

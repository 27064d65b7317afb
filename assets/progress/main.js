// @ts-check
/** Keeps lesson progress in this browser. Each lesson has its own entry, so tabs leave each other's lessons alone. */

/**
 * @typedef {object} Orders What `swarm/ui/lessons/storage.py` sends.
 * @property {boolean} read Whether the session has yet to hear what is stored.
 * @property {boolean} refused Whether it has heard that the browser stores nothing.
 * @property {number} links Counts the lessons opened. A report repeats it, to show whether it crossed a click.
 * @property {string} cleared Changes when everything is to be removed.
 * @property {Record<string, {stamp: string, entry: {solved?: boolean}|null}>} writes A null entry is removed.
 */

const EVERY_VERSION = "swarm-lab:lessons:";
const PREFIX = `${EVERY_VERSION}1:`;
const LONGEST_ENTRY = 400_000;
const REPEAT_MILLISECONDS = 3000;

/** @type {Set<string>} Orders come again with every rerun, and repeating one would undo another tab's work. */
const done = new Set();
let repeating = 0;
let refused = false;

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

/** Null if the browser allows no storage. */
function everything() {
  try {
    return Object.fromEntries(keysUnder(PREFIX).map((key) => [key.slice(PREFIX.length), entryAt(key)]));
  } catch {
    return null;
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

/** @param {{data: Orders, setTriggerValue: (name: string, value: unknown) => void}} component */
export default function render({ data, setTriggerValue }) {
  clearInterval(repeating);
  try {
    carryOut(data);
  } catch {
    refused = true;
  }
  if (!data.read && (data.refused || !refused)) return () => {};
  const report = () => setTriggerValue("stored", { entries: data.read ? everything() : null, links: data.links });
  report();
  // A report is lost if the connection drops under it.
  const timer = (repeating = setInterval(report, REPEAT_MILLISECONDS));
  return () => clearInterval(timer);
}

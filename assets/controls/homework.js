// @ts-check
/** The box for hand-in links. Its text may hold names, so it is kept for this tab only, and never in the page's link. */

import { html, setText } from "../player/dom.js";
import { labelled, pressable } from "./buttons.js";

/** @import { Builder, Item } from "./types.js" */
/** @typedef {{text: string, read: boolean}} Paste  It is read if its results were asked for since its last edit. */

const KEY = "swarm-lab:homework:1";
/** More than the server reads at once. */
const MOST_NUMBERS = 9999;
const NOT_KEPT = "This browser's storage is blocked or full, so a reload will lose this text.";

/** @type {Paste|null} It outlasts a change of page, even where nothing can be stored. */
let kept = null;

/** @returns {Paste} */
function storedPaste() {
  try {
    const { text, read } = JSON.parse(sessionStorage.getItem(KEY) ?? "{}");
    return { text: typeof text === "string" ? text : "", read: read === true };
  } catch {
    return { text: "", read: false };
  }
}

/** Returns whether the paste will survive a reload. @param {Paste} paste */
function keep(paste) {
  kept = paste;
  try {
    sessionStorage.removeItem(KEY); // an older text must not come back if this one does not fit
    sessionStorage.setItem(KEY, JSON.stringify(paste));
    return true;
  } catch {
    return false;
  }
}

/** The server cannot refuse such a text, since its socket would close first. @param {string} text @param {Item["limit"]} limit */
function isTooLong(text, { characters, bytes }) {
  return text.length > characters || new Blob([JSON.stringify(text)]).size > bytes;
}

/** @type {Builder} */
export function homework({ label, limit }, desk) {
  const box = html("textarea", { rows: 8, wrap: "off", spellcheck: "false", autocomplete: "off", "aria-label": label });
  const problem = html("p", { class: "problem", role: "alert" });
  const numbers = html("span", { "aria-hidden": "true" });
  const renumber = () => setText(numbers, box.value.split("\n", MOST_NUMBERS).map((_, index) => index + 1).join("\n"));
  box.value = (kept ??= storedPaste()).text;
  renumber();
  box.addEventListener("input", renumber);
  box.addEventListener("scroll", () => (numbers.style.top = `${-box.scrollTop}px`));

  /** @param {boolean} pressed */
  const send = (pressed) => {
    const tooLong = isTooLong(box.value, limit);
    const isStored = keep({ text: box.value, read: true });
    setText(problem, [tooLong && `This text is too long. ${limit.message}`, !isStored && NOT_KEPT].filter(Boolean).join(" "));
    box.scrollLeft = 0; // a paste leaves it at the end of a link, far from the names
    // An empty text takes the last one's results away.
    desk.send({ kind: "homework", text: tooLong ? "" : box.value, pressed });
  };
  const button = pressable(labelled({ label: "Read the links" }), () => send(true));
  box.addEventListener("input", () => setText(problem, keep({ text: box.value, read: false }) ? "" : NOT_KEPT));

  return {
    element: html("div", { class: "homework column" }, html("label", {}, label, html("span", { class: "numbered" }, numbers, box)), problem, button),
    show({ received }) {
      if (kept?.read && !received && !desk.waiting("homework")) send(false);
      button.disabled = desk.waiting("homework"); // two texts in the queue might not fit into one message
    },
  };
}

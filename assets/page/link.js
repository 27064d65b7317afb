// @ts-check
/** The one writer of the address bar, and its one reader. */

import { hasMissedLink, linkInAddress, ownAddressOf, pageInAddress } from "./host.js";
import { queue } from "./visit.js";

/** @import { Answer } from "./outbox.js" */

/** Whether the visitor has chosen the present address, and has not come back to it by a reload or by Back. */
let isChosen = performance.getEntriesByType("navigation").some((entry) => "type" in entry && entry.type === "navigate");

/** True once for each address that is chosen, so that a page does only once what arriving there asks for. */
export function takeArrival() {
  const wasChosen = isChosen;
  isChosen = false;
  return wasChosen;
}

/**
 * The server's link, with the edits on top whose whole effect is known: somebody may copy or reload it at once.
 * @param {Answer} answer
 */
export function writeLink(answer) {
  if (pageInAddress() !== answer.page || queue.unanswered.some(({ kind }) => kind === "open")) return;
  const pending = queue.since(answer);
  const firstInexact = pending.findIndex(({ exact }) => !exact);
  const edits = Object.entries(queue.shown(answer, firstInexact < 0 ? pending : pending.slice(0, firstInexact)));
  const fields = new URLSearchParams(answer.link);
  for (const [name, text] of edits) {
    if (text) fields.set(name, text);
    else fields.delete(name);
  }
  const version = fields.get("v");
  fields.delete("v");
  if (version) fields.set("v", version); // last, as in `query_of`
  const address = ownAddressOf(answer.page, edits.length ? String(fields).replaceAll("+", "%20") : answer.link);
  if (address !== location.href || history.state?.opening !== answer.opening) {
    history.replaceState({ opening: answer.opening }, "", address);
  }
}

/** @param {string} page @param {string} link */
export function goTo(page, link) {
  const isAnotherPage = page !== pageInAddress();
  history.pushState(null, "", ownAddressOf(page, link));
  // The host follows the history.
  if (isAnotherPage) dispatchEvent(new PopStateEvent("popstate"));
  else openAddress();
  isChosen = true;
}

function openAddress() {
  queue.send({ kind: "open", page: pageInAddress(), link: linkInAddress(), opening: history.state?.opening });
}

// Before Streamlit's own listener, so that its request for the page mostly brings the command along.
addEventListener("popstate", openAddress, { capture: true });
addEventListener("popstate", () => (isChosen = false));
if (hasMissedLink()) openAddress();

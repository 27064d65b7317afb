// @ts-check
/** The one writer of the address bar, and its one reader. */

import { home, queue } from "./visit.js";

/** @import { Answer } from "./outbox.js" */

/** Streamlit's own, for a page in a frame. */
const EMBEDDING = /^embed(_options)?=/;

/** Streamlit drops a link that has more fields or characters, without a word. */
const [MOST_FIELDS, LONGEST] = [1000, 500_000];

/** Whether the visitor has chosen the present address, and has not come back to it by a reload or by Back. */
let isChosen = performance.getEntriesByType("navigation").some((entry) => "type" in entry && entry.type === "navigate");

/** True once for each address that is chosen, so that a page does only once what arriving there asks for. */
export function takeArrival() {
  const wasChosen = isChosen;
  isChosen = false;
  return wasChosen;
}

export function pageInAddress() {
  return location.pathname.slice(home.pathname.length) || "home";
}

/** @param {string} page @param {string} link A query. */
export function addressOf(page, link) {
  const address = new URL(page === "home" ? "." : page, home);
  address.search = link;
  return address.href;
}

/** @param {boolean} embedding Which of its fields are wanted: Streamlit's, or ours. */
function fieldsInAddress(embedding) {
  return location.search.slice(1).split("&").filter((field) => field && EMBEDDING.test(field) === embedding);
}

/** @param {string} page @param {string} link */
function stillEmbedded(page, link) {
  return addressOf(page, [link, ...fieldsInAddress(true)].filter(Boolean).join("&"));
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
  const address = stillEmbedded(answer.page, edits.length ? String(fields).replaceAll("+", "%20") : answer.link);
  if (address !== location.href || history.state?.opening !== answer.opening) {
    history.replaceState({ opening: answer.opening }, "", address);
  }
}

/** @param {string} page @param {string} link */
export function goTo(page, link) {
  const isAnotherPage = page !== pageInAddress();
  history.pushState(null, "", stillEmbedded(page, link));
  // Streamlit follows the history.
  if (isAnotherPage) dispatchEvent(new PopStateEvent("popstate"));
  else openAddress();
  isChosen = true;
}

/** Where a course system has written &#038; for &, all but the first field stand after the #. */
function lostToTheFragment() {
  return /^#(0*38|x0*26);/i.test(location.hash) ? `&${location.hash}` : "";
}

function openAddress() {
  queue.send({ kind: "open", page: pageInAddress(), link: (fieldsInAddress(false).join("&") + lostToTheFragment()).slice(0, LONGEST), opening: history.state?.opening });
}

// Before Streamlit's own listener, so that its request for the page mostly brings the command along.
addEventListener("popstate", openAddress, { capture: true });
addEventListener("popstate", () => (isChosen = false));
if (lostToTheFragment() || location.search.split("&").length > MOST_FIELDS || location.search.length > LONGEST) openAddress();

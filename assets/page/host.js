// @ts-check
/** What is special to the app: its addresses, and the socket under the line. In the lab file, `lab/host.js` stands in. */

import { checkHealth } from "./health.js";

/** @import { Line } from "../player/live/line.js" */

/** The app's address. This file is at files/HASH/page/ under it. */
export const home = new URL("../../../", import.meta.url);
/** The server's workers are shared, so nothing is computed on the chance that it will be wanted. */
export const hasSpareWorker = false;

const RETRY_MILLISECONDS = { first: 250, longest: 5000 };
/** Streamlit's own fields, for a page in a frame. */
const EMBEDDING = /^embed(_options)?=/;
/** Streamlit drops a link that has more fields or characters, without a word. */
const [MOST_FIELDS, LONGEST] = [1000, 500_000];

export function pageInAddress() {
  return location.pathname.slice(home.pathname.length) || "home";
}

export function linkInAddress() {
  return (fieldsInAddress(false).join("&") + lostToTheFragment()).slice(0, LONGEST);
}

/** Whether the host cannot have read the link by which this tab was opened. */
export function hasMissedLink() {
  return Boolean(lostToTheFragment()) || location.search.split("&").length > MOST_FIELDS || location.search.length > LONGEST;
}

/** A page's address for other people and other tabs. @param {string} page @param {string} link A query. */
export function addressOf(page, link) {
  const address = new URL(page === "home" ? "." : page, home);
  address.search = link;
  return address.href;
}

/** The attributes of a link to another page that keeps this one's state. @param {string} page @param {string} link */
export function anchorTo(page, link) {
  return { href: addressOf(page, link), target: "_blank" };
}

/** A page's address for this tab's history. @param {string} page @param {string} link */
export function ownAddressOf(page, link) {
  return addressOf(page, [link, ...fieldsInAddress(true)].filter(Boolean).join("&"));
}

/** Keeps the line open: a lost socket comes back by itself. @param {Line} line */
export function carry(line) {
  const address = new URL("api/line", home).href.replace(/^http/, "ws");
  let patience = RETRY_MILLISECONDS.first;

  function connect() {
    const socket = Object.assign(new WebSocket(address), { binaryType: "arraybuffer" });
    socket.onopen = () => line.opened((text) => socket.send(text));
    socket.onmessage = ({ data }) => {
      patience = RETRY_MILLISECONDS.first;
      line.receive(data);
    };
    socket.onclose = ({ reason }) => {
      line.lost(reason || "There is no live connection.");
      retryLater();
    };
  }

  function retryLater() {
    setTimeout(() => checkHealth(address, (isUp) => (isUp ? connect() : retryLater())), patience);
    patience = Math.min(2 * patience, RETRY_MILLISECONDS.longest);
  }

  connect();
}

/** @param {boolean} embedding Which of its fields are wanted: Streamlit's, or ours. */
function fieldsInAddress(embedding) {
  return location.search.slice(1).split("&").filter((field) => field && EMBEDDING.test(field) === embedding);
}

/** Where a course system has written &#038; for &, all but the first field stand after the #. */
function lostToTheFragment() {
  return /^#(0*38|x0*26);/i.test(location.hash) ? `&${location.hash}` : "";
}

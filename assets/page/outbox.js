// @ts-check
/** The component that carries the queue to the visit, on every page. `Visit.begin_run` is its other end. */

import { banner } from "./banner.js";
import { pageInAddress } from "./host.js";
import { writeLink } from "./link.js";
import { storedEntries } from "./storage.js";
import { queue } from "./visit.js";

/** @import { Basis, Command } from "../player/live/types.js" */

/**
 * @typedef {Basis & {page: string, link: string, opening: string, drawn: number}} Answer  The link is a query. The opening
 *   stays the same through every edit of it. Streamlit passes on only data that has changed, and may have wiped the
 *   address bar meanwhile, so it matters that `drawn` differs with each run of the page.
 *
 * @typedef {object} Report  Goes with every rerun. It holds enough for a server that has forgotten the visitor.
 * @property {string} page
 * @property {string} link
 * @property {string} opening
 * @property {number} applied
 * @property {Command[]} commands  All those since.
 * @property {Record<string, unknown>} [stored]  The progress in lessons.
 */

const REPEAT_MILLISECONDS = 2500;
const WITH_LESSONS = ["lessons", "classroom", "demo"];
const SILENT = "The engine is not answering. Your changes are kept, and will be sent as soon as it does.";

const silence = banner();
/** @type {Answer|null} */
let answer = null;
/** @type {((name: string, value: Report) => void)|null} */
let setState = null;
let timer = 0;

function post() {
  if (!answer || !queue.unanswered.length) return;
  const { page, link, opening, applied } = answer;
  const stored = [page, pageInAddress()].some((each) => WITH_LESSONS.includes(each)) ? { stored: storedEntries() } : {};
  setState?.("report", { page, link, opening, applied, commands: queue.unanswered, ...stored });
}

/** A report is lost if the connection drops under it. */
function repeatUntilAnswered() {
  let repeats = 0;
  timer ||= setInterval(() => {
    post();
    if (++repeats > 1) silence.show(SILENT);
  }, REPEAT_MILLISECONDS);
}

function catchUp() {
  Object.assign(document.documentElement.dataset, { unanswered: queue.unanswered.length, pageRun: answer?.drawn });
  if (answer) writeLink(answer);
  if (queue.unanswered.length) repeatUntilAnswered();
}

queue.addEventListener("send", () => {
  post();
  catchUp();
});

/**
 * It stands on the page twice, since the server must read the report before it can give the answer.
 * @param {{data: Answer|null, setStateValue: typeof setState}} component
 */
export default function render({ data, setStateValue }) {
  const wasReady = answer && setState;
  if (data) answer = data;
  else setState = setStateValue;
  if (data && data.applied > queue.applied) {
    queue.acknowledge(data.applied);
    clearInterval(timer);
    timer = 0;
    silence.hide();
  }
  if (!wasReady) post();
  if (answer) catchUp();
}

// @ts-check
/** A student's screen. It follows the teacher from round to round. */

import { html, setText } from "../player/dom.js";
import { CLOSED } from "./socket.js";
import { Seat } from "./seat.js";
import { vote } from "./vote.js";
import { workbench } from "./workbench.js";

/** @import { Answering, Round, View } from "./types.js" */

/** @param {string} selector */
const part = (selector) => /** @type {HTMLElement} */ (document.querySelector(selector));
const [heading, statusLine, form, main] = ["h1", "#status", "form", "main"].map(part);
const typed = (new URLSearchParams(location.search).get("code") ?? "").slice(0, 40);
/** @type {Seat|null} */
let seat = null;

/** @type {Partial<Record<Round["kind"], (round: Round, desk: Answering, code: string) => View>>} */
const views = { predict: vote, challenge: workbench, invent: workbench };
/** @type {{key: string, view: View}|null} */
let showing = null;

/** A hunt's board weighs more than all the rest, so it comes only when it is wanted. */
async function loadHunt() {
  try {
    views.hunt = (await import("./hunt.js")).hunt;
  } catch {
    views.hunt = () => ({ element: html("p", { class: "sheet" }, "The hunt could not be loaded. Reload the page."), show() {} });
  }
  draw();
}

function inWords() {
  const { news, trouble, pending, refusal } = /** @type {Seat} */ (seat);
  if (trouble?.code === CLOSED.noSuchClass) {
    return news ? "Waiting for the teacher’s screen. Your answer is kept." : `${trouble.reason} Check it against the projector.`;
  }
  if (trouble) return trouble.reason || `No connection. ${pending ? "Your answer is kept, and will be sent." : "Trying again…"}`;
  if (refusal) {
    const earlier = news?.round?.text && showing?.view.stands?.(news.round.text);
    return earlier ? `Your last answer was not counted. ${refusal} ${earlier}` : `That was not counted. ${refusal}`;
  }
  if (pending) return "Sending…";
  if (!news) return "Joining…";
  return news.round ? (showing?.view.said?.(news.round) ?? "Loading…") : "You have joined. Wait for the teacher’s first question.";
}

function draw() {
  if (!seat) return;
  const { news, trouble } = seat;
  const round = trouble?.code === CLOSED.ended ? null : news?.round;
  // A restored class is new to the server's pages too.
  const key = round ? `${round.id} ${views[round.kind] === workbench && news?.life}` : "";
  if (showing?.key !== key) {
    showing?.view.destroy?.();
    const view = round && views[round.kind]?.(round, seat, seat.code);
    showing = view ? { key, view } : null;
    main.replaceChildren(...(view ? [view.element] : []));
    if (round && !view) loadHunt();
  }
  if (round) showing?.view.show(round);
  setText(heading, round?.title.replaceAll("`", "") ?? "Swarm Lab");
  setText(statusLine, inWords());
  statusLine.classList.toggle("trouble", Boolean(trouble || seat.refusal));
  form.hidden = !trouble?.reason;
  part("#forgetful").hidden = seat.store.kept;
}

/** @param {string} code */
function join(code) {
  seat = new Seat(code, draw, (plain) => {
    history.replaceState(null, "", `?code=${plain}`);
    join(plain);
  });
  draw();
}

form.hidden = Boolean(typed);
if (typed) join(typed);

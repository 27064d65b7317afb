// @ts-check
/** A challenge or a rule on a phone: the app's own page in a frame, whose Send button posts its values here. */

import { html } from "../player/dom.js";

/** @import { Answering, Round, View } from "./types.js" */

/** @param {string} answer */
function inWords(answer) {
  const values = new URLSearchParams(answer);
  return values.get("move") ?? Array.from(values, (pair) => pair.join(" = ")).join(", ");
}

/** @param {Round} first @param {Answering} seat @param {string} code @returns {View} */
export function workbench({ id, title }, seat, code) {
  const fields = new URLSearchParams({ code, round: id, embed: "true" });
  const frame = html("iframe", { title, allow: "fullscreen", src: `workbench?${seat.draft(id) || `${fields}&${seat.latest()}`}` });
  const listening = new AbortController();
  const { signal } = listening;
  const keepDraft = () => {
    const query = frame.contentDocument?.location.search.slice(1);
    if (query) seat.draft(id, query);
  };
  addEventListener("message", ({ source, data }) => source === frame.contentWindow && typeof data?.answer === "string" && seat.answer(data.answer), { signal });
  addEventListener("pagehide", keepDraft, { signal });
  document.addEventListener("visibilitychange", keepDraft, { signal });
  return {
    element: frame,
    show() {},
    stands: (answer) => `Your earlier answer stands: ${inWords(answer)}`,
    said({ status, text }) {
      const sent = text && `Sent: ${inWords(text)}`;
      if (status !== "open") return `This round has closed: look at the projector. ${sent}`;
      return sent || "Nothing is sent yet. You can send again until the round closes.";
    },
    destroy() {
      keepDraft();
      listening.abort();
    },
  };
}

// @ts-check
/** A lesson's question on a phone. One tap is a vote. */

import { html, setText } from "../player/dom.js";

/** @import { Answering, Round, View } from "./types.js" */

/** @param {string} text */
const plain = (text) => text.replaceAll("`", "");
/** @param {number} index */
const letterOf = (index) => String.fromCharCode(65 + index);
/** @param {string} answer @returns {number} -1 for none. */
const choiceIn = (answer) => Number(new URLSearchParams(answer).get("answer")) - 1;

/** @param {Round} first @param {Answering} seat @returns {View} */
export function vote({ task, number }, seat) {
  const buttons = task.choices.map((choice, index) => {
    const parts = [html("b", {}, letterOf(index)), html("span", {}, plain(choice))];
    const button = html("button", { type: "button", "data-testid": "class-choice" }, ...parts);
    button.addEventListener("click", () => seat.answer(`answer=${index + 1}`));
    return button;
  });
  const verdict = html("p", { class: "verdict" });
  const scene = task.introduction.split(/\n\s*\n/).map((paragraph) => html("p", { class: "scene" }, plain(paragraph)));
  return {
    element: html("div", { class: "sheet" }, html("h2", {}, plain(task.question)), ...buttons, verdict, ...scene),
    show({ status, task: { right, feedback } }) {
      const chosen = choiceIn(seat.latest());
      for (const [index, button] of buttons.entries()) {
        Object.assign(button, { disabled: status !== "open", ariaPressed: String(index === chosen) });
        button.classList.toggle("right", Boolean(right?.[index]));
      }
      setText(verdict, feedback ? `${right?.[chosen] ? "Well predicted." : "Not quite."} ${plain(feedback)}` : "");
    },
    stands: (answer) => `Your vote for ${letterOf(choiceIn(answer))} stands.`,
    said({ status, text }) {
      const counted = text && `Your vote for ${letterOf(choiceIn(text))} is counted.`;
      if (status !== "open") return `${counted} Voting has closed: look at the projector.`;
      return counted ? `${counted} You can still change it.` : `${number > 1 ? "Vote again. " : ""}Tap your prediction.`;
    },
  };
}

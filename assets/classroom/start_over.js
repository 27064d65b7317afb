// @ts-check
/** The teacher's Start over menu. It says what would be lost, and asks, before anything is cleared. */

import { labelled, pressable } from "../controls/buttons.js";
import { menuFor } from "../player/controls/menu.js";
import { html } from "../player/dom.js";

/** @import { Host } from "./host.js" */

/** @param {string} label @param {() => void} action */
export const button = (label, action) => pressable(labelled({ label }), action);

/** The second half of a double click would press the button that by then is under the pointer. @param {HTMLElement} buttons */
export function ignoreDoubleClicks(buttons) {
  buttons.addEventListener("click", (event) => event.detail > 1 && event.stopPropagation(), { capture: true });
}

/** @param {Host} host @param {() => string} title Of the activity that this tab shows. */
export function startOver(host, title) {
  const opener = labelled({ label: "Start over" });
  const menu = menuFor(opener, "Start over", "column");
  const clearing = [html("p", {}, "Ask this activity from its beginning. Its answers are lost."), button("Clear its answers", askToClear)];
  const ending = [html("p", {}, "For another group: a new code, which everyone must join. All answers are lost."), button("Start a new class", askToEnd)];
  const offer = () => menu.replaceChildren(...(host.shown ? clearing : []), ...ending);
  menu.addEventListener("beforetoggle", ({ newState }) => newState === "open" && offer());
  ignoreDoubleClicks(menu);

  /** The command names its round from now, so the server refuses it if the class moves on before the teacher agrees.
   * @param {string} question @param {string} yes @param {Parameters<Host["send"]>[0]} command */
  function ask(question, yes, command) {
    const keep = button("Keep the answers", () => menu.hidePopover());
    menu.replaceChildren(html("p", { role: "alert" }, question), keep, button(yes, () => (menu.hidePopover(), host.send(command))));
    keep.focus();
  }

  function askToClear() {
    const { shown, backup } = host;
    const count = backup.rounds.filter(({ link }) => link === shown?.link).flatMap(({ answers }) => Object.keys(answers)).length;
    const question = `Clear “${title()}”? It has ${count} ${count === 1 ? "answer" : "answers"}. This cannot be undone.`;
    ask(question, "Yes, clear them", { kind: "clear", round: shown?.id ?? "" });
  }

  function askToEnd() {
    const running = host.news?.title ? ` It is on “${host.news.title}”.` : "";
    const question = `End this class, which ${host.news?.joined ?? 0} joined?${running} The answers to all its activities are lost.`;
    ask(question, "Yes, end this class", { kind: "end", round: host.current?.id ?? "" });
  }

  return { opener, element: html("div", { class: "opener" }, opener, menu) };
}

// @ts-check
/** The bar of the teacher's screen, as a Streamlit component. The page below it draws the question and the answers. */

import { labelled, pressable } from "../controls/buttons.js";
import { goTo } from "../page/link.js";
import { asComponent } from "../page/mounting.js";
import { home, queue } from "../page/visit.js";
import { menuFor } from "../player/controls/menu.js";
import { Memo, arrange, html, setText } from "../player/dom.js";
import { Host } from "./host.js";

/**
 * @typedef {object} Brief  What `swarm/ui/classroom/hosting.py` sends.
 * @property {import("../player/live/types.js").Basis} basis
 * @property {{link: string, source: string, title: string}|null} activity  The one that the page's link names.
 * @property {string|null} stamp  Of the class, as the page last heard of it.
 * @property {string} home  The app's address for students, if it is not this browser's.
 */

const STEPS = {
  show: "Show answers",
  again: "Ask again",
  play: "Play the run",
  explain: "Show the right answer",
  challenge: "Set the challenge",
  reopen: "Reopen the round",
};
const NOT_KEPT = "This browser stores nothing, so a reload would lose the class.";

/** @param {ParentNode} root @param {Brief} brief */
function mount(root, brief) {
  const host = new Host(draw);
  const opened = new Memo();
  const title = html("h1");
  const count = html("p", { class: "count", role: "status" });
  const link = html("a", { target: "_blank" });
  const buttons = html("div", { class: "steps" });
  const remark = html("p", { class: "warning", role: "status" });

  /** @param {string} label @param {() => void} action */
  const button = (label, action) => pressable(labelled({ label }), action);
  const steps = new Map(Object.entries(STEPS).map(([step, label]) => [step, button(label, () => host.step(step))]));
  const rejoin = [button("Bring the class here", () => host.open(brief.activity)), button("Go to the class", () => goTo("classroom", host.link ?? ""))];
  const more = labelled({ label: "Start over" });
  /** @param {string} words @param {string} label @param {string} step */
  const undoing = (words, label, step) => [html("p", {}, words), button(label, () => (menu.hidePopover(), host.step(step)))];
  const menu = menuFor(
    more,
    "Start over",
    "column",
    ...undoing("Ask this activity from its beginning. Its answers are lost.", "Clear its answers", "afresh"),
    ...undoing("For another group: a new code, which everyone must join. All answers are lost.", "Start a new class", "end"),
  );
  const element = html("div", { class: "swarm-controls host" }, title, link, count, buttons, html("div", { class: "opener" }, more, menu), remark);
  // The second half of a double click would take the next step, which by then is under the pointer.
  buttons.addEventListener("click", (event) => event.detail > 1 && event.stopPropagation(), { capture: true });
  root.append(element);

  function draw() {
    const { news, trouble } = host;
    const isHere = host.link === brief.activity?.link;
    const elsewhere = !isHere && news?.title && `The class is on “${news.title}”.`;
    setText(title, brief.activity?.title.replaceAll("`", "") ?? "Your class");
    setText(remark, trouble || news?.problem || elsewhere || (host.store.kept ? "" : NOT_KEPT));
    if (!news) return;
    const offered = isHere ? news.steps.flatMap((step) => steps.get(step) ?? []) : rejoin.filter((_, index) => (index ? host.link : brief.activity));
    arrange(buttons, offered);
    for (const each of offered) each.classList.toggle("primary", each === offered.at(-1));
    for (const each of [...offered, more]) each.disabled = Boolean(trouble);

    const address = new URL(`join?code=${news.code}`, brief.home || home);
    link.href = address.href;
    setText(link, `${address.host}${address.pathname} · ${news.code}`);
    setText(count, `${news.joined} joined${news.title ? ` · ${news.answered} answered` : ""}`);
    link.dataset.testid = "class-link";
    Object.assign(count.dataset, { testid: "class-count", joined: news.joined, answered: news.answered });

    const { stamp } = news;
    if (trouble || stamp === brief.stamp || queue.since(brief.basis).some(({ command }) => command.stamp === stamp)) return;
    queue.send({ kind: "hosting", key: host.backup.key, stamp, address: address.href }, { basis: brief.basis });
  }

  return {
    /** @param {Brief} next */
    show(next) {
      brief = next;
      if (opened.changed(brief.activity?.link)) host.open(brief.activity);
      else draw();
    },
    destroy: () => host.close(),
  };
}

export default asComponent(mount);

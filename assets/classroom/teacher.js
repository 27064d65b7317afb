// @ts-check
/** The bar of the teacher's screen, as a Streamlit component. The page below it draws the question and the answers. */

import { home } from "../page/host.js";
import { goTo, takeArrival } from "../page/link.js";
import { asComponent } from "../page/mounting.js";
import { queue } from "../page/visit.js";
import { Memo, arrange, html, setText } from "../player/dom.js";
import { Host } from "./host.js";
import { button, ignoreDoubleClicks, startOver } from "./start_over.js";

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
const NOT_KEPT = "This browser stores nothing, so the class lasts only as long as this tab.";

/** @param {ParentNode} root @param {Brief} brief */
function mount(root, brief) {
  const host = new Host(draw);
  const opened = new Memo();
  const title = html("h1");
  const count = html("p", { class: "count", role: "status" });
  const link = html("a", { target: "_blank" });
  const buttons = html("div", { class: "steps" });
  const remark = html("p", { class: "warning", role: "status" });

  const steps = new Map(Object.entries(STEPS).map(([step, label]) => [step, button(label, () => host.send({ kind: "step", step, round: host.shown?.id ?? "" }))]));
  const rejoin = [button("Bring the class here", () => host.bring()), button("Go to the class", goToTheClass)];
  const { opener: more, element: restart } = startOver(host, () => title.textContent ?? "");
  const element = html("div", { class: "swarm-controls host" }, title, link, count, buttons, restart, remark);
  ignoreDoubleClicks(buttons);
  root.append(element);

  function goToTheClass() {
    goTo("classroom", host.current?.link ?? "");
    takeArrival(); // this tab follows the class, and must not move it
  }

  function draw() {
    const { news, trouble, shown, current, isComing } = host;
    const isHere = shown === current;
    const elsewhere = !isHere && !isComing && news?.title && `The class is on “${news.title}”.`;
    setText(title, brief.activity?.title.replaceAll("`", "") ?? "Your class");
    setText(remark, trouble || [news?.problem, elsewhere].filter(Boolean).join(" ") || (host.store.kept ? "" : NOT_KEPT));
    if (!news) return;
    const ways = rejoin.filter((_, index) => !isComing && (index ? current : brief.activity));
    const offered = shown && isHere ? news.steps.flatMap((step) => steps.get(step) ?? []) : ways;
    arrange(buttons, offered);
    for (const each of offered) each.classList.toggle("primary", each === offered.at(-1));
    for (const each of [...offered, more]) each.disabled = Boolean(trouble);

    const address = new URL(`join?code=${news.code}`, brief.home || home);
    link.href = address.href;
    setText(link, `${address.host}${address.pathname} · ${news.code}`);
    const answered = shown ? host.answered(shown) : 0;
    setText(count, `${news.joined} joined${shown ? ` · ${answered} answered` : ""}`);
    link.dataset.testid = "class-link";
    Object.assign(count.dataset, { testid: "class-count", joined: news.joined, answered });

    const { stamp } = news;
    if (trouble || stamp === brief.stamp || queue.since(brief.basis).some(({ command }) => command.stamp === stamp)) return;
    queue.send({ kind: "hosting", key: host.backup.key, stamp, address: address.href }, { basis: brief.basis });
  }

  return {
    /** @param {Brief} next */
    show(next) {
      brief = next;
      if (opened.changed(brief.activity?.link)) host.show(brief.activity, Boolean(brief.activity) && takeArrival());
      else draw();
    },
    destroy: () => host.close(),
  };
}

export default asComponent(mount);

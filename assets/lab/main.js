// @ts-check
/** The lab file's page. It shows ready-made pages until the engine has started, and the engine's pages from then on. */

import "../page/clipboard.js";
import { sayBriefly } from "../page/banner.js";
import outbox from "../page/outbox.js";
import { save } from "../page/saving.js";
import { line } from "../page/visit.js";
import { setText } from "../player/dom.js";
import { startEngine } from "./engine.js";
import { linkInAddress, pageInAddress } from "./host.js";
import { navigation } from "./navigation.js";
import { Nodes } from "./nodes.js";
import { openingAt, withoutEngine } from "./openings.js";

/** @import { Contents, Page } from "./types.js" */

const STARTING = "The engine is starting. The controls will answer in a moment.";

/** @param {Contents} contents */
export async function start(contents) {
  const root = document.documentElement;
  const status = /** @type {HTMLElement} */ (document.getElementById("engine"));
  const main = /** @type {HTMLElement} */ (document.querySelector("main"));
  const markCurrent = navigation(contents.menus);
  /** @type {import("./engine.js").Post} */
  let post = () => {};
  const nodes = new Nodes(main, { ...contents, download: (name) => post("download", name), awaited: new Map(), stamp: null });
  const first = { page: pageInAddress(), link: linkInAddress() };
  let shown = "";

  /** @param {Page} page */
  function draw(page) {
    if (shown !== (shown = pageInAddress())) {
      nodes.destroy();
      scrollTo(0, 0);
    }
    document.title = `${page.title} · Swarm Lab`;
    root.classList.toggle("large", page.large);
    root.classList.toggle("light", page.large && page.theme === "light");
    markCurrent(shown);
    nodes.context.stamp = page.stamp;
    nodes.show(page.nodes);
  }

  function drawOpening() {
    if (root.dataset.engine === "ready") return;
    const page = openingAt(contents.pages, pageInAddress(), linkInAddress());
    draw(root.dataset.engine === "failed" ? withoutEngine(page) : page);
  }

  /** @param {string} reason */
  function fail(reason) {
    root.dataset.engine = "failed";
    status.role = "alert";
    setText(status, `The lab’s engine could not start, so only the opening scenes play. ${reason}`);
    line.lost("");
    nodes.destroy();
    drawOpening();
  }

  /** @param {{page: string, link: string}} place @param {unknown} commands A Report. */
  function report(place, commands) {
    post("report", JSON.stringify({ ...place, address: location.href, report: commands }));
  }

  /** @param {Page} page */
  function takePage(page) {
    if (root.dataset.engine === "failed") return;
    root.dataset.engine = "ready";
    setText(status, "");
    if (page.answer?.page === pageInAddress()) draw(page); // or else the visitor has moved on, and a report is under way
    outbox({ data: page.answer ?? null, setStateValue: null });
  }

  /** @type {Record<string, (content: any) => void>} */
  const listeners = {
    reply: (bytes) => line.receive(bytes.buffer),
    page: (text) => takePage(JSON.parse(text)),
    file(text) {
      const [name, content] = JSON.parse(text);
      save(name, new Blob([content]));
      nodes.context.awaited.get(name)?.();
    },
    failed: fail,
    error(text) {
      sayBriefly("Something went wrong in the engine. If the page no longer answers, reload it: its link holds your settings.");
      reportError(new Error(text));
    },
  };

  main.replaceChildren();
  setText(status, STARTING);
  drawOpening();
  addEventListener("popstate", drawOpening);
  try {
    post = await startEngine(contents.worker, (kind, content) => listeners[kind](content));
  } catch (error) {
    return fail(error instanceof Error ? error.message : String(error));
  }
  outbox({ data: null, setStateValue: (_, commands) => report({ page: pageInAddress(), link: "" }, commands) });
  report(first, null);
  line.opened((text) => post("question", text));
}

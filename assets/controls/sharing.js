// @ts-check
/** Items for presenting a page, and for passing its link on. */

import { sayBriefly } from "../page/banner.js";
import { home } from "../page/host.js";
import { goTo } from "../page/link.js";
import { Memo, html, setText } from "../player/dom.js";
import { afterEdits, labelled, pressable } from "./buttons.js";
import { labelledSwitch } from "./fields.js";
import { link } from "./link.js";

/** @import { Builder, Item } from "./types.js" */

/** @type {Builder} */
function projector(first, desk, latest) {
  const isOn = () => desk.shown("size", latest().size ?? "") === "large" && desk.shown("theme", latest().theme ?? "") === "light";
  const element = pressable(labelled({ ...first, icon: "projector" }), () => {
    if (isOn()) return desk.send({ kind: "set", values: { size: null, theme: null } }, { size: "", theme: "" });
    desk.set({ size: "large", theme: "light" });
    if (latest().advice) sayBriefly(latest().advice);
  });
  element.classList.add("projector");
  return { element, show: () => (element.ariaPressed = String(isOn())) };
}

/** @type {Builder} */
function large({ label }, desk) {
  return labelledSwitch(label, (on) => desk.set({ size: on ? "large" : "normal" }), ({ value }) => desk.shown("size", value) === "large");
}

/** @type {Builder} A field that is a list of names. */
function ticks({ name, label }, desk, latest) {
  const ticked = () => desk.shown(name, latest().value).split(",").filter(Boolean);
  const list = html("div", { class: "ticks" });
  const element = html("details", {}, html("summary", {}, label), list);
  const offered = new Memo();

  /** @param {Item["options"][0]} option */
  const tick = ([value, words]) => {
    const box = html("input", { type: "checkbox", value });
    box.addEventListener("change", () => {
      const others = ticked().filter((each) => each !== value);
      desk.set({ [name]: [...others, ...(box.checked ? [value] : [])].join() });
    });
    return html("label", {}, box, words);
  };
  const show = () => {
    const options = element.open ? latest().options : [];
    if (offered.changed(String(options))) list.replaceChildren(...options.map(tick));
    for (const box of list.querySelectorAll("input")) box.checked = ticked().includes(box.value);
  };
  element.addEventListener("toggle", show);
  return { element, show };
}

/** @type {Builder} On a class's workbench, which `assets/classroom/workbench.js` frames. It waits for edits under way. */
function send({ label }, desk, latest) {
  return afterEdits(labelled({ label, primary: true }), desk, () => parent.postMessage({ answer: latest().link }, location.origin));
}

/** @type {Builder} Opens a pasted link here, whichever host it was made by. Its `choices` are the pages' names. */
function opener({ label, choices }) {
  const problem = html("p", { class: "problem", role: "status" });
  const box = html("input", { type: "text", "aria-label": label, placeholder: "Paste it here", autocapitalize: "off", spellcheck: "false" });
  const row = html("div", { class: "row" }, box, pressable(labelled({ label: "Open", fit: true }), () => open()));
  const open = () => {
    const [, page, query = ""] = /(?:^|\/)([a-z]+)\/?(?:\?(.*))?$/s.exec(box.value.trim().replace(/^[^#]*#(?=\/)/, "")) ?? [];
    setText(problem, choices.includes(page) ? "" : box.value ? `“${box.value.slice(0, 60)}” is no link to a page of Swarm Lab.` : "Paste a link first.");
    if (!choices.includes(page)) return;
    /** @type {HTMLElement|null} */ (row.closest("[popover]"))?.hidePopover();
    goTo(page, query);
  };
  box.addEventListener("keydown", ({ key }) => key === "Enter" && open());
  return { element: html("div", { class: "column" }, html("p", {}, label), row, problem) };
}

/** @type {Builder} */
const code = ({ label }) => ({ element: html("code", { tabindex: 0, class: "lines" }, label) });

/** @type {Builder} A file that the app makes when it is asked for. */
function file({ label, link: path }) {
  const element = html("a", { class: "button", href: new URL(path, home).href, download: "" }, label);
  element.addEventListener("click", () => sayBriefly("The file is being made. Its download starts in a few seconds."));
  return { element };
}

export const SHARING = { projector, large, ticks, link, send, opener, code, file };

// @ts-check
/** Items for presenting a page, and for passing its link on. */

import { sayBriefly } from "../page/banner.js";
import { addressOf, home, pageInAddress } from "../page/host.js";
import { goTo } from "../page/link.js";
import { iconButton } from "../player/controls/controls.js";
import { Memo, html, setText } from "../player/dom.js";
import { applyDrafts } from "../player/live/text.js";
import { afterEdits, labelled, pressable } from "./buttons.js";
import { labelledSwitch } from "./fields.js";

/** @import { Builder, Item } from "./types.js" */

const NO_CODE = "There is no QR code: the link is too long for one, or the server did not answer. Send the link itself.";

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

/** @param {string} address @param {string} warning */
function qrDialog(address, warning) {
  const title = "Scan to open this page";
  const picture = html("img", { alt: "The link's QR code", src: new URL(`api/qr?${new URLSearchParams({ link: address })}`, home).href });
  picture.addEventListener("error", () => picture.replaceWith(html("p", {}, NO_CODE)));
  const header = html("header", {}, html("b", {}, title), iconButton("Close", "close", () => dialog.close()));
  const dialog = html("dialog", { class: "swarm-controls qr", "aria-label": title, closedby: "any" }, header, picture);
  if (warning) dialog.append(html("p", {}, "Phones cannot open this one: it points at this computer only."));
  dialog.addEventListener("close", () => dialog.remove());
  return dialog;
}

/** @type {Builder} It cannot be taken while an edit is under way or refused, since it would lack that edit. */
function link(_, desk, latest) {
  const address = () => addressOf(pageInAddress(), latest().link);
  const text = html("code", { tabindex: 0, "data-testid": "link" });
  const refusal = html("p", { class: "problem", role: "status" });
  const copy = pressable(labelled({ label: "Copy the link", primary: true }), async () => {
    await navigator.clipboard.writeText(address());
    setText(copy, "Copied");
  });
  const scan = pressable(labelled({ label: "Show its QR code" }), () => {
    const dialog = qrDialog(address(), latest().warning);
    desk.element.after(dialog);
    dialog.showModal();
  });
  const caution = html("p", { class: "warning" });
  const element = html("div", { class: "column" }, text, refusal, html("div", { class: "row" }, copy, scan), caution);
  element.addEventListener("focusin", applyDrafts); // by keyboard, a rule can be typed while the menu stays open
  return {
    element,
    show({ warning, scans }) {
      [caution.hidden, scan.hidden] = [!warning, !scans];
      setText(caution, warning);
      const obstacle = desk.waiting() ? "Waiting for the last edit…" : desk.refusal() && "There is no link yet.";
      copy.disabled = scan.disabled = Boolean(obstacle);
      setText(refusal, desk.waiting() ? "" : desk.refusal());
      const now = obstacle || address();
      if (text.textContent !== now) setText(copy, "Copy the link");
      setText(text, now);
    },
  };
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

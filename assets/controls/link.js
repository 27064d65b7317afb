// @ts-check
/** A link to the page, with the view and a caption if it can keep them, to copy, to scan or to add to the demo. */

import { demoStore } from "../demo/store.js";
import { addressOf, home, pageInAddress } from "../page/host.js";
import { goTo } from "../page/link.js";
import { mainPlayer } from "../page/stage.js";
import { iconButton } from "../player/controls/controls.js";
import { Memo, html, setText } from "../player/dom.js";
import { applyDrafts } from "../player/live/text.js";
import { viewFields } from "../player/opening.js";
import { labelled, pressable } from "./buttons.js";

/** @import { Builder } from "./types.js" */

const NO_CODE = "There is no QR code: the link is too long for one, or the server did not answer. Send the link itself.";
const LONGEST_CAPTION = 300;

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

/** The version stays the last field. @param {string} query @param {Record<string, string|number>} fields */
export function withFields(query, fields) {
  const more = Object.entries(fields).map(([name, value]) => `&${name}=${encodeURIComponent(value).replaceAll("%2C", ",")}`).join("");
  return query.replace(/&v=\d+$|$/, (version) => more + version);
}

/** @type {Builder} It cannot be taken while an edit is under way or refused, since it would lack that edit. */
export function link(first, desk, latest) {
  const page = () => latest().page ?? pageInAddress();
  const keepsView = html("input", { type: "checkbox", checked: "" });
  const viewSwitch = html("label", { class: "switch" }, keepsView, "Keep this view: moment, creature, look and curve");
  const caption = html("input", { type: "text", maxlength: LONGEST_CAPTION, "aria-label": "Caption", placeholder: "A caption, if you like" });
  const words = () => demoStore.tidy(caption.value);
  const query = (isSlide = false) => {
    const player = latest().has_view && keepsView.checked && mainPlayer();
    return withFields(latest().link, player ? viewFields(player, isSlide) : {});
  };
  const address = () => addressOf(page(), withFields(query(), latest().has_view && words() ? { caption: words() } : {}));
  const text = html("code", { tabindex: 0, "data-testid": "link" });
  const refusal = html("p", { class: "problem", role: "status" });
  const copy = pressable(labelled({ label: "Copy the link", primary: true }), async () => {
    show();
    await navigator.clipboard.writeText(address());
    setText(copy, "Copied");
  });
  const scan = pressable(labelled({ label: "Show its QR code" }), () => {
    const dialog = qrDialog(address(), latest().warning);
    desk.element.after(dialog);
    dialog.showModal();
  });
  const outcome = html("p", { role: "status", class: "outcome" });
  /** @param {boolean} replaces */
  const keep = (replaces) => {
    setText(outcome, demoStore.keep({ link: `/${page()}?${query(true)}`, caption: words(), until: null }, replaces));
    if (!latest().caption) caption.value = ""; // the next slide will want other words
    show();
  };
  const add = pressable(labelled({ label: "Add to demo" }), () => keep(false));
  const replace = pressable(labelled({ label: "Replace slide", primary: true }), () => keep(true));
  const toDemo = pressable(labelled({ label: "Open the demo" }), () => goTo("demo", ""));
  const caution = html("p", { class: "warning" });
  const element = html(
    "div",
    { class: "column" },
    viewSwitch,
    ...(first.is_slide ? [caption] : []),
    text,
    refusal,
    html("div", { class: "row" }, copy, scan),
    ...(first.is_slide ? [html("div", { class: "row" }, replace, add, toDemo), outcome] : []),
    caution,
  );
  const given = new Memo();

  function show() {
    const { warning, scans, caption: ofLink = "" } = latest();
    if (given.changed(ofLink)) caption.value = ofLink;
    [caution.hidden, scan.hidden, viewSwitch.hidden] = [!warning, !scans, !(latest().has_view && mainPlayer())];
    setText(caution, warning);
    const obstacle = desk.waiting() ? "Waiting for the last edit…" : desk.refusal() && "There is no link yet.";
    copy.disabled = scan.disabled = add.disabled = replace.disabled = Boolean(obstacle);
    setText(refusal, desk.waiting() ? "" : desk.refusal());
    const now = obstacle || address();
    if (text.textContent !== now) setText(copy, "Copy the link");
    setText(text, now);
    const { replacing, demo } = demoStore;
    [replace.hidden, toDemo.hidden] = [replacing === null, !demo.slides.length];
    if (replacing !== null) setText(replace, `Replace slide ${replacing + 1}`);
  }

  // By keyboard, a rule can be typed while the menu stays open. Applying it takes the focus from any line of text.
  element.addEventListener("focusin", ({ target }) => target === caption || applyDrafts());
  element.addEventListener("input", show);
  return { element, show };
}

// @ts-check
/** Files that leave the lab and that come into it: downloads, the Take away dialog, and uploads. */

import { save } from "../page/saving.js";
import { queue } from "../page/visit.js";
import { html, setText } from "../player/dom.js";
import { pictureOf } from "./picture.js";

/** @import { Builder, Node, View } from "./types.js" */

const LARGEST_UPLOAD = 5_000_000;

/** @type {Builder} The engine may first have to make the file's runs. */
export function download({ label, name }, context) {
  const element = html("button", { type: "button", class: "button" }, label);
  /** @param {boolean} isBusy */
  const mark = (isBusy) => {
    element.ariaBusy = String(isBusy);
    setText(element, isBusy ? "Making the file…" : label);
  };
  element.addEventListener("click", () => {
    if (element.ariaBusy === "true") return;
    mark(true);
    context.awaited.set(name, () => mark(false));
    context.download(name);
  });
  // A ready-made page has no engine behind it yet.
  return { element, show: () => (element.disabled = !context.stamp?.drawn) };
}

/** @type {Builder} */
export function upload({ label, command }) {
  const input = html("input", { type: "file" });
  const element = html("div", { class: "box tight" }, html("label", { class: "upload" }, label, input));
  const problem = html("p", { class: "notice", role: "alert" }, `That file has over ${LARGEST_UPLOAD / 1e6} MB, so it was not opened.`);
  input.addEventListener("change", () => {
    const file = input.files?.[0];
    problem.remove();
    if (!file) return;
    if (file.size > LARGEST_UPLOAD) return element.append(problem);
    const reader = new FileReader();
    reader.onload = () => {
      queue.send({ kind: command, content: String(reader.result).split("base64,")[1] ?? "" });
      input.value = ""; // so that the same file can be chosen again, after an edit
    };
    reader.readAsDataURL(file);
  });
  return { element, show() {} };
}

/**
 * @param {Node} first @param {import("./nodes.js").Nodes} formats Where its nodes go. @param {() => void} closed
 * @returns {View}
 */
export function takeAway({ picture, shrink, titles, lines = [] }, formats, closed) {
  const close = html("button", { type: "button", class: "button" }, "Close");
  const header = html("header", {}, html("h2", {}, "Take it away"), close);
  const element = html("dialog", { "aria-label": "Take it away", closedby: "any" }, header, ...lines.map((text) => html("p", {}, text)));
  if (picture) {
    const button = html("button", { type: "button", class: "button" }, picture.label);
    const player = /** @type {ShadowRoot} */ (document.querySelector(`[data-key="${picture.player}"]`)?.shadowRoot);
    button.addEventListener("click", () => pictureOf(player, titles, lines).toBlob((blob) => blob && save(picture.name, blob)));
    element.append(html("div", { class: "formats" }, button, html("p", { class: "small" }, picture.purpose)));
  }
  element.append(formats.element);
  if (shrink) {
    const button = html("button", { type: "button", class: "button" }, shrink.label);
    button.addEventListener("click", () => shrink.commands.forEach((command) => queue.send(command)));
    element.append(html("div", { class: "formats" }, html("span"), button));
  }
  close.addEventListener("click", () => element.close());
  element.addEventListener("close", closed);
  queueMicrotask(() => element.showModal()); // once it is on the page
  return { element, show: ({ nodes }) => formats.show(nodes) };
}

// @ts-check
/** A panel that a button opens over the page. */

import { html } from "../dom.js";

const GAP = 6;

/**
 * Under its button, or over it where there is more space.
 * @param {HTMLElement} panel @param {HTMLElement} button
 */
function place(panel, button) {
  const { top, bottom, left } = button.getBoundingClientRect();
  const below = innerHeight - bottom >= top;
  Object.assign(panel.style, {
    top: below ? `${bottom + GAP}px` : "auto",
    bottom: below ? "auto" : `${innerHeight - top + GAP}px`,
    left: `clamp(${GAP}px, ${left}px, 100% - var(--width) - ${GAP}px)`,
    maxHeight: `${(below ? innerHeight - bottom : top) - 2 * GAP}px`,
  });
}

/** @param {HTMLButtonElement} button @param {string} name @param {string} kind A class for its style. @param {Node[]} children */
export function menuFor(button, name, kind, ...children) {
  const panel = html("div", { class: `menu ${kind}`, popover: "", role: "group", "aria-label": `${name} menu` }, ...children);
  button.popoverTargetElement = panel;
  /** @type {AbortController|null} */
  let whileOpen = null;
  panel.addEventListener("beforetoggle", ({ newState }) => {
    whileOpen?.abort();
    button.ariaExpanded = String(newState === "open");
    if (panel.matches(":focus-within")) button.focus(); // which enters what was being typed
    if (newState !== "open") return;
    whileOpen = new AbortController();
    for (const type of ["scroll", "resize"]) addEventListener(type, () => place(panel, button), { capture: true, signal: whileOpen.signal });
    place(panel, button);
  });
  return panel;
}

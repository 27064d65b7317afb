// @ts-check
/** The bar of pages. On a phone they are all in one menu. */

import { html } from "../player/dom.js";
import { anchorTo } from "./host.js";

/**
 * Fills the bar, and returns the function that marks the current page.
 * @param {import("./types.js").Contents["menus"]} menus
 */
export function navigation(menus) {
  const linksTo = (/** @type {Record<string, string>} */ titles) => Object.entries(titles).map(([page, title]) => html("a", { ...anchorTo(page, ""), "data-page": page }, title));

  /** @param {string} label @param {Record<string, string>} titles @param {string} kind */
  function menu(label, titles, kind) {
    const panel = html("div", { popover: "auto" }, ...linksTo(titles));
    const button = html("button", { type: "button", class: kind }, label);
    button.popoverTargetElement = panel;
    button.addEventListener("click", () => (panel.style.left = `${button.getBoundingClientRect().left}px`));
    panel.addEventListener("click", () => panel.hidePopover());
    return [button, panel];
  }

  const bar = /** @type {HTMLElement} */ (document.querySelector("nav"));
  for (const [label, titles] of Object.entries(menus)) bar.append(...(label ? menu(label, titles, "wide") : linksTo(titles)));
  bar.append(...menu("Menu", Object.assign({}, ...Object.values(menus)), "narrow"));
  return (/** @type {string} */ page) => {
    for (const link of bar.querySelectorAll("a")) link.ariaCurrent = link.dataset.page === page ? "page" : null;
  };
}

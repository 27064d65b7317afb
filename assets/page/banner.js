// @ts-check
/** A line at the foot of the window, over everything, a player in fullscreen too. */

import { html } from "../player/dom.js";

const STYLE = `inset: auto 1rem 4.5rem; width: fit-content; max-width: calc(100% - 2rem); margin: auto; padding: 0.6em 1em;
  color: #fff; background: #1d2630; border: 1px solid #fff8; border-radius: 0.5em; font: 1.05rem system-ui, sans-serif;
  pointer-events: none`;

const BRIEF_MILLISECONDS = 8000;

let hideLastBrief = () => {};

/** Shows a banner that goes away by itself, or gives way to the next. @param {string} text */
export function sayBriefly(text) {
  hideLastBrief();
  const { show, hide } = banner();
  show(text);
  hideLastBrief = hide;
  setTimeout(hide, BRIEF_MILLISECONDS);
}

export function banner() {
  const element = html("p", { popover: "manual", role: "status", style: STYLE });
  return {
    /** @param {string} text */
    show(text) {
      if (element.isConnected) return;
      element.textContent = text;
      document.body.append(element);
      element.showPopover();
    },
    hide: () => element.remove(),
  };
}

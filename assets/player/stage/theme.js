// @ts-check
/** A theme's colours, for the canvas and for the style sheets. */

import { LOOKS } from "./looks.js";

/** @import { Colour, Theme } from "./looktypes.js" */

/**
 * The name itself if there is such a theme, and otherwise the usual one's.
 * @param {string|undefined} name
 */
export function knownTheme(name) {
  return name !== undefined && Object.hasOwn(LOOKS.themes, name) ? name : "dark";
}

/** @param {string} colour @param {string} other @param {number} percent Of the other. */
export function mixed(colour, other, percent) {
  return `color-mix(in srgb, ${colour}, ${other} ${percent}%)`;
}

/**
 * As CSS writes it.
 * @param {Theme} theme @param {Colour} colour @param {string} method The method's own colour.
 * @returns {string}
 */
export function colourIn(theme, colour, method = "var(--creature)") {
  if (Array.isArray(colour)) {
    return mixed(colourIn(theme, colour[0], method), colourIn(theme, colour[1], method), colour[2]);
  }
  if (colour === "method") return method;
  return colour in theme.colours ? colourIn(theme, theme.colours[colour], method) : colour;
}

/**
 * Hands a theme to the style sheets.
 * @param {HTMLElement} root A player's. @param {Theme} theme
 */
export function applyTheme(root, theme) {
  root.dataset.theme = Object.keys(LOOKS.themes).find((name) => LOOKS.themes[name] === theme);
  for (const name of Object.keys(theme.colours)) root.style.setProperty(`--screen-${name}`, colourIn(theme, name));
  for (const [name, channels] of Object.entries({ gap: theme.gap, hatch: theme.hatch, fog: theme.fog, ground: theme.ramp[1] })) {
    root.style.setProperty(`--screen-${name}`, `rgb(${channels.join(" ")})`);
  }
}

// @ts-check
/** Brings a new part of the page into view, such as a race's results. */

/** With any of these the visitor takes over, and the page must hold still. */
const INTERRUPTIONS = ["pointerdown", "wheel", "keydown", "popstate"];

/** @type {AbortController|null} */
let following = null;

/**
 * Charts and players grow after they appear, and only then can the page scroll far enough. So it scrolls again
 * whenever its height changes.
 * @param {string} part @param {string} whole Selectors of that part, and of what grows with the page.
 */
export function reveal(part, whole) {
  following?.abort();
  const own = (following = new AbortController());
  const behavior = matchMedia("(prefers-reduced-motion: reduce)").matches ? "instant" : "smooth";
  const sizes = new ResizeObserver(() => document.querySelector(part)?.scrollIntoView({ behavior }));
  const page = document.querySelector(whole);
  if (page) sizes.observe(page);
  own.signal.addEventListener("abort", () => sizes.disconnect());
  for (const type of INTERRUPTIONS) addEventListener(type, () => own.abort(), { capture: true, passive: true, signal: own.signal });
}

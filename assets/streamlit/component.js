// @ts-check
/** Puts one of our components into Streamlit's page. The page is first shown once all its components are in it. */

/** @typedef {{parentElement: ShadowRoot, data?: {drawn: number}}} Component */

const HOSTS = "[data-testid=stBidiComponentIsolated]";
/** For a page that has no component to be seen. */
const LONGEST_WAIT_MILLISECONDS = 2000;

const loading = document.getElementById("loading");
/** @type {WeakMap<ShadowRoot, number>} When the data on show was drawn. */
const latest = new WeakMap();

/** The components that carry messages have no style, and may come ahead of the page. */
function showPageWhenWhole() {
  const roots = [...document.querySelectorAll(HOSTS)].map(({ shadowRoot }) => shadowRoot);
  const isWhole = roots.every((root) => root && latest.has(root)) && roots.some((root) => root?.adoptedStyleSheets[0].cssRules.length);
  setTimeout(() => loading?.remove(), isWhole ? 0 : LONGEST_WAIT_MILLISECONDS);
}

/**
 * Streamlit calls this again for new data. It cleans up when the component goes, but also after a call that newer data
 * overtook, when the component must stay. While its script is loading, an older call can also come after a newer one.
 * @param {Component} component @param {(component: Component) => (() => void)|void} draw @param {CSSStyleSheet} sheet
 */
export function render(component, draw, sheet) {
  const root = component.parentElement;
  if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets = [sheet];
  const drawn = component.data?.drawn ?? 0;
  if (!root.isConnected || drawn < (latest.get(root) ?? 0)) return undefined;
  latest.set(root, drawn);
  const cleanUp = draw(component);
  if (loading?.isConnected) showPageWhenWhole();
  return () => root.isConnected || cleanUp?.();
}

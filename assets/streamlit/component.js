// @ts-check
/** Puts one of our components into Streamlit's page, once its style sheet is there. */

/** @typedef {{parentElement: ShadowRoot, data?: {drawn: number}}} Component */

/** @type {WeakMap<ShadowRoot, Promise<unknown>>} */
const styled = new WeakMap();
/** @type {WeakMap<ShadowRoot, number>} When the data on show was drawn. */
const latest = new WeakMap();

/** @param {ShadowRoot} root @param {string} href */
function addStyle(root, href) {
  const link = Object.assign(document.createElement("link"), { rel: "stylesheet", href });
  root.append(link);
  return new Promise((resolve) => Object.assign(link, { onload: resolve, onerror: resolve }));
}

/**
 * Streamlit calls this again for new data. It cleans up when the component goes, but also after a call that newer data
 * overtook, when the component must stay. While its script is loading, an older call can also come after a newer one.
 * @param {Component} component @param {(component: Component) => (() => void)|void} draw @param {string} style
 */
export async function render(component, draw, style) {
  const root = component.parentElement;
  if (style && !styled.has(root)) styled.set(root, addStyle(root, style));
  await styled.get(root);
  const drawn = component.data?.drawn ?? 0;
  if (!root.isConnected || drawn < (latest.get(root) ?? 0)) return undefined;
  latest.set(root, drawn);
  const cleanUp = draw(component);
  return () => root.isConnected || cleanUp?.();
}

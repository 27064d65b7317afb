// @ts-check
/** All that Streamlit is sent of a player: it fetches the rest as files. Python fills in the folder. */

/** @typedef {{parentElement: ShadowRoot}} Component */

const NOT_LOADED = "The player could not be loaded. Check the connection, and reload the page.";

// Behind a proxy only the browser knows the app's address. Every page was loaded from directly under it.
const home = new URL(".", performance.getEntriesByType("navigation")[0]?.name ?? location.href);
const folder = new URL("$folder/", home);
/** @type {Promise<{default: (component: Component & {home: URL}) => () => void}>} */
const entry = import(new URL("main.js", folder).href);
/** @type {WeakMap<ShadowRoot, Promise<unknown>>} */
const styled = new WeakMap();

/** @param {ShadowRoot} root */
function addStyle(root) {
  const link = Object.assign(document.createElement("link"), { rel: "stylesheet", href: new URL("style.css", folder) });
  root.append(link);
  return new Promise((resolve, reject) => Object.assign(link, { onload: resolve, onerror: reject }));
}

/**
 * Streamlit calls this again for new data. It cleans up when the player goes, but also after a call that newer data
 * overtook, when the player must stay.
 * @param {Component} component
 */
export default function render(component) {
  const root = component.parentElement;
  if (!styled.has(root)) styled.set(root, addStyle(root));
  let wanted = true;
  const rendered = Promise.all([entry, styled.get(root)]).then(
    ([player]) => (wanted ? player.default({ ...component, home }) : undefined),
    () => root.replaceChildren(Object.assign(document.createElement("p"), { role: "alert", textContent: NOT_LOADED })),
  );
  return async () => {
    wanted = false;
    const cleanUp = await rendered;
    if (!root.isConnected) cleanUp?.();
  };
}

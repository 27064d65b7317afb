// @ts-check
/** All that Streamlit is sent of a player: it fetches the rest as files. Python fills in the folder. */

/** @typedef {{parentElement: ShadowRoot}} Component */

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
 * Streamlit calls this again for new data, without cleaning up first.
 * @param {Component} component
 */
export default function render(component) {
  const root = component.parentElement;
  if (!styled.has(root)) styled.set(root, addStyle(root));
  const rendered = Promise.all([entry, styled.get(root)]).then(
    ([player]) => player.default({ ...component, home }),
    () => root.replaceChildren("The player could not be loaded. Check the connection, and reload the page."),
  );
  return () => rendered.then((cleanUp) => cleanUp?.());
}

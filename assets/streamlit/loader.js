// @ts-check
/** All that Streamlit is sent of a component, with every rerun. Python fills in the paths of the rest. */

const NOT_LOADED = { role: "alert", textContent: "This could not be loaded. Reload the page." };
// Behind a proxy only the browser knows the app's address. Every page was loaded from directly under it.
const at = (/** @type {string} */ path) => new URL(`$files/$${path}`, performance.getEntriesByType("navigation")[0].name).href;
const [script, style] = ["$script", "$style"];
const modules = Promise.all([import(at("streamlit/component.js")), import(at(script))]);

/** @param {{parentElement: ShadowRoot}} component */
export default (component) =>
  modules.then(
    ([{ render }, entry]) => render(component, entry.default, style && at(style)),
    () => component.parentElement.replaceChildren(Object.assign(document.createElement("p"), NOT_LOADED)),
  );

// @ts-check
/** All that Streamlit is sent of a component, with every rerun. Python fills in the paths of the rest. */

const NOT_LOADED = { role: "alert", textContent: "This could not be loaded. Reload the page." };
// Behind a proxy only the browser knows the app's address. Every page was loaded from directly under it.
const bundle = new URL("$files/streamlit/bundle.js", performance.getEntriesByType("navigation")[0].name).href;
const parts = import(bundle).then(({ load, sheetOf }) => Promise.all([load("streamlit/component.js"), load("$script"), sheetOf("$style")]));

/** @param {{parentElement: ShadowRoot}} component */
export default (component) =>
  parts.then(
    ([{ render }, entry, sheet]) => render(component, entry.default, sheet),
    () => {
      component.parentElement.replaceChildren(Object.assign(document.createElement("p"), NOT_LOADED));
      document.getElementById("loading")?.remove();
    },
  );

// @ts-check
/** All our modules and style sheets in one file, since a slow network takes seconds over a chain of imports. */

/** @type {{modules: Record<string, string>, styles: Record<string, string>}} By path. The server fills them in. */
const { modules, styles } = JSON.parse("$contents");
const IMPORT = /^(.* from |import )"([\w/]+\.js)";$/gm;

/** @type {Record<string, string>} */
const addresses = {};
/** @type {Record<string, Promise<CSSStyleSheet>>} */
const sheets = {};

/** An import map would come too late, after Streamlit's modules. So each module names its imports' addresses. @param {string} path @returns {string} */
function addressOf(path) {
  if (!addresses[path]) {
    const asFile = new URL(`../${path}`, import.meta.url).href;
    const source = modules[path].replace(IMPORT, (_, start, other) => `${start}"${addressOf(other)}";`).replaceAll("import.meta.url", JSON.stringify(asFile));
    addresses[path] = URL.createObjectURL(new Blob([`${source}\n//# sourceURL=${asFile}`], { type: "text/javascript" }));
  }
  return addresses[path];
}

/** @param {string} path */
export const load = (path) => import(addressOf(path));

/** @param {string} path */
export const sheetOf = (path) => (sheets[path] ??= new CSSStyleSheet().replace(styles[path] ?? ""));

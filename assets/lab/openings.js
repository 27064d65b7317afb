// @ts-check
/** The ready-made pages, for the time before the engine has started, and for a browser in which it cannot. */

/** @import { Node, Page } from "./types.js" */

/**
 * The page that an address opens. One with settings of its own needs the engine, so one of Home's swarms plays meanwhile.
 * @param {Record<string, Page>} pages @param {string} name @param {string} link
 * @returns {Page}
 */
export function openingAt(pages, name, link) {
  if (Object.hasOwn(pages, name) && pages[name].links?.includes(link)) return pages[name];
  const teasers = componentsIn(pages.home.nodes).filter(({ data }) => data.films);
  const teaser = teasers.find(({ key }) => key.startsWith(name)) ?? teasers[0];
  const words = /** @type {Node} */ ({ kind: "html", markup: '<p class="lead">This link opens as soon as the engine is running.</p>' });
  return { ...pages.home, nodes: [/** @type {Node} */ ({ kind: "box", classes: "waiting", nodes: [words, teaser] })] };
}

/** The page with only those controls that need no engine. @param {Page} page @returns {Page} */
export function withoutEngine(page) {
  /** @param {Node|null} node @returns {Node|null} */
  function reduced(node) {
    if (!node || ["results", "upload", "download"].includes(node.kind)) return null;
    if (node.kind !== "component") return { ...node, nodes: node.nodes?.map(reduced) };
    const { data } = node;
    if (data.films) return { ...node, data: { ...data, live: undefined, exportable: undefined, movable: false, untitled: false } };
    const items = data.items?.filter((/** @type {{kind: string, page: string}} */ { kind, page: to }) => kind === "go" && !["lessons", "compare", "demo"].includes(to));
    return items?.length ? { ...node, data: { ...data, items } } : null;
  }
  return { ...page, nodes: page.nodes.map(reduced) };
}

/** @param {(Node|null)[]} nodes @returns {Node[]} */
function componentsIn(nodes) {
  return nodes.flatMap((node) => (node?.kind === "component" ? [node] : componentsIn(node?.nodes ?? [])));
}

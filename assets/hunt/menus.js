// @ts-check
/** Tells a tap that closes a menu from one that is meant for what lies under the finger. */

/** A press anywhere else closes these. A manual popover is a banner, which stays. */
const MENUS = ['[popover]:not([popover="manual"]):popover-open', "select:open", '[aria-haspopup][aria-expanded="true"]']
  .filter((selector) => CSS.supports(`selector(${selector})`))
  .join();
/** A press closes some of these, such as the sidebar on a phone, and not others. */
const EXPANDED = '[aria-expanded="true"], [data-collapsed="false"]';

/** @param {string} selector @param {ParentNode} root @returns {Element[]} Those in the page's components too. */
function findAll(selector, root = document) {
  const inside = Array.from(root.querySelectorAll("*")).flatMap(({ shadowRoot }) => (shadowRoot ? findAll(selector, shadowRoot) : []));
  return [...root.querySelectorAll(selector), ...inside];
}

/** @type {{menus: Element[], expanded: Element[]}} What was open when the last press began. */
let open = { menus: [], expanded: [] };

// On the window, so that it comes before the listeners that close a menu.
addEventListener("pointerdown", () => (open = { menus: findAll(MENUS), expanded: findAll(EXPANDED) }), { capture: true });

/** Whether the click that is under way closes a menu. */
export function closesMenu() {
  return open.menus.length > 0 || open.expanded.some((each) => !each.matches(EXPANDED));
}

// @ts-check
/** Tells a tap that closes a menu from one that is meant for what lies under the finger. */

/** A press anywhere else closes these. A manual popover is a banner, which stays. */
const MENUS = ['[popover]:not([popover="manual"]):popover-open', "select:open", '[aria-haspopup][aria-expanded="true"]']
  .filter((selector) => CSS.supports(`selector(${selector})`))
  .join();
/** A press closes some of these, such as the sidebar on a phone, and not others. */
const EXPANDED = '[aria-expanded="true"]';

/** @param {string} selector @param {ParentNode} root @returns {Element[]} Those in the page's components too. */
function findAll(selector, root = document) {
  const inside = Array.from(root.querySelectorAll("*")).flatMap(({ shadowRoot }) => (shadowRoot ? findAll(selector, shadowRoot) : []));
  return [...root.querySelectorAll(selector), ...inside];
}

/** @param {HTMLElement} element @returns {() => boolean} During a click on it, says whether that click closes a menu. */
export function watchMenus(element) {
  let closesMenu = () => false;
  // By the time of the click, the menu has gone.
  element.addEventListener("pointerdown", () => {
    const [menus, expanded] = [findAll(MENUS), findAll(EXPANDED)];
    closesMenu = () => menus.length > 0 || expanded.some((each) => !each.matches(EXPANDED));
  });
  return () => closesMenu();
}

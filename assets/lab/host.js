// @ts-check
/** What is special to the lab file: its addresses. It stands in for `page/host.js`, and exports the same names. */

/** The app's links to its own routes are never drawn here. */
export const home = new URL(location.href);
export const hasSpareWorker = true;

const parts = () => /^#\/?([^?]*?)\/?(?:\?(.*))?$/s.exec(location.hash) ?? [];

export function pageInAddress() {
  return parts()[1] || "home";
}

export function linkInAddress() {
  return parts()[2] ?? "";
}

/** The engine is told the address as it is. */
export function hasMissedLink() {
  return false;
}

/** A page's address for other people. On disk it names the file alone, and not its folders. @param {string} page @param {string} link */
export function addressOf(page, link) {
  const { protocol, host, pathname, hash } = new URL(ownAddressOf(page, link));
  if (/^https?:/.test(protocol)) return `${protocol}//${host}${pathname}${hash}`;
  return `${protocol === "file:" ? pathname.split("/").at(-1) : "lab.html"}${hash}`;
}

/** Another tab would have to start another engine. @param {string} page @param {string} link */
export function anchorTo(page, link) {
  return { href: ownAddressOf(page, link) };
}

/** A page's address for this tab's history. @param {string} page @param {string} link */
export function ownAddressOf(page, link) {
  const address = new URL(location.href);
  address.hash = `/${page === "home" ? "" : page}${link && `?${link}`}`;
  return address.href;
}

/** `engine.js` opens the line. @param {import("../player/live/line.js").Line} line */
export function carry(line) {
  line.lost("The engine is starting.");
}

// Streamlit adds a history entry for every edit, and may write a new page's link under the old page's path.
// This leaves one entry for each page or lesson, so that Back goes back.
if (!Object.hasOwn(history, "pushState")) {
  const PAGE_CHANGE_MILLISECONDS = 1000;
  const push = history.pushState.bind(history);
  /** @param {URL|Location} address */
  const lessonAt = ({ search }) => new URLSearchParams(search).get("lesson");
  /** @type {{time: number, before: string, pushed: boolean}|null} The last change of the query alone. */
  let last = null;

  history.pushState = (state, _, url) => {
    const next = new URL(String(url), location.href);
    if (next.pathname === location.pathname) {
      last = { time: Date.now(), before: location.href, pushed: lessonAt(next) !== lessonAt(location) };
      return last.pushed ? push(state, "", next) : history.replaceState(state, "", next);
    }
    const early = last && next.search === location.search && last.time > Date.now() - PAGE_CHANGE_MILLISECONDS;
    if (early && last.pushed) return history.replaceState(state, "", next);
    if (early) history.replaceState(state, "", last.before);
    push(state, "", next);
  };
}

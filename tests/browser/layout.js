// What a visitor sees of a page's layout, for test_screen.py. It only looks.
(() => {
  const PARTS = ".rail, .screen, .panel, .curves, .drawers, .compare .inspector, .playing, .tools, .columns > .key > *";
  const SLACK = 1.5;

  const roots = () => [document, ...[...document.querySelectorAll("*")].flatMap(({ shadowRoot }) => shadowRoot ?? [])];
  const shown = (selector) =>
    roots().flatMap((root) => [...root.querySelectorAll(selector)]).filter((it) => it.checkVisibility({ visibilityProperty: true }) && it.getBoundingClientRect().height > 2);
  const shared = (a, b, start, end) => Math.min(a[end], b[end]) - Math.max(a[start], b[start]) > SLACK;

  function overlaps(parts) {
    const boxes = parts.map((part) => part.getBoundingClientRect());
    const meet = (a, b) => shared(a, b, "left", "right") && shared(a, b, "top", "bottom");
    return parts.flatMap((part, i) => parts.flatMap((other, j) => (j < i && meet(boxes[i], boxes[j]) ? [`${part.className} lies over ${other.className}`] : [])));
  }

  /** A part that scrolls may hold more than it shows, but only downwards. */
  function spills(part) {
    const tooTall = part.scrollHeight > part.clientHeight + 2 && getComputedStyle(part).overflowY !== "auto";
    return tooTall || part.scrollWidth > part.clientWidth + 2 || part.getBoundingClientRect().right > innerWidth;
  }

  window.layout = {
    /** The words on each control of the first screen, or its kind if it is a box or a slider. */
    controls: () =>
      shown("button:not(select *), a[href], input, select, textarea, summary")
        .filter((it) => !it.closest("[data-testid=stHeader], body > header") && it.getBoundingClientRect().top < innerHeight)
        .map((it) => (it.matches("input, textarea") ? it.type : it.innerText.trim())),
    async faults() {
      for (let frames = 0; frames < 3; frames++) await new Promise(requestAnimationFrame);
      const parts = shown(PARTS);
      return [...overlaps(parts), ...parts.filter(spills).map((part) => `${part.className} cannot hold what is in it`)];
    },
  };
})();

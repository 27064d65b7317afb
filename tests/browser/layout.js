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

  /** The elements of a player that hold words of their own. Subscripts are left out. */
  function writing() {
    const hasWords = (it) => [...it.childNodes].some((node) => node instanceof Text && node.data.trim());
    return shown(".swarm-player *").filter((it) => hasWords(it) && !it.closest(".spoken, option, sub, sup, :is(msub, msup) > :last-child"));
  }

  const sizeOf = (it) => parseFloat(getComputedStyle(it).fontSize);
  const isWithin = (part, { top, bottom }) => part.getBoundingClientRect().top > top - SLACK && part.getBoundingClientRect().bottom < bottom + SLACK;

  window.layout = {
    /** What cannot be read: text that is too small, cut off, out of the window, or under other text. */
    async illegible(least, leastInEquations) {
      const faults = await layout.faults();
      const [legend] = shown(".screen > .legend");
      const small = writing().filter((it) => sizeOf(it) < (it.matches("mn") ? leastInEquations : least) - 0.05);
      const wanted = [".axis.x .tick", ".axis.y .tick", ".transport .pill"].map(shown);
      const cut = shown(".story, .caption, .verdict, .scene-note, .map-reading").filter((it) => it.scrollHeight > it.clientHeight + 2);
      return [
        ...faults,
        ...small.map((it) => `${it.textContent} has ${sizeOf(it)} px`),
        ...(wanted.every((parts) => parts.length > 1 && parts.every((it) => isWithin(it, { top: 0, bottom: innerHeight }))) ? [] : ["The axes and the play bar do not all show"]),
        ...overlaps(shown(".plot, .axis.x .tick, .screen > :is(.legend, .map-reading)")),
        ...overlaps(shown(".field .when, .time, .other-curves")),
        ...overlaps(shown(".field .level")),
        ...cut.map((it) => `${it.className} is cut off: ${it.textContent}`),
        ...shown(".passing li").filter((it) => !isWithin(it, legend.getBoundingClientRect())).map((it) => `The legend has no room for ${it.textContent}`),
      ];
    },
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

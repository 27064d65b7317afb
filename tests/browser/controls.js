// Finds a page's controls for test_every_control.py. It only looks and scrolls: the test does the pressing.
(() => {
  const CONTROLS = "button:not(select *), a[href], input:not([type=file]), select, textarea, summary, [role=application]";
  const CHOSEN = "[aria-pressed=true], [aria-current], :checked";
  const SLACK = 1.5;

  const hosts = () => [...document.querySelectorAll("[data-testid=stBidiComponentIsolated], .component")];
  const roots = () => [document, ...hosts().flatMap(({ shadowRoot }) => shadowRoot ?? [])];
  const all = (selector) => roots().flatMap((root) => [...root.querySelectorAll(selector)]);
  const parentOf = (element) => element.parentElement ?? element.getRootNode().host;

  function ancestors(element) {
    const parent = element.matches(":popover-open, :modal") ? null : parentOf(element);
    return parent ? [parent, ...ancestors(parent)] : [];
  }

  function isOnOffer(control) {
    const { width, height } = control.getBoundingClientRect();
    const shown = control.checkVisibility({ visibilityProperty: true, opacityProperty: true }) && width > 2 && height > 2;
    const leadsHere = control.localName === "a" && control.href.split("?")[0] === location.href.split("?")[0];
    // Streamlit shows these only while the pointer is near them, so they come and go.
    if (control.closest(`[data-testid=stElementToolbar]${innerWidth >= 768 ? ", [data-testid=stSidebarCollapseButton]" : ""}`)) return false;
    return shown && !control.matches(":disabled, [aria-disabled=true]") && !leadsHere && !ancestors(control).some((it) => it.matches("[data-collapsed=true], [data-stale=true]"));
  }

  function nameOf(control) {
    const words = control.ariaLabel || control.labels?.[0]?.textContent || control.textContent || control.title;
    return `${control.localName === "input" ? control.type : control.localName} ${words.trim().slice(0, 40)}`;
  }

  /** By name. While a menu, a dialog or a phone's sidebar is open, only its own. */
  function controls() {
    const sheet = innerWidth < 768 ? document.querySelector("[data-testid=stSidebar][data-collapsed=false]") : null;
    const layer = all("dialog:modal, [role=dialog]").at(-1) ?? all(".menu:popover-open, nav :popover-open").at(-1) ?? sheet;
    const named = {};
    for (const control of all(CONTROLS).filter((it) => isOnOffer(it) && (!layer || layer.contains(it)))) {
      let name = (layer ? "in a menu: " : "") + nameOf(control);
      while (name in named) name += "′";
      named[name] = control;
    }
    return named;
  }

  function hitAt(x, y, root = document) {
    const found = root.elementFromPoint(x, y);
    return found?.shadowRoot && found.shadowRoot !== root ? (hitAt(x, y, found.shadowRoot) ?? found) : found;
  }

  function faultHere(control) {
    const box = control.getBoundingClientRect();
    const within = ({ left, top, right, bottom }, axes) =>
      (!axes.x || (box.left > left - SLACK && box.right < right + SLACK)) && (!axes.y || (box.top > top - SLACK && box.bottom < bottom + SLACK));
    if (!within({ left: 0, top: 0, right: innerWidth, bottom: innerHeight }, { x: true, y: true })) return "is off the screen";
    for (const parent of ancestors(control).filter((it) => it.clientHeight && !it.matches("html, body"))) {
      const { overflowX, overflowY } = getComputedStyle(parent);
      const beyondAHand = (overflowY === "hidden" && parent.scrollTop) || (overflowX === "hidden" && parent.scrollLeft);
      if (beyondAHand || !within(parent.getBoundingClientRect(), { x: overflowX !== "visible", y: overflowY !== "visible" })) {
        return `is clipped by ${parent.className}`;
      }
    }
    if (control.matches("button, select") && control.scrollWidth > control.clientWidth + SLACK) return "cuts off its words";
    const hit = hitAt(box.left + box.width / 2, box.top + box.height / 2);
    return [control, ...(control.labels ?? [])].some((it) => it.contains(hit)) ? "" : `lies under ${hit?.className}`;
  }

  /** Scrolls to a control, as a hand would. Says what keeps a pointer from it, if anything does. */
  function reach(control) {
    let fault = faultHere(control);
    for (const block of ["center", "end"]) {
      if (!fault) break;
      control.scrollIntoView({ block, inline: "nearest", behavior: "instant" });
      fault = faultHere(control);
    }
    return fault;
  }

  /** All that a visitor could see change, but for what a pointer does to any control, dead or alive. */
  function appearance() {
    const states = all("[aria-pressed], [aria-expanded], details, [data-frame], .plot, dialog, .key-list, .help, .swarm-player .primary").map((it) => [
      it.ariaPressed, it.ariaExpanded, it.open, it.hidden, it.ariaLabel, it.dataset.frame, it.dataset.run, it.matches(":fullscreen"),
    ]);
    const texts = roots().map((root) => (root.body ?? root).textContent);
    const drafts = all("textarea, select, [type=radio], [aria-label=Caption]").map(({ value, checked }) => [value, checked]);
    return JSON.stringify([location.href, states, texts, drafts, Object.keys(controls())]);
  }

  // Streamlit calls itself idle from asking for a rerun until the server begins it. So we note which run was on show.
  const RERUN_TAG = 0x5a;
  const pageRun = () => document.documentElement.dataset.pageRun ?? "undefined";
  let outdatedRun = "undefined";
  const { send } = WebSocket.prototype;
  WebSocket.prototype.send = function (message) {
    if (this.url.endsWith("/stream") && new Uint8Array(message)[0] === RERUN_TAG) outdatedRun = pageRun();
    send.call(this, message);
  };

  const isIdle = () =>
    pageRun() !== outdatedRun &&
    hosts().every((it) => it.ariaBusy !== "true") &&
    document.documentElement.dataset.unanswered === "0" &&
    document.querySelector("[data-test-script-state=notRunning], [data-engine=ready]:not(:has(.results[aria-busy=true]))") &&
    !document.querySelector("[data-testid=stSkeleton], #loading") &&
    document.getAnimations().every((it) => it.playState !== "running" || it instanceof CSSAnimation || !/transform|width|height/.test(it.transitionProperty ?? "height")) &&
    hosts().every((it) => it.closest(".st-key-outbox, .st-key-answer") || it.shadowRoot?.querySelector("[data-frame], [data-left], .swarm-controls, p"));

  /** Components draw a moment after the page has. */
  async function idle() {
    const deadline = performance.now() + 60_000;
    for (let calm = 0; calm < 3; calm = isIdle() ? calm + 1 : 0) {
      if (performance.now() > deadline) throw new Error("The page never came to rest.");
      // Streamlit takes half a second to unfold a section.
      for (const each of document.getAnimations()) if (each.constructor === Animation) each.playbackRate = 20;
      await new Promise(requestAnimationFrame);
    }
  }

  let before = "";
  window.survey = {
    idle,
    faults: (names) => Object.entries(controls()).flatMap(([name, it]) => (names.includes(name) && reach(it) ? [`${name} ${reach(it)}`] : [])),
    control: (name) => controls()[name],
    isChosen: (name) => controls()[name].matches(CHOSEN),
    /** Another of its group, if it is the one that is chosen. */
    rival(name) {
      const all = controls();
      const group = all[name].matches(CHOSEN) && all[name].closest(".choices, .chips, .scenes, fieldset");
      return Object.keys(all).find((other) => group && other !== name && group.contains(all[other]));
    },
    /** With the row of buttons that each is in, and a rank for how much it upsets the others: a player's, a menu's, the page's, and Streamlit's own. */
    names: () => Object.fromEntries(Object.entries(controls()).map(([name, it]) => [name, {
      row: it.closest(".scenes, .chips, .control .choices")?.className ?? "",
      rank: it.closest(".swarm-player") ? 0 : it.closest(".menu") ? 1 : it.closest(".swarm-controls") ? 2 : 3,
    }])),
    async approach(control) {
      const place = control.getBoundingClientRect().top;
      const fault = reach(control);
      if (control.getBoundingClientRect().top !== place) await idle();
      before = appearance();
      const { localName, type, value, min, max } = control;
      const share = (value - min) / (max - min);
      return { kind: localName === "input" ? type : localName, value, share, fault, box: control.getBoundingClientRect().toJSON() };
    },
    /** Patient only where nothing seems to have happened. */
    async changed(milliseconds) {
      const until = performance.now() + milliseconds;
      do await idle();
      while (appearance() === before && performance.now() < until);
      return appearance() !== before;
    },
  };
})();

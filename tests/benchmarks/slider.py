"""A held slider on each opening scene, against a page with only a slider and a text."""

from statistics import median
from time import sleep

from tests.benchmarks.apps import PROJECTOR, chromium, serve_yardstick
from tests.benchmarks.bare_browser import bare_tab
from tests.benchmarks.figure import Figure
from tests.browser.hands import hold
from tests.browser.server import STREAMLIT_RUN, serve
from tests.browser.visiting import player, slider

DRAGS, SWEEPS, EDITS = 21, 5, 7
SLIDERS = {"cockroach": "Stride", "glowworm": "Luciferin decay", "cuckoo": "Discovery chance", "compare": "A · Stride"}
FRAME_MILLISECONDS = 1000 / 60

# Timed inside the page, so that Playwright's own work is left out. It ends once the change has been painted.
_STOPWATCH = """(shown, event) => {
  window.waited = new Promise((done) => addEventListener(event, ({ timeStamp }) => {
    const watcher = new MutationObserver(() => {
      watcher.disconnect();
      const stop = () => setTimeout(() => done(performance.now() - timeStamp));
      if (shown.dataset.run) stop(); // the player changes it within the frame that draws it
      else requestAnimationFrame(stop);
    });
    const text = { characterData: true, childList: true, subtree: true };
    watcher.observe(shown, shown.dataset.run ? { attributeFilter: ["data-run"] } : text);
  }, { capture: true, once: true }));
}"""


# The handler, the player's next animation frame, layout, and a read that forces the canvas to be painted.
_SEEN_BEFORE = """async (knob, values) => {
  const shown = knob.closest("[data-run]");
  const probe = new OffscreenCanvas(1, 1).getContext("2d");
  const next = () => new Promise(requestAnimationFrame);
  const times = [];
  for (const value of values) {
    await new Promise((done) => setTimeout(done, 40));
    const [frameStart, before, start] = [next().then(() => performance.now()), shown.dataset.run, performance.now()];
    knob.value = value;
    knob.dispatchEvent(new Event("input"));
    const handling = performance.now() - start;
    await next();
    knob.getBoundingClientRect();
    probe.drawImage(shown.querySelector(".plot canvas + canvas"), 0, 0);
    probe.getImageData(0, 0, 1, 1);
    times.push(shown.dataset.run === before ? Infinity : handling + performance.now() - (await frameStart));
  }
  return times;
}"""

# From letting go to the sentence, and to all the strips.
_AFTER_AN_EDIT = """(shown) => {
  const until = (holds) => new Promise((done) => {
    const look = () => (holds() ? done(performance.now()) : requestAnimationFrame(look));
    look();
  });
  const unready = () => [...shown.querySelectorAll(".effect:not([data-ready])")].some((it) => it.checkVisibility());
  window.waited = new Promise((done) => addEventListener("pointerup", done, { capture: true, once: true })).then(
    async ({ timeStamp }) => [await until(() => shown.querySelector("[data-verdict]")), await until(() => !unready())]
      .map((time) => time - timeStamp));
}"""

# Also draws a new seed so that no run comes from a cache, and says where the slider is.
_FIND_KNOB = """async (name) => {
  const pause = (milliseconds) => new Promise((done) => setTimeout(done, milliseconds));
  const all = (selector) => [...document.querySelectorAll("*")].flatMap(
    ({ shadowRoot }) => [...(shadowRoot?.querySelectorAll(selector) ?? [])]);
  const find = () => all("input[type=range]").find(({ ariaLabel }) => ariaLabel?.startsWith(name));
  while (!find()) await pause(100);
  all("[aria-label='Sliders of A'][aria-pressed=false]")[0]?.click();
  all("button").find(({ textContent }) => textContent.includes("New seed")).click();
  await pause(2500);
  const { x, y, width, height } = (window.knob = find()).getBoundingClientRect();
  return { x: x + width / 2, y: y + height / 2 };
}"""

# One stop further on every animation frame, from end to end.
_STEADY = """async () => {
  const [shown, seen] = [knob.closest("[data-run]"), new Set()];
  knob.dispatchEvent(new PointerEvent("pointerdown"));
  knob.value = knob.min;
  const start = await new Promise(requestAnimationFrame);
  let now = start;
  while (Number(knob.value) + Number(knob.step) <= knob.max) {
    knob.stepUp();
    knob.dispatchEvent(new Event("input"));
    now = await new Promise(requestAnimationFrame);
    seen.add(shown.dataset.run);
  }
  dispatchEvent(new PointerEvent("pointerup"));
  return (1000 * (seen.size - 1)) / (now - start);
}"""


def opened(browser, url, shown):
    page = browser.new_page(viewport=PROJECTOR)
    received = []
    page.on("websocket", lambda socket: socket.on("framereceived", lambda frame: received.append(len(frame))))
    page.goto(url)
    shown(page).wait_for()
    page.wait_for_timeout(2500)
    return page, received


def share(turn):
    """Every turn goes to a new value, so that no run comes from a cache."""
    return 0.1 + 0.35 * turn / DRAGS + 0.45 * (turn % 2)


def bare_wait(browser, url):
    page, _ = opened(browser, url, lambda it: it.get_by_test_id("stText"))
    track, thumb, times = page.locator(".st-key-bare").bounding_box(), page.get_by_role("slider"), []
    for turn in range(DRAGS):
        thumb.locator("../..").hover()
        page.mouse.down()
        page.mouse.move(track["x"] + share(turn) * track["width"], thumb.bounding_box()["y"], steps=3)
        page.wait_for_timeout(300)
        page.get_by_test_id("stText").evaluate(_STOPWATCH, "pointerup")
        page.mouse.up()
        times.append(page.evaluate("window.waited"))
        page.wait_for_timeout(200)
    page.close()
    return median(times)


def picture_waits(page, knob, begun=lambda: None, share=share):
    """Presses the slider and leaves it pressed. Gives the wait for each new value's picture, and those values."""
    track, times, values = knob.bounding_box(), [], []
    y = track["y"] + track["height"] / 2
    page.mouse.move(track["x"] + share(-2) * track["width"], y)
    page.mouse.down()
    page.wait_for_timeout(300)
    begun()
    for turn in range(DRAGS):
        player(page).evaluate(_STOPWATCH, "pointermove")
        page.mouse.move(track["x"] + share(turn) * track["width"], y)
        times.append(page.evaluate("window.waited"))
        values.append(knob.input_value())
        page.wait_for_timeout(100)
    return times, values


def held(browser, url, family, bare):
    page, received = opened(browser, f"{url}/{family}", player)
    if family == "compare":
        page.get_by_role("button", name="Sliders of A").click()
    knob = slider(page, SLIDERS[family])
    times, values = picture_waits(page, knob, received.clear)
    yield Figure(
        f"{family}: a new value / a bare slider",
        median(times) / bare,
        f"{median(times):.0f} / {bare:.0f} ms",
        at_most=2.5,
    )
    yield Figure(f"{family}: kB for a step", max(received) / 1000, at_most=40)
    yield Figure(
        f"{family}: a value seen before, in frames",
        median(knob.evaluate(_SEEN_BEFORE, values)) / FRAME_MILLISECONDS,
        at_most=1,
    )
    received.clear()
    page.mouse.up()
    page.wait_for_timeout(2000)
    yield Figure(f"{family}: kB on release", sum(received) / 1000, at_most=400)
    yield from after_edits(page, knob, family, median(times))
    page.close()


def waits_after_edits(page, knob):
    """The median waits for the sentence, and for all strips."""
    waits = []
    for turn in range(EDITS):
        hold(knob, share(3 * turn + 1), share(3 * turn))
        page.wait_for_timeout(300)
        player(page).evaluate(_AFTER_AN_EDIT)
        page.mouse.up()
        waits.append(page.evaluate("window.waited"))
    return map(median, zip(*waits, strict=True))


def after_edits(page, knob, family, picture):
    for what, wait, most in zip(("the sentence", "all strips"), waits_after_edits(page, knob), (5, 40), strict=True):
        yield Figure(
            f"{family}: {what} / a new value's picture", wait / picture, f"{wait:.0f} / {picture:.0f} ms", at_most=most
        )


def steady(url, family):
    rates = []
    with bare_tab(f"{url}/{family}") as tab:
        sleep(3)
        for _ in range(SWEEPS):
            tab.send("Input.dispatchMouseEvent", type="mouseMoved", **tab.call(_FIND_KNOB, SLIDERS[family]))
            rates.append(tab.call(_STEADY))
            sleep(1)
    basis = f"the median of {', '.join(f'{rate:.0f}' for rate in rates)}"
    return Figure(f"{family}: new pictures a second", median(rates), basis, at_least=30)


def strips_missing_at_first(browser, url):
    missing = 0
    for family in ("cockroach", "glowworm", "cuckoo", "invent"):
        page = browser.new_page(viewport=PROJECTOR)
        page.goto(f"{url}/{family}")
        missing += player(page).evaluate("(it) => it.querySelectorAll('.effect:not([data-ready])').length")
        page.close()
    return Figure("Strips that are missing from the first pictures", missing, "10 s after the start", at_most=0)


def measure():
    with serve(STREAMLIT_RUN) as url, serve_yardstick("slider") as bare_url, chromium() as browser:
        sleep(10)
        yield strips_missing_at_first(browser, url)
        for family in SLIDERS:
            yield from held(browser, url, family, bare_wait(browser, bare_url))
    with serve(STREAMLIT_RUN) as url:
        yield from (steady(url, family) for family in SLIDERS)

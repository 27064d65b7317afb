"""Use controls as a hand does: with a real pointer, finger or key. `test_every_control.py` holds all tests to that."""

from playwright.sync_api import expect

from tests.browser.visiting import expect_run_finished

ANIMATED = {"reduced_motion": "no-preference"}  # for a test that watches a player start by itself
LAPTOP = {"viewport": {"width": 1280, "height": 720}}
PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}


def button(within, name):
    return within.get_by_role("button", name=name, exact=True)


def type_into(box, text, then="Enter"):
    box.click()
    box.page.keyboard.press("ControlOrMeta+a")
    box.page.keyboard.type(text)
    if then:
        box.page.keyboard.press(then)


def choose(select, name, *, exact=False):
    """From one of our own lists."""
    select.click()
    select.get_by_role("option", name=name, exact=exact).first.click()


def use_view_menu(page, name, choice=None):
    """Opens it, presses one of its buttons or chooses from its list, and closes it."""
    button(page, "View").click()
    if choice:
        choose(page.get_by_label(name), choice, exact=True)
    else:
        button(page, name).click()
    button(page, "View").click()


def pick_run(combobox, name):
    """From the list under a study's results, once their charts have their size."""
    combobox.wait_for()
    expect_run_finished(combobox.page)
    choose(combobox, name)


def next_frames(page):
    """By then the browser has laid the page out, and has sent the events of any scrolling or resizing."""
    page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")


def point_on(control, share=0.5):
    box = control.bounding_box()
    return box["x"] + share * box["width"], box["y"] + box["height"] / 2


def hold(control, *shares, timeout=None):
    """Press a slider at the first share of its length, and move to the others without letting go."""
    box, mouse = control.bounding_box(timeout=timeout), control.page.mouse
    control.hover(position={"x": shares[0] * box["width"], "y": box["height"] / 2}, timeout=timeout)
    mouse.down()
    for share in shares[1:]:
        mouse.move(*point_on(control, share), steps=2)


def drag(control, *shares):
    hold(control, *shares)
    control.page.mouse.up()


class Finger:
    """Playwright can only tap. These events enter Chromium where a touch screen's do."""

    def __init__(self, page):
        self._screen = page.context.new_cdp_session(page)

    def touch(self, *points):
        for index, (x, y) in enumerate(points):
            kind = "touchMove" if index else "touchStart"
            self._screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})

    def lift(self):
        self._screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def scrub_to(player, frame):
    """A click near that frame, and the arrow keys for the rest."""
    playhead = player.get_by_label("Playhead")
    playhead.wait_for()
    drag(playhead, max(0.01, min(0.99, frame / (int(player.get_attribute("data-frames")) - 1))))
    away = frame - int(player.get_attribute("data-frame"))
    assert abs(away) < 10, "The click missed."
    for _ in range(abs(away)):
        player.page.keyboard.press("ArrowRight" if away > 0 else "ArrowLeft")
    expect(player).to_have_attribute("data-frame", str(frame))


def step_through(player, read):
    """What a function of the player gives at each frame, from this one to the last."""
    steps = player.evaluate(
        f"""(player) => {{
          const read = {read};
          window.readings = [read(player)];
          window.onkeyup = () => readings.push(read(player));
          player.focus();
          return player.dataset.frames - 1 - player.dataset.frame;
        }}"""
    )
    for _ in range(steps):
        player.page.keyboard.press("ArrowRight")
    return player.page.evaluate("readings")

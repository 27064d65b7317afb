"""A seeded visitor who never waits for an answer, and who notes what they are entitled to find afterwards."""

import re
from random import Random

from playwright.sync_api import TimeoutError as GoneError
from playwright.sync_api import expect

from swarm.algorithms import METHODS
from swarm.scenario.scenes import scenes_of
from tests.browser.hands import button, choose, hold, point_on, type_into
from tests.browser.visiting import go_to, part

PAGES = {"cockroach": "Cockroaches", "glowworm": "Glowworms", "cuckoo": "Cuckoos", "compare": "Compare", "hunt": ""}
LANDSCAPES = {"easom": "Easom", "rastrigin": "Rastrigin", "himmelblau": "Himmelblau", "ackley": "Ackley"}
# What the hand really did: an answer may move or remove a slider just as it is pressed.
_WITNESS = """
window.witnessed = [];
addEventListener("pointerdown", (event) => (window.pressed = event.composedPath()[0]), true);
addEventListener("pointerup", () => {
  const row = window.slid?.isConnected && slid.closest("[data-option]");
  if (row) witnessed.push([row.dataset.panel, row.dataset.option, slid.value]);
  window.slid = null;
}, true);
addEventListener("input", (event) => (window.slid = event.composedPath().find((it) => it.matches?.(".knob"))), true);
"""


class RandomUser:
    """`wanted` has, for each page, the last edit of each field that no later edit has reset. None of them is wrong."""

    def __init__(self, page, seed):
        self.page, self.luck, self.log = page, Random(seed), []
        self.history = [self.luck.choice(list(PAGES))]
        self.wanted = {self.here: _opening(self.here)}
        self.display, self.tries = {"size": None, "theme": None}, {}
        self._landscape, self._followers = None, set()
        page.add_init_script(_WITNESS)

    @property
    def here(self):
        return self.history[-1]

    @property
    def fields(self):
        return self.wanted[self.here]

    @property
    def toolbar(self):
        return part(self.page, f"{self.here}-toolbar")

    @property
    def stage(self):
        return part(self.page, "hunt-board" if self.here == "hunt" else f"{self.here}-player")

    def act(self):
        if self.here == "hunt":
            own = [self.try_points, self.try_points, self.new_hunt, self.type_seed]
        else:
            edits = [self.scene, self.landscape, self.method, self.type_seed, self.type_box, self.step_population]
            own = [*edits, self.drag, self.drag, self.drag, self.play]
        action = self.luck.choice([*own, self.projector, self.change_page, self.go_back])
        self.log.append(f"{action.__name__} on {self.here}")
        action()
        self.log.append(f"    wants {self.fields}")
        self.page.wait_for_timeout(self.luck.choice([0, 0, 0, 50, 150, 400, 700]))

    def scene(self):
        scene = self.luck.choice(scenes_of(self.here))
        button(self.toolbar, scene.name).click()
        self.wanted[self.here], self._landscape = _fields_of(scene), None

    def landscape(self):
        select = self.toolbar.get_by_role("combobox", name="Landscape")
        id = self.luck.choice([each for each in LANDSCAPES if each != self.fields["landscape"]])
        choose(select, LANDSCAPES[id])
        self._take_landscape(id)
        self._landscape, self._followers = id, {self.here}

    def _take_landscape(self, id):
        if id != self.fields["landscape"]:
            self._forget("box|shift")
        self.fields["landscape"] = id

    def method(self):
        field = "a.method" if self.here == "compare" else "method"
        old = METHODS[self.fields[field]]
        # Compare's list may still show the method from before a scene, and choosing that again would be no edit.
        others = (
            ["pso", "de", "sccso"]
            if self.here == "compare"
            else [id for id in METHODS if METHODS[id].family == self.here]
        )
        if self.here == "compare":
            button(self.toolbar, "Methods").click()
        select = self.toolbar.get_by_role("combobox", name="Method A" if self.here == "compare" else "Variant")
        new = METHODS[self.luck.choice([id for id in others if id not in (old.id, select.input_value())])]
        choose(select, f"({new.id.upper()}")
        self.page.keyboard.press("Escape")
        self.fields[field] = new.id
        for name, p in new.parameters().items():
            if new.family != old.family or old.parameters().get(name, p).label != p.label:
                self._forget(field.replace("method", name))

    def _forget(self, pattern):
        for name in [name for name in self.fields if re.match(rf"({pattern})(\[|$)", name)]:
            del self.fields[name]

    def _in_settings(self, label, text):
        button(self.toolbar, "Settings").click()
        type_into(
            self.toolbar.get_by_role("textbox", name=label, exact=True), text, self.luck.choice(["Enter", "Tab", None])
        )
        self.page.keyboard.press("Escape")

    def type_seed(self):
        self.fields["seed"] = str(self.luck.randint(2, 99))
        self._in_settings("Seed", self.fields["seed"])

    def type_box(self):
        end = self.luck.randint(0, 1)
        self.fields[f"box[{end}]"] = str(self.luck.randint(11, 19) * (2 * end - 1))
        self._in_settings(("Box from", "Box to")[end], self.fields[f"box[{end}]"])

    def step_population(self):
        start, clicks = self.luck.choice([10, 20]), self.luck.randint(1, 2)
        button(self.toolbar, "Settings").click()
        type_into(self.toolbar.get_by_role("textbox", name="Population"), str(start), then=None)
        button(self.toolbar, "+").first.click(click_count=clicks)
        self.page.keyboard.press("Escape")
        self.fields["population"] = str(start + 10 * clicks)

    def drag(self):
        knobs = self.stage.locator(".knob:visible")
        if self.here == "compare" and (not knobs.count() or self.luck.random() < 0.5):
            self.stage.get_by_role("button", name="Sliders of", pressed=False).first.click()
        knob, shares = (
            knobs.nth(self.luck.randrange(knobs.count() or 1)),
            [self.luck.uniform(0.15, 0.85) for _ in range(3)],
        )
        try:
            x, y = point_on(knob.element_handle(timeout=1000), 0)
            hold(knob, shares[0], timeout=1000)
        except (GoneError, TypeError):
            return
        if not self.page.evaluate("pressed.matches('.knob')"):
            self.page.mouse.move(2, 2)  # so that it is no click
        else:
            for share in shares[1:]:
                self.page.mouse.move(x + 100 * share, y, steps=2)
                self.page.wait_for_timeout(self.luck.choice([0, 100, 400]))
        self.page.mouse.up()
        for panel, option, value in self.page.evaluate("witnessed.splice(0)"):
            self.fields[f"{'abcd'[int(panel)]}.{option}" if self.here == "compare" else option] = value

    def play(self):
        name = self.luck.choice(["Playhead", "Step forward", "Step back", "Space", "PageDown"])
        if name in ("Space", "PageDown"):
            self.stage.locator(".curves figcaption").click()  # it is no control, and is always on show
            self.page.keyboard.press(name)
        else:
            self.stage.get_by_label(name).click()

    def projector(self):
        button(self.toolbar, "Projector").click()
        self.display = dict.fromkeys(self.display) if self.display["size"] else {"size": "large", "theme": "light"}

    def new_hunt(self):
        button(self.toolbar, "New hunt").click()
        self.fields["seed"] = str(int(self.fields["seed"]) + 1)

    def try_points(self):
        """Each counts for the hunt that was on show."""
        board = self.stage.get_by_test_id("swarm-hunt")
        expect(board).to_have_attribute("data-hunt", f"bowl-{self.fields['seed']}-40")
        for _ in range(count := self.luck.choice([1, 3, 6, 20])):
            board.locator(".plot").click(position={axis: self.luck.randint(5, 400) for axis in "xy"})
        self.tries[self.fields["seed"]] = self.tries.get(self.fields["seed"], 0) + count

    def change_page(self, page=None):
        page = page or self.luck.choice([each for each in PAGES if each != self.here])
        go_to(self.page, *((PAGES[page],) if PAGES[page] else ("Hunt by hand", "Try it")))
        self.history.append(page)
        self.wanted.setdefault(page, _opening(page))
        if self._landscape and page not in self._followers and page != "hunt":
            self._take_landscape(self._landscape)
        self.arrive()

    def go_back(self):
        if len(self.history) > 1:
            self.page.go_back()
            self.history.pop()
            self.arrive()

    def arrive(self):
        self._followers.add(self.here)
        expect(button(self.toolbar, "Share")).to_be_visible()
        expect(self.stage.locator(".plot").first).to_be_visible()


def _fields_of(scene):
    return {name: text for name, text in scene.fields.items() if name != "box"}


def _opening(page):
    return {"seed": "1"} if page == "hunt" else _fields_of(scenes_of(page)[0])

"""On every page, each visible control is what a pointer at its middle hits, is whole, and does something.

The test finds the controls itself, those in menus and folded sections too. To save time it uses each only on one page
and one screen. It looks at most pages on the projector and the phone, but not in the laptop's smaller type, and opens
the menus that all pages share only where they differ most. SWARM_LAB_EVERY_CONTROL=1 does everything everywhere.
"""

import os
import re
from contextlib import nullcontext
from pathlib import Path
from urllib.parse import urlsplit
from zlib import crc32

import pytest

from swarm.core.parameters import number_in
from swarm.ui.shell.menus import MENUS
from tests.browser.hands import LAPTOP, PHONE, button

HERE = Path(__file__).parent
SCREENS = {"laptop": (LAPTOP, ""), "projector": (LAPTOP, "size=large&theme=light"), "phone": (PHONE, "")}
PATIENCE = 5000  # milliseconds, for a control that seems to do nothing
QUICK = "population=10&iterations=4"
# A path, and the buttons that lead on from it.
VIEWS = [
    ("cockroach", []),
    ("glowworm", []),
    ("cuckoo", []),
    (f"classics?formula=x%2By&changes=2:w=1&{QUICK}", []),
    ("invent", []),
    ("compare", []),
    (f"tune?repeats=1&{QUICK}", []),
    (f"tune?view=map&across=chase&up=disperse&repeats=1&{QUICK}", []),
    ("hunt", []),
    ("lessons", []),
    ("lessons?lesson=magnet", []),
    ("lessons?lesson=magnet", ["Lock in and watch", "Explain it", "Try the challenge"]),
    ("classroom?lesson=magnet", []),
    ("papers", []),
    ("solar?iterations=4", []),
    ("home", []),
]
OPENERS = re.compile(
    r"(in a menu: )?(summary |button (Settings|Share|Methods|View|Words|Hint|Hand in|Clear progress|Expand sidebar"
    r"|Sliders of|Step forward))"
)
SHARED_OPENERS = re.compile(r"button (Settings|Share|View|Expand sidebar)")
EVERYWHERE = bool(os.environ.get("SWARM_LAB_EVERY_CONTROL"))
# These would be in the others' way, so they are used twice.
TOGGLES = re.compile(
    r"button (Fullscreen|Keyboard shortcuts|3-D|Swarm’s eye|Follow swarm|Help for|Projector)|checkbox Large"
)
OUTSIDE_THE_PAGE = {"button download": "download", "button upload": "filechooser"}
# These have nothing to do until the other has been used.
AFTER = {
    "in a menu: button Whole box": "in a menu: button Zoom in",
    "in a menu: button Zoom out": "in a menu: button Zoom in",
    "button Step back": "button Step forward",
    "button Step forward": "button Step back",
    "in a menu: button Restart": "button Step forward",
    "button Apply Next position (x′)": "in a menu: button Insert v",
    "button Read the links": "textarea Paste hand-in links, a line for each stu",
    "button −": "button +",
    "button Reset": "button New seed|range Inertia weight (w)",
    "in a menu: button Reset": "in a menu: button New seed",
}

used = set()


class Explorer:
    def __init__(self, page, address, leads, touch):
        self.page, self.address, self.leads, self.touch = page, address, leads, touch
        page.on("filechooser", lambda _: None)  # catching them takes a moment to begin
        page.add_init_script(path=HERE / "controls.js")
        page.add_init_script("localStorage.clear()")

    def ask(self, question, *arguments):
        return self.page.evaluate(f"(all) => survey.{question}(...all)", list(arguments))

    def start(self):
        self.page.goto(self.address)
        self.ask("idle")
        for name in self.leads:
            if name.startswith("Lock"):
                self.page.get_by_role("radio").first.click()
            button(self.page, name).click()
        self.ask("idle")
        self.place = self._place()

    def _place(self):
        return urlsplit(self.page.url).path, re.findall(r"lesson=\w+", self.page.url)

    def point(self, x, y):
        (self.page.touchscreen.tap if self.touch else self.page.mouse.click)(x, y)

    def use(self, name, patience=PATIENCE):
        """Says whether that did anything."""
        control = self.page.evaluate_handle("(name) => survey.control(name)", name).as_element()
        seen = self.ask("approach", control)
        assert not seen["fault"], f"{name} {seen['fault']}"
        box, share = seen["box"], 0.5 if seen["kind"] != "range" else 0.3 if seen["share"] > 0.5 else 0.7
        outside = next((event for words, event in OUTSIDE_THE_PAGE.items() if name.startswith(words)), None)
        with self.page.expect_event(outside) if outside else nullcontext():
            self.point(box["x"] + share * box["width"], box["y"] + box["height"] / 2)
        if seen["kind"] == "select":
            other = control.query_selector("option:checked + option") or control.query_selector("option")
            (other.tap if self.touch else other.click)()
        elif seen["kind"] in ("text", "textarea") and "Click a" not in name:
            self.page.keyboard.press("ControlOrMeta+a")
            self.page.keyboard.type(_another(seen["value"]) + "\n")
        return bool(outside) or self.ask("changed", patience)

    def survey(self, with_shared_menus):
        """Finds the controls, and the way to each. Gives their faults."""
        self.ways, self.ranks, faults, waiting = {}, {}, [], [()]
        while waiting:
            if way := waiting.pop():
                assert self.come_to(way[-1]), way
                self.use(way[-1])
            new = {name: rank for name, rank in self.ask("names").items() if name not in self.ways}
            faults += self.ask("faults", list(new))
            self.ways, self.ranks = self.ways | dict.fromkeys(new, way), self.ranks | new
            openers = [name for name in new if OPENERS.match(name)]
            waiting += [(*way, name) for name in openers if with_shared_menus or not SHARED_OPENERS.match(name)]
        return faults

    def come_to(self, name):
        """Says whether the control is within reach, once menus have been closed or opened."""
        if self._place() != self.place:
            self.page.go_back()
            self.ask("idle")
        for closing in (False, True):
            if closing:
                self.page.keyboard.press("Escape")
                if (fold := "in a menu: button Collapse sidebar") in self.ask("names"):
                    self.use(fold)
                self.ask("idle")
            way = self.ways[name]
            for index, opener in enumerate(way):
                names = self.ask("names")
                if opener in names and names.keys().isdisjoint({name, *way[index + 1 :]}):
                    self.use(opener)
            if name in self.ask("names"):
                return True
        return False

    def stays(self, name):
        """Or else it belonged to a page or a menu that was just going."""
        self.ask("idle")
        return name in self.ask("names")

    def does_something(self, name):
        for first in AFTER.get(name, "").split("|"):
            if first in self.ways and self.come_to(first):
                self.use(first, 0)
        if not self.come_to(name) or not self.stays(name):
            self.start()
            assert self.come_to(name), f"{name} has gone"
        if rival := self.ask("rival", name):
            self.use(rival, 0)
        did = self.use(name)
        if again := "button Pause" if name == "button Play" else TOGGLES.search(name) and name:
            if again == name:
                assert self.come_to(name)
            self.use(again)
        return did


def _another(text):
    if isinstance(number := number_in(text), str):
        return f"{text} - x/9" if text else "1,2"
    return str(number + 1 if isinstance(number, int) else number / 2)


def screens_for(path):
    return list(SCREENS)[not (EVERYWHERE or path in ("cockroach", "compare")) :]


def is_to_be_used(name, screen, screens):
    """Namesakes, such as the panels' sliders or a menu's links and ticks, count as one. The phone comes last."""
    kind = re.sub(r"\b[A-D]\b( · )?|\d+|′", "", name)
    kind = re.sub(r"(?<=^in a menu: a ).*|(?<=^in a menu: checkbox )(?!Large|Give).*", "", kind)
    is_last_chance = screen == "phone" and name.startswith("in a menu")
    is_its_turn = kind not in used and (screens[crc32(kind.encode()) % len(screens)] == screen or is_last_chance)
    if is_its_turn:
        used.add(kind)
    return is_its_turn or EVERYWHERE


@pytest.mark.parametrize(
    ("screen", "path", "leads"),
    [
        pytest.param(screen, path, leads, id=f"{screen}-{number}-{path.partition('?')[0]}")
        for screen in SCREENS
        for number, (path, leads) in enumerate(VIEWS)
        if screen in screens_for(path)
    ],
)
def test_each_control_can_be_hit_is_whole_and_does_something(new_page, app_url, screen, path, leads):
    device, display = SCREENS[screen]
    address = f"{app_url}/{path.replace('home', '')}{'&' if '?' in path else '?'}{display}"
    explorer = Explorer(new_page(**device), address, leads, touch=device is PHONE)
    explorer.start()
    has_other_menus = screen == "phone" and path.startswith(("compare", "tune?repeats", "hunt", "classics"))
    assert explorer.survey(EVERYWHERE or path == "cockroach" or has_other_menus) == []
    assert len(explorer.ways) > 5
    chosen = [name for name in reversed(explorer.ways) if is_to_be_used(name, screen, screens_for(path))]
    assert [name for name in sorted(chosen, key=explorer.ranks.get) if not explorer.does_something(name)] == []


def test_every_page_is_among_the_views():
    assert {path.partition("?")[0] for path, _ in VIEWS} == {page for menu in MENUS.values() for page in menu}


def test_no_test_sets_a_control_as_no_hand_can():
    tricks = re.compile(
        r"force=True|dispatch_event|dispatchEvent|\.fill\(|select_option|\.(focus|blur)\(\)$|\.value = ", re.MULTILINE
    )
    files = [path for path in HERE.rglob("*") if path.suffix in (".py", ".js") and path != Path(__file__)]
    assert [path.name for path in files if tricks.search(path.read_text("utf-8"))] == []

"""On every page, each visible control is what a pointer at its middle hits, is whole, and does something.

The test finds the controls itself, those in menus and folded sections too. With --all it uses every one, on every
screen. The quick run checks the places of all, on a projector and on a phone, but uses only one of each kind in a view,
and leaves what all pages share to the cockroaches' page. No view depends on another.
"""

import re
from contextlib import nullcontext
from pathlib import Path

import pytest

from swarm.core.parameters import number_in
from swarm.views.menus import MENUS
from tests import extent
from tests.browser.hands import LAPTOP, PHONE, button, next_frames

BOTH_HOSTS = True
HERE = Path(__file__).parent
SCRIPT = (HERE / "controls.js").read_text("utf-8") + "if (location.host) localStorage.clear();"
SCREENS = {"laptop": (LAPTOP, ""), "projector": (LAPTOP, "size=large&theme=light"), "phone": (PHONE, "")}
PATIENCE = 5000  # milliseconds, for a control that seems to do nothing
QUICK = "population=10&iterations=4"
# A path, the buttons that lead on from it, and the screen on which the quick run uses it.
VIEWS = [
    ("cockroach", [], "projector"),
    ("cockroach", [], "phone"),
    ("glowworm", [], "laptop"),
    ("cuckoo", [], "projector"),
    (f"classics?formula=x%2By&changes=2:w=1&{QUICK}", [], "phone"),
    ("invent", [], "phone"),
    ("compare", [], "phone"),
    (f"tune?repeats=1&{QUICK}", [], "projector"),
    (f"tune?view=map&across=chase&up=disperse&repeats=1&{QUICK}", [], "projector"),
    ("hunt", [], "phone"),
    ("lessons", [], "projector"),
    ("lessons?lesson=magnet", [], "projector"),
    ("lessons?lesson=magnet", ["Lock in and watch", "Explain it", "Try the challenge"], "phone"),
    ("classroom?lesson=magnet", [], "projector"),
    ("papers", [], "projector"),
    ("solar?iterations=4", [], "projector"),
    ("home", [], "projector"),
    ("demo", [], "phone"),
]
OPENERS = re.compile(
    r"(in a menu: )?(summary |button (Settings|Share|Methods|View|Words|Hint|Hand in|Clear progress|Expand sidebar"
    r"|Sliders of|Step forward))"
)
SHARED_OPENERS = re.compile(r"button (Settings|Share|View|Expand sidebar)")
# Controls that the same code makes from data. Namesakes, such as those of Compare's panels, are of one kind too.
KINDS = re.compile(
    r"(in a menu: )?(a (?!\d)|range (?!Playhead)|text Exact value|radio|checkbox (?!Large|Give)|summary keyboard"
    r"|button (Help for|Show the curve|Insert|Watch the|[−+])|text (?=.*[AΩn]\)$|Box|Shift|Population|Iterations|Seed))"
)
ON_EVERY_PAGE = re.compile(
    r"(in a menu: )?(a [A-Z]|text Exact value|range Playhead|summary More|select (Landscape|Variant|What the)|checkbox"
    r"|button (Navigate|Try it|Papers|Main menu|Check for a pull|Settings|Projector|Share|New seed|From here on|Step"
    r"|Play|View|Take away|Fullscreen|Choose|Help for|Show the curve|Expand sidebar|[−+]))"
)
# Each of these opens another page or starts a study, and another test of the quick run presses it.
IN_OTHER_TESTS = re.compile(
    r"button (Was that luck|Ask the class|All lessons|Next lesson|Open lesson|Watch the|Show answers|Read the links)"
    r"|button In more dimensions|textarea Paste|in a menu: a Download"
)
# Streamlit's own widgets fill these views. They are slow, and other tests of the quick run use them.
WITH_OWN_TESTS = ("papers", "solar", "tune?view=map")
# These would be in the others' way, so they are used twice.
TOGGLES = re.compile(
    r"button (Fullscreen|Keyboard shortcuts|3-D|Swarm’s eye|Follow swarm|Help for|Projector)"
    r"|checkbox (Large|Chase|Disperse|Ruthless)"  # with no phase left, a film has one frame
)
OUTSIDE_THE_PAGE = {
    "button download": "download",
    "button Download": "download",
    "in a menu: a Download": "download",
    "button upload": "filechooser",
}
# These have nothing to do until the other has been used.
AFTER = {
    "in a menu: button Whole box": "in a menu: button Zoom in",
    "in a menu: button Zoom out": "in a menu: button Zoom in",
    "button Step back": "button Step forward",
    "button Step forward": "button Step back",
    "in a menu: button Restart": "button Step forward",
    "in a menu: checkbox Keep this view: moment, creature, look a": "button Step forward",
    "button Restart": "button Step forward",
    "button Apply Next position (x′)": "in a menu: button Insert v",
    "button Read the links": "textarea Paste hand-in links, a line for each stu",
    "button −": "button +",
    "button Reset": "button New seed|range Inertia weight (w)",
    "in a menu: button Reset": "in a menu: button New seed",
}


class Explorer:
    def __init__(self, page, address, leads, touch):
        self.page, self.address, self.leads, self.touch = page, address, leads, touch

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
        return self.page.url.partition("?")[0], re.findall(r"lesson=\w+", self.page.url)

    def point(self, x, y):
        (self.page.touchscreen.tap if self.touch else self.page.mouse.click)(x, y)

    def use(self, name, patience=PATIENCE):
        """Says whether that did anything."""
        if name.startswith("button upload"):
            self.page.on("filechooser", lambda _: None)  # catching them takes a moment to begin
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
        elif seen["kind"] in ("text", "textarea"):
            self.page.keyboard.press("ControlOrMeta+a")
            self.page.keyboard.type(_another(seen["value"]) + "\n")
        return bool(outside) or self.ask("changed", patience)

    def survey(self, with_shared_menus):
        """Finds the controls, and the way to each. Gives their faults."""
        self.ways, self.about, faults, waiting = {}, {}, [], [()]
        while waiting:
            if way := waiting.pop():
                assert self.come_to(way[-1]), way
                self.use(way[-1])
            new = {name: about for name, about in self.ask("names").items() if name not in self.ways}
            faults += self.ask("faults", list(new))
            self.ways, self.about = self.ways | dict.fromkeys(new, way), self.about | new
            openers = [name for name in new if OPENERS.match(name)]
            waiting += [(*way, name) for name in openers if with_shared_menus or not SHARED_OPENERS.match(name)]
        return faults

    def close_menus(self):
        self.page.keyboard.press("Escape")
        self.ask("idle")
        if (fold := "in a menu: button Collapse sidebar") in self.ask("names"):
            self.use(fold)

    def come_to(self, name):
        """Says whether the control is within reach, once menus have been closed or opened."""
        if self._place() != self.place:
            self.page.go_back()
            self.ask("idle")
        for closing in (False, True):
            if closing:
                self.close_menus()
            way = self.ways[name]
            for index, opener in enumerate(way):
                names = self.ask("names")
                if opener in names and names.keys().isdisjoint({name, *way[index + 1 :]}):
                    self.use(opener)
            if name in self.ask("names"):
                return True
        return False

    def faults_in(self, viewport):
        """Of the controls that are on show, in a window of another size."""
        usual = self.page.viewport_size
        self.close_menus()
        self.resize(viewport)
        faults = self.ask("faults", list(self.ask("names")))
        self.resize(usual)
        return faults

    def resize(self, viewport):
        self.page.set_viewport_size(viewport)
        next_frames(self.page)
        self.ask("idle")

    def does_something(self, name):
        for first in AFTER.get(name, "").split("|"):
            if first in self.ways and self.come_to(first):
                self.use(first, 0)
        if not self.come_to(name):  # an earlier control has taken it away, as Remove takes a panel
            self.start()
            assert self.come_to(name), f"{name} has gone"
        if rival := self.ask("rival", name):
            self.use(rival, 0)
        elif self.about[name]["row"] == "chips" and self.ask("isChosen", name):
            return True  # it is the method's only phase
        did = self.use(name)
        if self.page.locator("[role=listbox]").count():  # one of Streamlit's lists is open, and in the others' way
            self.close_menus()
        if name == "button Play":
            self.use("button Step back", 0)  # it pauses too, and is still there if the film has ended meanwhile
        elif TOGGLES.search(name):
            assert self.come_to(name)
            self.use(name)
        return did


def _another(text):
    if isinstance(number := number_in(text), str):
        return f"{text} - x/9" if text else "1,2"
    return str(number + 1 if isinstance(number, int) else number / 2)


def to_be_used(explorer, path, screen):
    """Those that upset the others least come first."""
    names = list(reversed(explorer.ways))
    if not extent.ALL:
        if path.startswith(WITH_OWN_TESTS):
            return []
        if path == "cockroach":
            names = [name for name in names if name.startswith("in a menu") == (screen == "phone")]
        else:
            names = [name for name in names if not _is_on_every_page(explorer, name)]
        names = [name for name in names if not IN_OTHER_TESTS.match(name)]
        kinds = [explorer.about[name]["row"] or _kind_of(name) for name in names]
        names = [name for index, name in enumerate(names) if kinds[index] not in kinds[:index]]
    return sorted(names, key=lambda name: explorer.about[name]["rank"])


def _is_on_every_page(explorer, name):
    is_in_a_shared_menu = any(map(SHARED_OPENERS.match, explorer.ways[name]))
    return is_in_a_shared_menu or ON_EVERY_PAGE.match(name) or explorer.about[name]["row"] == "chips"


def _kind_of(name):
    found = KINDS.match(name)
    return found[0] if found else re.sub(r"\b[A-D]\b( · )?|\d+|′", "", name)


def _cases():
    cases = dict.fromkeys(
        (screen, path, tuple(leads)) for path, leads, usual in VIEWS for screen in (SCREENS if extent.ALL else [usual])
    )
    return [pytest.param(*case, id="-".join([case[0], case[1][:21], *case[2][-1:]])) for case in cases]


@pytest.mark.parametrize(("screen", "path", "leads"), _cases())
def test_each_control_can_be_hit_is_whole_and_does_something(new_page, app_url, screen, path, leads):
    if "#" in app_url and re.match(r"classroom|papers|solar|tune\?view=map", path):
        pytest.skip("Only the app has this page.")
    device, display = SCREENS[screen]
    if device is PHONE and not extent.ALL:
        display = SCREENS["projector"][1]  # a phone ignores large type, until its window grows below
    address = f"{app_url}/{path.replace('home', '')}{'&' if '?' in path else '?'}{display}"
    explorer = Explorer(new_page(SCRIPT, **device), address, leads, touch=device is PHONE)
    explorer.start()
    has_other_menus = screen == "phone" and path.startswith(("compare", "hunt"))
    assert explorer.survey(extent.ALL or path == "cockroach" or has_other_menus) == []
    assert len(explorer.ways) > 5
    if not extent.ALL and path != "cockroach":
        assert explorer.faults_in((LAPTOP if device is PHONE else PHONE)["viewport"]) == []
    assert [name for name in to_be_used(explorer, path, screen) if not explorer.does_something(name)] == []


def test_every_page_is_among_the_views():
    assert {path.partition("?")[0] for path, *_ in VIEWS} == {page for menu in MENUS.values() for page in menu}


def test_no_test_sets_a_control_as_no_hand_can():
    tricks = re.compile(
        r"force=True|dispatch_event|dispatchEvent|\.fill\(|select_option|\.(focus|blur)\(\)$|\.value = ", re.MULTILINE
    )
    files = [path for path in HERE.rglob("*") if path.suffix in (".py", ".js") and path != Path(__file__)]
    assert [path.name for path in files if tricks.search(path.read_text("utf-8"))] == []

"""Reading demo files, and what a visit makes of their slides."""

import pytest

from swarm.lessons.demo_files import Slide, read_demo, shipped_demos
from swarm.lessons.files import shipped_lessons
from swarm.paths import ROOT
from swarm.views.demo.page import demo_page, problems_of
from swarm.views.demo.shelf import Shelf
from swarm.views.visit import Visit

DEMO = """version = 1
title = "Why w matters"

[[slide]]
link = "/cockroach?scene=Magnet&at=0"
caption = "Où will <b>they</b> gather?"
until = 20

[[slide]]
link = "https://example.org/lab.html#/glowworm?rho=0.9"
"""


def visit_at(source, **link):
    visit = Visit(shelf=Shelf({"mine": read_demo(source.encode())}))
    visit.open("demo", {"demo": "mine", **link})
    return visit


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_demo_is_read_however_it_was_saved(encoding):
    demo = read_demo(DEMO.replace("\n", "\r\n").encode(encoding))
    assert demo.slides[0] == Slide("/cockroach?scene=Magnet&at=0", "Où will <b>they</b> gather?", 20)
    assert (demo.title, demo.slides[1].page, demo.slides[1].query) == ("Why w matters", "glowworm", "rho=0.9")


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("", "empty"),
        (DEMO.replace("version = 1", "version = 2"), "This demo has format version 2"),
        (DEMO.replace("version = 1", ""), "version is missing"),
        (DEMO.replace('"Why w matters"', "“Why”"), "straight quotation marks"),
        (DEMO.replace("title", "titel"), "Did you mean 'title'"),
        ("version = 1", "slide is missing"),
        ("version = 1\n" + '[[slide]]\nlink = "/hunt"\n' * 101, "1 to 100"),
        (shipped_lessons()["needle"].source, "Upload it under Lessons"),
    ],
    ids=lambda text: text[:20],
)
def test_a_bad_file_is_refused_with_its_cause(source, cause):
    with pytest.raises(ValueError, match=cause):
        read_demo(source.encode())


@pytest.mark.parametrize(
    ("slide", "cause"),
    [
        ("", "link is missing"),
        ("link = 3", "link must be"),
        ('link = "/papers"', "no link to a page"),
        ('link = "/demo?slide=1"', "no link to a page"),
        ('link = "/cuckoo?pa=7"', "pa must be"),
        ('link = "/cuckoo"\nuntil = "soon"', "until must be"),
        ('link = "/hunt"\nuntil = 3', "until needs a slide that plays"),
        (f'link = "/cuckoo"\ncaption = "{"x" * 301}"', "at most 300"),
        ('link = "/cuckoo"\ncapton = "x"', "Did you mean 'caption'"),
        ('link = "/lessons?lesson=neddle"', "Did you mean 'needle'"),
        ('link = "/lessons"', "names no lesson"),
        ('link = "/solar?curve=file"', "uploaded curve"),
    ],
    ids=lambda text: text[:30],
)
def test_a_bad_slide_is_named_and_the_others_still_open(slide, cause):
    visit = visit_at(f"{DEMO}\n[[slide]]\n{slide}\n", slide="3")
    problems = [problems_of(visit, each) for each in visit.shelf.named["mine"].slides]
    assert problems[:2] == [[], []]
    assert cause in problems[2][0]
    assert "Slide 3: " in demo_page(visit)[1].blocks[0].markup
    visit.open("demo", {"demo": "mine"})
    assert demo_page(visit)[0].blocks[1].data["slides"][2]["problems"] == problems[2]


def test_a_slide_is_as_prepared_after_an_edit_and_leaves_the_visitors_own_pages_alone():
    visit = visit_at(DEMO, slide="1")
    prepared, link = visit.slide.settings.value, visit.answer()["link"]
    visit.take({"kind": "set", "values": {"w": "1"}, "form": visit.stamp()["basis"]["form"]})
    assert (visit.slide.settings.value.method.w, visit.answer()["link"]) == (1, link)
    for slide in "21":
        visit.take({"kind": "open", "page": "demo", "link": f"demo=mine&slide={slide}"})
    assert visit.slide.settings.value == prepared
    assert not visit.has_been_to("cockroach")


def test_a_slide_has_only_the_sliders_that_matter_in_front_and_names_the_next_films():
    presenter, _, player = demo_page(visit_at(DEMO, slide="2"))
    assert [each["name"] for each in player.data["live"]["panels"][0]["controls"] if each["prominent"]] == ["rho"]
    assert "effects" not in player.data["live"]
    assert demo_page(visit_at(DEMO, slide="1"))[0].blocks[0].data["coming_films"] == [player.data["films"]]
    assert presenter.blocks[0].data["untils"] == [20, None]


def test_no_slide_of_the_tour_has_a_problem():
    visit = visit_at(DEMO)
    assert [problem for each in shipped_demos()["tour"].slides for problem in problems_of(visit, each)] == []


def test_a_stored_demo_opens_whole():
    source = (ROOT / "tests" / "sturdy" / "stored" / "demo-v1.toml").read_text("utf-8")
    visit = visit_at(source, slide="2")
    slides = visit.shelf.named["mine"].slides
    assert [(each.until, problems_of(visit, each)) for each in slides] == [(20, []), (None, []), (None, [])]
    assert slides[1].caption == 'Où est "l\'optimum"?'
    assert visit.slide.settings.presentation.view == {
        "at": 3, "later": 1, "creature": 7, "panel": "b", "look": "3d",
        "phase": "Flight", "curve": "moves", "zoom": (0, 0, 4), "angle": (-5, 19),
    }  # fmt: skip

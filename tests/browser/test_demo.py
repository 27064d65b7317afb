"""A link that keeps the view, and a demo from its first slide to its presentation."""

import re

import pytest
from playwright.sync_api import expect

from swarm.lessons.demo_files import read_demo, shipped_demos
from tests.browser.hands import LAPTOP, button, drag, scrub_to, use_view_menu
from tests.browser.test_legibility import LAYOUT, SMALL_PHONE
from tests.browser.visiting import expect_answered, fields_of, go_to, link, opened, player, slider

BOTH_HOSTS = True
CAPTION = '100%done <b>bold</b> & "so" \\frac'
FILE = """version = 1
title = "Three"
[[slide]]
link = "/cockroach?scene=Magnet&at=2"
caption = "First"
until = 4
[[slide]]
link = "/nowhere"
[[slide]]
link = "/hunt?evaluations=10"
caption = "Third"
[[slide]]
link = "/lessons?lesson=magnet"
"""


@pytest.fixture
def page(new_page):
    return new_page(LAYOUT, **LAPTOP)


def expect_slide(page, number):
    expect(page.get_by_test_id("presenter")).to_have_attribute("data-slide", str(number))
    expect_answered(page)


def type_caption(page, caption):
    page.get_by_label("Caption").click()
    page.keyboard.type(caption)


def add_to_demo(page, caption):
    button(page, "Share").click()
    type_caption(page, caption)
    button(page, "Add to demo").click()
    expect(page.get_by_text(re.compile("Added as slide"))).to_be_visible()


def upload(page, app_url, text):
    page.goto(f"{app_url}/demo")
    expect_answered(page)
    page.locator("input[type=file]").set_input_files(
        {"name": "d.toml", "mimeType": "text/plain", "buffer": text.encode()}
    )


def captions(page):
    return [box.input_value() for box in page.get_by_label("Caption of slide").all()]


def test_two_views_become_slides_that_a_clicker_presents_as_they_were_prepared(page, app_url):
    opened(page, f"{app_url}/cuckoo?population=10&iterations=9")
    scrub_to(player(page), 7)
    add_to_demo(page, CAPTION)
    page.keyboard.press("Escape")
    player(page).press("End")
    add_to_demo(page, "The end")
    button(page, "Open the demo").click()
    expect(page.locator(".picture canvas").filter(visible=True)).to_have_count(2)
    button(page, "Present").click()
    expect(page.locator(".presenter .caption")).to_have_text(CAPTION)
    expect(player(page)).to_have_attribute("data-frame", "7")
    prepared = player(page).get_attribute("data-run")
    drag(slider(page, "Discovery"), 0.3, 0.9)
    expect(player(page)).not_to_have_attribute("data-run", prepared)
    page.keyboard.press("ArrowRight")
    expect(player(page)).to_have_attribute("data-frame", "18")
    page.keyboard.press("PageUp")
    expect(player(page)).to_have_attribute("data-frame", "7")
    expect(player(page)).to_have_attribute("data-run", prepared)


@pytest.mark.long
@pytest.mark.parametrize(
    ("path", "look"),
    [("glowworm", "3-D"), ("compare", "Footprints of 20 seeds"), ("compare", "Map"), ("tune", "Nine seeds")],
)
def test_a_shared_link_opens_the_same_view_and_playing_leaves_the_address_alone(page, app_url, path, look):
    opened(page, f"{app_url}/{path}")
    address = page.url
    use_view_menu(page, look)
    player(page).press("Home")
    for key in ("Shift+ArrowRight", "Shift+ArrowRight", "ArrowLeft", "n", "n", "+", "q"):
        player(page).press(key)
    button(page, "More curves").click()
    button(page, "Show the curve: Exploring or exploiting").click()
    button(page, "Share").click()
    type_caption(page, CAPTION)
    shared = page.get_by_test_id("link").inner_text()
    assert page.url == address
    assert fields_of(shared).keys() >= {"at", "creature", "look", "zoom", "curve", "caption"}
    frame = player(page).get_attribute("data-frame")

    page.goto("about:blank")
    opened(page, f"{app_url}/{path}?{shared.partition('?')[2]}")
    expect(page.locator(".scene-note")).to_have_text(CAPTION)
    expect(player(page)).to_have_attribute("data-frame", frame)
    button(page, "Share").click()
    expect(page.get_by_test_id("link")).to_have_text(shared)
    page.get_by_label("Keep this view").click()
    assert fields_of(page.get_by_test_id("link").inner_text()).keys() & {"at", "look", "zoom"} == set()


@pytest.mark.long
def test_a_link_says_what_its_run_lacks(page, app_url):
    opened(page, f"{app_url}/cuckoo?population=5&iterations=4&at=9&creature=6&curve=fog")
    expect(player(page).locator(".notice")).to_contain_text("iteration 9, creature 6, curve “fog”")
    expect(player(page)).to_have_attribute("data-frame", "8")


@pytest.mark.long
def test_slides_are_captioned_reordered_replaced_and_deleted_with_undo_and_download_whole(page, app_url):
    upload(page, app_url, FILE)
    expect(page.locator("li:has(.picture)").nth(1)).to_contain_text("no link to a page")
    button(page, "Delete slide 2").click()
    button(page, "Move slide 2 up").click()
    page.get_by_label("Caption of slide 3").press_sequentially("Last")
    assert captions(page) == ["Third", "First", "Last"]
    for expected in (["Third", "First", ""], ["First", "Third", ""]):
        button(page, "Undo").click()
        assert captions(page) == expected
    button(page, "Replace slide 1").click()
    expect(player(page)).to_be_visible()
    go_to(page, "Glowworms")
    expect(slider(page, "Sensor range")).to_be_visible()
    button(page, "Share").click()
    button(page, "Replace slide 1").click()
    button(page, "Open the demo").click()
    page.reload()
    expect(page.get_by_text("1. Glowworms")).to_be_visible(timeout=60_000)
    with page.expect_download() as saved:
        button(page, "Download the demo").click()
    slides = read_demo(saved.value.path().read_bytes()).slides
    assert saved.value.suggested_filename == "three.toml"
    assert [(each.page, each.caption, each.until) for each in slides] == [
        ("glowworm", "First", 4),
        ("hunt", "Third", None),
        ("lessons", "", None),
    ]


@pytest.mark.long
def test_the_clicker_plays_a_slide_passes_a_bad_one_and_finds_its_place_after_a_reload(new_page, app_url):
    page = new_page(reduced_motion="no-preference", **LAPTOP)
    upload(page, app_url, FILE)
    expect(page.get_by_label("Title")).to_have_value("Three")
    button(page, "Present").click()
    expect(page.locator(".iteration")).to_contain_text("Iteration 2 ")
    page.keyboard.press("PageDown")
    expect(button(page, "Pause")).to_be_visible()
    expect(button(page, "Play")).to_be_visible()
    expect(page.locator(".iteration")).to_contain_text("Iteration 4 ")
    page.keyboard.press("PageDown")
    expect(page.get_by_role("alert")).to_contain_text("Slide 2: ")
    page.keyboard.press("PageDown")
    page.locator(".plot").click()
    expect(page.locator("dd").first).to_have_text("9")
    page.keyboard.press("PageDown")
    page.get_by_role("radio").first.click()
    button(page, "Lock in and watch").click()
    expect(button(page, "Explain it")).to_be_visible()
    page.keyboard.press("PageUp")
    expect(page.locator("dd").first).to_have_text("10")
    page.reload()
    expect(page.locator(".presenter .caption")).to_have_text("Third", timeout=60_000)
    assert link(page)["slide"] == "3"
    page.keyboard.press("Escape")
    page.get_by_label("Slide 1 shows its curve").check()
    button(page, "Present").click()
    expect(page.locator(".chart")).to_be_visible()


@pytest.mark.long
def test_a_slide_of_tune_keeps_its_dial(page, app_url):
    upload(page, app_url, 'version = 1\n[[slide]]\nlink = "/tune?population=10&iterations=5"')
    button(page, "Present").click()
    expect(page.locator(".main .effect")).to_be_visible()
    page.keyboard.press("PageDown")
    expect(page.get_by_text("That was the last slide")).to_be_visible()


@pytest.mark.long
@pytest.mark.parametrize("device", [LAPTOP, SMALL_PHONE], ids=["projector", "phone"])
def test_the_tour_starts_on_home_and_every_slide_fits_its_screen(new_page, app_url, device):
    page = new_page(LAYOUT, **device)
    page.goto(f"{app_url}/")
    button(page, "Start here").click()
    for number, slide in enumerate(shipped_demos()["tour"].slides, 1):
        expect_slide(page, number)
        expect(page.locator(".presenter .caption")).to_have_text(slide.caption)
        expect(page.locator(".presenter .caption")).to_be_in_viewport(ratio=0.99)
        expect(page.locator(".component[aria-busy=true], [aria-busy=true]:not(.plot)")).to_have_count(0)
        if device is LAPTOP and slide.page != "hunt":
            expect(page.get_by_label("Playhead")).to_be_in_viewport(ratio=0.99)
        assert slide.page == "solar" or not page.evaluate("layout.faults()"), number
        for _ in range(1 if slide.until is None else 2):
            button(page, "Next").click()


@pytest.mark.long
@pytest.mark.app_only
def test_the_next_slides_film_comes_before_it_is_asked_for(page, app_url):
    asked = []
    page.on(
        "websocket", lambda socket: socket.on("framesent", lambda text: ' films ["' in str(text) and asked.append(text))
    )
    page.goto(f"{app_url}/demo?demo=tour&slide=5")
    expect(page.locator(".panel")).to_contain_text("Glowworm 2")
    while len(asked) < 3:
        page.wait_for_timeout(50)
    page.keyboard.press("PageDown")
    expect(page.locator(".panel")).to_contain_text("Nest 2")
    digests = [digest for text in asked for digest in re.findall(r'"(\w{16})"', text)]
    assert len(digests) == len(set(digests))

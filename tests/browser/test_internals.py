"""What leans on Streamlit's internals is in one place, and these tests fail when Streamlit changes any of it."""

import asyncio
import re
import tomllib

import pytest
import streamlit as st
from playwright.sync_api import expect
from streamlit.testing.v1 import AppTest

from swarm.cli.serve import _dotted_settings
from swarm.paths import ROOT
from swarm.server.files import files_path
from swarm.ui.shell import internals
from tests import extent
from tests.browser.hands import pick_run
from tests.browser.visiting import expect_run_finished, go_to, player
from tests.browser.visitor import in_own_thread, visit

STREAMLIT_S_OWN = re.compile(r"""data-testid=["']?st|\.st[A-Z]|\.st-key-""")
# Streamlit has these only in states that the tour does not reach or cannot hold.
PASSING = ("stProgress", "stStatusWidgetRunningIcon")
OUR_PASSING = ("class-judging", "data-drawn")  # while a class is judged, and until a player has drawn

_UNMATCHED = """([sheets, left]) => {
  const selectors = (rules) => [...rules].flatMap((rule) => rule.selectorText ?? selectors(rule.cssRules ?? []));
  const parse = (text) => { const sheet = new CSSStyleSheet(); sheet.replaceSync(text); return sheet.cssRules; };
  const all = left ?? sheets.flatMap((text) => selectors(parse(text)));
  return all.filter((selector) => !document.querySelector(selector.replace(/::(before|after)/g, "")));
}"""


def test_no_other_file_names_a_part_of_streamlit_s_page():
    files = [path for folder in ("swarm", "pages", "assets") for path in (ROOT / folder).rglob("*")]
    sources = [path for path in files if path.suffix in (".py", ".js", ".css", ".html")]
    leaning = {path.name for path in sources if STREAMLIT_S_OWN.search(path.read_text("utf-8"))}
    assert leaning - {path.name for path in internals.FOLDER.iterdir()} == {"internals.py"}


@pytest.mark.parametrize(
    "option", dict(_dotted_settings(tomllib.loads((ROOT / ".streamlit/config.toml").read_text("utf-8"))))
)
def test_streamlit_still_has_the_option(option):
    st.get_option(option)  # raises if it has not


@pytest.mark.parametrize("name", PASSING)
def test_streamlit_s_code_still_names(name):
    code = (ROOT / st.__path__[0] / "static").rglob("*.js")
    assert any(name.encode() in path.read_bytes() for path in code)


@pytest.mark.long  # it tours the whole app, and matters when Streamlit or a style sheet changes
def test_every_rule_about_streamlit_s_page_applies_somewhere(new_page, app_url):
    sheets, left = [path.read_text("utf-8") for path in internals.FOLDER.glob("*.css")], None

    def look(page, sign):
        nonlocal left
        expect(sign.first).to_be_attached()
        expect_run_finished(page)
        expect(page.get_by_test_id("stSkeleton")).to_have_count(0)
        left = page.evaluate(_UNMATCHED, [sheets, left])

    page = new_page()
    page.goto(app_url)
    look(page, player(page))
    page.goto(f"{app_url}/cuckoo?iterations=2&pa=much")
    look(page, player(page))
    page.goto(f"{app_url}/solar?iterations=2&size=large")
    look(page, player(page))
    page.goto(f"{app_url}/compare?formula=x%2By&panels=2&evaluations=80")
    page.get_by_role("button", name="Was that luck?").click()
    runs = page.get_by_role("combobox", name="Click a dot")
    look(page, runs)
    pick_run(runs, "seed 2")
    expect(player(page)).to_have_count(2)
    look(page, player(page))
    page.goto(f"{app_url}/tune?iterations=2&repeats=1&size=large")
    look(page, page.locator(".marks"))
    page.goto(f"{app_url}/tune?view=map&across=chase&up=disperse&iterations=2&repeats=1")
    look(page, page.locator(".marks"))
    page.goto(f"{app_url}/demo?demo=tour&slide=12")
    look(page, page.get_by_test_id("presenter"))
    page.goto(f"{app_url}/demo")
    look(page, page.get_by_label("Title"))
    page.goto(f"{app_url}/lessons")
    look(page, page.get_by_role("button", name="Open lesson 2"))
    page.get_by_role("button", name="Open lesson 2").click()
    look(page, page.get_by_role("radio"))
    page.goto(f"{app_url}/lessons?lesson=magnet&size=large")
    page.get_by_role("radio").last.click()
    page.get_by_role("button", name="Lock in").click()
    look(page, page.get_by_role("button", name="Explain it"))
    for onward in ("Explain it", "Try the challenge"):
        page.get_by_role("button", name=onward).click()
    look(page, page.get_by_text("Not yet."))

    phone = new_page(viewport={"width": 390, "height": 844}, has_touch=True, is_mobile=True)
    phone.goto(f"{app_url}/cuckoo?iterations=2")
    look(phone, player(phone))
    phone.get_by_test_id("stExpandSidebarButton").tap()
    look(phone, phone.get_by_role("link", name="Lessons"))

    page.goto(f"{app_url}/classroom?lesson=needle&size=large")
    for step in ("Show answers", "Play the run"):
        page.get_by_role("button", name=step).click()
    page.get_by_role("textbox", name="Paste hand-in links").click()
    page.keyboard.insert_text("/hunt?ends=v\n/invent?move=x&population=4&iterations=1")
    page.get_by_role("button", name="Read the links").click()
    look(page, page.get_by_role("group", name="Standings"))
    for step in ("Show the right answer", "Set the challenge"):
        page.get_by_role("button", name=step).click()
    phone.goto(page.get_by_test_id("class-link").get_attribute("href"))
    bench = phone.locator("iframe").element_handle().content_frame()
    look(bench, player(bench))
    stale = [
        rule
        for rule in left
        if STREAMLIT_S_OWN.search(rule) and not any(name in rule for name in PASSING + OUR_PASSING)
    ]
    assert not stale, "\n".join(stale)


def test_edits_leave_one_entry_in_the_history_and_a_lesson_opens_at_its_top(new_page, app_url):
    page = new_page(viewport={"width": 1366, "height": 500})
    page.goto(f"{app_url}/cuckoo?iterations=2")
    expect(page).to_have_url(re.compile("v=1"))
    entries = page.evaluate("history.length")
    run = player(page).get_attribute("data-run")
    page.get_by_role("button", name="New seed").click()
    expect(player(page)).not_to_have_attribute("data-run", run)
    expect(page).not_to_have_url(re.compile("seed=1&"))
    assert page.evaluate("history.length") == entries
    go_to(page, "Lessons")
    page.get_by_role("button", name="Open lesson 10").click()
    expect(page.get_by_role("list", name="Steps")).to_be_in_viewport()


def test_an_edit_is_kept_however_soon_the_next_rerun_is_asked_for(app_url):
    async def chance_after(milliseconds):
        async with visit(app_url, "cuckoo", iterations=2) as visitor:
            await visitor.until()
            await visitor.ask(pa=0.6)
            if milliseconds:
                await asyncio.sleep(milliseconds / 1000)
            await visitor.ask()
            await visitor.until()
            return visitor.link["pa"]

    assert [in_own_thread(chance_after(gap)) for gap in (0, 0.2, 1, 2) * 5] == ["0.6"] * 20


def test_an_upload_is_answered_however_soon_a_rerun_is_asked_for(app_url):
    async def answers():
        async with visit(app_url, "lessons") as visitor:
            await visitor.until()
            for _ in range(20):
                await visitor.ask()
                for _ in range(10):
                    await visitor.ask_where_to_upload()
                    await asyncio.sleep(0)
                await visitor.until()
            await visitor.ask()
            await visitor.until()
            return visitor.upload_addresses

    assert in_own_thread(answers()) == 200


def test_a_player_appears_though_its_run_changed_while_it_was_loading(page, app_url):
    page.add_init_script(
        """window.loaded = new Promise((resolve) => (window.finishLoading = resolve));
        window.Blob = class extends Blob {
          constructor([first], options) {
            super(String(first).includes('load("page/player.js")') ? ["await loaded;", first] : [first], options);
          }
        };"""
    )
    page.goto(f"{app_url}/cuckoo?iterations=2")
    expect(page.locator(".st-key-cuckoo-player").get_by_test_id("stBidiComponentIsolated")).to_be_attached()
    page.get_by_role("button", name="Projector").click()
    expect(page).to_have_url(re.compile("size=large"))
    expect_run_finished(page)
    page.evaluate("finishLoading()")
    expect(player(page)).to_contain_class("large")


def test_data_that_newer_data_has_overtaken_is_not_drawn(page, app_url):
    page.goto(f"{app_url}/lessons")
    drawn = page.evaluate(
        """async (files) => {
          const { render } = await import(`./${files}/streamlit/component.js`);
          const parentElement = document.body.appendChild(document.createElement("div")).attachShadow({ mode: "open" });
          const seen = [];
          const draw = ({ data }) => void seen.push(data.drawn);
          for (const drawn of [2, 1, 3]) render({ parentElement, data: { drawn } }, draw, new CSSStyleSheet());
          return seen;
        }""",
        files_path(),
    )
    assert drawn == [2, 3]


def test_a_click_is_kept_however_soon_the_next_rerun_is_asked_for(app_url):
    async def goes_on_after(milliseconds):
        async with visit(app_url, "tune", view="map", iterations=1000, population=10, seed=4711) as visitor:
            await visitor.until("map-stop")
            await visitor.ask(pressing="Stop")
            if milliseconds:
                await asyncio.sleep(milliseconds / 1000)
            await visitor.ask()
            return await visitor.until("Stopped after")

    gaps = (0, 0.2, 1, 2) * 5 if extent.ALL else (0, 1)
    assert [in_own_thread(goes_on_after(gap)) for gap in gaps] == [True] * len(gaps)


def test_giving_way_lets_the_next_rerun_in():
    def page():
        import streamlit as st  # noqa: PLC0415
        from streamlit.runtime.scriptrunner import RerunData, get_script_run_ctx  # noqa: PLC0415

        from swarm.ui.shell.internals import stop_if_rerun_requested  # noqa: PLC0415

        steps = st.session_state.setdefault("steps", [])
        steps.append("began")
        if len(steps) == 1:
            get_script_run_ctx().script_requests.request_rerun(RerunData())
        stop_if_rerun_requested()
        steps.append("ended")

    assert AppTest.from_function(page).run(timeout=30).session_state["steps"] == ["began", "began", "ended"]

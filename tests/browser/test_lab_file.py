"""The lab file where there is no server. With --all, most other modules' tests run on it too."""

import base64
import codecs
import pickle
import re
from dataclasses import replace
from urllib.parse import urlsplit

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

from swarm.classroom.homework import read_homework
from swarm.lessons.files import read_lesson
from swarm.scenario.comparison import runs_of
from swarm.scenario.scenes import scenes_of
from swarm.studies.outcomes import outcomes_of
from swarm.views.forms import FORMS
from swarm.views.visit import Visit
from tests import extent
from tests.browser.hands import ANIMATED, PHONE, button, drag, hold, type_into
from tests.browser.lab_file import TEACHER_S_LESSON, expect_engine
from tests.browser.server import serve_files
from tests.browser.visiting import expect_answered, expect_settled, go_to, link, player, shared_link, slider
from tests.export.student import check_solution
from tests.sturdy.test_stored import HAND_INS, LINKS

WITH_STRIPS = True

# The engine starts only when the test says so. Each worker counts the jobs that it has yet to answer.
HELD_ENGINE = """{
  const released = new Promise((resolve) => (window.release = resolve));
  window.workers = [];
  window.Worker = class extends Worker {
    open = 0;
    constructor(...given) {
      super(...given);
      workers.push(this);
      this.addEventListener("message", ({ data }) => (this.open -= data.kind === "outcome"));
    }
    postMessage(message) {
      this.open += message.kind === "job";
      released.then(() => super.postMessage(message));
    }
  };
}"""
# Takes the helper over from the engine, whose last job may still be running.
JOB = """(job) => new Promise((done) => {
  const [engine, helper] = workers;
  engine.onmessage = null;
  helper.onmessage = ({ data }) => helper.open || done(data.content.toBase64());
  helper.postMessage({ kind: "job", content: Uint8Array.fromBase64(job) });
})"""


def downloaded(page, name):
    with page.expect_download() as download:
        button(page, name).click()
    return download.value.path()


def test_from_disk_it_plays_at_once_keeps_early_edits_and_then_does_all_that_the_app_does(new_page, lab_path):
    page, requests = new_page(HELD_ENGINE, offline=True), []
    page.on("request", lambda request: request.url.startswith(("blob:", "data:")) or requests.append(request.url))
    page.main_frame.goto(lab_path.as_uri())
    expect(player(page)).to_have_count(3)
    button(page, "Watch the cuckoos").click()
    expect(page.locator("[data-testid=effect][data-ready]")).to_have_count(2)
    drag(slider(page, "Discovery"), 0.5, 1)
    expect_engine(page, "starting")
    page.evaluate("release()")
    expect_settled(page)
    assert link(page)["pa"] == "1"

    run = player(page).get_attribute("data-run")
    hold(slider(page, "Discovery"), 0.9, 0)
    expect(player(page)).not_to_have_attribute("data-run", run)
    page.mouse.up()
    expect(page.locator("[data-verdict=worse]")).to_be_visible()
    expect(page.locator("[data-testid=effect][data-ready]")).to_have_count(2)
    expect(page.locator(".markdown math[display=block]").first).to_be_attached()

    button(page, "Take away").click()
    assert downloaded(page, "Table (.csv)").read_bytes().startswith(codecs.BOM_UTF8 + b"frame,iteration,phase")
    assert len(np.unique(Image.open(downloaded(page, "Picture (.png)")).convert("L"))) > 100
    button(page, "Close").click()

    go_to(page, "Compare")
    button(page, "Was that luck?").click()
    expect(page.get_by_text("clearly holds more optima than")).to_be_visible()
    expect(page.get_by_role("row")).to_have_count(4)
    page.go_back()
    expect(slider(page, "Discovery")).to_have_value("0")
    button(page, "Share").click()
    expect(page.get_by_test_id("link")).to_have_text(re.compile(r"^lab\.html#/cuckoo\?.*&pa=0&"))
    assert requests == [lab_path.as_uri()]

    expect(page.locator("[data-testid=effect][data-ready]")).to_have_count(2)
    assert_same_outcomes_as_here(page)


def assert_same_outcomes_as_here(page):
    """Every scene's and stored link's runs, made by the file's own Python."""
    subjects = [scene.subject for name in FORMS for scene in scenes_of(name)]
    for address in map(urlsplit, LINKS):
        (visit := Visit()).begin_run(address.path[1:] or "home", address.query, None)
        value = getattr(visit.settings.value, "scenario", visit.settings.value)  # Tune's is one level down
        subjects += [value] if hasattr(value, "population") else []
    runs = list(dict.fromkeys(run for subject in subjects for run in runs_of(subject).values()))
    assert len(runs) > 90
    runs = [*runs, *(replace(run, seed=2**32 - 1) for run in runs)] if extent.ALL else runs[::3]
    job = base64.b64encode(pickle.dumps((outcomes_of, (runs,)))).decode()
    there, error = pickle.loads(base64.b64decode(page.evaluate(JOB, job)))
    assert (len(there), error) == (len(runs), None)
    for run, ours, theirs in zip(runs, outcomes_of(runs), there, strict=True):
        counts = [(each.evaluations, each.iterations, each.optima_held) for each in (ours, theirs)]
        assert counts[0] == counts[1], run
        assert (theirs.error, theirs.spread) == pytest.approx((ours.error, ours.spread), rel=1e-4, abs=1e-9), run


def test_in_a_sandboxed_frame_on_a_phone_a_teacher_s_lesson_is_done_and_handed_in(new_page, lab_url):
    page = new_page(**PHONE)
    frame = f'<iframe sandbox="allow-scripts" src="{lab_url}/lessons" style="width: 100%; height: 98dvh; border: 0">'
    page.goto(serve_files(f'<meta name="viewport" content="width=device-width"><body style="margin: 0">{frame}'))
    lab = page.frame_locator("iframe")
    expect_engine(lab)
    expect(lab.get_by_text("progress will not be kept")).to_be_visible()
    button(lab, "Open course lesson 1").tap()
    expect(lab.get_by_role("heading", name="Fortune favours the bold", level=1)).to_be_visible()
    lab.get_by_role("radio").first.tap()
    for name in ("Lock in and watch", "Explain it", "Try the challenge"):
        button(lab, name).tap()
    expect(lab.get_by_text("Not yet.")).to_be_visible()
    expect(lab.get_by_role("button", name="Ask the class")).to_have_count(0)
    type_into(lab.get_by_role("textbox", name="Exact value of Stride"), "3")
    expect(lab.get_by_text("Challenge met!")).to_be_visible()
    button(lab, "Hand in").tap()
    homework = read_homework(f"Ada,{shared_link(lab)}", read_lesson(TEACHER_S_LESSON.encode()))
    assert ([group.answers for group in homework.groups.values()], homework.problems) == (
        [{"1": "answer=1"}, {"1": "step=3"}],
        [],
    )


def test_without_webassembly_it_says_why_and_the_opening_scenes_play(new_page, lab_path):
    page = new_page("delete window.WebAssembly", **ANIMATED)
    page.main_frame.goto(f"{lab_path.as_uri()}#/glowworm")
    expect_engine(page, "failed")
    expect(page.get_by_role("alert")).to_contain_text("WebAssembly is switched off")
    go_to(page, "Cuckoos")
    expect(player(page)).to_have_attribute("aria-label", re.compile("Cuckoo"))
    expect(player(page)).not_to_have_attribute("data-frame", "0")
    expect(page.get_by_role("slider")).to_have_count(1)  # the playhead
    expect(page.get_by_role("button", name=re.compile("Settings|Share|Take away|Check for"))).to_have_count(0)


@pytest.mark.long
def test_it_makes_a_worksheet_a_lesson_and_figures(page, lab_url):
    page.goto(f"{lab_url}/tune?method=gso&iterations=3&population=8")
    expect_engine(page)
    assert "Optima held against Sensor range" in downloaded(page, "Download figure").read_text("utf-8")
    button(page, "Take away").click()
    assert "Error of the best so far" in downloaded(page, "Figure (.svg)").read_text("utf-8")
    button(page, "Shrink the swarm to 6").click()
    check_solution(downloaded(page, "Worksheet (.html)").read_text("utf-8"))
    lesson = read_lesson(downloaded(page, "Make a lesson from this run (.toml)").read_bytes())
    assert lesson.scene.opening["population"] == 6


@pytest.mark.long
def test_a_file_that_was_cut_short_says_so(page, lab_path, tmp_path):
    (short := tmp_path / "short.html").write_bytes(lab_path.read_bytes()[:-100_000])
    page.goto(short.as_uri())
    expect(page.get_by_role("alert")).to_contain_text("The file is incomplete.")
    expect(player(page)).to_have_count(3)


@pytest.mark.long
def test_every_stored_hand_in_gets_its_verdict_and_other_pages_are_named(page, lab_url):
    page.goto(f"{lab_url}/")
    for stored in HAND_INS:
        page.main_frame.goto(f"{lab_url}{stored['link']}")
        expect_answered(page)
        expect(page.get_by_text("Right prediction" if stored["predicted"] else "Wrong prediction")).to_be_visible()
        expect(page.get_by_text("Challenge met!" if stored["met"] else "Not met.")).to_be_visible()
    for path, words in (("solar?cells=2", "“Solar cell”, which only the app"), ("tune?view=map", "the parameter map")):
        page.main_frame.goto(f"{lab_url}/{path}")
        expect(page.get_by_role("alert")).to_contain_text(words)


@pytest.mark.long
def test_links_go_both_ways_and_the_app_offers_the_file(page, server_url, lab_url):
    def paste(address):
        button(page, "Share").click()
        page.get_by_text("Open a link").click()
        type_into(page.get_by_role("textbox", name="A link from"), address)

    page.goto(f"{lab_url}/glowworm")
    paste(f"{server_url}/cuckoo?pa=0.7&seed=3")
    expect(slider(page, "Discovery")).to_have_value("0.7")
    page.main_frame.goto(f"{server_url}/lab.html#/cockroach?step=1.5")
    expect(slider(page, "Stride")).to_have_value("1.5")
    paste("lab.html#/cuckoo?pa=0.4")
    expect(slider(page, "Discovery")).to_have_value("0.4")

    button(page, "Share").click()
    page.get_by_text("The lab in one file").click()
    with page.expect_download(timeout=120_000) as download:
        page.get_by_role("link", name="Download lab.html").click()
    assert b'data-engine="starting"' in download.value.path().read_bytes()[:200]


@pytest.mark.long
def test_a_packed_demo_is_presented_from_disk(page, lab_path):
    page.goto(lab_path.as_uri())
    expect_engine(page)
    button(page, "Why w matters").click()
    expect(page.locator(".presenter .caption")).to_contain_text("Where will they gather?")
    assert page.url.endswith("demo=demo-v1&slide=1&v=1")
    for _ in range(2):
        page.keyboard.press("PageDown")
    expect(page.locator(".presenter .caption")).to_contain_text("Où est")
    expect(page.locator(".inspector")).to_contain_text("Nest 7")

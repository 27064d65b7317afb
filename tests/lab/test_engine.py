"""The lab file's engine, run by this Python, with the part of the browser and of the helper played here."""

import asyncio
import json
import re
from base64 import b64encode

import pytest

from swarm.jobs import Priority, run_pickled
from swarm.lab.engine import Engine
from swarm.lab.markup import markdown_html
from swarm.lab.workers import TwoWorkers
from swarm.landscapes import CATALOGUE, landscape
from swarm.paths import ASSETS
from swarm.views.pages import PAGES
from tests.browser.visitor import in_own_thread
from tests.lessons.samples import MARKUP, full_of_markup


class Tab:
    def __init__(self, page, link=""):
        self.sent, self.place = (
            {"job": [], "page": [], "file": []},
            {"address": "file:///home/ada/lab.html", "page": page},
        )
        self.engine = Engine(lambda kind, content: self.sent[kind].append(content))
        self.engine.receive("helper", "")
        self.engine.receive("report", json.dumps(self.place | {"link": link, "report": None}))

    @property
    def text(self):
        return json.dumps(json.loads(self.sent["page"][-1])["nodes"], ensure_ascii=False)

    def send(self, *commands):
        answer = json.loads(self.sent["page"][-1])["answer"]
        numbered = [
            {"form": answer["form"], "serial": n} | each for n, each in enumerate(commands, answer["applied"] + 1)
        ]
        report = answer | {"commands": numbered, "stored": {}}
        self.engine.receive("report", json.dumps(self.place | {"link": "", "report": report}))

    async def help_until(self, is_done):
        while not is_done():
            await asyncio.sleep(0)
            if self.sent["job"]:
                self.engine.receive("outcome", run_pickled(self.sent["job"].pop()))


@pytest.mark.parametrize("page", PAGES)
def test_no_page_offers_what_only_the_app_has(page):
    assert not re.search(r'"page": "(classroom|papers|solar)"|Parameter map|lab\.html|/home/ada', Tab(page).text)


def test_a_challenge_is_scored_by_the_helper_and_a_study_that_has_left_the_page_is_dropped():
    async def student():
        tab = Tab("lessons", "lesson=hunger")
        tab.send({"kind": "predict", "choice": 0}, {"kind": "step", "step": 3})
        assert '"progress": [0, 20]' in tab.text
        tab.send({"kind": "set", "values": {"hunger_threshold": "0.5"}})
        await tab.help_until(lambda: '"progress"' not in tab.text)
        assert all(words in tab.text for words in ("Challenge met!", '"solved": true', '"effects"'))
        assert not tab.engine._studies

    in_own_thread(student())


def test_the_dial_s_csv_is_made_when_it_is_asked_for():
    async def student():
        tab = Tab("tune", "method=cs&iterations=2&population=5")
        assert not tab.sent["job"]
        tab.engine.receive("download", "sweep.csv")
        await tab.help_until(lambda: tab.sent["file"])
        return json.loads(tab.sent["file"][0])

    name, text = in_own_thread(student())
    assert (name, len(text.splitlines())) == ("sweep.csv", 1 + 25 * 20)


def test_markup_in_an_uploaded_lesson_and_in_a_raced_rule_stays_text():
    async def visitor():
        lesson = Tab("lessons")
        lesson.send({"kind": "lesson", "content": b64encode(full_of_markup().encode()).decode()})
        race = Tab("compare", "panels=2&a.method=rule&b.method=rule&evaluations=80")
        race.send({"kind": "set", "values": {"a.move": r"x # $\text{<img src=x>}$ <http://a.test> " + MARKUP}})
        race.send({"kind": "start", "study": "race"})
        await race.help_until(lambda: "<table>" in race.text)
        return lesson, race

    for tab in in_own_thread(visitor()):
        markup = " ".join(re.findall(r'"markup": "((?:[^"\\]|\\.)*)"', tab.text))
        assert "&lt;img" in markup
        assert not re.search("<(img|a |math|b>b)", markup)


def test_pictures_never_wait_for_the_helper_which_takes_the_most_urgent_job_first():
    jobs = []
    workers = TwoWorkers(jobs.append)
    long, unwanted, short = (workers.submit(each, abs, -each) for each in (Priority.LONG, *[Priority.SHORT] * 2))
    unwanted.cancel()
    workers.helper_started()
    assert [workers.submit(each, abs, -1).result(0) for each in (Priority.PICTURE, Priority.VERDICT)] == [1, 1]
    workers.helper_finished(run_pickled(jobs.pop()))
    assert (short.result(0), long.done(), len(jobs)) == (Priority.SHORT, False, 1)


def test_all_our_latex_becomes_mathml():
    notes = [path.read_text("utf-8") for path in (ASSETS / "families").glob("*.md")]
    formulas = [f"$${landscape(id).latex}$$" for id, entry in CATALOGUE.items() if entry.watchable]
    for text in [*notes, *formulas]:
        assert not re.search(r"[$\\]|<mi>&</mi>", markdown_html(text)), text[:80]

"""Join a class, vote in it, and read the teacher's screen."""

import codecs
import csv
import json

from playwright.sync_api import expect
from websockets.sync.client import connect


def joined(teacher, phone):
    phone.goto(teacher.get_by_test_id("class-link").get_attribute("href"))
    return phone


def answer_as_a_crowd(teacher, app_url, texts):
    """Each text is sent by a student of its own, who has a socket but no browser."""
    code = teacher.locator(".class-code").inner_text().replace(" ", "")
    for number, text in enumerate(texts, 1):
        with connect(f"{app_url.replace('http', 'ws')}/api/class", origin=app_url) as socket:
            socket.send(json.dumps({"code": code, "student": f"{number:016x}"}))
            socket.send(json.dumps({"round": json.loads(socket.recv())["round"]["id"], "serial": 1, "text": text}))
            socket.recv()
    expect_count(teacher, len(texts), len(texts))


def vote(phone, index):
    phone.get_by_test_id("class-choice").nth(index).tap()
    expect(phone.get_by_role("status")).to_contain_text(f"Your vote for {'ABCD'[index]} is counted")


def expect_count(teacher, joined, answered):
    expect(teacher.get_by_test_id("class-count")).to_have_text(f"{joined} joined · {answered} answered")


def expect_votes(teacher, *rounds):
    tallies = teacher.get_by_test_id("class-tally")
    expect(tallies).to_have_count(len(rounds))
    for index, votes in enumerate(rounds):
        expect(tallies.nth(index)).to_have_attribute("data-votes", votes)


def downloaded(teacher):
    with teacher.expect_download() as download:
        teacher.get_by_role("button", name="Download CSV").first.click()
    assert download.value.path().read_bytes().startswith(codecs.BOM_UTF8)
    return list(csv.DictReader(download.value.path().read_text("utf-8-sig").splitlines()))

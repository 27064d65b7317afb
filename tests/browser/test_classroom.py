"""A teacher and some phones, each in a browser of their own."""

import re
from itertools import pairwise

import pytest
from playwright.sync_api import expect

from swarm.lessons.files import shipped_lessons
from tests import extent
from tests.browser.axe import serious_violations
from tests.browser.hands import LAPTOP, PHONE, button, type_into
from tests.browser.proxy import SLOW_SECONDS, network_to
from tests.browser.server import HOST, IN_THE_ROOM, WITH_AND_WITHOUT_NGINX, course_site, free_port, serve
from tests.browser.teaching import answer_as_a_crowd, downloaded, expect_count, expect_votes, joined, vote
from tests.browser.visiting import player, shared_link


def full_width(text):
    return "".join("\u3000" if each == " " else chr(ord(each) + 0xFEE0) for each in text)


def test_an_uploaded_lesson_from_the_first_vote_to_its_challenge_on_plain_http(new_page, app_url):
    source = shipped_lessons()["stride"].source.replace("Creep, overshoot, explode", "<b>Mine</b>")
    teacher, first, second = new_page(**LAPTOP), new_page(**PHONE), new_page(**PHONE)
    teacher.goto(f"{app_url}/lessons")
    teacher.locator("input[type=file]").set_input_files({"name": "a.toml", "mimeType": "", "buffer": source.encode()})
    button(teacher, "Ask the class").click()
    expect(teacher.get_by_role("alert")).to_contain_text("swarm-lab --address 0.0.0.0")
    expect(teacher.get_by_role("img", name="QR code")).not_to_have_js_property("naturalWidth", 0)

    sizes, sockets, heard = [], [], []
    first.on("response", lambda response: sizes.append(len(response.body())))
    first.on("websocket", lambda socket: (sockets.append(socket.url), socket.on("framereceived", heard.append)))
    vote(joined(teacher, first), 1)
    expect(first.get_by_role("heading", level=1)).to_have_text("<b>Mine</b>")
    assert sum(sizes) < 100_000
    assert [address.rpartition("/")[2] for address in sockets] == ["class"]
    assert serious_violations(first.locator("body")) == []
    second.goto(app_url.replace(HOST, IN_THE_ROOM) + "/join")
    assert not second.evaluate("isSecureContext")
    type_into(second.get_by_label("Type the code"), full_width(teacher.locator(".class-code").inner_text().lower()))
    vote(second, 0)
    first.reload()
    expect(first.get_by_test_id("class-choice").nth(1)).to_have_attribute("aria-pressed", "true")
    vote(joined(teacher, first.context.new_page()), 0)
    expect(first.get_by_test_id("class-choice").nth(0)).to_have_attribute("aria-pressed", "true")
    teacher.reload()
    expect_count(teacher, 2, 2)
    expect_votes(teacher)

    button(teacher, "Show answers").dblclick(delay=150)
    expect_votes(teacher, "2,0,0,0")
    button(teacher, "Ask again").click()
    expect(first.get_by_role("status")).to_contain_text("Vote again")
    vote(first, 2)
    button(teacher, "Show answers").click()
    expect_votes(teacher, "2,0,0,0", "0,0,1,0")
    button(teacher, "Play the run").click()
    expect(teacher.get_by_role("slider", name="Stride")).to_be_in_viewport()
    key = teacher.evaluate("JSON.parse(localStorage['swarm-lab:class:teacher']).key")
    assert not any(secret in said for secret in (key, '"right"', "feedback") for said in (*heard, teacher.url))
    button(teacher, "Show the right answer").click()
    expect(first.get_by_text("Well predicted.")).to_be_visible()

    second.close()
    first.context.pages[-1].close()
    button(teacher, "Set the challenge").click()
    bench = first.frame_locator("iframe")
    type_into(bench.get_by_label("Exact value of Stride"), "4")
    button(bench, "Send to the class").tap()
    expect(first.get_by_role("status")).to_have_text("Sent: step = 4")
    type_into(bench.get_by_label("Exact value of Stride"), "-1")
    button(bench, "Send to the class").tap()
    expect(first.get_by_role("status")).to_contain_text(re.compile("step must be.*earlier answer stands: step = 4"))
    button(teacher, "Show answers").click()
    expect(first.get_by_role("status")).to_contain_text(re.compile("closed.*earlier answer stands: step = 4"))
    expect(teacher.get_by_text("1 of 1 met the challenge")).to_be_visible()
    expect(teacher.get_by_role("cell", name="step = 4")).to_be_visible()
    rows = [(row["right_1"], row["right_2"], row["challenge_met"]) for row in downloaded(teacher)]
    assert rows == [("False", "True", "True"), ("False", "", "")]


def test_phones_follow_from_a_hunt_to_a_race_of_rules_on_a_slow_network(new_page, app_url):
    teacher, phone = new_page(**LAPTOP), new_page(**PHONE)
    teacher.goto(f"{app_url}/hunt?level=bowl&seed=3&evaluations=10")
    button(teacher, "Ask the class").click()
    with network_to(app_url, delay := SLOW_SECONDS if extent.ALL else 0) as network:
        phone.goto(teacher.get_by_test_id("class-link").get_attribute("href").replace(app_url, network.url))
        board = phone.get_by_test_id("swarm-hunt")
        board.get_by_role("application").tap(position={"x": 20, "y": 30})
        with network.silence():
            for slip in range(6):
                board.get_by_role("application").tap(position={"x": 100 + slip, "y": 80})
            expect(board).to_have_attribute("data-left", "8")
            expect(board.locator(".awaited i").last).to_be_visible()
            for turn in range(9):  # one more than is left
                board.get_by_role("application").tap(position={"x": 40 + 20 * turn, "y": 150})
            expect(phone.get_by_role("status").first).to_have_text("Sending…")
        expect(board).to_contain_text("All your tries are spent")
        expect(board).not_to_contain_text("Optimum")
        expect_count(teacher, 1, 1)
        button(teacher, "Show answers").click()
        expect(board).to_contain_text("Optimum")
        expect(player(teacher)).to_have_attribute("data-frames", "10")
        expect(teacher.get_by_role("group", name="Standings").get_by_role("button")).to_have_count(5)

        network.delay = 0  # Streamlit's own scripts would take long
        teacher.goto(f"{app_url}/invent?landscape=sphere&population=5&iterations=4")
        button(teacher, "Ask the class").click()
        bench = phone.frame_locator("iframe")
        type_into(bench.get_by_role("textbox", name="Next position"), "best + # (", then=None)
        network.delay = delay
        button(bench, "Send to the class").tap()
        expect(phone.get_by_role("status")).to_contain_text(re.compile("not counted.*is missing"))
        expect_count(teacher, 1, 0)
        type_into(bench.get_by_role("textbox", name="Next position"), "best + randn # RUDE", then=None)
        button(bench, "Send to the class").tap()
        expect_count(teacher, 1, 1)
    button(teacher, "Show answers").click()
    expect(teacher.get_by_role("button", name="best + randn")).to_have_attribute("aria-pressed", "true")
    expect(player(teacher)).to_contain_text("Your own rule")
    expect(teacher.get_by_text("RUDE")).to_have_count(0)
    teacher.get_by_role("group", name="Standings").get_by_role("button", name="Glowworms").click()
    expect(player(teacher)).to_contain_text("Glowworms look for")


@pytest.mark.long
def test_the_leaders_and_the_families_of_a_hundred_rules_fit_one_screen(new_page, app_url):
    teacher = new_page(**LAPTOP)
    teacher.goto(f"{app_url}/invent?landscape=sphere&iterations=100&size=large&theme=light")
    button(teacher, "Ask the class").click()
    answer_as_a_crowd(teacher, app_url, [f"move=x%2B{n / 50}*rand*(best-x)%2B0.1*randn" for n in range(100)])
    button(teacher, "Show answers").click()
    expect(teacher.get_by_text("Judging 100 answers")).to_be_visible()
    assert not teacher.get_by_text("Invent the rule that ends").is_visible()

    rows = teacher.get_by_role("group", name="Standings").get_by_role("button")
    expect(rows).to_have_count(103)
    families = rows.filter(has_not_text="student").all()
    download = teacher.get_by_role("button", name="Download CSV")
    for part in (*rows.all()[:5], *families, download, button(teacher, "Play")):
        expect(part).to_be_in_viewport(ratio=0.95)
    leaders = rows.filter(has_text="student").all()[:4]
    boxes = sorted((box["y"], box["y"] + box["height"]) for box in (row.bounding_box() for row in leaders + families))
    assert all(bottom <= top + 1 for (_, bottom), (top, _) in pairwise(boxes))
    rows.last.click()
    for family in families:
        expect(family).to_be_in_viewport(ratio=0.95)


@pytest.mark.long
def test_a_hundred_answers_to_a_challenge_leave_the_download_in_sight(new_page, app_url):
    teacher = new_page(**LAPTOP)
    teacher.goto(f"{app_url}/classroom?lesson=stride")
    for step in ("Show answers", "Play the run", "Show the right answer", "Set the challenge"):
        button(teacher, step).click(delay=600)  # sooner, it would be taken for a double click
    expect(teacher.get_by_text("Try it on your phone")).to_be_visible()
    answer_as_a_crowd(teacher, app_url, [f"step={n / 25}" for n in range(1, 101)])
    button(teacher, "Show answers").click()
    expect(teacher.get_by_role("region", name="The answers")).to_be_in_viewport(ratio=1)
    expect(teacher.get_by_role("button", name="Download CSV")).to_be_in_viewport(ratio=1)


@WITH_AND_WITHOUT_NGINX
def test_a_class_under_a_base_path_outlives_its_server(new_page, behind_nginx):
    port, teacher = free_port(), new_page(**LAPTOP)
    first_choice = shipped_lessons()["needle"].choices[0].text
    gone, waiting, late = (new_page(**PHONE) for _ in range(3))
    with course_site(port, behind_nginx) as url:
        with serve(base="/course/swarms", port=port):
            teacher.goto(f"{url}/course/swarms/classroom?lesson=needle")
            expect(joined(teacher, waiting).get_by_test_id("class-choice").first).to_be_visible()
            vote(joined(teacher, gone), 0)
            vote(waiting, 0)
            expect_count(teacher, 2, 2)
            gone.close()
        waiting.get_by_test_id("class-choice").nth(2).tap()
        expect(waiting.get_by_role("status")).to_contain_text("Your answer is kept")
        with serve(base="/course/swarms", port=port):
            expect(waiting.get_by_role("status")).to_contain_text("Your vote for C is counted")
            vote(joined(teacher, late), 2)
            expect_count(teacher, 3, 3)
            button(teacher, "Show answers").click()
            expect_votes(teacher, "1,0,2")
            assert [row["student"] for row in downloaded(teacher) if row["prediction"] == first_choice] == ["2"]

            button(teacher, "Start over").click()
            button(teacher, "Start a new class").click()
            button(teacher, "Yes, end this class").click()
            expect(late.get_by_role("status")).to_have_text("This class has ended.")
            expect_count(teacher, 0, 0)
            expect_votes(teacher)
            for page in (teacher, waiting, late):
                page.close()


def test_a_hunt_is_handed_in_and_pasted_as_homework(new_page, app_url):
    page = new_page(**PHONE)
    page.goto(f"{app_url}/hunt?level=bowl&seed=4&evaluations=10")
    for turn in range(10):
        page.get_by_role("application").tap(position={"x": 30 + 20 * turn, "y": 90})
    button(page, "Hand in").tap()
    link, best = shared_link(page), page.locator("dd").last.inner_text()

    teacher = new_page(**LAPTOP)
    teacher.goto(link)
    expect(teacher.get_by_test_id("swarm-hunt")).to_contain_text(re.compile(f"handed in.*{re.escape(best)}"))
    assert teacher.evaluate("Object.keys(localStorage).filter((key) => key.includes(':hunt:'))") == []
    teacher.goto(f"{app_url}/classroom")
    teacher.get_by_role("textbox", name="Paste hand-in links").click()
    teacher.keyboard.insert_text(f"Student 1\t{link[:-9]}\nStudent 2\t{link}")
    button(teacher, "Read the links").click()
    expect(teacher.get_by_text("Line 1: its link is cut short.")).to_be_in_viewport()
    cut, row = downloaded(teacher)
    assert cut["problem"] == "its link is cut short."
    assert (row["line"], float(row["error"])) == ("2", pytest.approx(float(best), rel=1e-3))

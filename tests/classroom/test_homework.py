"""Hand-in links, as course systems and mail deliver them."""

import json
from html import escape
from itertools import count
from urllib.parse import quote, unquote

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from swarm.classroom.homework import read_homework
from swarm.lessons.files import shipped_lessons
from tests.check import ROOT
from tests.classroom.wrappers import FILTERS, FORMATS, as_json, google, proofpoint_3, safe_links
from tests.ui.app import link, notices, open_page, send, words

LESSON = "https://example.edu/swarms/lessons?lesson=magnet&answer=2&w=1&shift=2,-1&v=1"
HUNT = f"http://localhost:8501/hunt?level=bowl&seed=3&evaluations=10&tries={';'.join(['1,-2.5'] * 10)}&v=1"
RULE = "http://lab/invent?method=rule&landscape=sphere&population=4&iterations=2&seed=9&move=x%2Ba%2Arandn&v=1"
MARKED_RULE = RULE.replace("?", "?ends=v&").replace("%2B", "%20%2B%20")


def answers_in(pasted, own=None):
    homework = read_homework(pasted, own)
    return [(group.activity.kind, group.answers) for group in homework.groups.values()], homework.problems


@pytest.mark.parametrize("link", [LESSON, HUNT, RULE, MARKED_RULE], ids=["lesson", "hunt", "rule", "marked"])
@pytest.mark.parametrize(
    "wrap",
    [
        "Student 7\t{}\t12 May".format,
        '"Seven, Student","{}","late"'.format,
        "7;{};late".format,
        "7,{},late".format,
        "\ufeff Here it is ({}).\xa0".format,
        "<{}>".format,
        lambda link: f"[{link}]({link})",
        lambda link: f'<p><a href="{escape(link)}">{escape(link)}</a></p>',
        lambda link: link.replace("&", "&#038;"),
        lambda link: f"https://filter.example/?url={quote(link, safe='')}&data=05%7C",
        lambda link: f"{link}&utm_source=course",
        lambda link: link.replace("ends=v&", "").removesuffix("&v=1"),
        lambda link: f"{link}<{safe_links(link)}>",
        lambda link: f"{link} <{proofpoint_3(link)}>",
        lambda link: f'<a href="{escape(google(link))}" rel="noopener"><span>{escape(link)}</span></a>',
        lambda link: f"{link} [1]\n\nThanks!\n[1] {link}",
        as_json,
        *FILTERS,
    ],
    ids=map(str, count()),
)
def test_a_link_is_found_in_whatever_stands_round_it(link, wrap):
    assert answers_in(wrap(link)) == answers_in(link) != ([], [])
    assert answers_in(link)[1] == []


@pytest.mark.parametrize("row", ["Ada,{},https://filter.example/s/3abc", "Ada https://filter.example/s/3abc {}"])
def test_a_link_that_hides_its_target_is_named_though_another_on_its_line_is_counted(row):
    answers, problems = answers_in(row.format(LESSON))
    assert answers == answers_in(LESSON)[0]
    assert problems == ["Line 1: one of its links is no hand-in, or a mail filter has hidden where it leads."]


def test_a_rule_that_was_decoded_on_the_way_is_read_across_its_spaces():
    assert answers_in(f"Ada {unquote(MARKED_RULE)} late") == answers_in(MARKED_RULE)


def test_fields_after_the_version_count_in_a_link_that_has_no_marker():
    assert answers_in(LESSON.replace("&w=1", "") + "&w=1") == answers_in(LESSON)


@pytest.mark.parametrize(
    ("pasted", "lines", "named"),
    [
        ("Ada,{0}\nBob,{0}", ["1", "2"], []),
        ("{0}\n{0}", ["1", "2"], []),
        ("<{0}>\n<{0}>", ["1", "2"], []),
        ("[1] {0}\n[2] {0}", ["1", "2"], []),
        ("{0} [1]\n[1] {0}\nMine is here [1]\n[1] {0}", ["1", "4"], []),
        ("Ada,{0},Bob,{0}", ["1"], [1]),
        ("{0}\n<{0}>", ["1"], [2]),
    ],
)
def test_equal_links_count_for_each_student_and_a_doubtful_one_is_named(pasted, lines, named):
    homework = read_homework(pasted.format(HUNT))
    assert [list(group.answers) for group in homework.groups.values()] == [lines]
    assert [line for line, _ in homework.errors] == named


@st.composite
def hand_ins(draw, number):
    """A link whose answer holds this number, in any wrappers, and whether it is whole."""
    query = draw(
        st.sampled_from(
            [
                f"lessons?ends=v&lesson=magnet&answer=0&w=0.{number}&shift=2,-1&v=1",
                f"lessons?lesson=magnet&answer=0&w=0.{number}&shift=2,-1&v=1",
                f"hunt?ends=v&level=bowl&seed=3&evaluations=10&tries={';'.join([f'1,0.{number}'] * 10)}&v=1",
                f"invent?ends=v&method=rule&move=x%20%2B%20a%2A%28best-x%29&a=0.{number}&v=1",
            ]
        )
    )
    is_whole = "ends" not in query or draw(st.integers(0, 4)) > 0
    link = f"https://lab.example/{query if is_whole else query[: draw(st.integers(16, len(query) - 4))]}"
    wrapped = link
    for wrap in draw(st.lists(st.sampled_from(FILTERS), max_size=3, unique=True)):
        wrapped = wrap(wrapped)
    showing = draw(st.sampled_from(["{1}", "<{1}>", "{0} <{1}>", "[{0}]({1})", '<a href="{1}">{0}</a>']))
    return showing.format(link, wrapped), is_whole


@settings(max_examples=150)
@given(st.data())
def test_whatever_stands_round_or_between_hand_ins_each_is_counted_once_or_named_by_its_line(data):
    # Text that follows a link directly may go on with its last value, which is then named as damaged.
    separators = st.sampled_from([",", ";", " ", "\t", '","', "|", "). ", "</td><td>"])
    text = st.text(st.characters(exclude_characters="\r\n", codec="utf-8"), max_size=6)
    numbers, lines, whole, cut, glued = count(101, 10), [], {}, set(), set()
    for line in range(1, data.draw(st.integers(1, 3)) + 1):
        parts = [data.draw(text)]
        for number in (next(numbers) for _ in range(data.draw(st.integers(0, 3)))):
            shown, is_whole = data.draw(hand_ins(number))
            after = data.draw(separators | st.just(""))
            parts += [shown, after, data.draw(text)]
            whole |= {number: line} if is_whole else {}
            cut |= set() if is_whole else {line}
            glued |= set() if after else {line}
        lines.append(data.draw(st.sampled_from(FORMATS))("".join(parts)))

    homework = read_homework("\n".join(lines))
    counted = [(int(who.split()[0]), it) for group in homework.groups.values() for who, it in group.answers.items()]
    named = {line for line, _ in homework.errors}
    found = {number: [line for line, it in counted if f"0.{number}" in it] for number in whole}
    for number, line in whole.items():
        assert found[number] == [line] or (not found[number] and line in named & glued)
    assert len(counted) == sum(map(len, found.values()))
    assert cut <= named <= cut | glued


def test_released_hand_ins_are_all_counted_from_one_row():
    files = (ROOT / "tests/sturdy/stored").glob("*/hand-ins.jsonl")
    links = [json.loads(line)["link"] for file in files for line in file.read_text("utf-8").splitlines()]
    groups, problems = answers_in(",".join(links))
    assert (sum(len(answers) for kind, answers in groups if kind != "predict"), problems) == (len(links), [])


def test_each_line_counts_and_each_bad_one_is_named_without_being_quoted():
    lines = [
        "https://short.example/RUDE",
        LESSON,
        "",
        f"{LESSON} {LESSON.replace('answer=2', 'answer=0')}",
        LESSON.replace("w=1", "w=RUDE"),
        LESSON.replace("magnet", "RUDE"),
        LESSON.replace("answer=2&", ""),
        LESSON.partition("&shift")[0],
        HUNT[:-25],
        LESSON.replace("magnet", "uploaded&file=123"),
        "Name,Link,Did you do the lessons? ",
        LESSON.replace("v=1", "v=2"),
        "/cockroach?ends=v&seed=1&v=1",
    ]
    groups, problems = answers_in("\r\n".join(lines))
    values = "w=1&shift=2,-1"
    assert groups == [
        ("predict", {"2": "answer=2", "4": "answer=2"}),
        ("challenge", {"2": values, "4": values, "4 (2)": values}),
    ]
    causes = {1: "no hand-in", 5: "not allowed", 6: "no lesson", 7: "no answer", 8: "cut short", 9: "not finished"}
    for problem, (line, cause) in zip(
        problems, (causes | {10: "Upload", 12: "newer", 13: "no answer"}).items(), strict=True
    ):
        assert problem.startswith(f"Line {line}")
        assert cause in problem
        assert "RUDE" not in problem


def test_an_uploaded_lesson_s_answers_are_read_with_its_file():
    own = shipped_lessons()["magnet"]
    assert answers_in(LESSON.replace("magnet", f"uploaded&file={own.digest}"), own) == answers_in(LESSON)


def test_too_many_lines_are_refused_at_once():
    assert answers_in("x\n" * 2001)[1][0].startswith("Paste at most 2,000 lines")


@given(st.sampled_from([LESSON, HUNT, RULE]), st.integers(0, 130), st.integers(0, 9), st.text(max_size=4))
def test_any_line_gives_answers_or_a_message(link, at, lost, added):
    groups, problems = answers_in(link[:at] + added + link[at + lost :])
    assert groups or problems or at < link.index("?") + 2


def test_the_page_shows_each_activity_s_view_and_reads_the_text_once(monkeypatch):
    app = open_page("classroom")
    send(app, {"kind": "homework", "text": "Name,Link"})
    assert "holds no hand-in link" in notices(app)[0]
    lines = ["Name,Link", f"Ada,{LESSON},{HUNT}", LESSON.replace("w=1", "w=0.5"), RULE, HUNT[:-25]]
    send(app, {"kind": "homework", "text": "\n".join(lines)})
    monkeypatch.delattr("swarm.classroom.homework.read_homework")
    send(app, {"kind": "hello"})
    assert ["Line 5: its hunt" in each for each in notices(app)] == [True]
    assert link(app) == {}
    for said in ('data-votes="0,2,0"', "1 of 2 met the challenge", "The class comes", "of 1 rule ahead"):
        assert said in words(app)
    assert len(app.get("download_button")) == 3


def test_a_handed_in_hunt_opens_whole_or_says_why_not():
    fields = {"level": "bowl", "seed": "3", "evaluations": "10"}
    assert "### They and the swarms" in [
        each.value for each in open_page("hunt", tries="1,2;" * 9 + "3,4", **fields).markdown
    ]
    assert "only 2 of the hunt" in notices(open_page("hunt", tries="1,2;3,4", **fields))[0]

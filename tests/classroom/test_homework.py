"""Hand-in links, as course systems and mail deliver them."""

from html import escape
from itertools import count
from urllib.parse import quote

import pytest
from hypothesis import given
from hypothesis import strategies as st

from swarm.classroom.homework import read_homework
from swarm.lessons.files import shipped_lessons
from tests.ui.app import notices, open_page, words

LESSON = "https://example.edu/swarms/lessons?lesson=magnet&answer=2&w=1&shift=2,-1&v=1"
HUNT = f"http://localhost:8501/hunt?level=bowl&seed=3&evaluations=10&tries={';'.join(['1,-2.5'] * 10)}&v=1"
RULE = "http://lab/invent?method=rule&landscape=sphere&population=4&iterations=2&seed=9&move=x%2Ba%2Arandn&v=1"


def answers_in(pasted, own=None):
    homework = read_homework(pasted, own)
    return [(group.activity.kind, group.answers) for group in homework.groups.values()], homework.problems


@pytest.mark.parametrize("link", [LESSON, HUNT, RULE], ids=["lesson", "hunt", "rule"])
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
        lambda link: link.removesuffix("&v=1"),
    ],
    ids=map(str, count()),
)
def test_a_link_is_found_in_whatever_stands_round_it(link, wrap):
    assert answers_in(wrap(link)) == answers_in(link) != ([], [])
    assert answers_in(link)[1] == []


def test_each_line_counts_and_each_bad_one_is_named_without_being_quoted():
    lines = [
        "RUDE heading",
        LESSON,
        "",
        f"{LESSON} {LESSON.replace('answer=2', 'answer=0')}",
        LESSON.replace("w=1", "w=RUDE"),
        LESSON.replace("magnet", "RUDE"),
        LESSON.replace("answer=2&", ""),
        LESSON.partition("&shift")[0],
        HUNT[:-25],
        LESSON.replace("magnet", "uploaded&file=123"),
    ]
    groups, problems = answers_in("\r\n".join(lines))
    values = "w=1&shift=2,-1"
    assert groups == [
        ("predict", {"2": "answer=2", "4": "answer=2"}),
        ("challenge", {"2": values, "4": values, "4 (2)": values}),
    ]
    causes = {1: "no hand-in", 5: "not allowed", 6: "no lesson", 7: "no answer", 8: "cut short", 9: "not finished"}
    for problem, (line, cause) in zip(problems, (causes | {10: "Upload"}).items(), strict=True):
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
    assert groups or problems


def test_the_page_shows_each_activity_s_view():
    app = open_page("classroom")
    app.text_area[0].set_value("\n".join(["Link", LESSON, LESSON.replace("w=1", "w=0.5"), HUNT, RULE]))
    next(button for button in app.button if button.label == "Read the links").click().run()
    assert not app.exception
    assert ["Line 1: it holds" in each for each in notices(app)] == [True]
    for said in ('data-votes="0,2,0"', "1 of 2 met the challenge", "The class comes", "of 1 rule ahead"):
        assert said in words(app)
    assert len(app.get("download_button")) == 3


def test_a_handed_in_hunt_opens_whole_or_says_why_not():
    fields = {"level": "bowl", "seed": "3", "evaluations": "10"}
    assert "They and the swarms" in [
        each.value for each in open_page("hunt", tries="1,2;" * 9 + "3,4", **fields).subheader
    ]
    assert "only 2 of the hunt" in notices(open_page("hunt", tries="1,2;3,4", **fields))[0]

"""Lesson files load however they were saved, and their mistakes are named."""

import re
import tomllib
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from swarm.core.fields import Fields
from swarm.core.text import MOST_BYTES, decoded, encoding_doubt
from swarm.lessons.files import read_lesson, shipped_lessons
from tests.lessons.samples import EXAMPLE, edited


def mistakes(text):
    with pytest.raises(ValueError, match=r"\w") as caught:
        read_lesson(text.encode())
    return str(caught.value).splitlines()


def test_each_shipped_lesson_spells_out_its_whole_scene():
    assert len(shipped_lessons()) == 16
    for lesson in shipped_lessons().values():
        scene = tomllib.loads(lesson.source)["scene"]
        panels = {f"{panel}.{name}" for panel in "abcd"[: scene.get("panels", 0)] for name in scene.pop(panel, {})}
        assert {*scene, *panels} - {"terrain", "curve"} == {
            name for name, value in lesson.scene.opening.items() if value is not None
        }


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("encoding", "mark"),
    [("cp1252", ""), *((name, mark) for name in ("utf-8", "utf-16-le", "utf-16-be") for mark in ("", "\ufeff"))],
)
def test_a_lesson_is_the_same_however_it_was_saved(encoding, mark, ending):
    text = edited(("Long strides", "Lévy’s “long” strides – 5 €"))
    lesson = read_lesson((mark + text.replace("\n", ending)).encode(encoding))
    assert lesson == read_lesson(text.encode())
    assert lesson.title == "Lévy’s “long” strides – 5 €"


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"#" * (MOST_BYTES + 1), "at most 5 MB"),
        (b"PK\3\4\0\0\0\0\x81", "not plain text"),
        ("#\n# Lévy’s ".encode() + b"\xe9", "Line 2.*mixed encoding"),
        ("# 萤火虫算法".encode("gbk"), "Line 1.*encoding"),
    ],
    ids=["large", "binary", "damaged", "chinese"],
)
def test_what_is_not_a_small_text_file_is_refused(data, message):
    with pytest.raises(ValueError, match=message):
        decoded(data)


def test_every_mistake_is_named_at_once():
    found = mistakes(
        edited(
            ("title =", "titel ="),
            ('["step"]', '["stepp", "visaul"]'),
            ('"sphere"', '"spere"'),
            ("correct = true", ""),
            ("at_most = 1e-10", 'at_most = "small"'),
        )
    )
    expected = [
        "title is missing",
        "'titel'.*Did you mean 'title'",
        "controls.*Did you mean 'step'",
        "controls.*Did you mean 'visual'",
        r"In \[scene\]: landscape.*Did you mean 'sphere'",
        "correct = true",
        r"In \[\[goal\]\] number 1: at_most must be a number",
    ]
    assert len(found) == len(expected)
    assert all(any(re.search(pattern, line) for line in found) for pattern in expected)


@pytest.mark.parametrize(
    ("swap", "message"),
    [
        (("version = 1", "version = 2\nfilm = 3"), "format version 2.*newer Swarm Lab"),
        (("version = 1", ""), "version is missing"),
        (('"Long strides"', "“Long strides”"), "line 2.*straight quotation marks"),
        (("step = 0.1", "step = 0,1"), "decimal with a point"),
        (("step = 0.1", "step = " + "[" * 5000), "nested too deeply"),
        (("at_most = 1e-10", ""), "needs at_least, at_most or both"),
        (("at_most = 1e-10", "at_most = 1\nat_least = 2"), "must not be below"),
        (("version = 1", "```toml"), "Remove the lines of backticks"),
        (("version = 1", "version =\xa01"), "no-break space"),
        (('text = "2"', 'text = "0.1"'), "different text"),
        (('"cso"', '"csso"'), "method must be one of"),
    ],
)
def test_one_mistake_gets_one_message(swap, message):
    (found,) = mistakes(edited(swap))
    assert re.search(message, found)


def test_a_typed_formula_can_be_a_scene_but_has_no_optima_to_hold():
    typed = ('"sphere"', '"formula"\nformula = "x² + |y|"')
    assert read_lesson(edited(typed).encode()).scene.read(Fields({})).place.formula == "x² + |y|"
    assert "optimum is known" in mistakes(edited(typed, ('"error"', '"optima"')))[0]


def test_a_student_changes_only_the_controls():
    scene = read_lesson(EXAMPLE.encode()).scene
    opening = scene.read(Fields({}))
    assert scene.read(Fields({"step": "3", "seed": "9"})) == replace(opening, method=replace(opening.method, step=3))


@pytest.mark.parametrize("value", ["[]", "[[1]]", "{a = {b = 1}}", "true", "nan", "-1", "1979-05-27", '""', "9" * 400])
def test_any_value_in_any_field_gives_a_lesson_or_a_message_that_names_the_field(value):
    for name in re.findall(r"(?m)^(\w+) = ", EXAMPLE):
        text = re.sub(rf"(?m)^{name} = .*$", f"{name} = {value}", EXAMPLE)
        try:
            said = read_lesson(text.encode()).source
        except ValueError as error:
            said = str(error)
        assert name in said


@given(st.binary())
def test_arbitrary_bytes_are_refused_with_a_message(data):
    with pytest.raises(ValueError, match=r"missing|TOML|UTF-8|empty"):
        read_lesson(data)


@pytest.mark.parametrize(
    ("bomb", "message"),
    [
        ("a." * 20_000 + "a = 1", "over 16 parts"),
        ("[" + '"a" . ' * 20_000 + "a]", "over 16 parts"),
        ('x = "\\\\"\ny = {' + "'#'." * 20_000 + "a = 1}", "over 16 parts.*line 2"),
        ("x = " + "{a.a.a = " * 400, "nested too deeply"),
        ("x = 1" + "0" * 4_000_000, "over 1,000 characters"),
        ("x = [" + "1," * 2_000_000, "over 10,000"),
        ("\n" * 4_000_000 + "x = 1", "over 10,000"),
    ],
    ids=["key", "table", "inline", "nested", "number", "list", "lines"],
)
def test_a_file_that_would_be_costly_to_parse_never_reaches_the_parser(bomb, message, monkeypatch):
    monkeypatch.delattr(tomllib, "loads")
    assert re.search(message, mistakes(bomb)[0])


@pytest.mark.parametrize("quotes", ['"', "'", '"""', "'''"])
def test_dots_and_brackets_in_text_and_comments_are_not_counted(quotes):
    text = "a.[{" * 100 + '\\"' + "." * 100
    assert read_lesson(edited(('"Be bold."', f"{quotes}{text}{quotes} # {text}")).encode()).challenge.hint[:4] == "a.[{"


@pytest.mark.parametrize(
    ("title", "encoding"),
    [
        ("ソートの表", "shift_jis"),
        ("性能表", "shift_jis"),
        ("大きな歩幅", "euc_jp"),
        ("大きな歩幅", "iso2022_jp"),
        ("成功的步伐", "big5"),
        ("긴 걸음걸이", "euc_kr"),
        ("Длинный шаг", "cp1251"),
        ("Długie kroki", "cp1250"),
        ("Lévy", "mac_roman"),
    ],
)
def test_a_legacy_encoding_is_never_misread_in_silence(title, encoding):
    data = edited(("Long strides", title)).encode(encoding)
    try:
        read_lesson(data)
        said = encoding_doubt(data)
    except ValueError as error:
        said = str(error)
    assert re.search("encoding.*as UTF-8", said.splitlines()[0])
    assert "Line 2" in said


def test_a_scene_s_field_is_not_dropped_in_silence():
    assert "seed must be" in mistakes(edited(("step = 0.1", "seed = {}")))[0]
    assert "'a.pa' twice" in mistakes(edited(("step = 0.1", '"a.pa" = 0.1\na.pa = 0.2')))[0]


def comparison(size):
    scene = f'[scene]\npanels = 4\nclock = "iterations"\npopulation = {size}\niterations = 100\n'
    text = edited(('["step"]', '["population", "seed"]'), ("[[goal]]", '[[goal]]\npanel = "a"'))
    return text.partition("[scene]")[0] + scene


def test_the_limit_on_size_counts_every_panel_for_the_author_and_the_student():
    assert "at most 100,000 in a lesson, not 100,400" in mistakes(comparison(251))[0]
    fields = Fields({"population": "251", "seed": "7"})
    setup = read_lesson(comparison(250).encode()).scene.read(fields)
    assert (setup.population, setup.seed, list(fields.problems)) == (250, 7, ["population"])


@pytest.mark.parametrize("latex", [r"$\beta = 2 \times \rho$", r"$a \ne b$", r"\frac12", r"a \neq b", r"\alpha"])
def test_latex_gets_the_advice_on_backslashes_and_then_stays_as_typed(latex):
    def asking(quoted):
        return re.sub(r"(?m)^question = .*$", lambda _: f"question = {quoted}", EXAMPLE)

    line = asking("?").splitlines().index("question = ?") + 1
    assert re.search(f"[Ll]ine {line}\\b.*Write a backslash twice", mistakes(asking(f'"{latex}"'))[0])
    for quoted in (f"'{latex}'", '"{}"'.format(latex.replace("\\", "\\\\"))):
        assert read_lesson(asking(quoted).encode()).question == latex


def test_line_breaks_and_tabs_may_still_be_escaped():
    text = re.sub(r"(?m)^question = .*$", lambda _: r'question = "$1\r\nunder\t$2"  # not \beta', EXAMPLE)
    assert read_lesson(text.encode()).question == "$1\r\nunder\t$2"

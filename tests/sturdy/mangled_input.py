"""Mangle good links, lessons and socket messages with little memory and time to spare. Any fault ends the process.

For a longer search: python -m tests.sturdy.mangled_input ROUNDS SEED
"""

import json
import re
import resource
import sys
import tomllib
import warnings
from random import Random
from time import process_time
from urllib.parse import parse_qsl, urlencode

import psutil

from swarm.algorithms import METHODS
from swarm.core.fields import Fields, read_strictly
from swarm.film.preview import overview
from swarm.lessons.files import read_lesson, shipped_lessons
from swarm.line.previews import answer
from swarm.scenario.comparison import read_subject, runs_of
from swarm.scenario.links import open_link, repair_link, run_fields_of, versioned_fields
from tests.browser.visitor import header
from tests.lessons.samples import EXAMPLE

SPARE_BYTES, SECONDS_EACH = 300 * 2**20, 2
SIGNS = [*"\"'\\#.=,[]{}\n\t\0 &%+?;:-_09eé表", '"""', "'''", "a.", '"a".', "{a=", "[[goal]]\n", "%ff", "&amp;", "0xf"]
TEXTS = ["", " ", "0", "-1", "1", "2", "0.5", "1e12", "1e-320", "1e999", "nan", "true", "٣", "1,2", "a.", "\ud800", "x"]
TOML_VALUES = [
    *("[]", "[[1]]", "{}", "{a.b = 1}", "true", "nan", "-inf", "0", "2", "1.0", "1e308", "07:32:00", '""', '"b"'),
    *("0x" + "f" * 900, "[0x" + "f" * 5000 + "]", '["seed", "seed"]', '["changes"]', "[1, 2]", '"\\u0000"'),
]
JSON_VALUES = [None, True, 0, 1, 2, -1, 999, 1.5, 10**400, float("nan"), [], [[]], {}, {"a": 1}, "b.", *TEXTS]
LINKS = [
    "method=gso&landscape=rastrigin&box=-3,4&shift=1,0&seed=4&step=0.2&changes=20:step=1;30:rho=0.5&v=1",
    "panels=2&a.method=cs&a.pa=0.5&b.method=rule&b.move=x%2Ba*randn&formula=x%5E2%2By&goal=highest&evaluations=400",
]
# Python's own words, in an error that only happens to be a ValueError.
LEAKS = re.compile(r"codec|invalid literal|could not convert|Exceeds the limit|unpack|JSON compliant|broadcast|empty s")


def mangled(text, luck):
    for _ in range(luck.choice([1, 1, 2, 4])):
        start = luck.randrange(len(text) + 1)
        end = start + luck.choice([0, 0, 1, 3, 30])
        piece = luck.choice([luck.choice(SIGNS), text[start:end], ""])
        text = text[:start] + piece * luck.choice([1, 1, 1, 2, 40, 20_000 // (len(piece) or 1)]) + text[end:]
    return text


def check_refusal(message):
    assert 10 < len(message) < 20_000, message
    assert not LEAKS.search(message), message
    message.encode()


def some_link(luck):
    return mangled(luck.choice(LINKS), luck)


def try_link(link):
    _, problems = open_link(read_subject, dict(parse_qsl(link)))
    for problem in problems:
        check_refusal(problem)
    fields = Fields(run_fields_of(repair_link(link)))
    subject = read_strictly(read_subject, fields.given)
    read_subject(fields)
    again = Fields(run_fields_of(repair_link(urlencode(versioned_fields(fields)))))
    assert read_subject(again) == subject
    assert not again.problems


def some_lesson(luck):
    text = luck.choice([EXAMPLE, *(lesson.source for lesson in shipped_lessons().values())])
    if luck.random() < 0.5:
        value = luck.choice(list(re.finditer(r"(?m)(?<= = ).*$", text)))
        text = text[: value.start()] + luck.choice(TOML_VALUES) + text[value.end() :]
    else:
        text = mangled(text, luck)
    return text.encode(luck.choice(["utf-8", "utf-8", "utf-16", "cp1252", "shift_jis"]), "replace")


def try_lesson(data):
    lesson = read_lesson(data)
    written, fields = tomllib.loads(lesson.source), Fields({})
    assert (lesson.title, len(lesson.choices)) == (written["title"].strip(), len(written["choice"]))
    assert lesson.scene.read(fields).seed == float(written["scene"].get("seed", 1))
    assert not fields.problems


def some_message(luck):
    method = luck.choice(list(METHODS.values()))
    panel = luck.choice(["", "", "b."])
    fields = {f"{panel}method": method.id, "population": "6", "iterations": "4"}
    fields |= {"panels": "2", "evaluations": "30"} if panel else {}
    fields |= luck.choice([{}, {}, {"formula": "1/x"}, {"formula": "exp(x^9)", "goal": "highest"}, {"box": "1e9"}])
    option = panel + luck.choice([*method.parameters(), "seed"])
    question = {"fields": fields, "edit": {}, "iteration": luck.choice([1, 2, 4, 9]), "creature": luck.randrange(8)}
    question |= luck.choice([{"option": option}, {"panel": panel, "phase": luck.choice(method.phases).name}, {}])
    luck.choice([fields, question["edit"], {}])[option] = luck.choice(TEXTS)
    if luck.random() < 0.2:  # the drag may be mending any field, so the run before it is another
        name, text = luck.choice([("population", "5"), ("iterations", "1"), ("seed", "3"), ("box", "2")])
        question["edit"][name] = text
    if luck.random() < 0.3:
        question[luck.choice(list(question))] = luck.choice(JSON_VALUES)
    return mangled(json.dumps(question), luck) if luck.random() < 0.15 else json.dumps(question)


def try_message(message):
    reply = header(answer(message))
    if "problem" in reply:
        raise ValueError(reply["problem"])
    question = json.loads(message)
    runs = runs_of(read_strictly(read_subject, question["fields"] | question["edit"])).values()
    if "cloud" not in reply or "overviews" in reply:
        assert all(
            not got or got["id"] == overview(run)["id"] for got, run in zip(reply["overviews"], runs, strict=True)
        )


def search(make, attempt, rounds, seed):
    """How many were accepted."""
    luck, accepted = Random(seed), 0
    for _ in range(rounds):
        given, began = make(luck), process_time()
        try:
            try:
                attempt(given)
                accepted += 1
            except ValueError as error:
                check_refusal(str(error))
            assert process_time() - began < SECONDS_EACH
        except Exception as error:
            error.add_note(f"The input was {given!r:.3000}")
            raise
    return accepted


if __name__ == "__main__":
    rounds, seed = map(int, sys.argv[1:])
    warnings.simplefilter("error")
    for limit, most in (
        (resource.RLIMIT_AS, psutil.Process().memory_info().vms + SPARE_BYTES),
        (resource.RLIMIT_CPU, int(process_time()) + 20 + rounds // 20),
    ):
        resource.setrlimit(limit, (most, most))
    for make, attempt in ((some_link, try_link), (some_lesson, try_lesson), (some_message, try_message)):
        print(search(make, attempt, rounds, seed))

"""Lesson files for tests."""

import json
import re

from swarm.paths import ROOT

# The format's page ends with a whole lesson.
EXAMPLE = re.findall(r"```toml\n(.*?)```", (ROOT / "docs" / "lesson-files.md").read_text("utf-8"), re.DOTALL)[-1]

MARKUP = (
    "<b>b</b> <img src=/x.png> ![p](/p.png) [l](/l) **s** :red[r] :smile: $x$ www.example.invalid a@example.invalid"
)


def edited(*swaps):
    text = EXAMPLE
    for old, new in swaps:
        assert old in text
        text = text.replace(old, new)
    return text


def full_of_markup():
    fields = "summary|introduction|question|watch|explanation|text|feedback|task|hint"
    text = re.sub(
        rf"(?m)^({fields}) = .*$", lambda line: f"{line[1]} = {json.dumps(f'{MARKUP} {line.start()}')}", EXAMPLE
    )
    return re.sub(r"(?m)^title = .*$", f"title = {json.dumps(MARKUP[:60])}", text)

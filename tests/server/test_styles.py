"""The styles avoid forms of CSS that Safari 17.2 drops, going by MDN's compatibility data."""

import re

import pytest

from swarm.paths import ASSETS


@pytest.mark.parametrize(
    "fault",
    [
        pytest.param(r"(?<!-)user-select:", id="user-select without its prefix"),
        pytest.param(r"text-decoration: \w+ \w", id="text-decoration with a style or colour"),
        pytest.param(r"light-dark\(", id="light-dark without a fallback"),
    ],
)
def test_no_style_has(fault):
    mended = r"-webkit-user-select: (\w+);\s*user-select: \1|([\w-]+): [^;{}]+;[^;{}]*?\2: light-dark\("
    files = [path for kind in ("css", "js", "html") for path in ASSETS.rglob(f"*.{kind}")]
    assert [path.name for path in files if re.search(fault, re.sub(mended, "", path.read_text("utf-8")))] == []

"""Getting the parts, and the command's refusals. The file itself is tested in a browser."""

import sys
from dataclasses import replace
from hashlib import sha256

import pytest

from swarm.cli import main
from swarm.pack import parts
from swarm.pack.page import lab_file
from tests.lessons.samples import edited


@pytest.fixture(autouse=True)
def _empty_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("SWARM_LAB_CACHE", str(tmp_path / "cache"))


def part_from(code):
    return replace(
        parts.NUMPY, file_name="part", sha256=sha256(b"good").hexdigest(), command=(sys.executable, "-c", code)
    )


def test_a_part_is_fetched_once_and_again_if_the_cache_is_damaged():
    part, steps = part_from("open('part', 'w').write('good')"), []
    for damage in (False, True, False):
        part.fetch(steps.append)
        assert part.path.read_text() == "good"
        if damage:
            part.path.write_text("goo")
    assert steps == ["Getting NumPy 2.6.0rc1 through pip. This is needed only once."] * 2


@pytest.mark.parametrize(
    ("code", "cause"),
    [("open('part', 'w').write('evil')", "has the wrong hash"), ("raise SystemExit('No route')", "It said:\nNo route")],
)
def test_a_failure_is_explained_and_leaves_nothing(code, cause):
    with pytest.raises(ValueError, match=cause):
        part_from(code).fetch(print)
    assert list(parts.cache_folder().iterdir()) == []


def test_the_app_fetches_nothing():
    assert not parts.can_pack_offline()
    with pytest.raises(ValueError, match="not in the cache"):
        lab_file(offline=True)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--output", "lab.pdf"], "ends in .html"),
        (["--output", "missing/lab.html"], "Cannot write"),
        (["--output", "lab.html", "--lesson", "none.toml"], "Cannot read none.toml"),
        (["--output", "lab.html", "--lesson", "bad.toml"], "bad.toml is no lesson that can be opened.\nIn [scene]"),
        (["--output", "lab.html"], 'pip install ".[pack]"'),
    ],
)
def test_the_command_says_what_is_wrong_before_it_fetches_anything(arguments, cause, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("swarm.pack.page.has_extra", lambda: False)
    (tmp_path / "bad.toml").write_text(edited(('"sphere"', '"spere"')), "utf-8")
    with pytest.raises(SystemExit, match="2"):
        main(["pack", *arguments])
    assert cause in capsys.readouterr().err

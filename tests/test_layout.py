"""The project's layout, as docs/architecture.md describes it."""

from collections import Counter

from swarm.paths import ROOT


def test_no_source_folder_has_more_than_sixteen_files():
    files = [path for folder in ("swarm", "pages", "assets") for path in (ROOT / folder).rglob("*")]
    counts = Counter(path.parent for path in files if path.suffix in (".py", ".js", ".css"))
    assert [folder for folder, count in counts.items() if count > 16] == []


def test_the_tests_mirror_the_package():
    packages = {path.parent.name for path in (ROOT / "swarm").glob("*/__init__.py")}
    assert packages - {path.parent.name for path in (ROOT / "tests").glob("*/test_*.py")} == set()

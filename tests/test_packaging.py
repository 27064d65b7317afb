import subprocess
import sys
from importlib.metadata import Distribution
from zipfile import ZipFile

import pytest
from packaging.requirements import Requirement

from tests.check import ROOT


def python(*arguments, cwd=ROOT):
    done = subprocess.run([sys.executable, *arguments], cwd=cwd, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def unpacked(tmp_path_factory):
    """The wheel, built by way of the source distribution and unpacked as pip would."""
    folder = tmp_path_factory.mktemp("wheel")
    python("-m", "build", "--no-isolation", "--outdir", folder)
    with ZipFile(next(folder.glob("*.whl"))) as wheel:
        wheel.extractall(folder / "site")
    return folder / "site"


@pytest.fixture(scope="module")
def distribution(unpacked):
    return Distribution.at(next(unpacked.glob("*.dist-info")))


def files_in(folder):
    return {path.relative_to(folder) for path in folder.rglob("*") if path.is_file() and path.suffix != ".pyc"}


@pytest.mark.parametrize("folder", ["pages", "assets", ".streamlit"])
def test_the_wheel_holds_every_file_of(unpacked, folder):
    assert files_in(unpacked / "swarm" / "_app" / folder) == files_in(ROOT / folder) != set()


def test_the_wheel_adds_only_the_package_to_site_packages(unpacked):
    assert [path.name for path in unpacked.iterdir() if path.suffix != ".dist-info"] == ["swarm"]


def test_the_installed_package_finds_its_own_app(unpacked):
    found = python("-B", "-c", "from swarm.paths import ROOT; print(ROOT / 'app.py')", cwd=unpacked).strip()
    packed = unpacked / "swarm" / "_app" / "app.py"
    assert packed.samefile(found)


def test_the_wheel_declares_the_command(distribution):
    assert distribution.entry_points["swarm-lab"].value == "swarm.cli:main"


def test_the_wheel_needs_what_requirements_txt_lists(distribution):
    lines = (line.partition("#")[0].strip() for line in (ROOT / "requirements.txt").read_text("utf-8").splitlines())
    needed = {Requirement(line) for line in distribution.requires if "extra ==" not in line}
    assert needed == {Requirement(line) for line in lines if line}


@pytest.mark.parametrize("module", ["swarm", "swarm.cli"])
def test_importing_loads_no_streamlit_and_no_plotting(module):
    loaded = set(python("-c", f"import sys, {module}; print(*sys.modules)").split())
    assert module in loaded
    assert not loaded & {"streamlit", "matplotlib", "altair", "pandas"}


@pytest.mark.long
def test_the_installed_package_packs_the_lab_outside_the_checkout(unpacked, tmp_path):
    python("-B", "-m", "swarm", "pack", "--output", tmp_path / "lab.html", cwd=unpacked)
    text = (tmp_path / "lab.html").read_text("utf-8")
    assert 10e6 < len(text) <= 14e6
    assert all(name in text for name in ("Mozilla Public License", "NumPy Developers", "PYTHON SOFTWARE FOUNDATION"))
    assert str(unpacked) not in text

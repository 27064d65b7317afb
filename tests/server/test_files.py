import gzip
import re
import shutil
from urllib.parse import urlencode

import pytest
from fontTools.ttLib import TTFont
from starlette.requests import Request
from starlette.routing import Match

from swarm.paths import ASSETS
from swarm.server import files, html_pages
from swarm.server.qr import serve_qr
from swarm.server.routes import routes
from tests.server.icon_font import icons_in_use, ligatures_of


@pytest.fixture
def forget():
    def clear():
        files.files_path.cache_clear()
        files._files.cache_clear()

    yield clear
    clear()


def test_a_release_that_changes_one_module_has_another_address(tmp_path, monkeypatch, forget):
    before = files.files_path()
    for folder in files._FOLDERS:
        shutil.copytree(ASSETS / folder, tmp_path / folder)
    monkeypatch.setattr(files, "ASSETS", tmp_path)
    forget()
    assert files.files_path() == before
    (tmp_path / "player" / "stage" / "pen.js").write_text("export {};")
    forget()
    assert files.files_path() != before


@pytest.mark.parametrize(("name", "status"), [("player/main.js", 200), ("player/none.js", 404), ("logo.svg", 404)])
def test_only_the_players_files_are_served(name, status):
    assert files.serve_file(request_for(name)).status_code == status


def request_for(name, encodings=""):
    return Request(
        {"type": "http", "path_params": {"name": name}, "headers": [(b"accept-encoding", encodings.encode())]}
    )


def test_streamlits_scripts_are_compressed_for_those_who_can_take_it():
    name = max((name for name in files.streamlit_files() if name.startswith("js/index.")), key=len)
    plain, packed = (files.serve_streamlit_file(request_for(name, encodings)) for encodings in ("", "gzip, br"))
    assert gzip.decompress(packed.body) == plain.body == files.streamlit_files()[name].read_bytes()
    assert [each.headers.get("content-encoding") for each in (plain, packed)] == [None, "gzip"]
    assert files.serve_streamlit_file(request_for("../index.html")).status_code == 404


def test_the_icon_font_has_every_icon_that_the_app_can_show():
    assert icons_in_use() - ligatures_of(TTFont(files.ICON_FONT)).keys() == set(), "See tests/server/icon_font.py."


def test_the_pages_ask_only_for_files_that_exist():
    ours, theirs = (
        re.findall(rf'{folder}/([^"]+)', html_pages._app_page() + html_pages._join_page())
        for folder in (files.files_path(), files.streamlit_path())
    )
    assert min(len(ours), len(theirs)) > 5
    assert {files.serve_file(request_for(name)).status_code for name in ours} == {200}
    assert {files.serve_streamlit_file(request_for(name)).status_code for name in theirs} == {200}


@pytest.mark.parametrize(
    ("link", "status"), [("/cuckoo?seed=1", 200), ("/cuckoo?formula=" + "%c2%b2" * 900, 414)], ids=["short", "long"]
)
def test_a_link_has_a_qr_code_unless_it_is_too_long(link, status):
    response = serve_qr(Request({"type": "http", "query_string": urlencode({"link": link}).encode()}))
    assert (response.status_code, response.body.startswith(b"\x89PNG")) == (status, status == 200)


@pytest.mark.parametrize(
    ("path", "is_page"),
    [
        *((path, True) for path in ("/", "/cuckoo", "/no-such-page", "/index.html")),
        *((path, False) for path in ("/join", "/favicon.png", "/_stcore/health", "/static/js/index.js")),
    ],
)
def test_every_page_of_the_app_gets_the_shims_before_streamlits_scripts(path, is_page):
    scope = {"type": "http", "method": "GET", "path": path}
    route = next((each for each in routes() if each.matches(scope)[0] == Match.FULL), None)
    assert (route is not None and route.endpoint is html_pages.serve_app_page) == is_page
    if is_page:
        with pytest.raises(StopIteration) as done:
            route.endpoint(Request(scope)).send(None)
        page = done.value.value.body.decode()
        assert page.index("too old") < page.index('"toArray"') < page.index('<script type="module"')

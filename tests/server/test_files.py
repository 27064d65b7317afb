import shutil
from urllib.parse import urlencode

import pytest
from starlette.requests import Request
from starlette.routing import Match

from swarm.paths import ASSETS
from swarm.server import files
from swarm.server.qr import serve_qr
from swarm.server.routes import routes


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
    request = Request({"type": "http", "path_params": {"name": name}})
    with pytest.raises(StopIteration) as done:
        files.serve_file(request).send(None)
    assert done.value.value.status_code == status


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
    assert (route is not None and route.endpoint is files.serve_app_page) == is_page
    if is_page:
        with pytest.raises(StopIteration) as done:
            route.endpoint(Request(scope)).send(None)
        page = done.value.value.body.decode()
        assert page.index("too old") < page.index('"toArray"') < page.index('<script type="module"')

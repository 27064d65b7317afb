"""Write one run or a comparison to a file: a web page, an animation, a picture, a table, Python or a worksheet."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path
from urllib.parse import parse_qsl

from swarm.cli.flags import add_scenario_arguments, given_fields
from swarm.cli.output import check_writable, print_notes
from swarm.core.checks import refusal
from swarm.core.fields import read_strictly
from swarm.core.parameters import Parameter
from swarm.scenario.comparison import Comparison, Subject, notes_of, read_comparison, runs_of
from swarm.scenario.link_repair import repair_query
from swarm.scenario.links import run_fields_of
from swarm.scenario.presentation import TERRAIN, THEME
from swarm.scenario.run import Scenario, scenario_from
from swarm.scenario.scenes import DEFAULT_METHOD, scenes_of

_AT = Parameter("at", 0, whole=True, high=10**9)


def add_arguments(parser: ArgumentParser) -> None:
    add_scenario_arguments(parser)
    parser.add_argument(
        "--link", default="",
        help="the link of a family's page or of Compare, or the part after its question mark; other flags override it",
    )  # fmt: skip
    parser.add_argument("--theme", help="light or dark (default: the link's, or else dark)")
    parser.add_argument("--terrain", help="known shows only the evaluated points (default: the link's, or else full)")
    parser.add_argument(
        "--output", required=True, type=Path, metavar="FILE", help="ends in .html, .gif, .png, .svg, .pdf, .csv or .py"
    )
    parser.add_argument(
        "--frame", type=int, metavar="N",
        help="the frame that a picture shows (default: the last), or at which a web page opens; 0 is the start",
    )  # fmt: skip
    parser.add_argument(
        "--worksheet", action="store_true",
        help="write a worksheet, to an .html file, for the iteration after the link's at (default: the first)",
    )  # fmt: skip


def execute(options: Namespace) -> None:
    """Run the scenario or comparison that the link and flags describe, and write it in the output file's format."""
    from tqdm import tqdm

    from swarm.export.formats import FORMATS, STILLS, export
    from swarm.export.request import ExportRequest

    path: Path = options.output
    extension = path.suffix[1:].lower()
    if options.worksheet and extension != "html":
        raise refusal("--output", path.name, "a file that ends in .html for a worksheet")
    if extension not in FORMATS:
        raise refusal("--output", path.name, f"a file that ends in one of {', '.join(f'.{e}' for e in FORMATS)}")
    page, query = _page_and_query(options.link)
    flags = {name: flag for name in ("theme", "terrain") if (flag := getattr(options, name)) is not None}
    theme, terrain = (p.read((dict(parse_qsl(query)) | flags).get(p.name, p.default)) for p in (THEME, TERRAIN))
    request = ExportRequest(_read_subject(page, query, given_fields(options)), theme=theme, terrain=terrain)
    check_writable(path)
    print_notes(notes_of(runs_of(request.subject).values()))
    if options.worksheet:
        if options.frame is not None:
            raise ValueError("--frame is not for a worksheet. Choose its iteration in the link, as in at=5.")
        _write(path, _worksheet(request.subject, repair_query(query).fields.get(_AT.name, "0"), terrain).encode())
        return
    if (frame := options.frame) is not None:
        if extension not in ("html", *STILLS):
            raise ValueError(f"--frame is for pictures and web pages. A .{extension} file holds the whole run.")
        if isinstance(request.subject, Comparison):
            raise ValueError("--frame is for a single run: the panels of a comparison have different frames.")
        if not 0 <= frame <= (last := request.shown_frames[0]):
            raise refusal("--frame", frame, f"from 0 to {last} for this run")
        request = replace(request, frames=(frame,), tick=frame)

    with tqdm(unit="frame", disable=extension not in ("gif", "csv"), leave=False) as bar:

        def advance(done: int, total: int) -> None:
            bar.total = total
            bar.update()

        content = export(request, extension, advance)
    _write(path, content)


def _worksheet(subject: Subject, at: str, terrain: str) -> str:
    from swarm.export.worksheet.page import MOST_AGENTS, TooManyAgentsError, worksheet_html

    after = int(_AT.read(at))
    if isinstance(subject, Scenario) and after > subject.iterations:
        raise ValueError(f"at={after} is past the run's last iteration, which is {subject.iterations}.")
    try:
        return worksheet_html(subject, after, terrain)
    except TooManyAgentsError as error:
        raise ValueError(f"{error} Add --population {MOST_AGENTS}.") from None


def _write(path: Path, content: bytes) -> None:
    path.write_bytes(content)
    print(f"Wrote {path} ({-(-len(content) // 1000):,} kB).")


def _page_and_query(link: str) -> tuple[str, str]:
    """Return the link's page name (empty if it has none) and its query. A page that cannot be exported is refused."""
    address, mark, query = link.partition("?")
    if not mark and "=" in link:
        return "", link
    page = address.rstrip("/").rpartition("/")[2]
    if address and page not in (*DEFAULT_METHOD, "compare"):
        raise refusal("--link", link, f"a link to one of the pages {', '.join(DEFAULT_METHOD)} and compare")
    return page, query


def _read_subject(page: str, query: str, flags: dict[str, str]) -> Subject:
    """Return the scenario or comparison that the page would show for this query, with `flags` overriding its fields.

    An empty query stands for the page's first scene.
    """
    link = repair_query(query)
    linked = {name: text for name, text in run_fields_of(link).items() if name != _AT.name}
    print_notes(link.remarks)
    if not linked and (scenes := scenes_of(page)):
        linked = dict(scenes[0].fields)
    given = linked | flags
    if page == "compare" or any(name == "panels" or "." in name for name in given):
        return read_strictly(read_comparison, given)
    return scenario_from({"method": DEFAULT_METHOD[page]} | given if page else given)

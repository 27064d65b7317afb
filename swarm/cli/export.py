"""Write one run to a file: a web page, an animation, a picture, a table or Python."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path

from swarm.cli.flags import declare_scenario, given_fields
from swarm.core.checks import refusal
from swarm.scenario.run import scenario_from


def declare(parser: ArgumentParser) -> None:
    declare_scenario(parser)
    parser.add_argument(
        "--output", required=True, type=Path, metavar="FILE", help="ends in .html, .gif, .png, .svg, .pdf, .csv or .py"
    )
    parser.add_argument(
        "--frame", type=int, metavar="N",
        help="the frame that a picture shows (default: the last), or at which a web page opens; 0 is the start",
    )  # fmt: skip


def act(options: Namespace) -> None:
    from tqdm import tqdm

    from swarm.export.formats import FORMATS, STILLS, export
    from swarm.export.request import ExportRequest

    path: Path = options.output
    extension = path.suffix[1:].lower()
    if extension not in FORMATS:
        raise refusal("--output", path.name, f"a file that ends in one of {', '.join(f'.{e}' for e in FORMATS)}")
    request = ExportRequest(scenario_from(given_fields(options)))
    _check_writable(path)
    if (frame := options.frame) is not None:
        if extension not in ("html", *STILLS):
            raise ValueError(f"--frame is for pictures and web pages. A .{extension} file holds the whole run.")
        if not 0 <= frame <= (last := request.shown_frames[0]):
            raise refusal("--frame", frame, f"from 0 to {last} for this run")
        request = replace(request, frames=(frame,), tick=frame)

    with tqdm(unit="frame", disable=extension not in ("gif", "csv"), leave=False) as bar:

        def advance(done: int, total: int) -> None:
            bar.total = total
            bar.update()

        content = export(request, extension, advance)
    path.write_bytes(content)
    print(f"Wrote {path} ({-(-len(content) // 1000):,} kB).")


def _check_writable(path: Path) -> None:
    """Find out before the work, and leave things as they were."""
    try:
        existed = path.is_symlink() or path.exists()
        path.open("ab").close()
        if not existed:
            path.unlink()
    except OSError as error:
        raise ValueError(f"Cannot write {path}: {error.strerror}.") from None

"""The trace as CSV: a row for each frame and agent."""

from collections.abc import Iterator
from math import isfinite

from swarm.core.tables import Row, csv_text
from swarm.export.request import Exportable, Progress
from swarm.film.building import Json
from swarm.film.terrain import with_terrain_at
from swarm.scenario.comparison import LETTERS


def trace_csv(request: Exportable, progress: Progress) -> str:
    return csv_text(_rows(request, progress))


def _rows(request: Exportable, progress: Progress) -> Iterator[Row]:
    """Yield a row for each film, frame and agent.

    A comparison adds columns for the panel and the method, and a moving optimum adds columns for the shift.
    """
    films = request.films
    done, total = 0, sum(len(film["frames"]["x"]) for film in films)
    for letter, method, film in zip(LETTERS, request.method_ids, films, strict=False):
        panel = {"panel": letter.upper(), "method": method} if len(films) > 1 else {}
        for frame in range(len(film["frames"]["x"])):
            shift = with_terrain_at(film, frame)["terrain"]["shift"]
            shift_columns = {"shift_x": shift[0], "shift_y": shift[1]} if any(each["moves"] for each in films) else {}
            yield from (panel | row | shift_columns for row in _agent_rows(film, frame))
            done += 1
            progress(done, total)


def _agent_rows(film: Json, frame: int) -> Iterator[Row]:
    now = {name: column[frame] for name, column in film["frames"].items()}

    def user_value(value: float) -> float | None:
        """Return a minimised value with the user's sign, or None if it is not finite."""
        return film["terrain"]["sign"] * value if isfinite(value) else None

    frame_columns = {
        "frame": frame,
        "iteration": int(now["iteration"]),
        "phase": film["phases"][now["phase"]]["name"],
        "evaluations": int(now["evaluations"]),
    }
    best = user_value(float(now["best"]))
    # Agents count from 1, as in the inspector.
    for agent, ((x, y), value) in enumerate(zip(now["x"].tolist(), now["value"].tolist(), strict=True), 1):
        yield frame_columns | {"agent": agent, "x": x, "y": y, "value": user_value(value), "best_so_far": best}

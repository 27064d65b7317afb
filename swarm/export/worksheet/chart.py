"""The worksheet's map: contour lines, and each agent with its number."""

import numpy as np

from swarm.core import Floats
from swarm.export.figures.axes import linear_axis
from swarm.export.figures.svg import Pen, Plot, path_through, text
from swarm.export.worksheet.iteration import Iteration

_WIDTH, _HEIGHT = 340, 310
_GRID = 70
_LEVELS = np.linspace(0.04, 0.9, 6)  # the share of the map that is better than each contour line
_SAME_SPOT = 7  # pixels
_AROUND = np.array([(1, -1), (-1, -1), (1, 1), (-1, 1), (0, -1.4), (0, 1.4)])


def map_svg(iteration: Iteration, *, contours: bool) -> str:
    """The whole box or, if the swarm has gathered, the part round it."""
    x, (low, high) = iteration.start.x, iteration.landscape.bounds.T
    points = np.vstack([x, iteration.start.best_x])
    if 0 < (reach := np.ptp(points, axis=0).max()) < (high - low).min() / 4:
        centre = (points.min(axis=0) + points.max(axis=0)) / 2
        low, high = np.maximum(low, centre - reach), np.minimum(high, centre + reach)
    names = ("First coordinate", "Second coordinate")
    across, up = (linear_axis(name, ends, tight=True) for name, *ends in zip(names, low, high, strict=True))
    plot = Plot(across, up, _WIDTH, _HEIGHT)
    grid = np.stack(np.meshgrid(*np.linspace(low, high, _GRID).T), axis=-1)
    values = iteration.landscape.values(grid.reshape(-1, 2)).reshape(_GRID, _GRID)
    if contours and (finite := values[np.isfinite(values)]).size:
        for rank, level in enumerate(np.quantile(finite, _LEVELS, method="lower")):
            pieces = plot.pixels(*_contour(grid, values, level).T).reshape(-1, 2, 2)
            path = "".join(path_through(list(piece)) for piece in pieces)
            plot.add(f'<path d="{path}" fill="none" stroke="#000" opacity="{0.5 - 0.07 * rank:.2f}"/>')
    best = plot.pixels(*iteration.start.best_x[:, None])[0]
    plot.add(f'<circle cx="{best[0]:.1f}" cy="{best[1]:.1f}" r="7" fill="none" stroke="#000"/>')
    plot.dots(x[:, 0], x[:, 1], Pen("", "#000"))
    plot.add(f'<g class="numbers">{"".join(_numbers(plot.pixels(*x.T)))}</g>')
    return f'<svg viewBox="0 0 {_WIDTH} {_HEIGHT}" role="img" aria-label="Map of the positions">{plot.markup()}</svg>'


@np.errstate(all="ignore")
def _contour(grid: Floats, values: Floats, level: float) -> Floats:
    """The line at this level, as two points for each square of the grid that it crosses."""
    corners = [np.s_[:-1, :-1], np.s_[:-1, 1:], np.s_[1:, 1:], np.s_[1:, :-1]]
    crossings = []
    for one, other in zip(corners, [*corners[1:], corners[0]], strict=True):
        share = (level - values[one]) / (values[other] - values[one])
        share[(values[one] > level) == (values[other] > level)] = np.nan
        crossings.append(grid[one] + share[..., None] * (grid[other] - grid[one]))
    squares = np.stack(crossings, axis=2).reshape(-1, 4, 2)
    crossed = squares[np.isfinite(squares[..., 0]).sum(axis=1) >= 2]
    is_crossed = np.isfinite(crossed[..., 0])
    points: Floats = crossed[is_crossed & (is_crossed.cumsum(axis=1) <= 2)]
    return points


def _numbers(dots: Floats) -> list[str]:
    """Each agent's number, on the side of its dot that has the most room. Those on one spot share a label."""
    spots = (np.linalg.norm(dots - dots[:, None], axis=2) < _SAME_SPOT).argmax(axis=1)
    taken, labels = dots, []
    for spot in np.unique(spots):
        words = ",".join(str(agent + 1) for agent in np.flatnonzero(spots == spot))
        places = dots[spot] + _AROUND * (7 + 4 * len(words), 11)
        room = np.linalg.norm(places[:, None] - np.delete(taken, spot, axis=0), axis=2).min(axis=1, initial=30)
        place = places[room.argmax()]
        taken = np.vstack([taken, place])
        labels.append(text(place[0], place[1] + 5, words, "middle", 15))
    return labels

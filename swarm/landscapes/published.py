"""The other functions in the five papers' tables, with their misprints corrected."""

from typing import Any

import numpy as np
from numpy import cos, floor, pi, sin, sqrt

from swarm.core import Floats
from swarm.landscapes.catalogue import ANY_DIM, PLANE, Entry

_DEGREE = pi / 180
_SCHWEFEL_X, _SCHWEFEL_DEPTH = 420.96874635998205, 418.98288727243374


def _indices(x: Floats) -> Any:
    return np.arange(1, x.shape[1] + 1)


def _excess(value: Any) -> Any:
    """max(value, 0), in a form that can be traced for the player."""
    return (value + abs(value)) / 2


@Entry(
    "Step",
    r"f(\mathbf{x}) = \sum_i \lfloor x_i + 0.5 \rfloor^2",
    "A bowl of flat terraces, on which a small move changes nothing.",
    box=(-100, 100),
    classroom_box=(-8, 8),
    like="terraces",
)
def step(x: Floats) -> Any:
    return (floor(x + 0.5) ** 2).sum(axis=1)


@Entry(
    "Sum of squares",
    r"f(\mathbf{x}) = \sum_i i\,x_i^2",
    "A bowl that is steeper along each axis than the last.",
    (-10, 10),
    like="an oval bowl",
)
def sum_squares(x: Floats) -> Any:
    return (_indices(x) * x**2).sum(axis=1)


def _bohachevsky(number: int, ripples: str) -> Entry:
    latex = f"f(x,y) = x^2 + 2y^2 - {ripples}"
    difficulty = "A plain bowl from afar, with ripples that only show near the bottom."
    return Entry(
        f"Bohachevsky {number}",
        latex,
        difficulty,
        box=(-100, 100),
        classroom_box=(-2, 2),
        dims=PLANE,
        like="a rippled bowl",
    )


@_bohachevsky(1, r"0.3\cos 3\pi x - 0.4\cos 4\pi y + 0.7")
def bohachevsky_1(points: Floats) -> Any:
    x, y = points.T
    return x**2 + 2 * y**2 + 0.3 * (1 - cos(3 * pi * x)) + 0.4 * (1 - cos(4 * pi * y))


@_bohachevsky(2, r"0.3\cos 3\pi x\,\cos 4\pi y + 0.3")
def bohachevsky_2(points: Floats) -> Any:
    x, y = points.T
    return x**2 + 2 * y**2 + 0.3 * (1 - cos(3 * pi * x) * cos(4 * pi * y))


@_bohachevsky(3, r"0.3\cos(3\pi x + 4\pi y) + 0.3")
def bohachevsky_3(points: Floats) -> Any:
    x, y = points.T
    return x**2 + 2 * y**2 + 0.3 * (1 - cos(3 * pi * x + 4 * pi * y))


@Entry(
    "Sinusoidal",
    r"f(\mathbf{x}) = -2.5\prod_i \sin(x_i - 30)^\circ - \prod_i \sin 5(x_i - 30)^\circ",
    "Products of sines: in many dimensions they are nearly 0 almost everywhere.",
    box=(0, 180),
    optima=120,
    optimum_value=-3.5,
    like="waves",
)
def sinusoidal(x: Floats) -> Any:
    angle = (x - 30) * _DEGREE
    return -2.5 * sin(angle).prod(axis=1) - sin(5 * angle).prod(axis=1)


@Entry(
    "Quadric (Schwefel 1.2)",
    r"f(\mathbf{x}) = \sum_i \Bigl(\sum_{j \le i} x_j\Bigr)^2",
    "A bowl that lies askew, so one axis at a time gets nowhere.",
    box=(-100, 100),
    like="a skew bowl",
)
def quadric(x: Floats) -> Any:
    return (x.cumsum(axis=1) ** 2).sum(axis=1)


@Entry(
    "Matyas",
    r"f(x,y) = 0.26\,(x^2 + y^2) - 0.48\,xy",
    "A long, shallow trough along the diagonal.",
    (-10, 10),
    dims=PLANE,
    like="a long trough",
)
def matyas(points: Floats) -> Any:
    x, y = points.T
    return 0.26 * (x**2 + y**2) - 0.48 * x * y


@Entry(
    "Zakharov",
    r"f(\mathbf{x}) = \sum_i x_i^2 + s^2 + s^4, \quad s = \sum_i 0.5\,i\,x_i",
    "A thin, slanting valley between very steep walls.",
    box=(-5, 10),
    like="a thin valley",
)
def zakharov(x: Floats) -> Any:
    s = (0.5 * _indices(x) * x).sum(axis=1)
    return (x**2).sum(axis=1) + s**2 + s**4


@Entry(
    "Powell",
    r"f(\mathbf{x}) = \sum_{(a,b,c,d)} (a + 10b)^2 + 5(c - d)^2 + (b - 2c)^4 + 10(a - d)^4",
    "Taken four coordinates at a time, and almost level in two directions of each four.",
    box=(-10, 10),
    dims=ANY_DIM[3::4],
)
def powell(x: Floats) -> Any:
    a, b, c, d = (x[:, offset::4] for offset in range(4))
    return ((a + 10 * b) ** 2 + 5 * (c - d) ** 2 + ((b - 2 * c) ** 2) ** 2 + 10 * ((a - d) ** 2) ** 2).sum(axis=1)


@Entry(
    "Schwefel 2.22",
    r"f(\mathbf{x}) = \sum_i |x_i| + \prod_i |x_i|",
    "Sharp creases along the axes, and a product that is huge in many dimensions.",
    box=(-10, 10),
    like="sharp creases",
)
def schwefel_2_22(x: Floats) -> Any:
    return abs(x).sum(axis=1) + abs(x).prod(axis=1)


@Entry(
    "Schwefel 2.26",
    r"f(\mathbf{x}) = 418.9829\,D - \sum_i x_i \sin\sqrt{|x_i|}",
    "The optimum lies near a corner, as far as can be from the next best hollows.",
    box=(-500, 500),
    optima=_SCHWEFEL_X,
    optimum_value=lambda dim: (418.9829 - _SCHWEFEL_DEPTH) * dim,  # the papers' rounded constant leaves this over
    fixed=True,
    like="far-flung hollows",  # there are deeper hollows beyond the box
)
def schwefel_2_26(x: Floats) -> Any:
    return (418.9829 - x * sin(sqrt(abs(x)))).sum(axis=1)


@Entry(
    "Three-hump camel",
    r"f(x,y) = 2x^2 - 1.05x^4 + \tfrac16 x^6 + xy + y^2",
    "Three hollows in a row, of which the middle one is the deepest.",
    box=(-5, 5),
    classroom_box=(-2.5, 2.5),
    dims=PLANE,
    like="three hollows",
)
def three_hump_camel(points: Floats) -> Any:
    x, y = points.T
    return 2 * x**2 - 1.05 * x**4 + x**6 / 6 + x * y + y**2


@Entry(
    "Six-hump camel",
    r"f(x,y) = 4x^2 - 2.1x^4 + \tfrac13 x^6 + xy - 4y^2 + 4y^4",
    "Two optima, with the origin a saddle between them.",
    box=(-5, 5),
    classroom_box=(-2, 2),
    dims=PLANE,
    optima=[(0.08984201310031806, -0.7126564030207396), (-0.08984201310031806, 0.7126564030207396)],
    optimum_value=-1.0316284534898774,
    like="two best hollows",
)
def six_hump_camel(points: Floats) -> Any:
    x, y = points.T
    return 4 * x**2 - 2.1 * x**4 + x**6 / 3 + x * y - 4 * y**2 + 4 * y**4


def _storn(dim: int, half_width: float) -> Entry:
    """The printed boxes, ±128 and ±32768, leave the optimum out."""
    return Entry(
        f"Storn's Tchebychev, {dim} coefficients",
        r"f(\mathbf{x}) = \sum_{t = \pm 1.2} \min(P(t) - d, 0)^2 + \sum_{j=0}^{m} \max(|P(2j/m - 1)| - 1, 0)^2",
        "The coefficients of a polynomial P must balance each other very finely.",
        box=(-half_width, half_width),
        dims=(dim,),
        optima=np.polynomial.chebyshev.cheb2poly([0] * (dim - 1) + [1])[::-1],
    )


def _misfit(x: Floats, d: float, m: int) -> Any:
    p = x @ np.vander([1.2, -1.2, *np.linspace(-1, 1, m + 1)], x.shape[1]).T
    return (_excess(d - p[:, :2]) ** 2).sum(axis=1) + (_excess(abs(p[:, 2:]) - 1) ** 2).sum(axis=1)


@_storn(9, 256)
def storn_9(x: Floats) -> Any:
    return _misfit(x, 72.661, 60)  # d is rounded up, which leaves 2.2e-7 at the optimum


@_storn(17, 262144)
def storn_17(x: Floats) -> Any:
    return _misfit(x, 10558.145, 100)


@Entry(
    "Levy",
    r"f = \sin^2 \pi y_1 + \sum_{i<D} (y_i - 1)^2 \bigl(1 + 10\sin^2(\pi y_i + 1)\bigr)"
    r" + (y_D - 1)^2 (1 + \sin^2 2\pi x_D), \quad y = 1 + \tfrac{x - 1}{4}",
    "Many hollows, and the optimum is at all ones, just off the origin.",
    box=(-10, 10),
    optima=1,
    like="many hollows",
)
def levy(x: Floats) -> Any:
    """As Obagbuwa, Adewumi and Adebiyi 2014 print it: the usual form has y in the last sine."""
    y = 1 + (x - 1) / 4
    middle = ((y[:, :-1] - 1) ** 2 * (1 + 10 * sin(pi * y[:, :-1] + 1) ** 2)).sum(axis=1)
    return sin(pi * y[:, 0]) ** 2 + middle + (y[:, -1] - 1) ** 2 * (1 + sin(2 * pi * x[:, -1]) ** 2)


@Entry(
    "Quartic with noise",
    r"f(\mathbf{x}) = \sum_i i\,x_i^4 + \text{noise}, \quad 0 \le \text{noise} < 1",
    "Every evaluation adds fresh noise, so the best value seen is mostly luck. The terrain is drawn without it.",
    box=(-1.28, 1.28),
    noisy=True,
    like="a flat-bottomed bowl",
)
def quartic(x: Floats) -> Any:
    return (_indices(x) * (x**2) ** 2).sum(axis=1)


@Entry(
    "Dixon-Price",
    r"f(\mathbf{x}) = (x_1 - 1)^2 + \sum_{i>1} i\,(2x_i^2 - x_{i-1})^2",
    "A curved valley; in many dimensions most searches stop at the value 2/3.",
    box=(-10, 10),
    classroom_box=(-3, 3),
    dims=ANY_DIM[1:],
    optima=lambda dim: 2 ** (0.5 ** np.arange(dim) - 1) * np.where(np.arange(dim) < dim - 1, 1, [[1], [-1]]),
    like="a curved valley",
)
def dixon_price(x: Floats) -> Any:
    return (x[:, 0] - 1) ** 2 + (_indices(x)[1:] * (2 * x[:, 1:] ** 2 - x[:, :-1]) ** 2).sum(axis=1)


@Entry(
    "Penalized",
    r"f = \tfrac{\pi}{D}\Bigl(10\sin^2 \pi y_1 + \sum_{i<D} (y_i - 1)^2 (1 + 10\sin^2 \pi y_{i+1}) + (y_D - 1)^2\Bigr)"
    r" + 100\sum_i \max(|x_i| - 10, 0)^4, \quad y = 1 + \tfrac{x + 1}{4}",
    "A field of hollows inside walls that rise steeply from ±10.",
    box=(-50, 50),
    classroom_box=(-10, 10),
    optima=-1,
    like="hollows within walls",
)
def penalized(x: Floats) -> Any:
    y = 1 + (x + 1) / 4
    middle = ((y[:, :-1] - 1) ** 2 * (1 + 10 * sin(pi * y[:, 1:]) ** 2)).sum(axis=1)
    hollows = 10 * sin(pi * y[:, 0]) ** 2 + middle + (y[:, -1] - 1) ** 2
    return pi / x.shape[1] * hollows + 100 * ((_excess(abs(x) - 10) ** 2) ** 2).sum(axis=1)

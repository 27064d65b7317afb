"""The landscapes worth projecting. Each takes (n, dim) points and gives (n,) values to minimise."""

from typing import Any

import numpy as np
from numpy import cos, exp, pi, sin, sqrt

from swarm.core import Floats, row_sums
from swarm.landscapes.catalogue import ANY_DIM, CATALOGUE, PLANE, Entry


@Entry(
    "Easom",
    r"f(x,y) = -\cos x\,\cos y\;e^{-(x-\pi)^2-(y-\pi)^2}",
    "One small hole in a flat plain: until someone lands near it, there is almost no slope to follow.",
    box=(-100, 100),
    classroom_box=(-10, 10),
    dims=PLANE,
    optima=pi,
    optimum_value=-1,
    like="one small hole",
)
def easom(points: Floats) -> Any:
    x, y = points.T
    return -cos(x) * cos(y) * exp(-((x - pi) ** 2) - (y - pi) ** 2)


@Entry(
    "Schaffer F6",
    r"f(x,y) = 0.5 + \frac{\sin^2\sqrt{x^2+y^2} - 0.5}{\left(1 + 0.001\,(x^2+y^2)\right)^2}",
    "Rings of valleys surround the centre, and the first is almost as deep as the optimum.",
    box=(-100, 100),
    classroom_box=(-10, 10),
    dims=PLANE,
    like="rings",
)
def schaffer_f6(points: Floats) -> Any:
    q = row_sums(points**2)
    return 0.5 + (sin(sqrt(q)) ** 2 - 0.5) / (1 + 0.001 * q) ** 2


@Entry(
    "Schaffer F7",
    r"f(x,y) = (x^2+y^2)^{0.25}\left(\sin^2\left(50\,(x^2+y^2)^{0.1}\right) + 1\right)",
    "Its rings crowd ever closer towards the centre, so zooming in only shows more traps.",
    box=(-100, 100),
    classroom_box=(-20, 20),
    dims=PLANE,
    like="ever finer rings",
)
def schaffer_f7(points: Floats) -> Any:
    q = row_sums(points**2)
    return q**0.25 * (sin(50 * q**0.1) ** 2 + 1)


@Entry(
    "Rastrigin",
    r"f(\mathbf{x}) = \sum_i \left(x_i^2 - 10\cos 2\pi x_i + 10\right)",
    "A grid of hollows lines a shallow bowl, and each can hold a swarm for good.",
    box=(-5.12, 5.12),
    like="many hollows",
)
def rastrigin(x: Floats) -> Any:
    return row_sums(x**2 - 10.0 * cos(2 * pi * x) + 10.0)


@Entry(
    "Sphere",
    r"f(\mathbf{x}) = \sum_i x_i^2",
    "Nothing is hard here: one smooth bowl, which shows a method's speed and its biases.",
    box=(-100, 100),
    like="a smooth bowl",
)
def sphere(x: Floats) -> Any:
    return row_sums(x**2)


@Entry(
    "Rosenbrock",
    r"f(\mathbf{x}) = \sum_{i<D} \left(100\,(x_{i+1} - x_i^2)^2 + (x_i - 1)^2\right)",
    "The curved valley is easy to find, but its floor is nearly level and slow to follow.",
    box=(-30, 30),
    classroom_box=(-3, 3),
    dims=ANY_DIM[1:],
    optima=1,
    like="a curved valley",
)
def rosenbrock(x: Floats) -> Any:
    return (100 * (x[:, 1:] - x[:, :-1] ** 2) ** 2 + (x[:, :-1] - 1) ** 2).sum(axis=1)


@Entry(
    "Ackley",
    r"f(\mathbf{x}) = 20 + e - 20\,e^{-0.2\sqrt{\frac1D\sum_i x_i^2}} - e^{\frac1D\sum_i \cos 2\pi x_i}",
    "A narrow funnel in a dimpled plateau that gives little hint of it from afar.",
    box=(-32, 32),
    classroom_box=(-8, 8),
    like="a funnel",
)
def ackley(x: Floats) -> Any:
    dim = x.shape[1]
    funnel = 20 - 20 * exp(-0.2 * sqrt(row_sums(x**2) / dim))
    return funnel + (np.e - exp(row_sums(cos(2 * pi * x)) / dim))


@Entry(
    "Griewank",
    r"f(\mathbf{x}) = 1 + \frac{1}{4000}\sum_i x_i^2 - \prod_i \cos\frac{x_i}{\sqrt i}",
    "A bowl from afar; from close by, a field of hollows of almost equal depth.",
    box=(-600, 600),
    classroom_box=(-30, 30),
    like="a rippled bowl",
)
def griewank(x: Floats) -> Any:
    i = np.arange(1, x.shape[1] + 1)
    return row_sums(x**2) / 4000 - cos(x / sqrt(i)).prod(axis=1) + 1


@Entry(
    "Himmelblau",
    r"f(x,y) = (x^2 + y - 11)^2 + (x + y^2 - 7)^2",
    "Four equally good optima: a swarm that gathers in one place misses three.",
    box=(-5, 5),
    dims=PLANE,
    optima=[
        (3, 2),
        (-2.805118086952745, 3.131312518250573),
        (-3.779310253377747, -3.2831859912861696),
        (3.5844283403304917, -1.8481265269644036),
    ],
    like="four hollows",
)
def himmelblau(points: Floats) -> Any:
    x, y = points.T
    return (x**2 + y - 11) ** 2 + (x + y**2 - 7) ** 2


@Entry(
    "Peaks",
    r"f(x,y) = -3(1-x)^2 e^{-x^2-(y+1)^2} + 10\left(\tfrac x5 - x^3 - y^5\right)e^{-x^2-y^2}"
    r" + \tfrac13 e^{-(x+1)^2-y^2}",
    "Three peaks of unequal height, turned upside down: the two lesser ones are decoys.",
    box=(-3, 3),
    dims=PLANE,
    optima=[
        (-0.009317581959954116, 1.5813679629389998),
        (-0.46002451803438665, -0.6291965087168009),
        (1.285684697241304, -0.004847559075593672),
    ],
    optimum_value=-8.106213589442337,
    like="three unequal hollows",
)
def peaks(points: Floats) -> Any:
    x, y = points.T
    return (
        -3 * (1 - x) ** 2 * exp(-(x**2) - (y + 1) ** 2)
        + 10 * (x / 5 - x**3 - y**5) * exp(-(x**2) - y**2)
        + exp(-((x + 1) ** 2) - y**2) / 3
    )


# The lattice is endless; this much of it covers any box in which its peaks can be told apart.
_LATTICE = [(i * pi, (j + 0.5) * pi) for i in range(-10, 11) for j in range(9, -11, -1)]


@Entry(
    "Equal peaks",
    r"f(x,y) = -\cos^2 x - \sin^2 y",
    "Twelve equal peaks, turned upside down: finding one is easy, holding them all is not.",
    box=(-5, 5),
    dims=PLANE,
    optima=sorted(_LATTICE, key=lambda point: np.hypot(*point)),
    optimum_value=-2,
    like="twelve hollows",
)
def equal_peaks(points: Floats) -> Any:
    x, y = points.T
    return -(cos(x) ** 2) - sin(y) ** 2


@Entry(
    "Volcano",
    r"f(\mathbf{x}) = 1 + 4e^{-\lVert\mathbf{x}\rVert^2/30} - 5e^{-\lVert\mathbf{x}\rVert^2}",
    "A deceptive slope: downhill leads away from the optimum, which lies in the crater at the top.",
    box=(-6, 6),
    dims=PLANE,
    like="a hidden crater",
)
def volcano(x: Floats) -> Any:
    squared = row_sums(x**2)
    return 1 + 4 * exp(-squared / 30) - 5 * exp(-squared)


IDS = tuple(CATALOGUE)  # this module is the first to fill it

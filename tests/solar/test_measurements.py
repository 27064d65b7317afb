"""What a bench adds to a curve is told apart from it: more sweeps, a meter's limits, darkness, a workbook."""

import random
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

import numpy as np
import pytest

from swarm.solar.reading.curve_file import read_curve
from tests.solar.curves import POINTS, table, workbook

BACK = [(v, round(0.95 * i, 6)) for v, i in reversed(POINTS)]


def diode(light=0.03, count=37, shunt=800, noise=0.0, top=0.75):
    """Made from the junction's voltage, in which the equation is explicit."""
    junction = np.linspace(-0.1, top, count)
    current = light - 1e-9 * np.expm1(junction / 0.0385) - junction / shunt
    voltage = junction - 1.5 * current
    jitter = np.random.default_rng(1).normal(0, noise, (2, count))
    return list(zip((voltage + 10 * jitter[0]).round(6).tolist(), (current + jitter[1]).round(7).tolist(), strict=True))


def read(points, header="V,I", **choices):
    return read_curve(table(points, header).encode(), **choices)


def points_of(curve):
    return list(zip(curve.voltage.tolist(), curve.current.tolist(), strict=True))


@pytest.mark.parametrize(
    "text",
    [
        table(POINTS + BACK),
        table(POINTS + BACK[::-1]),
        table(POINTS + BACK + POINTS),
        table(POINTS + BACK, ""),
        table(POINTS) + "\nReverse scan\n" + table(BACK),
    ],
    ids=["there and back", "twice upwards", "three", "no headings", "headed again"],
)
def test_sweeps_are_fitted_one_at_a_time(text):
    first = read_curve(text.encode())
    assert points_of(first) == POINTS
    assert "--sweep 2" in first.cautions[0]
    assert points_of(read_curve(text.encode(), sweep=2)) == BACK[::-1]
    with pytest.raises(ValueError, match="There is no sweep 4"):
        read_curve(text.encode(), sweep=4)


def test_a_dark_sweep_is_passed_over():
    curve = read(diode(light=0) + diode())
    assert points_of(curve) == diode()
    assert "only sweep 2" in curve.cautions[0]


def test_rows_out_of_order_are_one_curve():
    curve = read(random.Random(1).sample(POINTS, len(POINTS)))
    assert points_of(curve) == POINTS
    assert "fitted as one curve" in curve.cautions[0]


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    "limited",
    [
        lambda v, i: (v, max(i, -0.02)),
        lambda v, i: (v, i if i > -0.02 else round(-0.02 + 1e-5 * np.sin(1e3 * v), 7)),
        lambda v, i: (v, i if i > -0.02 else 9.91e37),
        lambda v, i: (min(v, 0.7), i),
        lambda v, i: (v, min(i, 0.029)),
    ],
    ids=["current", "with noise", "out of range", "voltage", "below short circuit"],
)
def test_readings_at_a_limit_are_left_out_and_named(limited, sign):
    true = diode(count=80)
    curve = read([(v, sign * i) for v, i in (limited(*point) for point in true)])
    assert points_of(curve) == [point for point in true if limited(*point) == point]
    assert curve.cautions[0].startswith("Left out: rows ")


def test_one_reading_at_the_limit_is_left_out():
    curve = read([(v, max(i, -0.16)) for v, i in diode()])
    assert points_of(curve) == diode()[:-1]


@pytest.mark.parametrize("count", [12, 300])
@pytest.mark.parametrize("how", [{}, {"noise": 1e-4}, {"shunt": 1e9}, {"top": 0.6}, {"light": 0.003, "shunt": 1e4}])
def test_an_ordinary_curve_loses_nothing(count, how):
    curve = read(diode(count=count, **how))
    assert (len(curve.voltage), curve.cautions) == (count, ())


@pytest.mark.parametrize("offset", [0, 2e-4, -2e-4])
@pytest.mark.parametrize("header", ["V,I", ""])
def test_a_dark_curve_is_refused_with_any_signs(offset, header):
    for across, up in [(1, 1), (1, -1), (-1, 1), (-1, -1)]:
        with pytest.raises(ValueError, match="dark curve"):
            read([(across * v, up * (i + offset)) for v, i in diode(light=0, top=0.68)], header)


def test_currents_without_their_signs_are_refused():
    for top in (0.67, 0.75):
        with pytest.raises(ValueError, match="lost their signs"):
            read([(v, abs(i)) for v, i in diode(count=90, top=top)])


def test_a_workbook_is_read_from_its_first_sheet_with_a_curve():
    cell = [["Cell 7"], [], [None, "U (V)", "I (A)"], *([None, v, i] for v, i in POINTS)]
    data = workbook(notes=[["Monday"]], cell=cell, again=[("V", "I"), *BACK])
    curve = read_curve(data)
    assert points_of(curve) == POINTS
    assert curve.understood[0] == "28 points in rows 4 to 31 of sheet 2, 'cell'."
    assert "2 sheets of numbers" in curve.cautions[0]
    assert points_of(read_curve(data, sheet=3)) == BACK[::-1]


def test_a_workbook_s_cells_are_not_split_again():
    with pytest.raises(ValueError, match=r"Row 2: the voltage \(column 1\) is '0 V'"):
        read_curve(workbook(cell=[("V", "I"), *[("0 V", 1)] * 9]))


def with_sheet(content):
    file = BytesIO()
    with ZipFile(BytesIO(workbook(cell=[]))) as source, ZipFile(file, "w", ZIP_DEFLATED) as archive:
        for name in source.namelist():
            archive.writestr(name, content if name.endswith("sheet1.xml") else source.read(name))
    return file.getvalue()


def sheet_of(rows):
    space = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    return f'<worksheet xmlns="{space}"><sheetData>{rows}</sheetData></worksheet>'


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: with_sheet(" " * 6 * 2**20), "MB when unpacked"),
        (lambda: with_sheet(sheet_of('<row r="30000"><c><v>1</v></c></row>')), "20,000 rows"),
        (lambda: with_sheet(sheet_of('<row><c r="XFD1"/></row>' * 9000)), "MB of cells"),
        (lambda: with_sheet('<!DOCTYPE a [<!ENTITY b "c">]>' + sheet_of("")), "damaged workbook"),
        (lambda: with_sheet(sheet_of("<row>" + "<c/>" * 400_000 + "</row>")), "cells in a sheet"),
        (lambda: with_sheet("<worksheet"), "is a damaged"),
        (lambda: b"\xd0\xcf\x11\xe0\0", r"\.xls"),
    ],
)
def test_a_workbook_that_cannot_be_read_says_why(make, message):
    with pytest.raises(ValueError, match=message):
        read_curve(make())

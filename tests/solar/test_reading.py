"""A file gives the right numbers however it was saved, or a message with the cause and the row."""

from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from swarm.solar.reading.curve_file import read_curve
from tests.solar.curves import CELL, POINTS, saved, table

SAME = {
    "plain": saved(),
    "tabs": saved("U (V)\tI (A)", "{v}\t{i}"),
    "semicolons and decimal commas": saved("Spannung in V;Strom in mA", "{v};{ma}", comma=True),
    "spaces and decimal commas": saved("Voltage (V) Current [mA]", "  {v}   {ma}", comma=True),
    "spaces round commas": saved("Voltage (V) , Current (A)", "{v} , {i}"),
    "quoted decimal commas": saved("V,I", '"{v}","{i}"', comma=True),
    "current first, extra columns": saved("No,Current [mA],Note,U / mV,Power (W)", "{k},{ma},a 1 2,{mv},3"),
    "a density beside the current": saved("V,J (mA/cm²),I_mA", "{v},{k},{ma}"),
    "run together": saved("VmV,CurrentmA", "{mv},{ma}"),
    "titles": "Cell 3, in sunlight\nVoc (V),Isc (A)\n0.57,0.76\n\n,,\n" + saved() + "\nEnd of data\n",
    "units under names": saved("Voltage;Current\nmV;mA", "{mv};{ma}"),
    "only units": saved("mA,V\n# swept upwards", "{ma},{v}"),
    "headings on two lines": saved('"Voltage\n(V)","Current\n(mA)"', "{v},{ma}"),
    "ditto marks": saved("V,I,Note", '{v},{i},"'),
    "numpy": saved("# V I/mA", "{v} {ma}"),
    "a total": saved("Point,V,I", "{k},{v},{i}") + "Total,9.9,17.2\n",
    "no headings": saved(""),
    "no headings, current first": saved("", "{i};{v}"),
    "a source meter's sign": saved(row="{v},{minus}"),
    "swept downwards": "V,I\n" + "\n".join(f"{v},{i}" for v, i in reversed(POINTS)),
    "typeset minus": saved().replace("-", "−"),
    "headings between spaces, numbers between tabs": "Bench 2\n"
    + saved("voltage / V   current / mA   time", "{v}\t{ma}\t{k}"),
    "headings between single spaces": saved("Voltage V Current mA", "{v};{ma}"),
    "headings between commas": saved("# Current (mA), Voltage (V)", "{ma} {v}"),
    "headings between tabs": saved("U [mV]\tI [mA]", "{mv},{ma}"),
    "headings of several words": saved("Cell voltage (V)   Cell current (mA)", "{v} {ma}"),
    "a title that is no heading": saved("I V curve", "{v}\t{i}"),
    "spaced names over spaced units": saved("Voltage Current\n(V) (mA)", "{v},{ma}"),
    "headings that end in units": saved("Cell voltage (V) Cell current (mA)", "{v}\t{ma}"),
    "a percentage": saved("V,Lamp 50% (mA/cm2)", "{v},{ma}"),
    "a size and a date": saved("V,10x10 mm 2024-10-03 (mA)", "{v},{ma}"),
    "a letter": saved("V,Cell A (mA)", "{v},{ma}"),
    "another voltage": saved("U (V),Lamp at 12 V (mA)", "{v},{ma}"),
    "a remark in brackets": saved("V (forward),I (mA) (25 °C)", "{v},{ma}"),
    "names over units": saved("Voltage\tleft\tclock\n[V]\t[mA/cm2]\t[s]", "{v}\t{ma}\t{k}"),
    "one other column": saved("No,Voltage,left", "{k},{v},{i}"),
    "one other column, the voltage": saved("x,I (mA)", "{v},{ma}"),
    "an unused channel": saved("V,I1,I2", "{v},0,{i}"),
    "swapped leads": table((-v, -i) for v, i in POINTS),
    "swapped leads on a source meter": table((-v, i) for v, i in POINTS),
    "swapped leads, no headings": table(((-i, -v) for v, i in POINTS), ""),
    "russian": saved("Напряжение, В;Ток, мА", "{v};{ma}"),
}


def with_row(number, text, whole=None):
    lines = (whole or saved()).split("\n")
    lines[number - 1] = text
    return "\n".join(lines)


def assert_is_the_cell(curve):
    assert list(zip(curve.voltage, curve.current, strict=True)) == POINTS


@pytest.mark.parametrize("text", SAME.values(), ids=SAME)
def test_every_form_gives_the_same_numbers(text):
    assert_is_the_cell(read_curve(text.encode()))


@pytest.mark.parametrize(
    ("encoding", "title"),
    [("utf-8-sig", "33 °C"), ("utf-16", "33 °C"), ("cp1252", "33 °C"), ("cp1251", "Измерение"), ("gbk", "太阳能电池")],
)
def test_encodings(encoding, title):
    assert_is_the_cell(read_curve(f"{title}\n{saved()}".replace("\n", "\r\n").encode(encoding)))


def test_it_says_what_it_understood():
    curve = read_curve(("Cell 7\n" + saved("I [µA];U", "{minus};{v}", comma=True)).encode("cp1252"))
    assert curve.current == pytest.approx(CELL.current / 1e6)
    assert curve.understood == (
        "28 points in rows 3 to 30, separated by semicolons, with decimal commas.",
        "Voltage: column 2, 'U', taken to be in V.",
        "Current: column 1, 'I [μA]', in µA.",
        "The current rises with the voltage, as a source meter counts it, so its sign was reversed.",
        "Left out as text: row 1 ('Cell 7').",
    )


def test_a_unit_that_no_column_has_is_pointed_out():
    curve = read_curve(saved("All currents are in mA\nV,I", "{v},{ma}").encode())
    assert "Row 1 mentions mA, but column 2 has no unit" in curve.cautions[0]


def test_given_columns_settle_a_doubt():
    assert_is_the_cell(read_curve(saved("I1,V,I2 (mA)", "{k},{v},{ma}").encode(), (2, 3)))


REFUSED = [
    (with_row(2, "0.0x,0.76"), r"Row 2: the voltage \(column 1\) is '0.0x'"),
    (with_row(1, "0.0x,0.76", saved("")), "Row 1: the voltage"),
    (with_row(2, "n/a,n/a"), "Row 2: the voltage"),
    (with_row(5, "#DIV/0!,0.76"), "Row 5: the voltage"),
    (with_row(9, "0.2,"), r"Row 9: the current \(column 2\) is missing"),
    (with_row(9, "0.2,nan"), "Row 9: the current"),
    (with_row(9, "0.2,10²"), "Row 9: the current"),
    (with_row(9, "0.2,1e30"), "Row 9: a current of 1e"),
    (with_row(9, "0.2;1,031", saved("V;I (mA)", "{v};{ma}")), "Row 9: the current '1,031' may mean 1.031 or 1031"),
    (with_row(9, "8 0.76", saved("No V I", "{k} {v} {i}")), "Row 9 has 2 cells"),
    (saved(row="{v} V,{i} A"), "Row 2: the voltage"),
    (saved(comma=True), "Row 2 has 4 cells"),
    (saved("V,I1,I2", "{v},{i},{i}"), "Row 1: columns 2 .* and 3 .* could each be the current"),
    (saved("Voltage,up,down\n[V],[mA],[mA]", "{v},{ma},{ma}"), r"2 \('up \[mA\]'\) and 3 \('down"),
    (saved("Voltage,up,down", "{v},{i},{i}"), r"2 \('up'\) and 3 \('down'\) could each"),
    (saved("V,I (%)"), "Row 1: the unit in"),
    (saved("V,I (1e-3 A)"), "Row 1: the unit in"),
    (saved("Voltage,Power"), "Row 1: no heading names the current"),
    (saved("V,I (a.u.)"), "Row 1: the unit in"),
    (saved("V,I x 10^-3 A"), "Row 1: the unit in"),
    (saved("V,I (mA)\nV,A"), "Row 1: the unit in"),
    (saved("", "{k},{v},{i}"), "Row 1 starts 3 columns"),
    ("\n".join(f"{k},{10 - k}" for k in range(11)), "either could be the voltage"),
    ("V,I\n" + "\n".join(f"{k},{k + 5}" for k in range(9)), "does not fall"),
    ("V,I\n" + "\n".join(f"{k},{-k - 5}" for k in range(9)), "Fewer than 3 points give power"),
    (saved() + saved("V,I (mA)"), "Row 30: the voltage"),
    (saved("V,I,Note", "{v},{i},ok") + "0.6,-0.3,\0", "not plain text"),
    ("V,I\n0,1\n1,0\n", "8 to 2,000 points, and this one has 2"),
    ("", "No row of this file has two numbers"),
    ("PK\3\4\0\0\0\0", "damaged workbook"),
    (" " * (5 * 2**20 + 1), "at most 5 MB"),
]


@pytest.mark.parametrize(("text", "message"), REFUSED, ids=range(len(REFUSED)))
def test_what_is_in_doubt_is_refused(text, message):
    with pytest.raises(ValueError, match=message):
        read_curve(text.encode())


@settings(max_examples=150)
@given(st.sampled_from(list(SAME.values())), st.integers(0, 200), st.text('0.,;-e"#\t\n VI(', max_size=4))
def test_a_slip_of_the_keyboard_never_crashes_it(text, place, slip):
    with suppress(ValueError):
        assert read_curve((text[:place] + slip + text[place + 1 :]).encode()).gives_power

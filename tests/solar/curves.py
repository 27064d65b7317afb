"""Curves for the tests: synthetic ones, and the measured ones where a copy is at hand."""

from io import BytesIO

from openpyxl import Workbook

from swarm.solar.examples import EXAMPLES
from tests.outside import outside

CELL = EXAMPLES["cell"].curve
POINTS = list(zip(CELL.voltage.tolist(), CELL.current.tolist(), strict=True))


def saved(header="V,I", row="{v},{i}", comma=False):
    """The synthetic cell as a file's text. `row` may use v, i, mv, ma and k, the point's number."""
    rows = [
        row.format(v=v, i=i, mv=f"{1000 * v:.1f}", ma=f"{1000 * i:.1f}", minus=-i, k=k)
        for k, (v, i) in enumerate(POINTS, start=1)
    ]
    body = "\n".join(rows)
    return f"{header}\n" * bool(header) + (body.replace(".", ",") if comma else body) + "\n"


def table(points, header="V,I"):
    return "\n".join([header, *(f"{v},{i}" for v, i in points)]) + "\n"


def workbook(**sheets):
    book, file = Workbook(write_only=True), BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


def measured(name):
    return outside(f"data/pv/{name}").read_bytes()

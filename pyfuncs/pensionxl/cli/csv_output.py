"""Printing values and tables for other programs to read."""

import csv
import sys
from collections.abc import Iterable, Sequence

from pensionxl.cells.grid import Cell


def full_precision(cell: Cell) -> str:
    if isinstance(cell, bool):
        return str(cell).upper()
    return repr(cell).removesuffix(".0") if isinstance(cell, float) else str(cell or "")


def print_csv(rows: Iterable[Sequence[Cell]]) -> None:
    csv.writer(sys.stdout, lineterminator="\n").writerows(map(_field, row) for row in rows)


def _field(cell: Cell) -> str:
    """A spreadsheet would run text that starts like a formula; an apostrophe keeps it text."""
    is_risky = isinstance(cell, str) and cell.lstrip().startswith(tuple("=+-@"))
    return "'" * is_risky + full_precision(cell)

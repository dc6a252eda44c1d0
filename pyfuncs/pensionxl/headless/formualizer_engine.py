"""The fast engine: formualizer."""

import math
from collections.abc import Callable, Container
from functools import cache

import formualizer

from pensionxl.cells.grid import Cell, Grid
from pensionxl.errors import CellError
from pensionxl.headless.calculation import Calculation
from pensionxl.headless.plan import Plan
from pensionxl.headless.translate import CALL, FIT, Abilities
from pensionxl.progress import Progress
from pensionxl.xlsx.book import Book

_ERRORS = {
    "Null": CellError.NULL,
    "Div": CellError.DIV0,
    "Value": CellError.VALUE,
    "Ref": CellError.REF,
    "Name": CellError.NAME,
    "Num": CellError.NUM,
    "Na": CellError.NA,
}
_KINDS = {error: kind for kind, error in _ERRORS.items()}
# It does not map a function over a range: SUMPRODUCT(--ISNUMBER(A1:A3)) is silently 0. So arrays
# go only where a function is made for them: anywhere in these, or at the given places.
_ARRAYS_ANYWHERE = {
    *("AND", "AVERAGE", "COLUMNS", "COUNT", "COUNTA", "MAX", "MEDIAN", "MIN", "MMULT", "OR"),
    *("PRODUCT", "ROWS", "SUM", "SUMPRODUCT", "SUMSQ", "TRANSPOSE"),
    *("COUNTBLANK", "SLOPE", "STDEV"),
}
_ARRAYS_AT: dict[str, Container[int]] = {
    "AVERAGEIF": {0, 2},
    "COUNTIF": {0},
    "COUNTIFS": range(0, 255, 2),
    "HLOOKUP": {1},
    "INDEX": {0},
    "IRR": {0},
    "LARGE": {0},
    "LOOKUP": {1, 2},
    "MATCH": {1},
    "NPV": range(1, 255),
    "SUMIF": {0, 2},
    "SUMIFS": {0, *range(1, 255, 2)},
    "VLOOKUP": {1},
}


def calculate(book: Book, progress: Progress) -> Calculation:
    progress("calculating", 0, 0)
    plan = Plan(book, Abilities(_knows, _takes_array))
    model = formualizer.Workbook()
    model.set_temporal_egress("serial")
    for alias in plan.aliases.values():
        model.add_sheet(alias)
    model.register_function(CALL, _registrable(plan.call))
    model.register_function(FIT, _registrable(plan.fit))
    for at, value in plan.constants().items():
        model.set_value(plan.aliases[at.sheet], at.row, at.column, _to_engine(value))
    for at, text in plan.formulas.items():
        model.set_formula(plan.aliases[at.sheet], at.row, at.column, text)
    model.evaluate_all()
    answers = {}
    for at in plan.formulas:
        sheet = plan.aliases[at.sheet]
        rows = [
            [model.get_value(sheet, cell.row, cell.column) for cell in row]
            for row in book.formulas[at].area.rows()
        ]
        # Its other kinds of error say that it gave up, not what a spreadsheet would show.
        if not isinstance(rows[0][0], dict) or rows[0][0]["kind"] in _ERRORS:
            answers[at] = _grid(rows)
    return plan.finish(answers)


def _takes_array(function: str, argument: int) -> bool:
    return function in _ARRAYS_ANYWHERE or argument in _ARRAYS_AT.get(function, ())


@cache
def _knows(function: str) -> bool:
    probe = formualizer.Workbook()
    probe.add_sheet("probe")
    probe.set_formula("probe", 1, 1, f"={function}()")
    try:
        answer = probe.evaluate_cell("probe", 1, 1)
    except formualizer.ExcelEvaluationError as error:
        return "#NAME?" not in str(error)
    return not isinstance(answer, dict) or answer["kind"] != "Name"


def _registrable(function: Callable[..., Grid]) -> Callable[..., object]:
    return lambda *values: _rows(function(*map(_grid, values)))


def _grid(value: object) -> Grid:
    rows = value if isinstance(value, list) else [[value]]
    return [[_from_engine(item) for item in row] for row in rows]


def _rows(grid: Grid) -> object:
    rows = [[_to_engine(cell) for cell in row] for row in grid]
    return rows[0][0] if len(rows) == len(rows[0]) == 1 else rows


def _from_engine(value: object) -> Cell:
    if isinstance(value, dict):
        return _ERRORS.get(value["kind"], CellError.VALUE)
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value) if math.isfinite(value) else CellError.NUM
    return value if value is None or isinstance(value, bool) else str(value)


def _to_engine(cell: Cell) -> object:
    if isinstance(cell, CellError):
        return {"type": "Error", "kind": _KINDS.get(cell, "Value")}
    return cell

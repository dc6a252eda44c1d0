"""Calculating one formula on its own."""

from difflib import get_close_matches

from pensionxl.cells.declaration import declared_functions
from pensionxl.cells.grid import Grid
from pensionxl.errors import CellError, InputError
from pensionxl.headless.calculation import REFERENCE_ENGINE, calculate
from pensionxl.xlsx.address import Address, Area
from pensionxl.xlsx.book import Book, Formula
from pensionxl.xlsx.tokens import Token, require_formula_within_limits, tokenize

_CELL = Address("Formula", 1, 1)


def evaluate(formula: str, engine: str = REFERENCE_ENGINE) -> Grid:
    """The whole result of a formula that reads no cells. An error value raises InputError."""
    formula = "=" + formula.strip().removeprefix("=")
    require_formula_within_limits(formula)
    tokens = tokenize(formula)
    for token in tokens:
        if token.kind == "reference":
            raise InputError(
                f"{formula} refers to {token}, but there is no sheet here. Write a range as "
                '{1,2;3,4} and text in "double quotes".'
            )
    book = Book([_CELL.sheet], formulas={_CELL: Formula(formula, Area.at(_CELL), "array")})
    calculation = calculate(book, engine)
    if reason := calculation.skipped.get(_CELL):
        raise InputError(f"{formula} cannot be calculated: {reason}.{_hint(tokens)}")
    rows = calculation.whole_results.get(_CELL) or [[calculation.values[_CELL]]]
    for cell in (cell for row in rows for cell in row):
        if isinstance(cell, CellError):
            why = calculation.failures.get(_CELL, f"is what {formula} gives.")
            raise InputError(f"{cell} {why}", cell)
    return rows


def _hint(tokens: list[Token]) -> str:
    ours = declared_functions()
    for token in tokens:
        if token.kind == "function" and token.text.upper() not in ours:
            for nearest in get_close_matches(token.text.upper(), ours, n=1, cutoff=0.75):
                return f" Did you mean {nearest}?"
    if Token("symbol", ";") in tokens and Token("symbol", "{") not in tokens:
        return " Separate arguments with commas."
    return ""

"""The checks that fit any workbook: error values, stale stored values, what was not calculated."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping

from pensionxl.cells.grid import Cell, shown
from pensionxl.errors import CellError
from pensionxl.headless.calculation import Calculation
from pensionxl.headless.dependencies import CellIndex
from pensionxl.xlsx.address import Address, Area
from pensionxl.xlsx.book import Book
from pensionxl.xlsx.findings import Finding, Kind, agree
from pensionxl.xlsx.resolve import Resolver, Unresolvable

# With the relative tolerance, rounding noise is up to 1e-12 of the numbers it arose among.
_NOISE_SHARE = 1e-3
_ONLY_ADDS = {"+", "-", "(", ")", ",", "SUM", "ABS"}


def gaps(calculation: Calculation) -> Iterator[Finding]:
    for at, reason in calculation.skipped.items():
        kind = Kind.CIRCULAR if at in calculation.circular else Kind.NOT_CHECKED
        yield Finding(kind, at, f"{reason}.")


def error_values(book: Book, calculation: Calculation) -> Iterator[Finding]:
    for at, value in calculation.over(book).items():
        if isinstance(value, CellError):
            source = book.filled_by.get(at, at)
            formula = book.formulas.get(source)
            message = f"{formula.text} gives {value}." if formula else f"the cell holds {value}."
            why = calculation.failures.get(source, "")
            yield Finding(Kind.ERROR_VALUE, at, f"{message} {why}".rstrip())


def stale_values(
    book: Book, calculation: Calculation, scales: Mapping[Address, float]
) -> Iterator[Finding]:
    """`scales` has the cells whose rounding noise a template states; the rest are estimated."""
    noise = None
    for at, value in calculation.values.items():
        if at not in book.values or book.filled_by[at] in calculation.volatile:
            continue
        stored = book.values[at]
        if agree(stored, value, scales.get(at, 0)):
            continue
        if at not in scales:
            noise = noise or _Noise(book, calculation.over(book))
            if agree(stored, value, _NOISE_SHARE * noise.magnitude_around(at)):
                continue
        message = f"the file stores {shown(stored)}, but the formula gives {shown(value)}."
        yield Finding(Kind.STALE, at, message)


class _Noise:
    """Programs differ in the last digits, which are all that remains of a balance ending at 0."""

    def __init__(self, book: Book, values: Mapping[Address, Cell]) -> None:
        self._book = book
        self._sizes = {at: abs(value) for at, value in values.items() if isinstance(value, float)}
        self._index = CellIndex(self._sizes)
        self._resolver = Resolver(book)
        self._largest: dict[tuple[str, int, str], float] = defaultdict(float)
        for at in book.filled_by:
            run = self._run(at)
            self._largest[run] = max(self._largest[run], self._sizes.get(at, 0))

    def _run(self, at: Address) -> tuple[str, int, str]:
        """Equal for the cells of one formula filled down a column."""
        text = self._book.formulas[self._book.filled_by[at]].text
        return at.sheet, at.column, re.sub(r"(?<=[A-Z])\d+", "", text)

    def magnitude_around(self, at: Address) -> float:
        """The largest of 1, the cell's filled-down column, and the terms if it is a plain sum."""
        sizes = [1.0, self._largest[self._run(at)]]
        formula = self._book.formulas[self._book.filled_by[at]]
        try:
            terms = self._resolver.terms(formula.tokens, at.sheet)
        except Unresolvable:
            terms = []
        if all(isinstance(term, Area) or term.text in _ONLY_ADDS for term in terms):
            for term in terms:
                for cell in self._index.within(term) if isinstance(term, Area) else ():
                    run = self._largest[self._run(cell)] if cell in self._book.filled_by else 0
                    sizes += [self._sizes[cell], run]
        return max(sizes)

"""The checks that fit any workbook: error values, stale stored values, what was not calculated."""

from collections.abc import Iterator, Mapping

from pensionxl.cells.grid import shown
from pensionxl.errors import CellError
from pensionxl.headless.calculation import Calculation
from pensionxl.headless.noise import Noise
from pensionxl.xlsx.address import Address
from pensionxl.xlsx.book import Book
from pensionxl.xlsx.findings import Finding, Kind, agree

# With the relative tolerance, rounding noise is up to 1e-12 of the numbers it arose among.
_NOISE_SHARE = 1e-3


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
        # Calc saves a typed TRUE as a formula, and in some number formats stores 1 for it.
        if stored == value and book.formulas[book.filled_by[at]].text in ("=TRUE()", "=FALSE()"):
            continue
        if at not in scales:
            noise = noise or Noise(book, calculation.over(book))
            if agree(stored, value, _NOISE_SHARE * noise.magnitude_around(at)):
                continue
        message = f"the file stores {shown(stored)}, but the formula gives {shown(value)}."
        yield Finding(Kind.STALE, at, message)

"""How large the numbers around a cell are, to tell rounding noise from a real difference."""

import re
from collections import defaultdict
from collections.abc import Mapping

from pensionxl.cells.grid import Cell
from pensionxl.headless.dependencies import CellIndex
from pensionxl.xlsx.address import Address, Area
from pensionxl.xlsx.book import Book
from pensionxl.xlsx.resolve import Resolver, Unresolvable

_ONLY_ADDS = {"+", "-", "(", ")", ",", "SUM", "ABS"}


class Noise:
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

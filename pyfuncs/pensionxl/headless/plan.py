"""What a Python engine is given to calculate, and what is made of its answers.

An engine never sees the file, so it cannot follow a link or run a macro. A formula that it
cannot calculate is left out with all that depends on it, because IFERROR further down would
turn the gap into a number that looks right.
"""

from collections.abc import Mapping
from typing import cast

from pensionxl.cells.declaration import declared_functions
from pensionxl.cells.grid import Cell, Grid
from pensionxl.cells.hosts import call_from_sheet
from pensionxl.errors import CellError, InputError
from pensionxl.headless.calculation import Calculation
from pensionxl.headless.dependencies import CellIndex, Dependencies
from pensionxl.headless.translate import Abilities, Translation, Translator
from pensionxl.limits import MAX_TEXT_LENGTH
from pensionxl.xlsx.address import Address
from pensionxl.xlsx.book import Book, Formula
from pensionxl.xlsx.resolve import Unresolvable


class Plan:
    def __init__(self, book: Book, abilities: Abilities) -> None:
        self.book = book
        self._result = Calculation()
        self._by_number = list(book.formulas.values())
        translator = Translator(book, abilities)
        self.aliases = translator.aliases
        translations: dict[Address, Translation] = {}
        for number, (at, formula) in enumerate(book.formulas.items()):
            try:
                translations[at] = translator.translate(formula, number)
            except Unresolvable as reason:
                self.skip(at, str(reason))
        self._reads = {at: translation.reads for at, translation in translations.items()}
        self._dependencies = Dependencies(self._reads, book.filled_by)
        self._result.circular = self._dependencies.circular()
        for at in self._result.circular:
            self.skip(at, "it depends on its own value")
        self._skip_downstream()
        volatile = {at for at, translation in translations.items() if translation.volatile}
        self.volatile = volatile | self._dependencies.downstream(volatile).keys()
        self._result.volatile = self.volatile
        self.formulas = {
            at: each.text for at, each in translations.items() if at not in self._result.skipped
        }

    def in_order(self) -> list[Address]:
        """The formulas to calculate, each after all that it reads."""
        return [at for at in self._dependencies.in_order() if at in self.formulas]

    def constants(self) -> dict[Address, Cell]:
        """The typed values that some formula reads."""
        index = CellIndex(self.book.values.keys() - self.book.filled_by.keys())
        areas = {area for at in self.formulas for area in self._reads[at]}
        return {cell: self.book.values[cell] for area in areas for cell in index.within(area)}

    def skip(self, at: Address, reason: str) -> None:
        self._result.skipped.setdefault(at, reason)

    def formula(self, number: Grid) -> Formula:
        return self._by_number[int(cast(float, number[0][0]))]

    def call(self, number: Grid, name: Grid, *values: Grid) -> Grid:
        """Run a PensionXL function, and keep the message of a failure for its cell."""
        at = self.formula(number).area.corner

        def keep(failure: InputError) -> None:
            self._result.failures.setdefault(at, str(failure))

        return call_from_sheet(declared_functions()[str(name[0][0])], values, keep)

    def fit(self, number: Grid, rows: Grid) -> Grid:
        """Cut or pad a result to its cells: one row or column repeats, the rest is #N/A."""
        formula = self.formula(number)
        area, height, width = formula.area, len(rows), len(rows[0])
        self._result.whole_results[area.corner] = rows
        if formula.kind == "spill" and (height, width) != (area.height, area.width):
            self.skip(area.corner, "its result no longer has the size it was saved with")

        def cell(row: int, column: int) -> Cell:
            row, column = (row if height > 1 else 0), (column if width > 1 else 0)
            value = rows[row][column] if row < height and column < width else CellError.NA
            if isinstance(value, str) and len(value) > MAX_TEXT_LENGTH:
                return CellError.VALUE
            return 0.0 if value is None else value

        return [[cell(row, column) for column in range(area.width)] for row in range(area.height)]

    def finish(self, answers: Mapping[Address, Grid]) -> Calculation:
        for at in self.formulas.keys() - answers.keys():
            self.skip(at, "this engine gave no value for it")
        self._skip_downstream()
        for at, rows in answers.items():
            if at not in self._result.skipped:
                values = (value for row in rows for value in row)
                self._result.values.update(
                    zip(self.book.formulas[at].area.cells(), values, strict=True)
                )
        return self._result

    def _skip_downstream(self) -> None:
        for at, source in self._dependencies.downstream(self._result.skipped).items():
            self.skip(at, f"it depends on {source}, which was not calculated")

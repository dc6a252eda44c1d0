"""Life tables and populations from tidy CSV: one header row, then one row per age."""

import codecs
import csv
import io
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from pensionxl.arrays import floats
from pensionxl.cells.grid import number_in
from pensionxl.demography import labels
from pensionxl.demography.life_table import LifeTable
from pensionxl.demography.population import Population
from pensionxl.demography.tables import AgeProfile, EarningsHistory, PopulationByYear
from pensionxl.errors import InputError, naming
from pensionxl.files import read_bytes


@dataclass(frozen=True)
class Selection:
    """Which table to take from a file that holds several."""

    year: int | None = None
    sex: str | None = None
    country: str | None = None


def read_life_table(path: Path, selection: Selection | None = None) -> LifeTable:
    content = read_bytes(path)
    with naming(path):
        rows = _Rows(content)
        chosen = rows.select(selection or Selection(), ("country", "year", "sex"))
        found = labels.measure_column(rows.headers)
        if found is None:
            raise InputError(f"It needs one column called lx, qx or mx. {rows.listing}")
        first_age, values = rows.by_age(found[1])
        return LifeTable.from_measure(found[0], values, first_age, ", ".join([path.name, *chosen]))


def read_population(path: Path, selection: Selection | None = None) -> Population:
    content = read_bytes(path)
    with naming(path):
        rows = _Rows(content)
        chosen = rows.select(selection or Selection(), ("country", "year"))
        sexes = [labels.sex_of(header) for header in rows.headers]
        sex, count = rows.column("sex"), rows.column("population")
        if "M" in sexes and "F" in sexes:
            men, women = (rows.by_age(sexes.index(each)) for each in ("M", "F"))
        elif sex is not None and count is not None:
            men, women = (rows.by_age(count, (sex, each)) for each in "MF")
        else:
            raise InputError(
                f"It needs the columns men and women, or sex and population. {rows.listing}"
            )
        if (men[0], len(men[1])) != (women[0], len(women[1])):
            raise InputError("Men and women are not given for the same ages.")
        return Population.of(men[1], women[1], men[0], ", ".join([path.name, *chosen]))


def read_population_by_year(path: Path, selection: Selection | None = None) -> PopulationByYear:
    content = read_bytes(path)
    with naming(path):
        rows = _Rows(content)
        chosen = rows.select(selection or Selection(), ("country",))
        year, count = rows.column("year"), rows.column("population")
        if year is None or count is None:
            raise InputError(f"It needs the columns year, age and population. {rows.listing}")
        lines = rows._lines
        years = sorted({int(row[year]) for _, row in lines})
        if years != list(range(years[0], years[-1] + 1)):
            raise InputError("Every year from the first to the last is needed.")
        people: dict[labels.Sex, list[list[float]]] = {}
        for each in years:
            rows._lines = [line for line in lines if int(line[1][year]) == each]
            for sex, values in rows.by_sex(count).items():
                people.setdefault(sex, []).append(values)
        tables = {sex: floats(columns).T for sex, columns in people.items()}
        return PopulationByYear(tables, years[0], ", ".join([path.name, *chosen]))


def read_age_profile(path: Path, selection: Selection | None = None) -> AgeProfile:
    content = read_bytes(path)
    with naming(path):
        rows = _Rows(content)
        chosen = rows.select(selection or Selection(), ("country", "year"))
        columns: dict[labels.Sex, dict[str, np.ndarray]] = {}
        for index, header in enumerate(rows.headers):
            if labels.fold(header) not in ("country", "year", "sex", "age"):
                for sex, values in rows.by_sex(index).items():
                    columns.setdefault(sex, {})[header] = floats(values)
        return AgeProfile(columns, ", ".join([path.name, *chosen]))


def read_earnings(path: Path, selection: Selection | None = None) -> EarningsHistory:
    content = read_bytes(path)
    with naming(path):
        rows = _Rows(content)
        year = rows.column("year")
        if year is None or len(rows.headers) < 2:
            raise InputError(f"It needs a column of years and one of earnings. {rows.listing}")
        column = int(year == 0)
        amounts = {
            int(rows._number(line, row, year)): rows._number(line, row, column)
            for line, row in rows._lines
            if row[column]
        }
        years = range(min(amounts), max(amounts) + 1)
        header = rows.headers[column].casefold()
        return EarningsHistory(
            floats([amounts.get(each, 0) for each in years]),
            years[0],
            "month" if "month" in header else "year" if "annual" in header else None,
            path.name,
        )


class _Rows:
    def __init__(self, content: bytes) -> None:
        wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        text = content.decode("utf-16" if wide else "utf-8-sig", errors="replace")
        delimiter = max(",;\t", key=text.lstrip().partition("\n")[0].count)
        reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter)
        try:
            lines = [(reader.line_num, [cell.strip() for cell in row]) for row in reader]
        except csv.Error as error:
            raise InputError(f"Line {reader.line_num} is not CSV: {error}.") from None
        lines = [(number, row) for number, row in lines if any(row)]
        if len(lines) < 2 or "\0" in text:
            raise InputError("It is not a CSV file with a header row and data.")
        self.headers, self._lines = lines[0][1], lines[1:]
        self.listing = f"Its first row has: {', '.join(self.headers)[:200]}."
        for number, row in self._lines:
            if len(row) != len(self.headers):
                raise InputError(
                    f"Line {number} has {len(row)} fields, the header {len(self.headers)}."
                )

    def column(self, name: str) -> int | None:
        return next((i for i, text in enumerate(self.headers) if labels.fold(text) == name), None)

    def select(self, selection: Selection, keys: tuple[str, ...]) -> list[str]:
        """Keep the rows of one table, and return the values that pick it out."""
        chosen = []
        for key in keys:
            column, wanted = self.column(key), getattr(selection, key)
            if column is None:
                continue
            meaning = (lambda text: labels.sex_of(text) or text) if key == "sex" else labels.fold
            choices = list(dict.fromkeys(row[column] for _, row in self._lines))
            kept = [each for each in choices if wanted is None or meaning(each) == meaning(wanted)]
            if len({meaning(each) for each in kept}) != 1:
                listed = choices if len(choices) < 12 else [*choices[:3], "...", *choices[-3:]]
                fault = f"It has no {key} {wanted}" if not kept else f"It holds more than one {key}"
                raise InputError(f"{fault}. Choose with --{key}: {', '.join(listed)}.")
            self._lines = [(number, row) for number, row in self._lines if row[column] in kept]
            chosen.append(kept[0])
        return chosen

    def by_age(self, column: int, sex: tuple[int, str] | None = None) -> tuple[int, list[float]]:
        age = next((i for i, text in enumerate(self.headers) if labels.is_age_header(text)), None)
        if age is None:
            raise InputError(f"It needs a column called age. {self.listing}")
        values: dict[float, float] = {}
        for number, row in self._lines:
            if sex is None or labels.sex_of(row[sex[0]]) == sex[1]:
                years = labels.open_age(row[age]) or self._number(number, row, age)
                if years in values:
                    raise InputError(f"Line {number} repeats age {years:g}.")
                values[years] = self._number(number, row, column)
        if not values:
            raise InputError("It needs rows for both men (M) and women (F).")
        ages = range(int(min(values)), int(min(values)) + len(values))
        if missing := [each for each in ages if each not in values]:
            raise InputError(f"Age {missing[0]} is missing; every single year of age is needed.")
        return ages[0], [values[each] for each in ages]

    def by_sex(self, column: int) -> dict[labels.Sex, list[float]]:
        """From age 0."""
        sex = self.column("sex")
        found: dict[labels.Sex, tuple[int, list[float]]] = (
            {"both": self.by_age(column)}
            if sex is None
            else {"M": self.by_age(column, (sex, "M")), "F": self.by_age(column, (sex, "F"))}
        )
        return {each: [0.0] * first + values for each, (first, values) in found.items()}

    def _number(self, line: int, row: list[str], column: int) -> float:
        number = number_in(row[column])
        if number is None:
            raise InputError(
                f"Line {line} has {row[column]!r} under {self.headers[column]}; a number is "
                "needed, with a decimal point and no thousands separator."
            )
        return number

"""A life table that is one column of numbers with no ages, as the worksheet functions take it."""

import re

from pensionxl.demography.life_table import OLDEST_AGE
from pensionxl.readers.numbers import Entry, is_number
from pensionxl.readers.sheet import Sheet

# Any shorter, and it may be an abridged table or one that starts at working age.
_FEWEST_AGES = 75


def with_counted_ages(sheet: Sheet) -> Sheet | None:
    """The sheet with ages from 0 on the right of its only column, if it has such a column."""
    rows = _rejoined(sheet)
    used = {column for row in rows for column, cell in enumerate(row) if cell != ""}
    if len(used) != 1:
        return None
    column = used.pop()
    numbered = [index for index, row in enumerate(rows) if is_number(row[column])]
    if not numbered:
        return None
    top, bottom = numbered[0], numbered[-1]
    # An error value before or after the numbers, or a blank among them, would shift or cut ages.
    has_errors = any(re.match(r"#\S", str(row[column])) for row in rows)
    has_blanks = sheet.lines[bottom] - sheet.lines[top] != bottom - top
    if has_errors or has_blanks or not _FEWEST_AGES <= bottom - top <= OLDEST_AGE:
        return None
    ages: list[Entry] = [""] * len(rows)
    ages[top : bottom + 1] = map(float, range(bottom - top + 1))
    if top:
        ages[top - 1] = "age"
    aged = [[*row, age] for row, age in zip(rows, ages, strict=True)]
    return Sheet(sheet.name, aged, sheet.lines, list(map(len, aged)), sheet.separator)


def _rejoined(sheet: Sheet) -> list[list[Entry]]:
    """With no other separator in the file, the comma of 0,99553 was taken for one."""
    is_split = (sheet.separator, sheet.width) == (",", 2) and all(
        whole in ("0", "1") and str(fraction).isdigit()
        for whole, fraction in sheet.rows
        if fraction
    )
    if not is_split:
        return sheet.rows
    return [[f"{whole},{fraction}" if fraction else whole] for whole, fraction in sheet.rows]

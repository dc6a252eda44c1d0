"""The one table of calls that every host must answer alike. A new function joins it by itself.

An argument is None (skipped), a value, a tuple (an array constant), or Cells (a range).
"""

from dataclasses import dataclass, field

import openpyxl
from openpyxl.worksheet.formula import ArrayFormula

from pensionxl import CellError
from pensionxl.cells.declaration import declared_functions, formula_literal
from pensionxl.cells.hosts import call_from_sheet
from pensionxl.xlsx.address import Address, Area, column_letters

VALUE, NUM = CellError.VALUE, CellError.NUM
CLASSIC_ERRORS = [error for error in CellError if error not in (CellError.SPILL, CellError.CALC)]


@dataclass
class Cells:
    rows: list
    whole_column: bool = False


@dataclass
class Call:
    """`in_calc` is the answer where Calc does not tell an add-in what the rule needs."""

    function: str
    arguments: tuple
    expected: object = None
    in_calc: object = None
    in_python: list = field(init=False)

    def __post_init__(self):
        values = [each.rows if isinstance(each, Cells) else each for each in self.arguments]
        self.in_python = call_from_sheet(declared_functions()[self.function], values)


def cell(value):
    return Cells([[value]])


def column(*values, whole_column=False):
    return Cells([[value] for value in values], whole_column)


def rows_of(constant):
    return [list(row) if isinstance(row, tuple) else [row] for row in constant]


def saving_rate(last_work_age=60, replacement=1, tax_rate=0.25):
    """At no interest, what is saved from age 21 pays the pension to age 80."""
    pension = replacement * (80 - last_work_age)
    return (1 - tax_rate) * pension / (last_work_age - 20 + pension)


def s(*arguments, gives, in_calc=None):
    return Call("PENSION_S", arguments, gives, in_calc)


def expectancy(table, gives=1.7):
    """Of 100 born, 80 and 40 have birthdays: (90 + 60 + 20) / 100 years."""
    return Call("LIFE_EXPECTANCY", (0, table), gives)


S60, S58, S95 = saving_rate(), saving_rate(58), saving_rate(replacement=0.95)
SKIP4 = (None,) * 4
RULES = {
    "omitted arguments": s(60, gives=S60),
    "skipped arguments": s(60, *SKIP4, 0.95, gives=S95),
    "skipped last arguments": s(60, None, None, gives=S60),
    "0 is not a blank": s(60, None, None, None, 0, gives=saving_rate(tax_rate=0)),
    "empty text for an optional": s(60, "", "", "", "", 0.95, gives=S95),
    "blank optional cell": s(
        60, None, None, None, cell(None), gives=S60, in_calc=saving_rate(tax_rate=0)
    ),
    "blank required cell": s(cell(None), gives=VALUE, in_calc=NUM),
    "skipped required argument": s(None, 0, gives=VALUE),
    "gap in a range": s(column(60, None, 58), gives=VALUE),
    "text that is no number": s("sixty", gives=VALUE),
    "text in a range": s(column(60, "x"), gives=VALUE),
    "number as text": s(cell("60"), *SKIP4, "95%", gives=S95),
    "TRUE for a number": s(60, *SKIP4, True, gives=VALUE, in_calc=S60),
    "out of range": s(-1, gives=NUM),
    "3 for an interest rate": s(60, 3, gives=NUM),
    "25 for a tax rate": s(60, None, None, None, 25, gives=NUM),
    "unknown choice": s(60, *SKIP4, None, None, "other", gives=VALUE),
    "choice in capitals": s(60, *SKIP4, None, None, "RECURSIVE", gives=S60),
    "column": s(column(60, 58), gives=[[S60], [S58]]),
    "row": s(Cells([[60, 58]]), gives=[[S60, S58]]),
    "array constant across": s(((60, 58),), gives=[[S60, S58]]),
    "column by row": s(
        column(60, 58),
        *SKIP4,
        Cells([[1, 0.95, 0.5]]),
        gives=[[saving_rate(age, share) for share in (1, 0.95, 0.5)] for age in (60, 58)],
    ),
    "ranges that do not fit": s(column(60, 58), column(0, 0.01, 0.02), gives=VALUE),
    "header and blank rows": s(column("R", 60, 58, None, None), gives=[[S60], [S58]]),
    "blank range": s(60, column(None, None, None), gives=VALUE),
    "table as a column": expectancy(column(100, 80, 40)),
    "table as a row": expectancy(Cells([[100, 80, 40]])),
    "table as a whole column": expectancy(column("lx", 100, 80, 40, whole_column=True)),
    "table with a header": expectancy(Cells([["age", "lx"], [0, 100], [1, 80], [2, 40]])),
    "table with a gap": expectancy(column(100, None, 40), VALUE),
    "FALSE for a flag": Call("LIFE_TABLE", (1, False), [[0, 1e5, 0, 2], [1, 1e5, 1, 1]]),
    "table with its header": Call(
        "LIFE_TABLE", (1, cell(True)), [["age", "lx", "qx", "ex"], [0, 1e5, 0, 2], [1, 1e5, 1, 1]]
    ),
    **{f"{error} in a cell": s(60, cell(error), gives=error) for error in CLASSIC_ERRORS},
    "error in a range": s(column(60, CellError.NA), gives=CellError.NA, in_calc=VALUE),
    "why, with skipped arguments": Call("PENSION_WHY", ("PENSION_S", 60, *SKIP4, 0.95), "OK"),
    "why, with no arguments": Call(
        "PENSION_WHY", ("PENSION_S",), "last_work_age is blank or missing; it is required."
    ),
    "why, in any script": Call(
        "PENSION_WHY",
        ("PENSION_S", cell("Kovács Győző")),
        "last_work_age is 'Kovács Győző'; a number is needed.",
    ),
    "why, of an error": Call(
        "PENSION_WHY",
        ("PENSION_S", cell(CellError.NA)),
        "last_work_age is the error #N/A.",
        in_calc=CellError.NA,
    ),
}


def _in_cells(value):
    if isinstance(value, tuple):
        return Cells(rows_of(value))
    return None if value is None else cell(value)


EXAMPLES = {
    f"{name} {style}": Call(name, tuple(map(place, function.example.arguments)))
    for name, function in declared_functions().items()
    for style, place in (("typed", lambda value: value), ("from cells", _in_cells))
}
CALLS = RULES | EXAMPLES


def write_calls(path):
    """A workbook of all the calls. Gives each one's result area, and each argument's reference."""
    workbook = openpyxl.Workbook()
    results, data = workbook.active, workbook.create_sheet("Data")
    areas, references, top, left = {}, {}, 1, 1
    for name, call in CALLS.items():
        texts = references[name] = []
        for argument in call.arguments:
            if not isinstance(argument, Cells):
                texts.append(formula_literal(argument))
                continue
            area = Area.at(Address("Data", 1, left), len(argument.rows), len(argument.rows[0]))
            for places, values in zip(area.rows(), argument.rows, strict=True):
                for at, value in zip(places, values, strict=True):
                    data[at.a1] = str(value) if isinstance(value, CellError) else value
            letters = column_letters(left)
            texts.append(f"Data!{letters}:{letters}" if argument.whole_column else str(area))
            left = area.right + 1
        size = len(call.in_python), len(call.in_python[0])
        area = areas[name] = Area.at(Address(results.title, top, 1), *size)
        formula = f"={call.function}({','.join(texts)})"
        results[area.corner.a1] = formula if area.is_cell else ArrayFormula(area.a1, formula)
        top = area.bottom + 1
    workbook.save(path)
    return areas, references

"""Making and editing workbooks as a person would."""

from functools import cache

import openpyxl
from openpyxl.worksheet.formula import ArrayFormula

from pensionxl import workbooks
from pensionxl.xlsx.book import read_book


@cache
def built(template):
    return workbooks.build(template)[0]


def saved_template(template, folder):
    path = folder / f"{template}.xlsx"
    path.write_bytes(built(template))
    return path


def named_cells(workbook, name):
    [(sheet, reference)] = workbook.defined_names[name].destinations
    found = workbook[sheet][reference.replace("$", "")]
    return [cell for row in found for cell in row] if isinstance(found, tuple) else [found]


def type_inputs(path, inputs):
    """Write straight into named cells. A list fills a range from its top and clears the rest."""
    workbook = openpyxl.load_workbook(path)
    for name, value in inputs.items():
        values = list(value) if isinstance(value, list) else [value]
        cells = named_cells(workbook, name)
        for cell, item in zip(cells, values + [None] * (len(cells) - len(values)), strict=True):
            cell.value = item
    workbook.save(path)
    return path


def stored(path, name):
    """The stored value of a named cell, or the values of a named range."""
    book = read_book(path)
    values = [book.values.get(cell) for cell in book.named_area(name).cells()]
    return values if len(values) > 1 else values[0]


def sheet_of(path, cells, names=None):
    """A workbook from {"A1": value}. A key such as "A1:B2" is an array formula."""
    workbook = openpyxl.Workbook()
    for key, value in cells.items():
        if ":" in key:
            workbook.active[key.split(":")[0]] = ArrayFormula(key, value)
        else:
            workbook.active[key] = value
    for name, text in (names or {}).items():
        workbook.defined_names[name] = openpyxl.workbook.defined_name.DefinedName(
            name, attr_text=text
        )
    workbook.save(path)
    return path


def assert_agrees_with_the_engine(path, engine="formulas"):
    report = workbooks.check(path, engine)
    assert [str(finding) for finding in report.findings[:10]] == []
    assert report.compared >= report.formulas > 0

"""Writing a workbook that holds cells and nothing else: no styles, names, links or macros.

openpyxl would round the numbers to 16 digits, and take text that starts with = for a formula.
"""

import io
import re
import zipfile
from collections import defaultdict
from itertools import groupby
from xml.sax.saxutils import escape, quoteattr

from pensionxl.cells.grid import Cell
from pensionxl.errors import CellError
from pensionxl.xlsx.address import Address
from pensionxl.xlsx.book import Book, Formula

_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f"{_SCHEMAS}/spreadsheetml/2006/main"
_LINKS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_NOT_XML = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


def bare_workbook(book: Book) -> bytes:
    """The book's values as constants, and its formulas with no stored value."""
    cells: dict[str, dict[Address, str]] = defaultdict(dict)
    for at, value in book.values.items():
        cells[at.sheet][at] = _constant(at, value)
    for at, formula in book.formulas.items():
        cells[at.sheet][at] = _formula(at, formula)
    numbered = dict(enumerate(book.sheets, 1))
    listed = "".join(
        f'<sheet name={quoteattr(name)} sheetId="{n}" r:id="rId{n}"/>'
        for n, name in numbered.items()
    )
    sheet_types = "".join(
        f'<Override PartName="/xl/sheet{n}.xml" ContentType="{_TYPE}.worksheet+xml"/>'
        for n in numbered
    )
    parts = {
        "[Content_Types].xml": f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
        '<Default Extension="rels" '
        'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        f'<Override PartName="/xl/workbook.xml" ContentType="{_TYPE}.sheet.main+xml"/>'
        f"{sheet_types}</Types>",
        "_rels/.rels": _relationships("officeDocument", ["xl/workbook.xml"]),
        "xl/workbook.xml": f'<workbook xmlns="{_MAIN}" xmlns:r="{_LINKS}">'
        f'<workbookPr date1904="{book.dates_from_1904:d}"/><sheets>{listed}</sheets></workbook>',
        "xl/_rels/workbook.xml.rels": _relationships(
            "worksheet", [f"sheet{n}.xml" for n in numbered]
        ),
        **{f"xl/sheet{n}.xml": _sheet(cells[name]) for n, name in numbered.items()},
    }
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        for name, text in parts.items():
            archive.writestr(name, f'<?xml version="1.0" encoding="UTF-8"?>{text}')
    return output.getvalue()


def _relationships(kind: str, targets: list[str]) -> str:
    links = "".join(
        f'<Relationship Id="rId{n}" Type="{_LINKS}/{kind}" Target="{target}"/>'
        for n, target in enumerate(targets, 1)
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{links}</Relationships>'


def _sheet(cells: dict[Address, str]) -> str:
    rows = "".join(
        f'<row r="{row}">{"".join(cells[at] for at in members)}</row>'
        for row, members in groupby(sorted(cells), key=lambda at: at.row)
    )
    return f'<worksheet xmlns="{_MAIN}"><sheetData>{rows}</sheetData></worksheet>'


def _constant(at: Address, value: Cell) -> str:
    if value == "":
        # Calc would take empty text for a blank cell.
        return f'<c r="{at.a1}"><f>""</f></c>'
    if isinstance(value, str):
        text = f'<t xml:space="preserve">{_text(value)}</t>'
        return f'<c r="{at.a1}" t="inlineStr"><is>{text}</is></c>'
    if isinstance(value, bool):
        return f'<c r="{at.a1}" t="b"><v>{value:d}</v></c>'
    if isinstance(value, CellError):
        return f'<c r="{at.a1}" t="e"><v>{value}</v></c>'
    return "" if value is None else f'<c r="{at.a1}"><v>{value!r}</v></c>'


def _formula(at: Address, formula: Formula) -> str:
    array = "" if formula.kind == "plain" else f' t="array" ref="{formula.area.a1}"'
    return f'<c r="{at.a1}"><f{array}>{_text(formula.text[1:])}</f></c>'


def _text(text: str) -> str:
    return escape(_NOT_XML.sub(lambda found: f"_x{ord(found[0]):04X}_", text))

"""Files that are each just over one limit, or far over it in a few bytes."""

import gzip
import io
import zipfile

from pensionxl import limits
from pensionxl.xlsx.package import Package
from tests.support.tables import as_xlsx

SHEET = "xl/worksheets/sheet1.xml"
_NAMESPACE = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'


def workbook(rows, prolog=""):
    xml = f"{prolog}<worksheet {_NAMESPACE}><sheetData>{rows}</sheetData></worksheet>"
    return Package(as_xlsx({"Sheet": []})).replacing({SHEET: xml.encode()})


def formula(text, attributes=""):
    return workbook(f'<row r="1"><c r="A1"><f {attributes}>{text}</f></c></row>')


def unpacks_large():
    stream = io.BytesIO(as_xlsx({"Sheet": []}))
    with (
        zipfile.ZipFile(stream, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/media/image1.bmp", "w") as part,
    ):
        for _ in range(limits.MAX_UNPACKED_BYTES // 10**6 + 1):
            part.write(bytes(10**6))
    return stream.getvalue()


def many_cells(count):
    return workbook(f"<row>{'<c><v>1</v></c>' * 1000}</row>" * (count // 1000 + 1))


def shared_formulas():
    first = f'<row><c><f t="shared" si="0">"{"a" * 9000}"</f></c></row>'
    return workbook(first + '<row><c><f t="shared" si="0"/></c></row>' * 3000)


def running_sums():
    row = "<row><c><f>1</f></c><c><f>SUM(A$1:A{})</f></c></row>"
    return workbook("".join(row.format(number) for number in range(1, 5001)))


CHECK, READ = ("check", "--engine", "formualizer"), ("read", "population")
FAR_APART = (
    '<row r="1"><c r="A1"><v>1</v></c></row><row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'
)
WIDE_TEXT = b"1," * 99 + b"1\n"

# By name: the command, the file's content, and the words that the refusal must have.
CASES = {
    "unpacked size": (CHECK, unpacks_large, "bytes when unpacked"),
    "unpacked data": (READ, unpacks_large, "bytes when unpacked"),
    "gzip": (READ, lambda: gzip.compress(b"0" * 10**6) * 2000, "bytes of text"),
    "workbook cells": (CHECK, lambda: many_cells(limits.MAX_WORKBOOK_CELLS), "1,000,000 cells"),
    "sheet cells": (READ, lambda: many_cells(limits.MAX_DATA_CELLS), "5,000,000 cells"),
    "far-apart cells": (READ, lambda: workbook(FAR_APART), "5,000,000 cells"),
    "text cells": (READ, lambda: WIDE_TEXT * 51_000, "5,000,000 cells"),
    "one long line": (READ, lambda: b"1 1\n" * 9 + b"1 " * 6_000_000, "5,000,000 cells"),
    "one long row": (READ, lambda: b"1," * 10_000 + b"\n1,1" * 10_000, "5,000,000 cells"),
    "lines": (READ, lambda: b"1,1\n" * 1_100_000, "lines"),
    "XML": (CHECK, lambda: workbook("<a/>" * limits.MAX_XML_NODES), "XML tags"),
    "array formula": (
        CHECK,
        lambda: formula("1", 't="array" ref="A1:XFD1048576"'),
        "formulas fill",
    ),
    "nesting": (CHECK, lambda: formula("ABS(" * 101 + "1" + ")" * 101), "levels of nesting"),
    "formula length": (CHECK, lambda: formula("1+" * 6000 + "1"), "characters in one formula"),
    "shared formulas": (CHECK, shared_formulas, "characters of formulas"),
    "links": (CHECK, running_sums, "links from ranges"),
    "broadcast": (CHECK, lambda: formula("SUMPRODUCT(B2:B100000*C1:ZZ1)"), "ranges span"),
}

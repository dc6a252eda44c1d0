"""`check` and `recalc` on workbooks that are not templates."""

import zipfile

import openpyxl
import pytest
from lxml import etree

from pensionxl import workbooks
from pensionxl.xlsx.address import Address
from pensionxl.xlsx.book import read_book
from pensionxl.xlsx.package import Package
from pensionxl.xlsx.store import with_stored_values
from tests.support.books import sheet_of

SHEET = "xl/worksheets/sheet1.xml"


def found(path):
    return [(finding.cell.a1, str(finding.kind)) for finding in workbooks.check(path).findings]


def store(path, values):
    cells = {Address("Sheet", row, column): value for (row, column), value in values.items()}
    path.write_bytes(with_stored_values(read_book(path), cells))


def test_errors_loops_and_gaps_are_each_named(tmp_path):
    cells = {"A1": "=PENSION_S(60,3)", "B1": "=B2", "B2": "=B1", "B3": "=B2", "C1": "=NO_SUCH()"}
    path = sheet_of(tmp_path / "a.xlsx", cells)
    assert found(path) == [
        ("B1", "circular reference"),
        ("B2", "circular reference"),
        ("A1", "error value"),
        ("C1", "not checked"),
        ("B3", "not checked"),
    ]
    assert "Did you mean 3%" in workbooks.check(path).findings[2].message


def test_stale_values_are_told_from_rounding_and_volatile_ones(tmp_path):
    cells = {"A1": 1e12, "A2": "=A1/3", "A3": "=A1-A2-A2-A2", "A4": "=RAND()", "A5": "=A4+1"}
    path = sheet_of(tmp_path / "a.xlsx", cells | {"B1": "=(A1-A2)/A1", "B2": '="new"'})
    store(path, {(2, 1): 333333333333.333, (3, 1): 0.0, (4, 1): 2.0, (5, 1): 3.0})
    store(path, {(1, 2): 0.66667, (2, 2): "old"})
    assert found(path) == [("B1", "stale value"), ("B2", "stale value")]


def without_values(xml):
    root = etree.fromstring(xml)
    for cell in root.iterfind(".//{*}c[{*}f]"):
        etree.strip_elements(cell, "{*}v")
        cell.attrib.pop("t", None)
    return etree.tostring(root, method="c14n")


@pytest.mark.filterwarnings("ignore:Unknown extension")
@pytest.mark.parametrize("engine", ["formulas", "formualizer"])
def test_recalc_changes_only_stored_values(tmp_path, engine):
    cells = {"A1": 60, "B1": "=PENSION_S(A1,,,,,1)", "B2": '="<é>"', "B3": "=A1>1", "B4": "=1/0"}
    source = sheet_of(tmp_path / "in.xlsx", cells)
    package = Package(source.read_bytes())
    extension = b'<extLst><ext uri="sparklines"><x:y xmlns:x="urn:x"/></ext></extLst></worksheet>'
    source.write_bytes(
        package.replacing({SHEET: package.read(SHEET).replace(b"</worksheet>", extension)})
    )
    with zipfile.ZipFile(source, "a") as archive:
        archive.writestr("customXml/item1.xml", "<kept/>")
    workbooks.recalc(source, tmp_path / "out.xlsx", engine)
    with zipfile.ZipFile(source) as before, zipfile.ZipFile(tmp_path / "out.xlsx") as after:
        assert before.namelist() == after.namelist()
        assert [name for name in before.namelist() if before.read(name) != after.read(name)] == [
            SHEET
        ]
        assert without_values(before.read(SHEET)) == without_values(after.read(SHEET))
    sheet = openpyxl.load_workbook(tmp_path / "out.xlsx", data_only=True).active
    assert [cell.value for cell in sheet["B"]] == [0.25, "<é>", True, "#DIV/0!"]


def test_recalc_fills_an_array_and_keeps_what_it_cannot_calculate(tmp_path):
    cells = {"B1:C2": "=PENSION_S({60;58},,,,{0.25,0})", "A2": "=NO_SUCH()", "D2": 5, "A9": 1}
    source = sheet_of(tmp_path / "in.xlsx", cells)
    store(source, {(2, 1): 7.0})
    assert not workbooks.recalc(source, tmp_path / "out.xlsx").passed
    sheet = openpyxl.load_workbook(tmp_path / "out.xlsx", data_only=True).active
    assert [cell.value for cell in sheet[2]] == pytest.approx([7, 0.275, 22 / 60, 5])

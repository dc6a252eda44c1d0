"""`check` after a person has damaged or rearranged a template."""

import openpyxl
import pytest

from pensionxl import InputError, workbooks
from pensionxl.xlsx.address import Address
from pensionxl.xlsx.book import read_book
from pensionxl.xlsx.store import with_stored_values
from pensionxl.xlsx.tokens import moved, tokenize
from tests.support.books import assert_agrees_with_the_engine, named_cells, saved_template

FAST = ("--engine", "formualizer")


@pytest.fixture
def path(tmp_path):
    return saved_template("lifecycle", tmp_path)


def edit(path, name, row, change):
    workbook = openpyxl.load_workbook(path)
    cell = named_cells(workbook, name)[row]
    cell.value = change(cell)
    workbook.save(path)
    return f"{cell.parent.title}!{cell.coordinate}"


def shifted(cell):
    return moved(tokenize(cell.value), -1, 0)


@pytest.mark.parametrize(
    ("name", "row", "change", "kind"),
    [
        ("fund", 40, lambda cell: 5, "typed over"),
        ("wage", 40, lambda cell: 1, "typed over"),  # With the value that it had.
        ("wage", 40, lambda cell: None, "typed over"),
        ("age", 40, lambda cell: 41, "typed over"),
        ("contribution_rate", 0, lambda cell: 0.2, "typed over"),
        ("fund", 40, shifted, "formula changed"),
        ("discount", 40, shifted, "formula changed"),  # At 0% interest no value changes.
        ("pensions", 70, lambda cell: "=1/0", "formula changed"),
        ("interest", 0, lambda cell: 3, "bad input"),
        ("survival", 5, lambda cell: "99000", "bad input"),
    ],
)
def test_damage_is_named_first(run, path, name, row, change, kind):
    place = edit(path, name, row, change)
    status, output, _ = run("check", path, *FAST)
    assert status == 1
    assert output.startswith(f"{path}: {place}: {kind}: ")


def test_the_reference_engine_names_each_kind_of_damage(run, path):
    typed, changed = edit(path, "fund", 40, lambda cell: 5), edit(path, "wage", 50, shifted)
    failing = edit(path, "ratio_table_none", 3, lambda cell: "=1/0")
    stale = read_book(path).named_area("capital").corner
    path.write_bytes(with_stored_values(read_book(path), {stale: 9.53}))
    status, output, _ = run("check", path)
    assert status == 1
    for line in (
        f"{typed}: typed over",
        f"{typed}: mismatch",
        f"{changed}: formula changed",
        f"{failing}: error value",
        f"{stale}: stale value",
    ):
        assert line in output


def test_an_input_changed_without_recalculating_leaves_stale_values(path):
    book = read_book(path)
    path.write_bytes(with_stored_values(book, {book.named_area("interest").corner: 0.01}))
    findings = workbooks.check(path, "formualizer").findings
    assert {finding.kind for finding in findings} == {"stale value"}
    assert findings[0].cell == book.named_area("contribution_rate").corner
    workbooks.recalc(path, path, "formualizer", force=True)
    assert_agrees_with_the_engine(path, "formualizer")


def test_a_stored_value_off_in_the_eighth_digit_is_stale(path):
    book = read_book(path)
    at = book.named_area("contribution_rate").corner
    path.write_bytes(with_stored_values(book, {at: book.values[at] * (1 + 1e-8)}))
    assert [finding.cell for finding in workbooks.check(path, "formualizer").findings] == [at]


def test_renamed_sheets_extra_sheets_and_linked_inputs_pass(path):
    workbook = openpyxl.load_workbook(path)
    workbook["Workings"].title = "Segéd's lap"
    for name in workbook.defined_names.values():
        name.attr_text = name.attr_text.replace("Workings!", "'Segéd''s lap'!")
    mine = workbook.create_sheet("Mine")
    mine["A1"], mine["A2"] = 62, "=PENSION_S(last_work_age,interest,survival)-contribution_rate"
    named_cells(workbook, "last_work_age")[0].value = "=Mine!A1"
    workbook.save(path)
    workbooks.recalc(path, path, "formualizer", force=True)
    assert workbooks.check(path, "formualizer").findings == []
    assert read_book(path).values[Address("Mine", 2, 1)] == pytest.approx(0, abs=1e-12)


@pytest.mark.parametrize("name", ["fund", "interest"])
def test_a_lost_name_is_no_pass(path, name):
    workbook = openpyxl.load_workbook(path)
    del workbook.defined_names[name]
    workbook.save(path)
    assert f"the name {name} is gone" in workbooks.check(path, "formualizer").findings[0].message


def test_a_newer_format_is_refused(path):
    edit(path, "pensionxl_format", 0, lambda cell: 99)
    with pytest.raises(InputError, match="Upgrade PensionXL"):
        workbooks.check(path)

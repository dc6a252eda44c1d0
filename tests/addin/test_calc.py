"""The extension in real LibreOffice."""

import os
import subprocess
import sys
import venv
from dataclasses import replace

import pytest

from pensionxl import CellError, workbooks
from pensionxl.cells.declaration import declared_functions
from pensionxl.xlsx.book import parse_book, read_book
from pensionxl.xlsx.store import with_stored_values
from pensionxl_addin.calc import doctor, installer, office, system_python, worker
from pensionxl_addin.help_text import argument_help, function_help
from tests.addin.calls import S58, S60
from tests.addin.libreoffice import drive, usable_office
from tests.support.books import built, sheet_of, stored

WHY = '=PENSION_WHY("PENSION_S",60)'


def values_in(path):
    return {at.a1: value for at, value in read_book(path).values.items()}


@pytest.fixture
def users_office(tmp_path, monkeypatch):
    """What the commands take for the user's own LibreOffice and virtual environment."""
    found = replace(usable_office(), profile=tmp_path / "profile")
    venv.create(tmp_path / "venv", symlinks=True)
    monkeypatch.setattr(sys, "prefix", str(tmp_path / "venv"))
    for module in (office, doctor):
        monkeypatch.setattr(module, "find_office", lambda: found)
    return found


def test_one_command_then_a_plain_workbook(users_office, run, tmp_path):
    book = sheet_of(tmp_path / "plain.xlsx", {"A1": "=PENSION_S(60)"})
    status, output, _ = run("addin", "install", "calc")
    assert status == 0 and "Restart LibreOffice" in output
    assert values_in(users_office.calculate(book, tmp_path / "with")) == {"A1": S60}
    status, output, _ = run("doctor")
    assert status == 0 and "A trial call works" in output and "OK    Calc add-in" in output

    assert run("addin", "uninstall", "calc")[:2] == (0, "Removed the Calc add-in.\n")
    assert values_in(users_office.calculate(book, tmp_path / "without")) == {"A1": CellError.NAME}
    assert run("addin", "uninstall", "calc")[:2] == (0, "The Calc add-in is not installed.\n")


def test_libreoffice_started_from_an_active_environment(users_office, run, tmp_path, monkeypatch):
    if system_python.system_python(users_office) is None:
        pytest.skip("This LibreOffice has a Python of its own.")
    environment = tmp_path / "venv"
    before = set(environment.rglob("*"))
    monkeypatch.setenv("PATH", f"{environment / 'bin'}:{os.environ['PATH']}")
    book = sheet_of(tmp_path / "book.xlsx", {"A1": "=PENSION_S(60)", "A2": "=1+1"})

    def opened_from_the_shell(folder):
        options = ("--headless", "--convert-to", "xlsx", "--outdir", folder, book)
        subprocess.run(users_office.command("soffice", *options), check=True, timeout=600)
        return values_in(folder / book.name)

    assert "would take" not in run("addin", "install", "calc")[1]
    assert opened_from_the_shell(tmp_path / "linked") == {"A1": S60, "A2": 2}
    # As in an environment that PensionXL is not in: other workbooks must still open.
    system_python.unlink_uno(users_office, environment)
    assert set(environment.rglob("*")) == before
    assert "would take" in system_python.path_warning(users_office)
    sheet_of(book, {"A2": "=1+1"})
    assert opened_from_the_shell(tmp_path / "unlinked") == {"A2": 2}


def test_a_python_that_is_gone_gives_errors_and_the_reason(
    users_office, run, tmp_path, monkeypatch
):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "executable", str(tmp_path / "gone" / "python"))
        installer.install(users_office)
    book = sheet_of(tmp_path / "book.xlsx", {"A1": "=PENSION_S(60)", "A2": WHY})
    values = values_in(users_office.calculate(book, tmp_path / "saved"))
    assert values["A1"] == CellError.VALUE
    assert "could not run in" in values["A2"] and "pensionxl doctor" in values["A2"]
    status, output, _ = run("doctor")
    assert status == 1 and "built for another Python" in output


def test_the_worker_answers_for_a_function_that_is_unknown_or_breaks(monkeypatch):
    assert worker.answer(b'["FROM_A_LATER_RELEASE", []]') == b'[["#NAME?"]]\n'
    monkeypatch.setattr(worker, "call_from_sheet", lambda function, values: 1 / 0)
    assert worker.answer(b'["PENSION_S", [60]]') == b'[["#VALUE!"]]\n'


def test_the_workbooks_folder_is_not_on_the_python_path(calc, tmp_path, monkeypatch):
    (tmp_path / "numpy.py").write_text("raise SystemExit")
    monkeypatch.chdir(tmp_path)
    book = sheet_of(tmp_path / "book.xlsx", {"A1": WHY, "A2": '=A1="OK"'})
    assert values_in(calc.calculate(book, tmp_path / "saved")) == {"A1": "OK", "A2": True}


def test_the_wizard_has_all_the_help_and_a_typed_formula_is_saved_as_typed(calc, tmp_path):
    typed = tmp_path / "typed.xlsx"
    listed, _ = drive(calc, ["wizard"], ("type_formula", "=pension_s(60)", typed))
    for name, function in declared_functions().items():
        arguments = [[each.name, argument_help(each)] for each in function.arguments]
        # Exactly one: no function of Calc's own has the name.
        [entry] = [entry for entry in listed if entry[0] == name]
        assert entry == [name, function_help(function), arguments]
    book = read_book(typed)
    assert [formula.text for formula in book.formulas.values()] == ["=PENSION_S(60)"]
    assert list(book.values.values()) == [S60]


AS_EXCEL_SAVES = {
    "A1": "=[1]!PENSION_S(60)",
    "A2": r"='C:\Users\O''Neil\PensionXL.xlam'!PENSION_S(D1,,,,,1)",
    "A3": '=PensionXL.xlam!PENSION_S(60)+LEN("[1]!PENSION_S(")',
    "A4": "=_xludf.PENSION_S(D1)",
    "A5": "=_xll.PENSION_S(D1)",
    "B1:B2": "=[1]!PENSION_S({60;58})",
    "D1": 60,
}
RESULTS = dict.fromkeys(("A1", "A2", "A4", "A5", "B1"), S60) | {"A3": S60 + 14, "B2": S58, "D1": 60}


def test_a_workbook_from_excel_works_and_goes_back_with_plain_formulas(calc, tmp_path):
    cells = AS_EXCEL_SAVES | {"E1": "[1]!PENSION_S(60)"}
    source, saved = sheet_of(tmp_path / "excel.xlsx", cells), tmp_path / "saved.xlsx"
    as_ods = tmp_path / "between.ods"
    drive(calc, ("edit", source, {}, as_ods), ("edit", as_ods, {}, saved))
    assert values_in(saved) == pytest.approx(RESULTS | {"E1": "[1]!PENSION_S(60)"})
    assert all(each.text.startswith("=PENSION_S(") for each in read_book(saved).formulas.values())
    assert workbooks.check(saved).passed


@pytest.mark.parametrize("engine", ["formulas", "formualizer", "libreoffice"])
def test_check_and_recalc_understand_every_prefix(engine, tmp_path):
    if engine == "libreoffice":
        usable_office()
    cells = AS_EXCEL_SAVES | {"A6": "=ORG.PENSIONXL.FUNCTIONS.PENSION_S(60)"}
    source, output = sheet_of(tmp_path / "book.xlsx", cells), tmp_path / "stored.xlsx"
    assert workbooks.recalc(source, output, engine).passed
    assert values_in(output) == pytest.approx(RESULTS | {"A6": S60})
    assert read_book(output).formulas == read_book(source).formulas
    assert workbooks.check(output, engine).passed


def test_the_gallery_never_shows_a_stored_pass(calc, bare_calc, tmp_path):
    book, path = parse_book(built("functions")), tmp_path / "gallery.xlsx"
    path.write_bytes(with_stored_values(book, {book.named_area("result").corner: 123.0}))
    without = bare_calc.calculate(path, tmp_path / "without")
    assert {*stored(without, "verdict"), stored(without, "all_work")} == {"FAILED"}
    saved = calc.calculate(path, tmp_path / "with")
    assert {*stored(saved, "verdict"), stored(saved, "all_work")} == {"OK"}
    assert stored(saved, "result")[0] != 123


def test_the_documented_ways_around_calcs_limits(calc, tmp_path):
    cells = {
        "A1": '=PENSION_S(60,,,,IF(ISBLANK(Z1),"",Z1))',
        "A2": '=SUMPRODUCT(EXACT(C1:F1,"ex")*C2:F2)',
        "C1:F2": "=LIFE_TABLE(80)",
    }
    values = values_in(calc.calculate(sheet_of(tmp_path / "b.xlsx", cells), tmp_path / "saved"))
    assert (values["A1"], values["A2"]) == (S60, 81)


@pytest.mark.skipif(sys.platform == "win32", reason="the stand-in for soffice is a shell script")
@pytest.mark.parametrize(
    ("prints", "cause"),
    [
        ("LibreOffice 7.4.7.2 40(Build:2)", "LibreOffice 7.4 is too old"),
        ("LibreOffice 25.2.3.2", "cannot load Python extensions"),
        ("Segmentation fault", "does not give a LibreOffice version"),
        (None, "there is no such file"),
    ],
)
def test_an_unusable_libreoffice_gets_a_clear_message(run, tmp_path, monkeypatch, prints, cause):
    soffice = tmp_path / "soffice"
    if prints:
        soffice.write_text(f"#!/bin/sh\necho '{prints}'\n")
        soffice.chmod(0o755)
    monkeypatch.setenv(office.LOCATION, str(soffice))
    book = sheet_of(tmp_path / "book.xlsx", {"A1": "=PENSION_S(60)"})
    for command in (("addin", "install", "calc"), ("check", book, "--engine", "libreoffice")):
        status, _, error = run(*command)
        assert status == 2 and cause in error and "Traceback" not in error
    status, output, _ = run("doctor")
    assert status == 1 and cause in output

"""What can stand between Calc and the functions."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import openpyxl

from pensionxl.errors import InputError
from pensionxl_addin.calc import batch, extension, installer
from pensionxl_addin.calc.office import NOT_FOUND, Office, find_office
from pensionxl_addin.calc.system_python import path_warning
from pensionxl_addin.diagnosis import Diagnosis

_INSTALL = "Close LibreOffice and run: pensionxl addin install calc"


def diagnose() -> Iterator[Diagnosis]:
    try:
        office = find_office()
        if office is None:
            yield Diagnosis("note", "LibreOffice", NOT_FOUND)
            return
        office.require_add_ins()
        yield _trial(office)
        yield _extension(office)
        if warning := path_warning(office):
            yield Diagnosis("note", "PATH", warning)
    except InputError as failure:
        yield Diagnosis("fault", "LibreOffice", str(failure))


def _trial(office: Office) -> Diagnosis:
    """A call from a real cell, with a newly built extension in a throwaway profile."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        workbook, path = openpyxl.Workbook(), Path(folder, "trial.xlsx")
        workbook.worksheets[0]["A1"] = '=PENSION_WHY("PENSION_S",60)'
        workbook.save(path)
        saved = batch.calculate(office, path, Path(folder, "saved"), add_in=True)
        answer = openpyxl.load_workbook(saved, data_only=True).worksheets[0]["A1"].value
    if answer != "OK":
        return Diagnosis(
            "fault",
            "LibreOffice",
            f"A trial call in Calc gave: {answer}",
            "Mend any fault above; otherwise reinstall LibreOffice with its Python support.",
        )
    version = "{}.{}".format(*office.version())
    return Diagnosis("ok", "LibreOffice", f"{version}, at {office.soffice}. A trial call works.")


def _extension(office: Office) -> Diagnosis:
    found = installer.installed_version(office) or installer.installed_version(office, shared=True)
    if found is None:
        return Diagnosis("note", "Calc add-in", "Not installed.", _INSTALL)
    if found != extension.version():
        finding = "It was built for another Python, or for another release of PensionXL."
        return Diagnosis("fault", "Calc add-in", finding, _INSTALL)
    return Diagnosis("ok", "Calc add-in", "Installed for this Python.")

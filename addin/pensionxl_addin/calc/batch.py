"""`python -m pensionxl_addin.calc.batch BOOK FOLDER [--add-in]`: calculate in a new profile.

The LibreOffice engine runs this as a process, so that neither package imports the other. It saves
BOOK in FOLDER, or else prints the cause and exits with status 2.
"""

import sys
from pathlib import Path

from pensionxl.errors import InputError
from pensionxl_addin.calc import installer
from pensionxl_addin.calc.office import Office, required_office


def calculate(office: Office, book: Path, folder: Path, *, add_in: bool) -> Path:
    with office.throwaway() as fresh:
        if add_in:
            installer.install(fresh)
        return fresh.calculate(book, folder)


if __name__ == "__main__":
    book, folder = map(Path, sys.argv[1:3])
    try:
        calculate(required_office(), book, folder, add_in="--add-in" in sys.argv[3:])
    except InputError as failure:
        sys.stderr.buffer.write(str(failure).encode(errors="replace"))
        sys.exit(2)

"""Finding LibreOffice and running its programs."""

import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Self

from pensionxl.errors import InputError

# The oldest that the tests have run. 7.4 does not find add-in functions in an .xlsx file.
OLDEST_VERSION = (25, 2)
LOCATION = "PENSIONXL_SOFFICE"
NOT_FOUND = (
    "LibreOffice was not found. Install {}.{} or later (not as a Snap or Flatpak), or set {} to "
    "its soffice program.".format(*OLDEST_VERSION, LOCATION)
)
SYSTEM_PROGRAMS = Path("/usr/bin")
_PATIENCE_SECONDS = 600


@dataclass(frozen=True)
class Office:
    """`profile` is a folder that stands in for the user's settings and for shared extensions."""

    soffice: Path
    profile: Path | None = None

    @contextmanager
    def throwaway(self) -> Iterator[Self]:
        """This LibreOffice with an empty profile. It leaves one that is already open alone."""
        with tempfile.TemporaryDirectory(prefix="pensionxl-", ignore_cleanup_errors=True) as folder:
            yield replace(self, profile=Path(folder).resolve())

    def command(self, program: str, *arguments: str | Path) -> list[str]:
        # On Windows only the .com programs print to a console and wait for their work to end.
        path = self.soffice.with_name(program + (".com" if sys.platform == "win32" else ""))
        command = [str(path), *map(str, arguments)]
        if self.profile:
            command.append(f"-env:UserInstallation={(self.profile / 'user').as_uri()}")
            command.append(f"-env:UNO_SHARED_PACKAGES_CACHE={(self.profile / 'shared').as_uri()}")
        return command

    def run(self, program: str, *arguments: str | Path) -> tuple[int, str]:
        """The exit status, and all that the program printed."""
        command = self.command(program, *arguments)
        # A file, because a process that LibreOffice leaves behind would hold a pipe open.
        with tempfile.TemporaryFile() as log:
            try:
                with running(command, log.fileno()) as process:
                    status = process.wait(_PATIENCE_SECONDS)
            except OSError as error:
                raise InputError(f"{command[0]} cannot be run: {error.strerror}.") from None
            except subprocess.TimeoutExpired:
                raise InputError(f"{program} did not end in {_PATIENCE_SECONDS} seconds.") from None
            log.seek(0)
            # unopkg prints UTF-16 on Windows.
            return status, log.read().replace(b"\0", b"").decode(errors="replace").strip()

    def version(self) -> tuple[int, int]:
        with self.throwaway() as office:
            _, said = office.run("soffice", "--version")
        found = re.search(r"Office\w* (\d+)\.(\d+)", said)
        if found is None:
            raise InputError(f"{self.soffice} does not give a LibreOffice version: {said[:200]!r}.")
        return int(found[1]), int(found[2])

    def require_add_ins(self) -> None:
        """Raises InputError, with the remedy, unless this LibreOffice can run the extension."""
        if (version := self.version()) < OLDEST_VERSION:
            raise InputError(
                "LibreOffice {}.{} is too old for the PensionXL functions. Install {}.{} or later "
                "(on Debian 12, from bookworm-backports).".format(*version, *OLDEST_VERSION)
            )
        program = self.soffice.parent
        if not any((each / "pythonloader.py").exists() for each in (program, _resources(program))):
            raise InputError(
                f"The LibreOffice in {program} cannot load Python extensions. Install its Python "
                "support: python3-uno on Debian and Ubuntu, libreoffice-pyuno on Fedora."
            )

    def calculate(self, source: Path, folder: Path) -> Path:
        """Open a workbook and save it in `folder`, with the values that it lacked."""
        options = ("--headless", "--norestore", "--convert-to", "xlsx", "--outdir", folder)
        _, said = self.run("soffice", *options, source)
        saved = folder / f"{source.stem}.xlsx"
        if not saved.exists():
            raise InputError(
                f"LibreOffice did not calculate the workbook. Is Calc installed? It said: {said!r}"
            )
        return saved


def find_office() -> Office | None:
    if named := os.environ.get(LOCATION):
        if not Path(named).is_file():
            raise InputError(f"{LOCATION} is {named}, but there is no such file.")
        return Office(Path(named).resolve())
    places: list[str | Path] = [
        *filter(None, map(shutil.which, ("soffice", "libreoffice"))),
        *(
            Path(os.environ[folder], "LibreOffice/program/soffice.exe")
            for folder in ("PROGRAMFILES", "PROGRAMFILES(X86)")
            if folder in os.environ
        ),
        "/Applications/LibreOffice.app/Contents/MacOS/soffice",
        *sorted(Path("/opt").glob("libreoffice*/program/soffice"), reverse=True),
    ]
    # Launchers such as Snap's have no unopkg beside them, and their sandbox hides our Python.
    found = (Path(place).resolve() for place in places if Path(place).is_file())
    return next((Office(path) for path in found if any(path.parent.glob("unopkg*"))), None)


def required_office() -> Office:
    office = find_office()
    if office is None:
        raise InputError(NOT_FOUND)
    return office


@contextmanager
def running(command: list[str], output: int) -> Iterator[subprocess.Popen[bytes]]:
    """A LibreOffice program. If it is still running at the end, it is stopped with its children."""
    # LibreOffice's own Python must not find another's library: see system_python.py.
    environment = {key: text for key, text in os.environ.items() if not key.startswith("PYTHON")}
    if sys.platform == "linux":
        environment["PATH"] = f"{SYSTEM_PROGRAMS}:{environment.get('PATH', os.defpath)}"
    process = subprocess.Popen(
        command,
        stdin=subprocess.DEVNULL,
        stdout=output,
        stderr=output,
        env=environment,
        start_new_session=True,
    )
    try:
        yield process
    finally:
        if process.poll() is None:
            if sys.platform == "win32":
                stop = ["taskkill", "/F", "/T", "/PID", str(process.pid)]
                subprocess.run(stop, capture_output=True)
            else:
                with suppress(ProcessLookupError):
                    os.killpg(process.pid, signal.SIGKILL)
            process.wait()


def _resources(program: Path) -> Path:
    """Where macOS keeps what other systems have beside the programs."""
    return program.parent / "Resources"

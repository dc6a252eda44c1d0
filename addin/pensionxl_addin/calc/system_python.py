"""Keeping a Linux distribution's LibreOffice able to start its own Python.

It has the system's Python built in, but takes its library from the first python3 on PATH. Started
from a shell with another Python in front, it cannot import uno, and no Python extension works.
"""

import json
import shutil
import subprocess
import sys
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from pensionxl_addin.calc.office import SYSTEM_PROGRAMS, Office

_QUESTION = (
    "import json, sys, uno, unohelper;"
    "print(json.dumps(['python%d.%d' % sys.version_info[:2], uno.__file__, unohelper.__file__]))"
)


@dataclass(frozen=True)
class SystemPython:
    name: str
    uno_modules: tuple[Path, ...]

    def links_in(self, environment: Path) -> dict[Path, Path]:
        folder = environment / "lib" / self.name / "site-packages"
        return {folder / module.name: module for module in self.uno_modules}


def system_python(office: Office) -> SystemPython | None:
    """None where LibreOffice has a Python of its own."""
    python = SYSTEM_PROGRAMS / "python3"
    if (
        sys.platform != "linux"
        or office.soffice.with_name("python").exists()
        or not python.exists()
    ):
        return None
    done = subprocess.run([python, "-I", "-c", _QUESTION], capture_output=True)
    if done.returncode:
        return None
    name, *modules = json.loads(done.stdout)
    return SystemPython(name, tuple(map(Path, modules)))


def link_uno(office: Office, environment: Path) -> None:
    """Let LibreOffice find uno while this virtual environment is active."""
    for link, module in _links(office, environment).items():
        # If it is read-only or has a uno of its own, `path_warning` says what is left to do.
        with suppress(OSError):
            link.parent.mkdir(parents=True, exist_ok=True)
            link.symlink_to(module)


def unlink_uno(office: Office, environment: Path) -> None:
    for link, module in _links(office, environment).items():
        with suppress(OSError):
            if link.readlink() == module:
                link.unlink()
                # In an environment of another version, these were made for the links.
                if link.parents[1].name != "python{}.{}".format(*sys.version_info):
                    link.parent.rmdir()
                    link.parents[1].rmdir()


def path_warning(office: Office) -> str | None:
    first, system = shutil.which("python3"), system_python(office)
    if first is None or system is None:
        return None
    prefix = Path(first).parent.parent
    library = Path(first).resolve().parent.parent / "lib" / system.name
    is_other = (library / "os.py").exists() and library.parent.parent != SYSTEM_PROGRAMS.parent
    if not (is_other or _is_virtual(prefix)) or all(map(Path.exists, system.links_in(prefix))):
        return None
    return (
        f"Started from this shell, LibreOffice would take {first} for its own Python, and could "
        "not open a workbook with PensionXL functions. Start it from the desktop, or with: "
        f"PATH={SYSTEM_PROGRAMS}:$PATH soffice"
    )


def _links(office: Office, environment: Path) -> dict[Path, Path]:
    system = system_python(office) if _is_virtual(environment) else None
    return system.links_in(environment) if system else {}


def _is_virtual(prefix: Path) -> bool:
    return (prefix / "pyvenv.cfg").exists()

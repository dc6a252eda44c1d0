"""What `pensionxl doctor` finds, and its check of the Python that both add-ins start."""

import platform
import struct
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from pensionxl import __version__


@dataclass(frozen=True)
class Diagnosis:
    """A "note" is something absent that the user may not want. `remedy` says what to do."""

    state: Literal["ok", "note", "fault"]
    subject: str
    finding: str
    remedy: str = ""


def complaint_of(interpreter: Path, code: str) -> str:
    """The last line of the error if `code` fails, when started as the add-ins start Python."""
    try:
        done = subprocess.run([interpreter, "-P", "-c", code], capture_output=True, timeout=120)
    except (OSError, subprocess.TimeoutExpired) as error:
        return str(error)
    said = done.stderr.decode(errors="replace").strip().splitlines()
    return "" if done.returncode == 0 else said[-1] if said else f"exit status {done.returncode}"


def diagnose_python() -> Diagnosis:
    interpreter = Path(sys.executable)
    if complaint := complaint_of(interpreter, "from pensionxl import cells; cells.PENSION_S(60)"):
        return Diagnosis(
            "fault",
            "Python",
            f"{interpreter} cannot run PensionXL from another folder: {complaint}",
            "Install PensionXL in it with pip.",
        )
    bits = struct.calcsize("P") * 8
    finding = f"{platform.python_version()}, {bits}-bit, with PensionXL {__version__}"
    return Diagnosis("ok", "Python", f"{finding}, at {interpreter}")

"""The Calc add-in. It is copied into the extension, and runs in LibreOffice's own Python.

That Python may be older than ours and has no PensionXL, so this file uses the standard library
alone. It takes the functions' names from settings.json, and hands each call to worker.py.
"""

from __future__ import annotations

import json
import math
import os
import struct
import subprocess
import tempfile
import threading
import time
from pathlib import Path
from typing import Any

import uno
import unohelper
from com.sun.star.lang import XServiceName

SETTINGS = json.loads(Path(__file__).with_name("settings.json").read_text(encoding="utf-8"))
FUNCTIONS = SETTINGS["functions"]
SERVICE = SETTINGS["service"]
XFunctions = uno.getClass(SETTINGS["interface"])

# Calc keeps an error in a matrix as a NaN with the error's number in its low bits.
_QUIET_NAN = 0x7FF8 << 48
_ERROR_NUMBERS = {
    "#NUM!": 503,
    "#VALUE!": 519,
    "#NULL!": 521,
    "#REF!": 524,
    "#NAME?": 525,
    "#DIV/0!": 532,
    "#N/A": 32767,
}
_ERROR_TEXTS = {number: text for text, number in _ERROR_NUMBERS.items()}
_SECONDS_BETWEEN_STARTS = 5


def _from_calc(value: Any) -> Any:
    if isinstance(value, tuple):
        end = len(value)
        # A whole column has a million blank rows. One stays, so that a range remains a range.
        while end > 2 and value[end - 1] == value[end - 2] == ("",) * len(value[0]):
            end -= 1
        return [[_from_calc(cell) for cell in row] for row in value[:end]]
    if isinstance(value, float) and math.isnan(value):
        return _ERROR_TEXTS.get(struct.unpack("<Q", struct.pack("<d", value))[0] & 0xFFFF, "#NUM!")
    return value


def _to_calc(cell: Any) -> Any:
    if cell in _ERROR_NUMBERS:
        return struct.unpack("<d", struct.pack("<Q", _QUIET_NAN | _ERROR_NUMBERS[cell]))[0]
    return cell


class Worker:
    """Started at the first call. It ends when LibreOffice does, as its input closes."""

    def __init__(self) -> None:
        self._process: Any = None
        self._lock = threading.Lock()
        self._failure = ""
        self._failed_at = -math.inf

    def call(self, name: str, values: list[Any]) -> Any:
        """The result's rows. Raises RuntimeError, with the cause, if Python does not answer."""
        with self._lock:
            if time.monotonic() - self._failed_at < _SECONDS_BETWEEN_STARTS:
                raise RuntimeError(self._failure)
            try:
                return self._exchange(json.dumps([name, values]).encode("ascii") + b"\n")
            except (OSError, ValueError) as error:
                self._process, self._failed_at = None, time.monotonic()
                self._failure = (
                    f"PensionXL could not run in {SETTINGS['interpreter']}: {error}. "
                    "Run: pensionxl doctor"
                )
                raise RuntimeError(self._failure) from None

    def _exchange(self, request: bytes) -> Any:
        if self._process is None or self._process.poll() is not None:
            self._start()
        try:
            self._process.stdin.write(request)
            self._process.stdin.flush()
            return json.loads(self._process.stdout.readline())
        except (OSError, ValueError):
            self._process.kill()
            self._process.wait()
            self._log.seek(0)
            said = self._log.read().decode(errors="replace").strip().splitlines()
            raise OSError(said[-1] if said else "it stopped without an answer") from None

    def _start(self) -> None:
        # LibreOffice points PYTHONHOME and PYTHONPATH at its own Python.
        inherited = {key: text for key, text in os.environ.items() if not key.startswith("PYTHON")}
        self._log = tempfile.TemporaryFile()  # noqa: SIM115
        self._process = subprocess.Popen(
            # -P keeps the current folder, which may be the workbook's, off the Python path.
            [SETTINGS["interpreter"], "-P", "-m", "pensionxl_addin.calc.worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            env={**inherited, **SETTINGS["environment"]},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )


WORKER = Worker()


class AddIn(unohelper.Base, XFunctions, XServiceName):  # type: ignore[misc, valid-type]
    def __init__(self, context: Any) -> None:
        pass

    def getServiceName(self) -> Any:
        return SERVICE


def _method(name: str) -> Any:
    def method(self: AddIn, *values: Any) -> Any:
        if FUNCTIONS[name]["variadic"]:
            values = (*values[:-1], *(values[-1] or ()))
        try:
            rows = WORKER.call(name, [_from_calc(value) for value in values])
        except RuntimeError as failure:
            rows = [[str(failure) if name == "PENSION_WHY" else "#VALUE!"]]
        grid = tuple(tuple(map(_to_calc, row)) for row in rows)
        return grid[0][0] if FUNCTIONS[name]["result"] == "text" else grid

    return method


for _name in FUNCTIONS:
    setattr(AddIn, _name, _method(_name))

g_ImplementationHelper = unohelper.ImplementationHelper()
g_ImplementationHelper.addImplementation(AddIn, SERVICE, (SERVICE,))

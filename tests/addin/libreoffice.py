"""Real LibreOffice for the tests, always in a throwaway profile."""

import json
import os
import secrets
import subprocess
import sys
from functools import cache
from pathlib import Path

import pytest

from pensionxl import InputError
from pensionxl_addin.calc.office import required_office, running


def _lacking(reason):
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


@cache
def _office_or_reason():
    try:
        office = required_office()
        office.require_add_ins()
    except InputError as failure:
        return str(failure)
    return office


def usable_office():
    found = _office_or_reason()
    return _lacking(found) if isinstance(found, str) else found


@cache
def _python_with_uno(program):
    for python in (program / "python", program / "python.exe", Path("/usr/bin/python3")):
        probe = [python, "-E", "-c", "import uno"]
        if python.exists() and subprocess.run(probe, capture_output=True).returncode == 0:
            return python
    return None


def drive(office, *jobs):
    """Start Calc, run jobs of uno_client.py in it over a named pipe, and give their results."""
    assert office.profile
    python = _python_with_uno(office.soffice.parent) or _lacking("No Python here can import uno.")
    pipe = f"pensionxl-{secrets.token_hex(8)}"
    start = office.command(
        "soffice", "--headless", "--norestore", f"--accept=pipe,name={pipe};urp;"
    )
    with running(start, sys.__stderr__.fileno()) as calc:
        done = subprocess.run(
            [python, "-E", Path(__file__).with_name("uno_client.py"), pipe],
            input=json.dumps(jobs, default=str),
            capture_output=True,
            text=True,
            timeout=600,
        )
        assert done.returncode == 0, (done.returncode, done.stderr)
        calc.wait(120)
    return json.loads(done.stdout)

"""The process that calculates for the Calc extension: a line of JSON in, a line of JSON out.

LibreOffice brings a Python of its own, which is often too old for PensionXL and cannot load
another version's numpy. So the functions run here, in the Python that installed the extension.
"""

import json
import sys
import traceback

from pensionxl.cells.declaration import declared_functions
from pensionxl.cells.grid import Grid
from pensionxl.cells.hosts import call_from_sheet, errors_as_text
from pensionxl.errors import CellError


def answer(request: bytes) -> bytes:
    name, values = json.loads(request)
    function = declared_functions().get(name)
    try:
        rows: Grid = call_from_sheet(function, values) if function else [[CellError.NAME]]
    except Exception:
        # A fault in one call must not end the process, which would fail the cells after it.
        traceback.print_exc()
        rows = [[CellError.VALUE]]
    return json.dumps(errors_as_text(rows)).encode("ascii") + b"\n"


if __name__ == "__main__":
    answers, sys.stdout = sys.stdout.buffer, sys.stderr
    for line in sys.stdin.buffer:
        answers.write(answer(line))
        answers.flush()

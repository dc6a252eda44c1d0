"""Rebuild the ready-made templates in workbooks/.

python scripts/build_workbooks.py [TEMPLATE...]
"""

import sys
from pathlib import Path

from pensionxl import workbooks
from pensionxl.templates import declared_templates

FOLDER = Path(__file__).parents[1] / "workbooks"

if __name__ == "__main__":
    for name in sys.argv[1:] or declared_templates():
        workbooks.fill(name, FOLDER / f"{name}.xlsx", force=True)
        print(f"Wrote workbooks/{name}.xlsx")

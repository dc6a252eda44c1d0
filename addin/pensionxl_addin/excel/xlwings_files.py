"""What the add-in takes from the installed xlwings, read without importing it."""

import re
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path

from pensionxl.errors import InputError

REINSTALL_XLWINGS = 'pip install --force-reinstall "xlwings>=0.37.8,<0.38"'
_DECLARATION = r'Declare PtrSafe Function XLPyDLLActivateAuto Lib "xlwings{}-([^"]+)\.dll".*'


@dataclass(frozen=True)
class Xlwings:
    """`declarations` has, for 32 and 64 bits, the VBA that declares this version's DLL."""

    version: str
    declarations: dict[int, str]

    def dll(self, bits: int) -> str:
        return f"xlwings{bits}-{self.version}.dll"


def installed_xlwings() -> Xlwings:
    spec = find_spec("xlwings")
    if spec is None or spec.origin is None:
        raise InputError(f"xlwings is not installed. Run: {REINSTALL_XLWINGS}")
    path = Path(spec.origin).with_name("xlwings_custom_addin.bas")
    source = path.read_text(encoding="latin-1") if path.exists() else ""
    narrow, wide = (re.search(_DECLARATION.format(bits), source) for bits in (32, 64))
    if narrow is None or wide is None:
        raise InputError(f"{path} does not declare xlwings' DLL. Run: {REINSTALL_XLWINGS}")
    return Xlwings(wide[1], {32: narrow[0].strip(), 64: wide[0].strip()})

"""What a check can find in a workbook."""

from dataclasses import dataclass
from enum import StrEnum

from pensionxl.cells.grid import Cell
from pensionxl.xlsx.address import Address

RELATIVE_TOLERANCE = 1e-9


class Kind(StrEnum):
    """Causes come before their effects."""

    LAYOUT = "layout"
    BAD_INPUT = "bad input"
    TYPED_OVER = "typed over"
    FORMULA_CHANGED = "formula changed"
    CIRCULAR = "circular reference"
    ERROR_VALUE = "error value"
    MISMATCH = "mismatch"
    STALE = "stale value"
    NOT_CHECKED = "not checked"


@dataclass(frozen=True)
class Finding:
    kind: Kind
    cell: Address | None
    message: str

    def __str__(self) -> str:
        return f"{self.cell or 'Workbook'}: {self.kind}: {self.message}"


def agree(found: Cell, expected: Cell, scale: float = 0.0) -> bool:
    """Equal, numbers to 1e-9 of the expected one.

    A number that is what remains of larger ones cancelling is judged by their `scale` instead.
    """
    if isinstance(found, float) and isinstance(expected, float):
        return abs(found - expected) <= RELATIVE_TOLERANCE * max(abs(expected), scale)
    return type(found) is type(expected) and found == expected

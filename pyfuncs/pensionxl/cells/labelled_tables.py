"""Worksheet functions whose tables have words down the side, or headers that vary."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, cast

import numpy as np

from pensionxl.arrays import Floats, require
from pensionxl.cells.arguments import Argument
from pensionxl.cells.declaration import Example, WorksheetFunction


@dataclass(frozen=True, eq=False)
class Labelled:
    headers: Sequence[str]
    row_labels: Sequence[str | float]
    numbers: Floats


class _LabelledFunction(WorksheetFunction):
    def __call__(self, *values: object, **named: object) -> Any:
        given = self._bind(values, named)
        read = {each.name: each.read(given.get(each.name)) for each in self.arguments}
        with np.errstate(all="ignore"):
            table = cast(Labelled, self._body(**read))
        require(np.isfinite(table.numbers), f"{self.name} has no finite result for these inputs.")
        rows = zip(table.row_labels, table.numbers.tolist(), strict=True)
        return np.array([table.headers, *([label, *row] for label, row in rows)], dtype=object)


def declare_labelled(
    *arguments: Argument, topic: str, source: str, example: Example
) -> Callable[[Callable[..., Labelled]], WorksheetFunction]:
    """As `declare`, for a function that returns a Labelled table. No argument broadcasts."""
    return lambda body: _LabelledFunction(
        body, arguments, topic=topic, source=source, example=example, result="table", columns=()
    )

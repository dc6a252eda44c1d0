"""Braces in a template's formulas become cell references.

For a formula in the i-th row and j-th column of its own part:

    {fund}          fund's i-th row and j-th column; its only row or column if it has just one
    {fund[-1]}      the row above that. Above the top row is the header, so N({fund[-1]}) is 0
    {fund[#0]}      fund's first row, wherever the formula is; #-1 is its last
    {fund[#0:0]}    from the first row to the i-th; an end left out is the part's own end
    {matrix[-1,-1]} up and to the left. After the comma, columns take the same forms
    {matrix[:,0]}   all rows of the j-th column
"""

import re
from collections.abc import Mapping

from pensionxl.xlsx.address import Area, column_letters, quoted

_BRACES = re.compile(r"\{([a-z][a-z0-9_]*)(?:\[([-+#:,\d ]*)\])?\}")


def names_in_braces(formula: str) -> set[str]:
    return {match[1] for match in _BRACES.finditer(formula)}


def with_references(
    formula: str, areas: Mapping[str, Area], sheet: str, row: int, column: int
) -> str:
    def reference(match: re.Match[str]) -> str:
        area = areas[match[1]]
        rows, _, columns = (match[2] or "").replace(" ", "").partition(",")
        top, bottom = _span(rows, area.top, area.bottom, row)
        left, right = _span(columns, area.left, area.right, column)
        corners = [
            f"{mark_across}{column_letters(across)}{mark_down}{down}"
            for (mark_across, across), (mark_down, down) in ((left, top), (right, bottom))
        ]
        scope = "" if area.sheet == sheet else f"{quoted(area.sheet)}!"
        return scope + (":".join(corners) if ":" in rows + columns else corners[0])

    return _BRACES.sub(reference, formula)


def _span(text: str, first: int, last: int, own: int) -> tuple[tuple[str, int], tuple[str, int]]:
    def end(spec: str) -> tuple[str, int]:
        if spec.startswith("#"):
            index = int(spec[1:])
            return "$", (first if index >= 0 else last + 1) + index
        return ("$", first + int(spec)) if first == last else ("", first + own + int(spec))

    start, colon, stop = text.partition(":")
    if not colon:
        return end(start or "0"), end(start or "0")
    return end(start or "#0"), end(stop or "#-1")

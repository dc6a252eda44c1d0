"""Writing styled text and numbers onto one worksheet, from the top down."""

import textwrap
from itertools import pairwise
from typing import Any

from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Alignment, Border, Font
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from pensionxl.cells.grid import Cell
from pensionxl.templates.kit import style
from pensionxl.templates.kit.blocks import Sheet
from pensionxl.xlsx.address import column_letters

_MARGIN_INCHES = 0.5
# A4 inside the margins and above the footer, in points.
_PAGE_LONG, _PAGE_SHORT, _FOOTER = 770.0, 523.0, 30.0


class Canvas:
    def __init__(self, worksheet: Worksheet, sheet: Sheet) -> None:
        self.worksheet = worksheet
        self.sheet = sheet
        self.row = 1
        self.last_column = len(sheet.widths)
        self._lines: dict[int, int] = {}
        self._block_starts: list[int] = []

    def width(self, first: int, last: int) -> float:
        widths = self.sheet.widths
        return sum(widths[min(column, len(widths)) - 1] for column in range(first, last + 1))

    def put(
        self,
        column: int,
        value: Cell,
        font: Font = style.BODY,
        alignment: Alignment = style.LEFT,
        border: Border | None = style.ROW_RULE,
        through: int | None = None,
    ) -> Any:
        """Write in the current row. Text stays text, whatever it starts with."""
        cell: Any = self.worksheet.cell(self.row, column)
        cell.font, cell.alignment = font, alignment
        if border:
            cell.border = border
        if isinstance(value, str):
            cell.value = ILLEGAL_CHARACTERS_RE.sub("", value)
            cell.data_type, cell.quotePrefix = "s", value.startswith(tuple("=+-@"))
            if alignment.wrap_text:
                room = self.width(column, through or column) * 11 / float(font.sz or 11)
                lines = sum(len(textwrap.wrap(text, int(room) - 1)) for text in value.split("\n"))
                self._lines[self.row] = max(lines, self._lines.get(self.row, 1))
        else:
            cell.value = value
        if through and through > column:
            self.worksheet.merge_cells(None, self.row, column, self.row, through)
        return cell

    def line(self, text: str, font: Font, border: Border | None = None) -> None:
        """Text across the sheet, in a row of its own."""
        self.put(1, text, font, border=border, through=len(self.sheet.widths))
        self.next_row(height=1.5 * float(font.sz or 11) + 2 if font.b else None)

    def next_row(self, height: float | None = None) -> None:
        # Merged cells never fit their row by themselves.
        fitted = style.LINE_HEIGHT * self._lines.get(self.row, 1) + 2
        self.worksheet.row_dimensions[self.row].height = max(height or 0, fitted)
        self.row += 1

    def start_block(self) -> None:
        self.next_row()
        self._block_starts.append(self.row)

    def finish(self) -> None:
        worksheet: Any = self.worksheet
        for column in range(1, self.last_column + 1):
            worksheet.column_dimensions[column_letters(column)].width = self.width(column, column)
        worksheet.sheet_view.showGridLines = False
        worksheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        setup, margins = worksheet.page_setup, worksheet.page_margins
        setup.orientation = "landscape" if self.sheet.landscape else "portrait"
        setup.paperSize, setup.fitToHeight = worksheet.PAPERSIZE_A4, 0
        # A matrix runs over several pages rather than shrink out of sight.
        setup.fitToWidth = 1 + int(self.width(1, self.last_column) // 260)
        margins.left = margins.right = margins.top = _MARGIN_INCHES
        margins.bottom, margins.footer = 1.4 * _MARGIN_INCHES, 0.6 * _MARGIN_INCHES
        worksheet.oddFooter.left.text, worksheet.oddFooter.right.text = "&A", "Page &P of &N"
        self._break_between_blocks(setup.fitToWidth)

    def _break_between_blocks(self, pages_across: int) -> None:
        """Start a new page before a block that fits on one, unless that leaves this half empty."""
        across, down = (
            (_PAGE_LONG, _PAGE_SHORT) if self.sheet.landscape else (_PAGE_SHORT, _PAGE_LONG)
        )
        width = self.width(1, self.last_column) / pages_across
        points = width * style.CENTIMETRES_PER_CHARACTER * style.POINTS_PER_CENTIMETRE
        page = (down - _FOOTER) * max(1, points / across)
        starts, used = [1, *self._block_starts[1:], self.row], 0.0
        for start, stop in pairwise(starts):
            height = sum(
                self.worksheet.row_dimensions[row].height or 0 for row in range(start, stop)
            )
            if used + height > page >= height and used > page / 2:
                self.worksheet.row_breaks.append(Break(id=start - 1))
                used = 0
            used = (used + height) % page

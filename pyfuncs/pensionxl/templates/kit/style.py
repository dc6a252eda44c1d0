"""How every template looks."""

from openpyxl.styles import Alignment, Border, Font, PatternFill, Side

NAVY, GREY, RULE = "1F3A5F", "595959", "D9DEE5"
# Okabe and Ito's colours after the first, which stay apart for colour-blind readers.
SERIES_COLOURS = (NAVY, "D55E00", "009E73", "56B4E9", "CC79A7", "E69F00", "7F7F7F")


def _font(size: float = 11, colour: str = "000000", bold: bool = False) -> Font:
    return Font(name="Calibri", size=size, color=colour, bold=bold)


def _fill(colour: str) -> PatternFill:
    return PatternFill("solid", start_color=colour, end_color=colour)


TITLE = _font(16, NAVY, bold=True)
HEADING = _font(12, NAVY, bold=True)
HEADER = _font(10, "FFFFFF", bold=True)
BODY = _font()
NOTE = _font(10, GREY)
HEADLINE = _font(colour=NAVY, bold=True)
INPUT = _font(colour="0000FF")

HEADER_FILL, INPUT_FILL, HEADLINE_FILL = _fill(NAVY), _fill("FFF8DC"), _fill("E4ECF5")
PASSED_FONT, PASSED_FILL = Font(color="006100", bold=True), _fill("D8EFD8")
FAILED_FONT, FAILED_FILL = Font(color="9C0006", bold=True), _fill("FFC7CE")

_THIN = Side(style="thin", color=RULE)
ROW_RULE = Border(bottom=_THIN)
HEADING_RULE = Border(bottom=Side(style="medium", color=NAVY))
INPUT_BOX = Border(left=_THIN, right=_THIN, top=_THIN, bottom=_THIN)

LEFT = Alignment(horizontal="left", vertical="center", wrap_text=True)
INDENTED = Alignment(horizontal="left", vertical="center", wrap_text=True, indent=1)
RIGHT = Alignment(horizontal="right", vertical="center")
RIGHT_WRAPPED = Alignment(horizontal="right", vertical="center", wrap_text=True)

LINE_HEIGHT = 15.0
CENTIMETRES_PER_CHARACTER = 0.185
POINTS_PER_CENTIMETRE = 28.35

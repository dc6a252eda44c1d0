"""Native charts over named columns."""

from collections.abc import Mapping
from itertools import count
from typing import Any

from openpyxl.chart import BarChart, LineChart
from openpyxl.chart.axis import ChartLines
from openpyxl.chart.data_source import AxDataSource, NumDataSource, NumFmt, NumRef, StrRef
from openpyxl.chart.series import Series, SeriesLabel
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText, Text
from openpyxl.chart.title import Title
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.text import (
    CharacterProperties,
    Paragraph,
    ParagraphProperties,
    RegularTextRun,
    RichTextProperties,
)

from pensionxl.templates.kit import style
from pensionxl.templates.kit.blocks import Axis, Chart, Line
from pensionxl.xlsx.address import Area

_LINE_WIDTH = 24000  # EMU
_RIGHT_AXIS_ID = 200


def native_chart(chart: Chart, areas: Mapping[str, Area]) -> Any:
    numbers = count()

    def plot(axis: Axis, kind: str) -> Any:
        drawn: Any = LineChart() if kind == "line" else BarChart()
        drawn.varyColors = False
        drawn.series = [_series(line, next(numbers), kind, chart, areas) for line in axis.lines]
        _style_axis(drawn.x_axis, chart.x)
        _style_axis(drawn.y_axis, axis)
        drawn.x_axis.tickLblPos = "low"
        drawn.x_axis.tickLblSkip = drawn.x_axis.tickMarkSkip = chart.label_every
        return drawn

    drawn = plot(chart.y, chart.kind)
    drawn.title = _title(chart.title, 1200, style.NAVY, bold=True)
    drawn.roundedCorners = False
    drawn.graphical_properties = GraphicalProperties(
        solidFill="FFFFFF", ln=LineProperties(solidFill=style.RULE)
    )
    drawn.y_axis.majorGridlines = ChartLines(_outline(style.RULE))
    drawn.x_axis.axPos, drawn.y_axis.axPos = ("l", "b") if chart.kind == "pyramid" else ("b", "l")
    if chart.kind == "pyramid":
        drawn.type, drawn.overlap, drawn.gapWidth = "bar", 100, 0
    elif chart.kind == "column":
        drawn.gapWidth = 60
    if chart.right:
        second = plot(chart.right, "line")
        second.y_axis.axId, second.y_axis.crosses = _RIGHT_AXIS_ID, "max"
        second.y_axis.axPos, second.y_axis.majorGridlines = "r", None
        drawn += second
    if len(chart.y.lines) == 1 and not chart.right:
        drawn.legend = None
    else:
        drawn.legend.position, drawn.legend.overlay, drawn.legend.txPr = "b", False, _labels()
    return drawn


def _series(line: Line, number: int, kind: str, chart: Chart, areas: Mapping[str, Area]) -> Series:
    def cells(name: str) -> NumRef:
        area = areas[name]
        if chart.rows:
            area = area._replace(top=area.top + chart.rows[0], bottom=area.top + chart.rows[-1])
        return NumRef(area.absolute)

    series: Any = Series(idx=number, order=number)
    series.cat = AxDataSource(numRef=cells(chart.categories))
    series.val = NumDataSource(numRef=cells(line.column))
    if line.label.startswith("="):
        series.tx = SeriesLabel(strRef=StrRef(areas[line.label[1:]].absolute))
    else:
        series.tx = SeriesLabel(v=line.label)
    shade = number if line.colour is None else line.colour
    colour = style.SERIES_COLOURS[shade % len(style.SERIES_COLOURS)]
    if kind == "line":
        dash: Any = "dash" if line.dashed else "solid"
        series.spPr = GraphicalProperties(
            ln=LineProperties(solidFill=colour, w=_LINE_WIDTH, prstDash=dash)
        )
        series.smooth = False
    else:
        series.spPr = GraphicalProperties(solidFill=colour, ln=LineProperties(noFill=True))
        series.invertIfNegative = False
    result: Series = series
    return result


def _style_axis(drawn: Any, axis: Axis) -> None:
    # openpyxl hides an axis unless told otherwise.
    drawn.delete = False
    drawn.title = _title(axis.title, 1000, style.GREY)
    drawn.numFmt = NumFmt(axis.format, sourceLinked=False)
    drawn.majorTickMark = "out"
    drawn.txPr = _labels()
    drawn.spPr = _outline("A6A6A6")


def _outline(colour: str) -> GraphicalProperties:
    return GraphicalProperties(ln=LineProperties(solidFill=colour))


def _labels() -> RichText:
    font = CharacterProperties(sz=900, solidFill=style.GREY)
    paragraph = Paragraph(pPr=ParagraphProperties(defRPr=font), endParaRPr=font)
    paragraph.r = []
    return RichText(bodyPr=RichTextProperties(rot=0), p=[paragraph])


def _title(text: str, size: int, colour: str, bold: bool = False) -> Title:
    font = CharacterProperties(sz=size, b=bold, solidFill=colour)
    paragraph: Any = Paragraph(pPr=ParagraphProperties(defRPr=font))
    paragraph.r = [RegularTextRun(rPr=font, t=text)]
    return Title(tx=Text(rich=RichText(p=[paragraph])), overlay=False)

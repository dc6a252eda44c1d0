"""The layout kit: a template describes its inputs, sheets and expected results with these."""

from pensionxl.templates.kit.blocks import (
    Axis,
    Chart,
    Charts,
    Column,
    Inputs,
    Line,
    Paragraphs,
    Results,
    Sheet,
    Spill,
    Table,
    Value,
    self_check,
)
from pensionxl.templates.kit.inputs import DataInput, Input
from pensionxl.templates.kit.template import Near, Template, Values

__all__ = [
    "Axis",
    "Chart",
    "Charts",
    "Column",
    "DataInput",
    "Input",
    "Inputs",
    "Line",
    "Near",
    "Paragraphs",
    "Results",
    "Sheet",
    "Spill",
    "Table",
    "Template",
    "Value",
    "Values",
    "self_check",
]

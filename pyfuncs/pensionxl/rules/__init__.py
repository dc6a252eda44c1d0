"""Dated Hungarian parameters, each with its unit and source, and a user's changes to them.

>>> from pensionxl import rules
>>> float(rules.builtin()["employee_contribution"].at(2021))
0.185
"""

from pensionxl.rules.loading import ENVIRONMENT_VARIABLE, active, builtin, load, using
from pensionxl.rules.parameters import Entry, Parameter, Rules

__all__ = [
    "ENVIRONMENT_VARIABLE",
    "Entry",
    "Parameter",
    "Rules",
    "active",
    "builtin",
    "load",
    "using",
]

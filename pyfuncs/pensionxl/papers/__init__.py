"""The published figures as data, and their comparison with the engine.

A paper is a TOML file of what it prints and a module of the same name whose `computed()` gives
the engine's value, or list of values, for each figure's id.
"""

from pensionxl.papers.cases import Case, Status, all_cases

__all__ = ["Case", "Status", "all_cases"]

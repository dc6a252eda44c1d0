"""The worksheet functions, callable from Python under their worksheet names.

>>> from pensionxl import cells
>>> cells.PENSION_S(60)
0.25
"""

from pensionxl.cells.declaration import WorksheetFunction, declared_functions


def __getattr__(name: str) -> WorksheetFunction:
    if name.isupper() and name in declared_functions():
        function = globals()[name] = declared_functions()[name]
        return function
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *declared_functions()})

import inspect
import subprocess
import sys

import pytest

from pensionxl import cells
from pensionxl.cells.declaration import declared_functions

# Released: later arguments may be added at the end, and nothing else may change.
RELEASED = {
    "PENSION_S": "last_work_age, interest=0, survival=80, entry_age=21, tax_rate=0.25, "
    "replacement=1, wage_growth=0, convention='recursive'",
    "REPLACEMENT_H": "contribution_rate, last_work_age, interest=0, survival=80, entry_age=21, "
    "tax_rate=0.25, wage_growth=0, convention='recursive'",
    "LIFE_ANNUITY": "age, interest, survival, growth=0, timing='due', payments_per_year=1",
    "LIFE_EXPECTANCY": "age, survival",
    "PENSION_WHY": "function_name, *arguments",
}


@pytest.mark.parametrize("name", RELEASED)
def test_released_signatures_hold(name):
    assert str(inspect.signature(getattr(cells, name))).startswith(f"({RELEASED[name]}")


@pytest.mark.parametrize("name", declared_functions())
def test_each_example_gives_its_known_answer(name):
    function = declared_functions()[name]
    example, result = function.example, function(*function.example.arguments)
    assert (example.at is not None) == (function.result == "table")
    if example.at:
        result = result[example.at[0] - 1][example.at[1] - 1]
    assert result == pytest.approx(example.expected, abs=example.tolerance)


@pytest.mark.parametrize("name", declared_functions())
def test_help_fits_excels_function_wizard(name):
    function = declared_functions()[name]
    for text in (function.summary, *(argument.help for argument in function.arguments)):
        assert 0 < len(text) <= 255


def test_the_help_explains_the_two_conventions():
    assert all(figure in cells.PENSION_S.__doc__ for figure in ("(16)", "25.42%", "12.36%"))


def test_a_wrong_keyword_is_a_type_error():
    with pytest.raises(TypeError, match="'intrest' but has no such argument"):
        cells.PENSION_S(60, intrest=0.03)


def test_calling_a_function_loads_nothing_heavy():
    code = "import sys; from pensionxl import cells; cells.PENSION_S(60); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    heavy = {"openpyxl", "formulas", "formualizer", "scipy", "xlwings", "lxml", "typer", "rich"}
    assert "numpy" in loaded
    assert not heavy & set(loaded)

import pytest

from pensionxl.cells.declaration import declared_functions
from tests.support.xlwings_host import COM_ERRORS, MISSING, through_xlwings

S_AT_95 = 0.95 * 0.75 / (0.95 + 2)
CALLS = {
    "skipped": (["PENSION_S", [60, MISSING, MISSING, MISSING, MISSING, 0.95]], S_AT_95),
    "blank optional": (["PENSION_S", [60, None, "", None, None, 0.95]], S_AT_95),
    "blank required": (["PENSION_S", [None]], "#VALUE!"),
    "percent": (["PENSION_S", [60, 3]], "#NUM!"),
    "error": (["PENSION_S", [60, COM_ERRORS["#N/A"]]], "#N/A"),
    "error in a range": (["PENSION_S", [[[60], [COM_ERRORS["#DIV/0!"]]]]], "#DIV/0!"),
    "newer error": (["POPULATION_S", [COM_ERRORS["#SPILL!"], 1, 1, 1]], "#SPILL!"),
    "gap": (["PENSION_S", [[[60], [None], [58]]]], "#VALUE!"),
    "column": (["PENSION_S", [[["R"], [60], [58], [None]]]], [[0.25], [0.275]]),
    "row": (["PENSION_S", [[[60, 58]]]], [0.25, 0.275]),
    "life table": (["LIFE_EXPECTANCY", [0, [["age", "lx"], [0, 10], [1, 5]]]], 1.0),
    "why": (["PENSION_WHY", ["PENSION_S", COM_ERRORS["#N/A"]]], "last_work_age is the error #N/A."),
}


def example_call(function):
    def cells(value):
        if isinstance(value, tuple):
            return [list(row) if isinstance(row, tuple) else [row] for row in value]
        return MISSING if value is None else value

    return [function.name, [cells(value) for value in function.example.arguments]]


@pytest.fixture(scope="module")
def host():
    calls = {name: call for name, (call, _) in CALLS.items()}
    calls |= {name: example_call(function) for name, function in declared_functions().items()}
    answer = through_xlwings(list(calls.values()))
    return dict(zip(calls, answer["results"], strict=True)), answer["vba"]


def test_cell_reading_rules_hold_through_the_converters(host):
    assert {name: host[0][name] for name in CALLS} == {
        name: pytest.approx(expected) if isinstance(expected, float) else expected
        for name, (_, expected) in CALLS.items()
    }


def test_every_function_is_exposed_and_gives_its_example(host):
    results, vba = host
    for name, function in declared_functions().items():
        example, result = function.example, results[name]
        if example.at:
            rows = result if isinstance(result[0], list) else [result]
            result = rows[example.at[0] - 1][example.at[1] - 1]
        assert result == pytest.approx(example.expected, abs=example.tolerance), name
        assert f"Function {name}(" in vba
    assert "Function PENSION_S(last_work_age, Optional interest, Optional survival," in vba

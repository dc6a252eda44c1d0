import random

import openpyxl
import pytest

from pensionxl import InputError, cells, workbooks
from pensionxl.headless.calculation import calculate
from pensionxl.xlsx.book import read_book
from tests.support.books import assert_agrees_with_the_engine, saved_template, stored, type_inputs
from tests.support.shared import LIFE_TABLES, shared_column, shared_file


def random_inputs(seed):
    draw = random.Random(seed)
    age = draw.randint if seed % 2 else draw.uniform
    survivors = [draw.choice([1, 100_000])]
    for year in range(draw.randint(90, 120)):
        survivors.append(survivors[-1] * (1 - min(0.6, draw.uniform(0, 1e-4) * 1.1**year)))
    return {
        "last_work_age": age(45, 72),
        "entry_age": age(14, 30),
        "interest": draw.uniform(-0.1, 0.15),
        "wage_growth": draw.uniform(-0.1, 0.15),
        "tax_rate": draw.uniform(0, 0.6),
        "replacement": draw.uniform(0.2, 1.5),
        "max_age": draw.randint(85, 120),
        "certain_last_age": draw.randint(73, 95),
        "low_interest": draw.uniform(-0.05, 0.05),
        "high_interest": draw.uniform(0, 0.15),
        "years_early": draw.uniform(0, 40),
        "figure_span": draw.uniform(0, 50),
        "survival": survivors,
    }


@pytest.mark.parametrize(
    ("engine", "seed"),
    [*(("formulas", seed) for seed in range(3)), *(("formualizer", seed) for seed in range(3, 15))],
)
def test_random_inputs_typed_into_the_cells(engine, seed, tmp_path):
    path = type_inputs(saved_template("lifecycle", tmp_path), random_inputs(seed))
    assert_agrees_with_the_engine(path, engine)


@pytest.mark.parametrize(
    "settings",
    [
        {"interest": 0.02, "wage_growth": 0.02},
        {"last_work_age": 21},
        {"last_work_age": 79.5, "survival": 80},
        {"last_work_age": 119, "survival": 120},
        {"survival": 76.5},
        {"survival": [[age, 100 - age] for age in range(20, 100)]},
        {"entry_age": 0, "tax_rate": 0, "interest": 0.15, "wage_growth": -0.1},
    ],
    ids=lambda settings: ",".join(settings),
)
def test_edge_inputs_give_pension_s(settings, tmp_path):
    workbooks.fill("lifecycle", tmp_path / "a.xlsx", settings)
    expected = cells.PENSION_S(**{"last_work_age": 60, "survival": "HUN 2015 M"} | settings)
    assert stored(tmp_path / "a.xlsx", "contribution_rate") == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize(("interest", "expected"), [(0, "20.02%"), (0.03, "9.15%")])
def test_hungarian_men_of_2015(run, tmp_path, interest, expected):
    path = tmp_path / "men.xlsx"
    table = ("--life-table", shared_file(LIFE_TABLES), "--year", 2015, "--sex", "M")
    settings = ("--set", "max_age=100", "--set", f"interest={interest}")
    status, output, _ = run("fill", "lifecycle", "-o", path, *table, *settings)
    assert (status, expected in output) == (0, True)
    lx = shared_column(LIFE_TABLES, "lx", 2015, "M")[:101]
    assert stored(path, "contribution_rate") == pytest.approx(cells.PENSION_S(60, interest, lx))


def test_the_defaults_show_the_papers_deterministic_figures(tmp_path):
    path = saved_template("lifecycle", tmp_path)
    ages = stored(path, "figure_age")
    assert stored(path, "table_certain")[0] == pytest.approx(0.25)
    assert stored(path, "table_equation_16")[1] == pytest.approx(0.128, abs=0.0005)
    assert stored(path, "rate_certain_none")[ages.index(58)] == pytest.approx(0.275)
    assert stored(path, "unplanned_replacement")[ages.index(58.5)] == pytest.approx(0.895, abs=5e-4)


@pytest.mark.parametrize(
    "inputs",
    [
        {"entry_age": 65},
        {"last_work_age": 80},
        {"tax_rate": None},
        {"interest": "3"},
        {"survival": [100] * 70 + [None, 50]},
    ],
    ids=lambda inputs: ",".join(inputs),
)
def test_the_workbook_itself_shows_no_rate_for_impossible_inputs(inputs, tmp_path):
    path = type_inputs(saved_template("lifecycle", tmp_path), inputs)
    book = read_book(path)
    values = calculate(book, "formualizer").values
    assert values[book.named_area("inputs_check").corner] == "FAILED"
    assert str(values[book.named_area("contribution_rate").corner]) == "#N/A"
    assert workbooks.check(path, "formualizer").findings[0].kind == "bad input"


def test_a_table_too_long_for_the_sheet_is_refused():
    with pytest.raises(InputError, match="runs to age 130"):
        workbooks.build("lifecycle", {"survival": 130})


def test_text_that_looks_like_a_formula_stays_text(tmp_path):
    workbooks.fill("lifecycle", tmp_path / "a.xlsx", {"survival_source": "=1+1"})
    at = read_book(tmp_path / "a.xlsx").named_area("survival_source").corner
    cell = openpyxl.load_workbook(tmp_path / "a.xlsx")[at.sheet][at.a1]
    assert (cell.data_type, cell.value) == ("s", "=1+1")

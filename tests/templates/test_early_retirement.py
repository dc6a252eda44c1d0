import random

import pytest

from pensionxl import InputError, workbooks
from tests.support.books import assert_agrees_with_the_engine, saved_template, stored, type_inputs
from tests.support.shared import POPULATIONS, shared_column, shared_file


@pytest.mark.parametrize("seed", range(4))
def test_random_inputs_typed_into_the_cells(seed, tmp_path):
    draw = random.Random(seed)
    age, ages = (draw.randint if seed < 2 else draw.uniform), draw.randint(85, 121)
    inputs = {
        "count_from": ["population", "head counts"][seed % 2],
        "replacement": draw.uniform(0.3, 1.2),
        "wage_ratio": draw.uniform(0.5, 1.1),
        "entry_age": age(15, 25),
        "last_work_age": age(55, 70),
        "early_years": age(1, 8),
        "early_share": draw.random(),
    }
    inputs |= {name: draw.uniform(0, 0.3) for name in ("tax_rate", "unemployment", "grey_economy")}
    for sex in ("men", "women"):
        inputs[sex] = [draw.uniform(1e4, 9e4) for _ in range(ages)]
        for group, scale in (("active", 1e6), ("retired", 5e5), ("early", 1e5)):
            inputs[f"{group}_{sex}"] = draw.uniform(1, 3) * scale
    assert_agrees_with_the_engine(type_inputs(saved_template("early-retirement", tmp_path), inputs))


def test_the_defaults_are_tables_2_and_3(tmp_path):
    path = saved_template("early-retirement", tmp_path)
    assert stored(path, "full_replacement") == pytest.approx([0.95, 0.881, 0.859, 0.800], abs=5e-4)
    assert stored(path, "net_replacement") == pytest.approx([0.95, 0.875, 0.851, 0.787], abs=5e-4)


def test_a_population_file_is_what_gets_counted(run, tmp_path):
    path = tmp_path / "a.xlsx"
    source = ("--population", shared_file(POPULATIONS), "--year", 2030)
    assert run("fill", "early-retirement", "-o", path, *source)[0] == 0
    men = shared_column(POPULATIONS, "population", 2030, "M")
    assert stored(path, "full_active_men")[0] == pytest.approx(men[21:63].sum())
    assert "2030" in stored(path, "population_source")


def test_head_counts_and_ages_together_need_a_choice():
    with pytest.raises(InputError, match="Set count_from"):
        workbooks.build("early-retirement", {"active_men": 3e6, "last_work_age": 64})

import numpy as np
import pytest

from pensionxl import InputError, cells
from pensionxl.demography import builtin
from pensionxl.demography.life_table import LifeTable
from tests.support.shared import LIFE_TABLES, POPULATIONS, shared_column

AGES, INTEREST = np.arange(50.0, 71)[:, None], np.array([0, 0.03, 0.05])


@pytest.mark.parametrize("year", builtin.table_years())
def test_built_in_tables_stay_close_to_the_published_ones(year):
    lx, ex = (
        {sex: shared_column(LIFE_TABLES, name, year, sex) for sex in "MF"} for name in ("lx", "ex")
    )
    lx["both"] = 1.05 * lx["M"] + lx["F"]
    ex["both"] = (1.05 * lx["M"] * ex["M"] + lx["F"] * ex["F"])[:66] / lx["both"][:66]
    for sex in lx:
        name = f"HUN {year} {sex}"
        assert cells.LIFE_EXPECTANCY([0, 65], name) == pytest.approx(ex[sex][[0, 65]], abs=0.1)
        real = cells.PENSION_S(AGES, INTEREST, lx[sex])
        assert cells.PENSION_S(AGES, INTEREST, name) == pytest.approx(real, abs=0.0005)


def test_built_in_names_ignore_case_and_say_smoothed():
    assert {1993, 2000, 2010, 2015, 2019} <= set(builtin.table_years())
    assert builtin.life_table(" hun  2015 men") is builtin.life_table("HUN 2015 M")
    assert builtin.life_table("HUN 2015") is builtin.life_table("HUN 2015 both")
    assert "smoothed" in builtin.life_table("HUN 2015 F").label


@pytest.mark.parametrize("name", ["HUN 1900 M", "POL 2015 M", "HUN 2015 X", "HUN 2015 M F", "HUN"])
def test_an_unknown_table_says_what_exists(name):
    with pytest.raises(InputError, match="from 1990 to 2020"):
        builtin.life_table(name)


@pytest.mark.parametrize("measure", ["lx", "qx", "mx"])
def test_each_measure_gives_the_published_life_expectancy(measure):
    table = LifeTable.from_measure(measure, shared_column(LIFE_TABLES, measure, 2015, "F"))
    assert table.ex[[0, 65]] == pytest.approx(
        shared_column(LIFE_TABLES, "ex", 2015, "F")[[0, 65]], abs=0.01
    )


def test_measures_by_hand():
    assert LifeTable.from_qx([0.2, 0.5, 0.7]).lx == pytest.approx([1, 0.8, 0.4])
    assert LifeTable.from_mx([2 / 9, 2 / 3, 0.9]).lx == pytest.approx([1, 0.8, 0.4])
    assert cells.LIFE_TABLE([10, 8, 4, 0], False) == pytest.approx(
        np.array([[0, 1e5, 0.2, 1.7], [1, 8e4, 0.5, 1], [2, 4e4, 1, 0.5]])
    )


@pytest.mark.parametrize(
    ("measure", "values", "message"),
    [
        ("lx", [10, 8, 9], "rises from 8 to 9 at age 2"),
        ("lx", [10, -1], "is -1 at age 1"),
        ("lx", [0, 0], "0 at the first age"),
        ("lx", [1] * 200, "ages lie in 0-150"),
        ("qx", [0.1, 4.2], "is 4.2 at age 1"),
        ("qx", [0.1, np.nan], "not a number at age 1"),
        ("mx", [4.5, 0.3], "per 1,000"),
    ],
)
def test_impossible_tables_are_refused(measure, values, message):
    with pytest.raises(InputError, match=message):
        LifeTable.from_measure(measure, values)


def test_the_built_in_population_has_the_uns_totals_and_shares_of_men():
    population = builtin.hungarian_population()
    people = population.men + population.women
    # World Population Prospects 2022 has 717,000 aged 60-64 in 2015. Each age is rounded.
    assert people[60:65].sum() == pytest.approx(717_000, abs=3)
    men, women = (shared_column(POPULATIONS, "population", 2015, sex) for sex in "MF")
    for ages in (slice(0, 21), slice(21, 63), slice(63, None)):
        share = men[ages].sum() / (men + women)[ages].sum()
        assert population.men[ages].sum() / people[ages].sum() == pytest.approx(share, abs=0.005)

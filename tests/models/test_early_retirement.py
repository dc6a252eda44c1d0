import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pensionxl import InputError, cells
from pensionxl.models.early_retirement import HeadCounts, programmes
from tests.support.shared import POPULATIONS, shared_column

people = st.floats(1e3, 1e6)


@given(people, people, people, people, st.floats(0, 0.5), st.floats(0, 0.3))
def test_revenue_equals_spending_under_every_programme(men, women, old_men, old_women, early, lost):
    table = cells.EARLY_RETIREMENT(
        men, women, old_men, old_women, early * men, early * women, grey_economy=lost, headers=False
    )
    for _, _, paying_w, paying_m, retired_w, retired_m, rate, payable, cut, points in table:
        spending = payable * (0.75 - rate) * (retired_m + 0.86 * retired_w)
        assert rate * (paying_m + 0.86 * paying_w) == pytest.approx(spending)
        assert (cut, points) == pytest.approx((1 - payable / 0.95, 0.95 - payable), abs=1e-9)


def test_a_real_population_is_counted_by_age():
    men, women = (shared_column(POPULATIONS, "population", 2015, sex) for sex in "MF")
    population = np.column_stack([np.arange(len(men)), men, women])
    counts = [men[21:63].sum(), women[21:63].sum(), men[63:].sum(), women[63:].sum()]
    early = [0.3 * men[58:63].sum(), 0.3 * women[58:63].sum()]
    assert cells.POPULATION_S_BY_AGE(population) == pytest.approx(cells.POPULATION_S(*counts))
    assert cells.EARLY_RETIREMENT_BY_AGE(population, headers=False) == pytest.approx(
        cells.EARLY_RETIREMENT(*counts, *early, headers=False)
    )
    assert cells.POPULATION_S_BY_AGE(population, [60, 62])[1] == pytest.approx(0.186, abs=0.005)


def test_programmes_broadcast_over_scenarios():
    counts = HeadCounts(60.0, 60.0, 20.0, 20.0, np.array([0.0, 5.0]), 5.0)
    table = programmes(counts, 1.0, 0.25, 1.0, 0.0, 0.0)
    assert table.replacement[:, -1] == pytest.approx([115 / 45 / 3, 110 / 50 / 3])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: cells.POPULATION_S(1, 1, 0, 0), "retired_men and retired_women are both 0"),
        (lambda: cells.POPULATION_S(1, 1, 1, 1, unemployment=0.5, grey_economy=0.5), "nobody"),
        (lambda: cells.EARLY_RETIREMENT(10, 10, 5, 5, 9, 1, unemployment=0.2), "early_men is 9"),
        (lambda: cells.POPULATION_S_BY_AGE([[0, 1, 1], [1, 1, 1], [2, 1, 1]]), "ends at age 2"),
    ],
)
def test_impossible_populations_are_refused(call, message):
    with pytest.raises(InputError, match=message):
        call()

import numpy as np
import pytest

from pensionxl import InputError, cells
from pensionxl.demography import un
from tests.support.generational import real_population
from tests.support.shared import LIFE_TABLES, shared_column

START = [[0, 100, 100], [1, 80, 90], [2, 50, 60]]
# L(x) is 0.9, 0.7, 0.45 and 0.15.
TABLE = [[0, 1], [1, 0.8], [2, 0.6], [3, 0.3]]


def test_hungary_against_the_uns_earlier_single_ages():
    ours, theirs = cells.POPULATION("HUN", 2000), real_population("M") + real_population("F")
    assert ours.shape == (96, 101)
    assert np.abs(ours[:90, 0] - theirs[:90, 0]).sum() < 0.03 * theirs[:, 0].sum()
    assert ours[:, 23].sum() == pytest.approx(10.16e6, abs=5e3)
    women = cells.POPULATION("HUN", 2000, sex="F")
    assert women[:, 15].sum() == pytest.approx(real_population("F")[:, 15].sum(), rel=0.01)


@pytest.mark.parametrize("country", ["POL", "CHN", "NIU", "NAM", "QAT"])
def test_group_totals_are_kept(country):
    people = cells.POPULATION(country, 1950, 150, 100)
    groups = np.column_stack([un.age_groups(country)[year] for year in range(1950, 2101)])
    assert people.min() >= 0
    assert np.add.reduceat(people, range(0, 101, 5)) == pytest.approx(groups, abs=1e-6)


def test_every_country_has_every_year_and_no_region_is_one():
    rows = list(un._country_rows(","))
    assert len(rows) == 236 * 151 == len(un.countries()) * 151
    assert all(cell.replace(" ", "").isdigit() for row in rows for cell in row[10:])
    assert [un.country_code(name) for name in ("türkiye", "Côte d'Ivoire", "pol")] == [
        "TUR",
        "CIV",
        "POL",
    ]


def test_past_2100_nothing_changes():
    people = cells.POPULATION("JPN", 2090, 30)
    assert (people[:, 10:] == people[:, 10:11]).all()
    assert (people[:, 9] != people[:, 10]).any()
    assert (cells.POPULATION_EXTEND(people[:, :11], 30) == people).all()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("Polland", 2000), "Did you mean 'Poland', POL"),
        (("Europe", 2000), "no country 'Europe'"),
        (("HUN", 1949), "runs from 1950 to 2100"),
    ],
)
def test_what_the_un_data_does_not_have(arguments, message):
    with pytest.raises(InputError, match=message):
        cells.POPULATION(*arguments)


def test_a_projection_by_hand():
    migration = [["age", "women", "men"], [1, 10, -5]]
    given = (START, TABLE, TABLE, [0, 0.5, 0], migration, 1)
    aged_1 = 100 * 0.7 / 0.9
    born = 0.5 * (90 + aged_1 + 10) / 2 * 0.9
    men, women = (cells.POPULATION_PROJECTION(*given, sex)[:, 1] for sex in "MF")
    assert women == pytest.approx([born / 2.05, aged_1 + 10, 150 * 0.6 / 1.3])
    assert men == pytest.approx([born * 1.05 / 2.05, aged_1 - 5, 130 * 0.6 / 1.3])


def test_falling_mortality_and_halved_migration():
    people = cells.POPULATION_PROJECTION(START, TABLE, TABLE, [0, 0, 0], [8, 0, 0], 2, "F", 0.1)
    assert people[1, 2] == pytest.approx(4 * (1 - 0.9 * 0.2 / 0.9))


def test_replacement_fertility_keeps_a_real_life_tables_population_stationary():
    lx = shared_column(LIFE_TABLES, "lx", 2015, "F")
    lx = lx[lx > 0]
    lived = (lx + np.append(lx[1:], 0)) / 2
    people = np.append(lived[:90], lived[90:].sum())
    fertility = [[age, 2 * lx[0] / lived[20:40].sum()] for age in range(20, 40)]
    start = np.column_stack([people, people])
    projected = cells.POPULATION_PROJECTION(start, lx, lx, fertility, boys_per_girl=1)
    assert projected[:, 100] == pytest.approx(2 * people)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"fertility": [0.1, 0.2]}, "put a column of ages"),
        ({"fertility": [0, 55, 0]}, "fertility at position 2 is 55"),
        ({"fertility": [[2, 0.1], [3, 0.1]]}, "covers ages 2-3"),
        ({"migration": [0, -900, 0]}, "at age 1 in year 1"),
        ({"survival_men": 1}, "survival_men covers ages 0-1"),
        ({"population": [*START[1:], [3, 5, 5]]}, "every age from 0"),
    ],
)
def test_projections_that_are_refused(change, message):
    given = {"population": START, "survival_men": 80, "survival_women": 80, "fertility": [0, 0, 0]}
    with pytest.raises(InputError, match=message):
        cells.POPULATION_PROJECTION(**given | change)

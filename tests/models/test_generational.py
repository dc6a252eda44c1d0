import numpy as np
import pytest

from pensionxl import InputError, cells
from pensionxl.errors import CellError
from tests.support.generational import by_the_paper, grown, real_population, real_profile

NET, PEOPLE = [-1, 10, -12], [[100, 90, 80], [110, 95, 85], [60, 70, 50]]
PROFILE = [[0, 0, 1], [10, 0, 0], [0, 12, 0]]


def real_inputs():
    net = [paid - drawn for paid, drawn in real_profile("M")]
    return net, real_population("M") + real_population("F")


@pytest.mark.parametrize(
    "world", [(0.05, 0.015, 0, 0), (0.03, 0.02, 2e10, -5e11), (0.02, 0.02, 1e9, 0)]
)
def test_the_real_population_against_plain_loops(world):
    net, people = real_inputs()
    loops = by_the_paper(grown(net, world[1], 101), people.tolist(), *world)
    table = cells.GENACCT(net, people, *world)
    assert table[:, 0].tolist() == list(range(-1, 101))
    assert table[:, 1] == pytest.approx(loops["accounts"], rel=1e-10)
    discount, growth, spending, wealth = world
    system = (real_profile("M"), people, None, None, discount, growth, spending, wealth)
    assert cells.GENACCT_COHORTS(*system, headers=False)[:, :2] == pytest.approx(table, rel=1e-10)
    for name in ("correction_factor", "sustainability_gap", "implicit_debt"):
        assert cells.GENACCT_INDICATOR(name, *system) == pytest.approx(loops[name], rel=1e-10)


def test_a_case_by_hand():
    # u = 1.2/1.5 = 0.8. M0 = -100 + 950 x 0.8 - 600 x 0.64 = 276; M1 = 1100 - 840 x 0.8 = 428;
    # M2 = -720. Left to the unborn: 10 x 2.44 - 4 + 16 = 36.4, over 90 x 0.8 + 80 x 0.64 = 123.2.
    table = cells.GENACCT(NET, PEOPLE, 0.5, 0.2, 10, 4)
    assert table[:, 1] == pytest.approx([36.4 / 123.2, 2.76, 428 / 110, -12])
    # Under today's rules the unborn pay -72 + 850 x 0.64 - 80 x 0.64 = 420.8. All contributions
    # are worth 1100 + 760 + 544 = 2404, and all benefits 820 + 744 + 435.2 = 1999.2.
    expected = {
        "absolute_imbalance": 36.4 / 123.2 - 2.76,
        "relative_imbalance": 36.4 / 123.2 / 2.76 - 1,
        "correction_factor": 36.4 / 420.8,
        "break_even_age": 2,
        "implicit_debt": 16,
        "accrued_debt": 720,
        "sustainability_gap": -384.4,
        "contribution_rise": -384.4 / 2404,
        "benefit_cut": -384.4 / 1999.2,
    }
    system = (PROFILE, PEOPLE, None, 2030, 0.5, 0.2, 10, 4)
    assert {name: cells.GENACCT_INDICATOR(name, *system) for name in expected} == pytest.approx(
        expected
    )
    year = cells.GENACCT_BUDGET(*system, headers=False)[1]
    assert year == pytest.approx([2031, 1140, 0, 1116, 12, 12])


def test_accrued_debt_counts_the_share_of_a_career_paid():
    profile = [[0, 0], [1, 0], [3, 0], [0, 8]]
    debt = cells.GENACCT_INDICATOR(
        "accrued_debt", profile, np.full((4, 4), 10), discount=0, growth=0
    )
    assert debt == pytest.approx(80 + 80 / 4)


def test_a_balanced_stationary_system_treats_all_generations_alike():
    profile, people = [[0, 0], [6, 0], [6, 0], [0, 12]], np.full((4, 900), 50)
    figure = {
        name: cells.GENACCT_INDICATOR(name, profile, people)
        for name in ("absolute_imbalance", "sustainability_gap", "correction_factor")
    }
    assert list(figure.values()) == pytest.approx([0, 0, 1], abs=1e-9)


@pytest.mark.parametrize(
    ("name", "column", "sign"), [("contribution_rise", 0, 1), ("benefit_cut", 1, -1)]
)
def test_the_rise_or_the_cut_closes_the_gap(name, column, sign):
    profile = np.array(real_profile("F"))
    world = {"population": "HUN", "reform": "indexation", "spending": 3e10, "wealth": -1e12}
    gap = cells.GENACCT_INDICATOR("sustainability_gap", profile, **world)
    profile[:, column] *= 1 + sign * cells.GENACCT_INDICATOR(name, profile, **world)
    assert abs(cells.GENACCT_INDICATOR("sustainability_gap", profile, **world)) < 1e-10 * abs(gap)


def test_sexes_apart():
    men, women = real_population("M"), real_population("F")
    profile = np.hstack([real_profile("M"), real_profile("F")])
    table = cells.GENACCT_COHORTS(profile, men, women=women, headers=False)
    for column, sex in ((2, "M"), (3, "F")):
        net = [paid - drawn for paid, drawn in real_profile(sex)]
        loops = by_the_paper(grown(net, 0.015, 101), real_population(sex).tolist(), 0.05, 0.015)
        assert table[1:, column] == pytest.approx(loops["accounts"][1:], rel=1e-10)
    weights = (1.015 / 1.05) ** np.arange(1, 101)
    sizes = np.array([[people[0, 1:] @ weights, *people[:, 0]] for people in (men, women)]).T
    assert np.average(table[:, 2:], axis=1, weights=sizes) == pytest.approx(table[:, 1])
    assert table[0, 2] - table[1, 2] == pytest.approx(table[0, 3] - table[1, 3])


def test_rates_and_ages_broadcast():
    discount, growth = np.linspace(0.01, 0.6, 70_000)[:, None], [[0.0, 0.02]]
    grid = cells.GENACCT(NET, PEOPLE, discount, growth, 10, 4, age=-1)
    for row in (0, 40_000, -1):
        loops = by_the_paper(grown(NET, 0.02, 3), PEOPLE, discount[row, 0], 0.02, 10, 4)
        assert grid[row, 1] == pytest.approx(loops["accounts"][0])
    assert cells.GENACCT(NET, PEOPLE, 0.5, 0.2, age=[2, 0]) == pytest.approx([-12, 2.76])
    some = discount[:3]
    assert cells.GENACCT_INDICATOR(
        "future_account", PROFILE, PEOPLE, None, None, some, growth, 10, 4
    ) == pytest.approx(grid[:3])


def labelled(corner, ages=(0, 1, 2), years=(2020, 2021, 2022)):
    return [[corner, *years], *([age, *row] for age, row in zip(ages, PEOPLE, strict=True))]


@pytest.mark.parametrize(
    "population",
    [
        [[2020, 2021, 2022], *PEOPLE],
        np.array([[2020, 2021, 2022], *PEOPLE]),
        [["y0", "y1", "y2"], *PEOPLE, [None] * 3],
        labelled(None)[1:],
        np.array(labelled(None)[1:]),
        labelled(None),
        labelled("age", (0, 1, "2+"), ("2020", "2021", "2022")),
        labelled("Age \\ t", years=(0, 1, 2)),
        np.array(labelled(0)),
        [list(row) for row in zip(*labelled("year"), strict=True)],
    ],
)
def test_years_and_ages_copied_with_the_population_are_not_people(population):
    assert cells.GENACCT(NET, population).tolist() == cells.GENACCT(NET, PEOPLE).tolist()


def test_a_row_of_years_dates_the_population():
    longer = [[2019, 2020, 2021, 2022], *([7, *row] for row in PEOPLE)]
    budget = cells.GENACCT_BUDGET(PROFILE, longer, base_year=2020, headers=False)
    assert budget[0, :2].tolist() == [2020, 1100]
    assert cells.GENACCT_BUDGET(PROFILE, longer, headers=False)[0, :2].tolist() == [2019, 70]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((NET, [row[:2] for row in PEOPLE]), r"Add 1 more: POPULATION_EXTEND\(population, 2\)"),
        ((NET[:2], PEOPLE), "has 2 ages but population has 3 rows"),
        ((NET, labelled(None, years=(2020, 2025, 2030))), "goes from 2020 to 2025"),
        ((NET, labelled(None, ages=(20, 21, 22))), "starts at age 20"),
        ((NET, labelled(None, ages=(0, 5, 10))), "age 5 where 1 is due"),
        ((NET, [[0, 1, 2], *PEOPLE]), "leave out that header"),
        ((NET, [[2020, *PEOPLE[0]], [2021, *PEOPLE[1]], [2022, *PEOPLE[2]]]), "years down"),
        ((NET, [PEOPLE[0], [1, None, 3], PEOPLE[2]]), "row 2, column 2 is blank"),
        ((NET, [PEOPLE[0], [1, -2, 3], PEOPLE[2]]), "row 2, column 2 is -2"),
        ((NET, [[5, 0, 0], *PEOPLE[1:]]), "no future generations"),
        ((NET, "HUN"), "use POPULATION"),
        ((NET, PEOPLE, 5), "Did you mean 5%"),
        ((NET, PEOPLE, [0.03, 0.05]), "give age too"),
        ((NET, PEOPLE, None, None, None, None, 3), "the last age is 2"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(InputError, match=message):
        cells.GENACCT(*arguments)


def test_an_undefined_indicator_is_an_error():
    with pytest.raises(InputError, match="Use absolute_imbalance") as failure:
        cells.GENACCT_INDICATOR("relative_imbalance", [[0, 0], [1, 0], [0, 50]], PEOPLE)
    assert failure.value.error is CellError.NUM


def test_the_default_profile_has_the_papers_totals():
    _, paid, _, _, cost, balance = cells.GENACCT_BUDGET(headers=False)[0]
    assert (paid, cost, balance) == pytest.approx((3.956e9, 67e6, -430e6))


@pytest.mark.parametrize("headers", [True, False])
def test_a_stylised_profile_meets_its_totals_and_feeds_the_other_functions(headers):
    people = cells.POPULATION("POL", 2020)
    profile = cells.PENSION_PROFILE(people, None, 200e9, 250e9, 65, 60, headers=headers)
    budget = cells.GENACCT_BUDGET(profile, people, headers=False)
    assert budget[0, [1, 3]] == pytest.approx([200e9, 250e9])
    table = cells.GENACCT_COHORTS(profile, "POL", base_year=2020, headers=False)
    assert cells.GENACCT(profile[:, -1], people) == pytest.approx(table[:, :2])
    men = cells.GENACCT_MATRIX(profile, people, sex="M")[:, 0]
    assert men[17] == 0 < men[18] < men[30]
    assert men[65] == men[95] < men[64]


@pytest.mark.parametrize(
    ("headers", "paid", "drawn"),
    [
        (["Contribution base", "Pension", "Invalidity"], 200, 800),
        (["Pensionable earnings", "Pension", "Disabled"], 200, 800),
        (["Contributions", "Pension", "Other revenue"], 1000, 700),
        (["Wages", "Pension", "Contribution years"], 200, 700),
    ],
)
def test_headers_that_only_look_like_contributions_or_benefits(headers, paid, drawn):
    profile = [headers, [0, 0, 0], [10, 0, 1], [0, 7, 0]]
    budget = cells.GENACCT_BUDGET(
        profile, np.full((3, 3), 100), "contribution_rate=20%", headers=False
    )
    assert budget[0, [1, 3]] == pytest.approx([paid, drawn])


@pytest.mark.parametrize(
    ("profile", "message"),
    [
        ([[-1], [10], [-12]], r"1 column\(s\) of amounts"),
        ([["paid", "drawn"], [0, 0], [1, 0], [0, 1]], "Name exactly one contributions"),
        ([["earnings", "pension"], [0, 0], [1, 0], [0, 1]], "Set contribution_rate"),
        ([["men contributions", "men pensions"], [0, 0], [1, 0], [0, 1]], "both men and women"),
        ([[0, 0], [1, 0], [0, -1]], "-1 at age 2"),
        ([[0, 0], [2, 3]], "profile has ages 0-1 but population has ages 0-2"),
    ],
)
def test_profiles_that_are_refused(profile, message):
    with pytest.raises(InputError, match=message):
        cells.GENACCT_COHORTS(profile, PEOPLE)

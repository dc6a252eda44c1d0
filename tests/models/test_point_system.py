import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pensionxl import InputError, cells
from pensionxl.papers.simonovits_forced_reduction import columns_of

paths = st.lists(st.tuples(st.floats(0.4, 0.7), st.floats(-0.08, 0.1)), min_size=2, max_size=40)
types = st.lists(
    st.tuples(st.floats(0.01, 1), st.floats(0.2, 5), st.floats(5, 35), st.floats(10, 45)),
    min_size=1,
    max_size=30,
).map(lambda rows: np.array(rows).T / [[sum(row[0] for row in rows)], [1], [1], [1]])
ALTERNATING = np.resize([-0.02, 0.06], 200)


@given(
    st.lists(st.floats(1, 90), min_size=1, max_size=20), st.floats(0.05, 0.4), st.integers(5, 99)
)
def test_revenue_equals_spending(points, rate, workers):
    value = cells.POINT_VALUE(rate, len(points) / workers, 1200, np.mean(points))
    assert sum(each * value for each in points) == pytest.approx(rate * workers * 1200, 1e-12)


@given(paths)
def test_a_changing_dependency_ratio_balances_every_year(path):
    ratio, growth = np.array(path).T
    wage = np.cumprod(1 + growth)
    benefit = columns_of(cells.POINT_BENEFITS, 40, 0.2, ratio, wage)["benefit"]
    assert ratio * benefit == pytest.approx(0.2 * wage, 1e-12)
    assert cells.NET_ACCRUAL(0.2, ratio, 0.3) * 0.5 * wage == pytest.approx(benefit, 1e-12)


@given(paths, st.sampled_from(["paper", "never cut"]))
def test_the_fund_is_all_revenue_less_all_spending(path, rule):
    table = columns_of(cells.TRUST_FUND, 0.2, *np.array(path).T, 0.25, rule, 0.005)
    assert table["fund"] == pytest.approx(np.cumsum(table["revenue"] - table["spending"]), abs=1e-9)


@given(paths, st.floats(0, 0.1))
def test_never_cut_never_cuts(path, feedback):
    table = columns_of(cells.TRUST_FUND, 0.2, *np.array(path).T, 0.25, "never cut", feedback)
    assert np.diff(table["benefit"]).min() >= 0


def test_never_cut_leaves_the_paper_where_that_cuts_and_stays_solvent():
    paper = columns_of(cells.TRUST_FUND, 0.2, 0.6, ALTERNATING[:4], 0.25)
    steady = columns_of(cells.TRUST_FUND, 0.2, 0.6, ALTERNATING, 0.25, "never cut")
    assert steady["benefit"][:3].tolist() == paper["benefit"][:3].tolist()
    assert paper["benefit"][3] < paper["benefit"][2] == steady["benefit"][3]
    assert np.abs(steady["fund"] / steady["revenue"]).max() < 0.1


def test_the_papers_feedback_overshoots_in_the_long_run_and_half_of_it_does_not():
    with pytest.raises(InputError, match="feedback is too strong"):
        cells.TRUST_FUND(0.2, 0.6, ALTERNATING, 0.25)
    halved = columns_of(cells.TRUST_FUND, 0.2, 0.6, ALTERNATING, 0.25, feedback=0.05)
    assert np.diff(halved["benefit"]).min() >= 0
    assert halved["fund"][1::2] == pytest.approx(0, abs=1e-9)


def test_zero_growth_leaves_the_fund_empty():
    table = columns_of(cells.TRUST_FUND, 0.2, 0.5, 0, 0.25, years=5)
    assert (table["benefit"].tolist(), table["fund"].tolist()) == ([0.4] * 5, [0] * 5)


@given(types, st.floats(0, 1))
def test_lifetime_balances_sum_to_zero(types, share):
    table = columns_of(cells.LIFETIME_BALANCES, 0.2, share, *types)
    assert types[0] @ table["balance"] == pytest.approx(0, abs=1e-12)


@given(types)
def test_no_share_redistributes_less_than_the_least(types):
    least = cells.LIFETIME_REDISTRIBUTION(0.2, cells.LEAST_REDISTRIBUTING_SHARE(*types), *types)
    assert least <= cells.LIFETIME_REDISTRIBUTION(0.2, np.linspace(0, 1, 501), *types).min() + 1e-9


@given(types, st.floats(0, 1))
def test_the_unit_of_wages_does_not_change_the_accrual(types, share):
    in_forints = types * [[1], [400_000], [1], [1]]
    rates = [cells.PROGRESSIVE_GROSS_ACCRUAL(0.2, share, *each) for each in (types, in_forints)]
    assert rates[0] == pytest.approx(rates[1], 1e-12)


def test_equal_lifespans_give_the_papers_homogeneous_case():
    wages = np.array([0.5, 1, 1.5])
    table = columns_of(cells.LIFETIME_BALANCES, 0.2, 0.25, 1 / 3, wages, 20)
    assert table["balance"] == pytest.approx(0.2 * 40 * 0.75 * (wages - 1))
    assert cells.LEAST_REDISTRIBUTING_SHARE(1 / 3, wages, 20) == pytest.approx(1)
    assert cells.LEAST_REDISTRIBUTING_SHARE(1 / 3, 7, [15, 20, 25]) == 1


def test_fragmented_careers_by_hand():
    # S_w = (0.5 x 30 + 1.5 x 40) / 2 = 37.5 and T_w = (0.5 x 15 + 1.5 x 25) / 2 = 22.5.
    table = columns_of(cells.LIFETIME_BALANCES, 0.24, 1, 0.5, [0.5, 1.5], [15, 25], [30, 40])
    assert table["benefit"] == pytest.approx([0.2, 0.6])
    assert table["balance"] == pytest.approx([0.6, -0.6])


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        ("POINT_VALUE", (0.2, 60), "dependency_ratio is 60.*Did you mean 60%"),
        ("POINT_VALUE", (0.2, 0), "dependency_ratio is 0"),
        ("NET_ACCRUAL", (0.7, 0.6, 0.3), r"contribution_rate \+ tax_rate is 1, .*no net wage"),
        ("TRUST_FUND", (0.2, 0.6, 0, [0.2, 0.9]), "tax_rate is 1.1 at position 2, .*no net wage"),
        ("TRUST_FUND", (0.2, [1, 1], [0, 0, 0], 0), "dependency_ratio has 2.*wage_growth has 3"),
        ("TRUST_FUND", (0.2, 0.6, ALTERNATING[:4], 0, None, None, 2e6), "feedback is too strong"),
        ("POINT_BENEFITS", (40, [0, 0], [1, 1, 1]), "contribution_rate has 2.*dependency_ratio"),
        ("LIFETIME_BALANCES", (0.2, 1, [0.333] * 3, 1, 20), "shares sum to 0.999"),
        ("LIFETIME_BALANCES", (0.2, 1, 1, [1, 2], 20), "shares sum to 2"),
        ("LEAST_REDISTRIBUTING_SHARE", ([0.5, 0.5], [1, 2, 3], 20), "shares has 2.*wages has 3"),
        ("PROGRESSIVE_NET_ACCRUAL", (0.5, 0.6, 1, 1, 1, 20), "tax_rate is 1.1.*no net wage"),
    ],
)
def test_bad_input_is_named(function, arguments, message):
    with pytest.raises(InputError, match=message):
        getattr(cells, function)(*arguments)

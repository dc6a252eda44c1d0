import pytest

from pensionxl.papers import Status, all_cases
from pensionxl.papers.cases import as_printed


@pytest.mark.parametrize(
    "case", all_cases(), ids=lambda case: f"{case.paper}: {case.source}: {case.quantity}"
)
def test_published_figure(case):
    assert case.holds, case
    assert case.reason or case.status is Status.EXACT
    if case.status is Status.ERRATUM:
        assert case.corrected != case.published


def test_precision_comes_from_the_printed_digits():
    assert as_printed("12.8%") == (0.128, 0.001)
    assert as_printed("2,901,081") == (2901081, 1)
    assert as_printed("-0.140") == (-0.14, 0.001)

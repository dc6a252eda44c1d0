"""The Results and Figures sheets."""

from pensionxl.templates.kit import (
    Axis,
    Chart,
    Charts,
    Column,
    Inputs,
    Line,
    Results,
    Sheet,
    Table,
    Value,
    self_check,
)
from pensionxl.templates.kit.blocks import PASSED
from pensionxl.templates.kit.checks import if_passed
from pensionxl.templates.kit.formats import PERCENT, PERCENT_1, WHOLE
from pensionxl.templates.voluntary_fund.fund import savings_worth, solved_rate
from pensionxl.templates.voluntary_fund.inputs import FIGURE_POINTS, PERSON

_REAL = "HUF a month, at base-year prices."
_ALL_CHECKS = ("inputs_check", "service_check", "entry_check")


def chosen_case(column: str) -> str:
    """The row with the 13th month, or the row without."""
    return f"IF(thirteenth,{{{column}[#0]}},{{{column}[#1]}})"


_HEADLINES = Results(
    "Results",
    (
        Value(
            "required_rate",
            "Share of gross pay to save",
            if_passed(
                "IF(capital_needed>opening_worth,"
                f"{solved_rate('savings_needed', 'entry_age', 'at_kink')},0)",
                *_ALL_CHECKS,
            ),
            PERCENT,
            "Every year from joining to retirement. It is 0 when nothing more is needed.",
            "headline",
        ),
        Value(
            "paid_rate",
            "Share that members of this age paid",
            if_passed("member_payment/member_pay"),
            PERCENT,
            "On average in 2021, corrected for sex and education.",
            "headline",
        ),
        Value(
            "state_pension",
            "State pension, HUF a month",
            f"={chosen_case('real_pension')}",
            WHOLE,
            "At the start, at base-year prices.",
            "headline",
        ),
        Value(
            "replacement_rate",
            "Replacement rate",
            f"={chosen_case('replacement')}",
            PERCENT_1,
            "Of take-home pay in the last five years worked.",
            "headline",
        ),
        Value(
            "lost_income",
            "Income lost, HUF a month",
            f"={chosen_case('real_loss')}",
            WHOLE,
            "At base-year prices.",
            "headline",
        ),
        Value(
            "real_capital",
            "Capital needed at retirement",
            "=capital_needed/price_factor",
            WHOLE,
            "HUF, at base-year prices.",
        ),
        Value(
            "own_pension",
            "Fund pension at your own rate",
            if_passed(
                "MAX(0,opening_worth-(contribution_rate>0)*fee_worth"
                f"+{savings_worth('contribution_rate', 'entry_age')})/unit_capital/price_factor",
                "inputs_check",
                "entry_check",
            ),
            WHOLE,
            _REAL,
        ),
        Value(
            "shortfall",
            "Shortfall at your own rate",
            "=MAX(0,fund_pension/price_factor-own_pension)",
            WHOLE,
            _REAL,
        ),
        Value(
            "unverified_share",
            "Earnings netted by unverified rules",
            "=SUMPRODUCT(valorised,unverified)/SUM(valorised)",
            PERCENT_1,
            "Share of the pension base. The Career sheet marks those years.",
            "headline",
        ),
        self_check(
            "inputs_check",
            "Check: the inputs fit together",
            f'COUNTIF(input_verdict,"{PASSED}")=ROWS(input_verdict)',
            "If not, the top of the Workings sheet shows which.",
        ),
        self_check(
            "base_check",
            "Check: the base year suits your pay",
            "AND(base_year<=last_published,"
            "base_year>=MIN(last_published,MAX(own_last_paid,(monthly_pay>0)*pay_year)))",
            "With own pay or earnings, set it to the last year on the Indices sheet.",
        ),
        self_check(
            "service_check",
            "Check: enough years of service",
            "whole_years>=service_needed",
            "With too few there is no old-age pension. The Pension sheet has both numbers.",
        ),
        self_check(
            "entry_check",
            "Check: the age of joining is possible",
            "AND(birth_year+entry_age+1>=fund_first_year,paid_before_entry<paid_years)",
            "Payments start in 1994 or later, and there is pay after joining.",
        ),
        self_check(
            "fund_check",
            "Check: the fund ends at zero",
            "IF(required_rate>0,ABS(final_balance),-final_balance)"
            "<=check_tolerance*MAX(payout_balance,capital_needed)",
            "After the last pension. An opening balance that is more than enough leaves a surplus.",
        ),
    ),
)

_CASES = Table(
    "The state pension and the income lost, HUF a month",
    2,
    (
        Column("case", "", values=("With the 13th month", "Without it")),
        Column("replacement", "Replacement\nrate", "={nominal_pension}/last_income", PERCENT_1),
        Column("real_pension", "Pension,\nbase year", "={nominal_pension}/price_factor", WHOLE),
        Column("real_income", "Last income,\nbase year", "=last_income/price_factor", WHOLE),
        Column("real_loss", "Lost,\nbase year", "={nominal_loss}/price_factor", WHOLE),
        Column(
            "nominal_pension",
            "Pension,\nnominal",
            ("=basic_pension*(1+thirteenth_share)", "=basic_pension"),
            WHOLE,
        ),
        Column("nominal_income", "Last income,\nnominal", "=last_income", WHOLE),
        Column("nominal_loss", "Lost,\nnominal", "=MAX(0,last_income-{nominal_pension})", WHOLE),
    ),
    note="Nominal amounts are in the prices of the last working year.",
)

RESULTS = Sheet(
    "Results",
    "What must I save to lose no income at retirement?",
    "The Hungarian state pension and a voluntary fund, after Potóczki. Change the yellow cells; "
    "more are on the Assumptions and Own data sheets.",
    (
        _HEADLINES,
        Inputs("Inputs", PERSON),
        _CASES,
        Charts(
            (
                Chart(
                    "The account over a life, at the required rate",
                    "life_age",
                    Axis("Age", "0"),
                    Axis("Million HUF, base-year prices", "0.0", [Line("life_balance", "Balance")]),
                ),
            )
        ),
    ),
    widths=(38, 14, *[15] * 6),
    landscape=False,
)


def _figure_rates(case: int) -> list[str]:
    capital = f"{{nominal_loss[#{case}]}}*unit_capital"
    return [
        if_passed(
            f"IF({capital}>0,"
            + solved_rate(f"({capital}+{{figure_fee}})", "{figure_age}", f"at_kink_{point + 1}")
            + ",0)",
            *_ALL_CHECKS,
        )
        for point in range(FIGURE_POINTS)
    ]


def _figure(title: str, column: str) -> Chart:
    series = [Line(column, "Required"), Line("figure_paid", "Paid by members of this age")]
    return Chart(
        title,
        "figure_age",
        Axis("Age of joining", "0"),
        Axis("Share of gross pay", "0.0%", series, limits=(0, None)),
        kind="column",
    )


FIGURES = Sheet(
    "Figures",
    "Required and actual payments",
    "For this person's lost income, joining at other ages with no opening balance.",
    (
        Table(
            "Share of gross pay by the age of joining, as in the paper's Tables 1-6",
            FIGURE_POINTS,
            (
                Column(
                    "figure_age",
                    "Age of joining",
                    "=MIN({figure_age[-1]}+figure_step,latest_entry)",
                    "0",
                    first="=MIN(MAX(figure_first_age,fund_first_year-1-birth_year),latest_entry)",
                ),
                Column(
                    "rate_with",
                    "Required, with the 13th month",
                    _figure_rates(0),
                    PERCENT,
                    look="headline",
                ),
                Column(
                    "rate_without",
                    "Required, without it",
                    _figure_rates(1),
                    PERCENT,
                    look="headline",
                ),
                Column("figure_paid", "Paid by members of this age", "=paid_rate", PERCENT),
            ),
        ),
        Charts(
            (
                _figure("Figure 1. With the 13th month", "rate_with"),
                _figure("Figure 2. Without the 13th month", "rate_without"),
            ),
        ),
    ),
    widths=[18] * 8,
)

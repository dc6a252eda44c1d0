"""The results, inputs and figures of the `point-system` template."""

from pensionxl.models.point_system import ROUNDING
from pensionxl.models.progression import SHARE_TOLERANCE
from pensionxl.templates import career_sheet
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
    Values,
    self_check,
)
from pensionxl.templates.kit.blocks import PASSED
from pensionxl.templates.kit.checks import TOLERANCE, inputs_check
from pensionxl.templates.kit.formats import (
    DECIMAL_2,
    DECIMAL_4,
    PERCENT,
    PERCENT_0,
    PERCENT_1,
)
from pensionxl.templates.kit.paths import PATH_ADVICE
from pensionxl.templates.point_system import progression, years
from pensionxl.templates.point_system.inputs import SYSTEM, TYPES, YEARS
from pensionxl.templates.point_system.years import FUND_RULES, LABELS

_CHECKS = (
    inputs_check(
        SYSTEM,
        "1-contribution_rate-tax_rate>rounding",
        note="All are in range, and the two rates leave a net wage.",
    ),
    YEARS.check("Check: the paths", note=", and of one length"),
    TYPES.check(
        "Check: the types",
        f"ABS({progression.SHARE_TOTAL}-1)<=share_tolerance",
        note=", of one length, and shares that sum to 100%",
    ),
    career_sheet.CHECK,
    self_check(
        "balance_check",
        "Check: revenue equals spending",
        "AND(ABS(SUM(revenue)-SUM(spending))<=check_tolerance*SUM(revenue),"
        + ",".join(
            f"ABS(SUM(revenue)-pensioners*SUM({key}_benefit)-{YEARS.last(f'{key}_fund')})"
            "<=check_tolerance*SUM(revenue)"
            for key in FUND_RULES
        )
        + ")",
        "With a fund, plus the fund. It also fails if feedback makes a benefit negative.",
    ),
    self_check(
        "lifetime_check",
        "Check: lifetime balances sum to zero",
        "SUMPRODUCT(case_mean_balance^2)<=(check_tolerance*weighted_work)^2",
        "On the Progression sheet.",
    ),
)


def _by_rule(name: str, header: str, formula: str, number_format: str, pure: str = "") -> Column:
    formulas = [formula.replace("RULE", key) for key in LABELS]
    return Column(name, header, formulas, number_format, first=pure or None)


_RESULTS = Sheet(
    "Results",
    "What can a point system pay?",
    "A pension that follows wages and balances every year, after Simonovits. Change the yellow "
    "cells here and on the Paths, Types and Career sheets.",
    (
        Results(
            "Results",
            (
                Value(
                    "first_point_value",
                    "Value of a point, first year",
                    "={point_value[#0]}",
                    "#,##0.000000",
                    "A year's pension per point, in the unit of the wage.",
                    "headline",
                ),
                Value(
                    "first_net_accrual",
                    "Net accrual rate, first year",
                    "={net_accrual[#0]}",
                    PERCENT_1,
                    "The average pension over the average net wage. Theorem 3.",
                    "headline",
                ),
                Value(
                    "last_net_accrual",
                    "Net accrual rate, last year",
                    f"={YEARS.last('net_accrual')}",
                    PERCENT_1,
                    "It moves with the dependency ratio.",
                    "headline",
                ),
                Value(
                    "least_share",
                    "Proportional share that redistributes least",
                    "=proportional_spending/weighted_retired/(proportional_spending/"
                    "weighted_retired+(1-proportional_spending)/(mean_retired*mean_wage))",
                    PERCENT_1,
                    "The rest of the benefit is flat. For the types on the Types sheet.",
                    "headline",
                ),
                *_CHECKS,
            ),
        ),
        Table(
            "With and without a trust fund",
            len(LABELS),
            (
                Column("rule_label", "Rule", values=list(LABELS.values())),
                _by_rule(
                    "cut_count",
                    "Years with\na cut",
                    f"=SUMPRODUCT((years_step<={YEARS.used})*(RULE_change<-rounding))",
                    "0",
                ),
                _by_rule("largest_cut", "Largest cut", "=0-MIN(RULE_change)", PERCENT),
                _by_rule(
                    "last_benefit", "Last benefit", f"={YEARS.last('RULE_benefit')}", DECIMAL_4
                ),
                _by_rule("lowest_fund", "Lowest fund", "=MIN(RULE_fund)", DECIMAL_4, "=0"),
                _by_rule("last_fund", "Last fund", f"={YEARS.last('RULE_fund')}", DECIMAL_4, "=0"),
            ),
        ),
        Inputs("Inputs", SYSTEM),
    ),
    widths=(42, *[15] * 6),
    landscape=False,
)


def _over_years(title: str, y: Axis) -> Chart:
    return Chart(title, years.PLOT.of("path_year"), Axis("Year", "0"), y)


def _rule_lines(column: str) -> list[Line]:
    return [
        Line(years.PLOT.of(f"{key}_{column}"), label, key == "steady", colour)
        for colour, (key, label) in enumerate(LABELS.items())
        if key in FUND_RULES or column != "fund"
    ]


_FIGURES = Sheet(
    "Figures",
    "The point system in six charts",
    "Amounts are real, in the unit of the wages.",
    (
        Charts(
            (
                _over_years(
                    "The benefit (Table 4)", Axis("Benefit", DECIMAL_2, _rule_lines("benefit"))
                ),
                _over_years(
                    "The trust fund (Table 4)", Axis("Fund", DECIMAL_2, _rule_lines("fund"))
                ),
            )
        ),
        Charts(
            (
                Chart(
                    "Lifetime balances (Table 5)",
                    progression.PLOT.of("type_number"),
                    Axis("Type", "0", limits=(1, None), step=1),
                    Axis(
                        "Paid in less drawn out",
                        DECIMAL_2,
                        [
                            Line(progression.PLOT.of(f"balance_{key}"), progression.CASES[key])
                            for key in ("at_100", "at_0", "yours", "least")
                        ],
                    ),
                ),
                Chart(
                    "Redistribution between the types",
                    "curve_share",
                    Axis("Proportional share", PERCENT_0, limits=(0, 1)),
                    Axis(
                        "Standard deviation of balances",
                        DECIMAL_2,
                        [Line("curve_redistribution", "Redistribution")],
                    ),
                ),
            )
        ),
        Charts(
            [
                _over_years(
                    "The yearly change in the benefit",
                    Axis("Real change", PERCENT_0, _rule_lines("change")),
                ),
                _over_years(
                    "Balanced accrual rates (Theorem 3)",
                    Axis(
                        "Pension as a share of wage",
                        PERCENT_0,
                        [
                            Line(years.PLOT.of("net_accrual"), "Of the net wage"),
                            Line(years.PLOT.of("gross_accrual"), "Of the total wage cost"),
                        ],
                    ),
                ),
            ]
        ),
    ),
    widths=[14] * 10,
    landscape=False,
)

_WORKINGS = Sheet(
    "Workings",
    "Workings and chart data",
    "There is nothing to change here. Chart data repeat their last row, which draws nothing.",
    (
        Results(
            "Rows and constants",
            (
                YEARS.count("Years in the paths"),
                TOLERANCE,
                Value("share_tolerance", "Tolerance of the shares", SHARE_TOLERANCE, "0E+00"),
                Value("rounding", "Rounding", ROUNDING, "0E+00", "A smaller change is none."),
            ),
        ),
        *progression.WORKINGS,
        years.PLOT.table,
    ),
    widths=(26, *[19] * 8),
    landscape=False,
)


def sheets(values: Values) -> list[Sheet]:
    year = Column("calendar_year", "Year", "=first_year+{years_step}-1", "0")
    by_year, by_type = ([path.column(values) for path in rows.paths] for rows in (YEARS, TYPES))
    paths = Sheet(
        "Paths",
        "Dependency and wage growth, year by year",
        f"{PATH_ADVICE} The first nine years of the default are those of Table 4.",
        [Table("", YEARS.size, (YEARS.steps(), year, *by_year), frozen=True)],
        widths=(8, 10, 22, 22, 50),
        landscape=False,
    )
    types = Sheet(
        "Types",
        "Groups that differ in wage, lifespan and career",
        "One row for each type. A column with one value holds for all. Shorter years of work are "
        "the paper's fragmented careers. The default is Table 5's.",
        [Table("", TYPES.size, (TYPES.steps("Type"), *by_type))],
        widths=(8, *[18] * 4),
        landscape=False,
    )
    career = career_sheet.sheet(values)
    return [_RESULTS, paths, types, career, _FIGURES, *years.SHEETS, progression.SHEET, _WORKINGS]


def expected(values: Values) -> dict[str, object]:
    career, results = career_sheet.expected(values)
    return {
        **results,
        **dict.fromkeys((check.name for check in _CHECKS), PASSED),
        **years.expected(values, career.points.sum()),
        **progression.expected(values),
    }

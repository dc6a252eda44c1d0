"""The results, inputs and figures of the `forced-reduction` template."""

from collections.abc import Mapping

import numpy as np

from pensionxl.cells.functions.forced_reduction import take_payroll
from pensionxl.models.point_system import ROUNDING
from pensionxl.templates.forced_reduction import cuts, inputs, scenarios, steady
from pensionxl.templates.forced_reduction.inputs import CUTS, MOST_COHORTS, SCENARIOS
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
from pensionxl.templates.kit.formats import DECIMAL_2, PERCENT_0, PERCENT_1
from pensionxl.templates.kit.paths import PATH_ADVICE, Rows

_CHECKS = (
    inputs_check(
        inputs.CELLS,
        "net_share>rounding",
        "employee_rate+past_employer_rate>0",
        f"current_rate-{steady.ROWS}*rate_step>employee_rate+rounding",
        note="All are in range, a net wage is left, and Table 1 stays above the employee's rate.",
    ),
    *(
        rows.check(f"Check: the path of cut {n}", f"employee_rate+MIN(employer_rate_{n})>0")
        for n, rows in CUTS.items()
    ),
    *(
        rows.check(
            f"Check: the paths of scenario {n}",
            f"MIN(contribution_rate_{n})>=employee_rate",
            note=", of one length; no rate is below the employee's",
        )
        for n, rows in SCENARIOS.items()
    ),
    self_check(
        "equations_check",
        "Check: (9) equals (12)",
        "AND("
        + ",".join(
            f"ABS(SUM(gross_{n})-SUM(compact_{n}))<=check_tolerance*(1+SUM(gross_{n}))"
            for n in CUTS
        )
        + ")",
        "The two forms of the wage path, on the Cut sheets.",
    ),
)


def _summary(
    title: str, key: str, cases: Mapping[int, Rows], *columns: tuple[str, str, str, str]
) -> Table:
    """One row per case. In a formula, @ stands for its number and USED for its last row."""
    labels = [f"{key.capitalize()} {number}" for number in cases]
    return Table(
        title,
        len(cases),
        [
            Column(f"{key}_label", key.capitalize(), values=labels),
            *(
                Column(
                    f"{key}_{name}",
                    header,
                    [formula.replace("@", str(n)).replace("USED", cases[n].used) for n in cases],
                    number_format,
                )
                for name, header, formula, number_format in columns
            ),
        ],
    )


_RESULTS = Sheet(
    "Results",
    "Can wage growth pay for a lower contribution rate?",
    "A forced cut under price indexation, after Simonovits. Change the yellow cells here, and the "
    "paths on the Cut paths and Scenario paths sheets.",
    (
        Results(
            "Results",
            (
                Value(
                    "lasting_growth",
                    "Cut 1: wage growth needed for ever",
                    "={cut_lasting_growth[#0]}",
                    PERCENT_1,
                    "The real growth that balances its last rate. Theorem 1.",
                    "headline",
                ),
                Value(
                    "last_ratio",
                    "Cut 1: newest pension over the oldest",
                    "={cut_ratio[#0]}",
                    DECIMAL_2,
                    "In the path's last year.",
                    "headline",
                ),
                *(
                    Value(
                        f"worst_balance_{n}",
                        f"Scenario {n}: worst yearly balance",
                        f"={{scenario_worst_balance[#{n - 1}]}}",
                        PERCENT_1,
                        f"Of the first year's revenue. Table {n + 5}.",
                        "headline",
                    )
                    for n in SCENARIOS
                ),
                *_CHECKS,
            ),
        ),
        _summary(
            "If wages grow as fast as balance needs",
            "cut",
            CUTS,
            ("last_rate", "Last total\nrate", "=INDEX(total_rate_@,USED)", PERCENT_1),
            ("peak_growth", "Peak total\nwage growth", "=MAX(total_growth_@)", PERCENT_1),
            ("last_growth", "Last total\nwage growth", "=INDEX(total_growth_@,USED)", PERCENT_1),
            ("lasting_growth", "Growth needed\nfor ever", "={newton_@[#-1]}", PERCENT_1),
            ("ratio", "Youngest to\noldest", "=INDEX(ratio_@,USED)", DECIMAL_2),
        ),
        _summary(
            "If wages follow a given path",
            "scenario",
            SCENARIOS,
            ("last_rate", "Last total\nrate", "=INDEX(budget_rate_@,USED)", PERCENT_1),
            ("last_growth", "Last total\nwage growth", "=INDEX(cost_growth_@,USED)", PERCENT_1),
            ("worst_balance", "Worst\nbalance", "=MIN(balance_@)", PERCENT_1),
            ("last_balance", "Last\nbalance", "=INDEX(balance_@,USED)", PERCENT_1),
            ("total_balance", "Sum of\nbalances", "=SUM(balance_@)", PERCENT_1),
        ),
        cuts.START,
        Inputs("Inputs", inputs.SYSTEM),
        Inputs("For the cuts and the steady state", inputs.FOR_CUTS),
        Inputs("For the scenarios", inputs.FOR_SCENARIOS),
    ),
    widths=(40, *[15] * 6),
    landscape=False,
)

_YEAR = Axis("Year", "0")
_OF_REVENUE = "Of first year's revenue"
_CHARTS = (
    *(
        Chart(
            f"Cut {n}: the wage growth needed (Table {n + 3})",
            plot.of(f"cut_year_{n}"),
            _YEAR,
            Axis(
                "Real growth",
                PERCENT_0,
                [
                    Line(plot.of(f"total_growth_{n}"), "Total wage cost"),
                    Line(plot.of(f"net_growth_{n}"), "Net wage", dashed=True),
                ],
            ),
        )
        for n, plot in cuts.PLOTS.items()
    ),
    Chart(
        "The balance in each scenario",
        scenarios.COMPARISON.of("budget_year_1"),
        _YEAR,
        Axis(
            _OF_REVENUE,
            PERCENT_0,
            [Line(scenarios.COMPARISON.of(f"balance_{n}"), f"Scenario {n}") for n in SCENARIOS],
        ),
    ),
    *(
        Chart(
            f"Scenario {n} (Table {n + 5})",
            plot.of(f"budget_year_{n}"),
            _YEAR,
            Axis(
                _OF_REVENUE,
                PERCENT_0,
                [
                    Line(plot.of(f"revenue_{n}"), "Revenue"),
                    Line(plot.of(f"spending_{n}"), "Spending"),
                ],
            ),
        )
        for n, plot in scenarios.PLOTS.items()
    ),
)
_FIGURES = Sheet(
    "Figures",
    "The cuts and the scenarios",
    "Each chart has its own scale. The balances are compared over the years they all have.",
    [Charts(_CHARTS[first : first + 2]) for first in range(0, len(_CHARTS), 2)],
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
                Value("net_share", "Net share ψ (5)", "=1-employee_rate-employee_tax", PERCENT_1),
                *(rows.count(f"Years in cut {n}") for n, rows in CUTS.items()),
                *(rows.count(f"Years in scenario {n}") for n, rows in SCENARIOS.items()),
                TOLERANCE,
                Value("rounding", "Rounding", ROUNDING, "0E+00"),
            ),
        ),
        cuts.NEWTON,
        Table(
            "The terms of T(g) in (2)",
            MOST_COHORTS,
            [Column("years_back", "Years back, k", values=np.arange(1, MOST_COHORTS + 1))],
        ),
        *(plot.table for plot in (*cuts.PLOTS.values(), *scenarios.PLOTS.values())),
        scenarios.COMPARISON.table,
    ),
    widths=(26, *[16] * 4, 30),
    landscape=False,
)


def sheets(values: Values) -> list[Sheet]:
    def paths(cases: Mapping[int, Rows]) -> list[Column]:
        return [path.column(values) for rows in cases.values() for path in rows.paths]

    cut, scenario = CUTS[1], SCENARIOS[1]
    cut_year = Column("path_year", "Year", values=np.arange(cut.size))
    cut_paths = Sheet(
        "Cut paths",
        "The employer's pension rate, year by year",
        f"{PATH_ADVICE} The defaults are the long cut of Table 4 and the short cut of Table 5.",
        [Table("", cut.size, (cut.steps(), cut_year, *paths(CUTS)), frozen=True)],
        widths=(8, 8, 24, 24, 24),
        landscape=False,
    )
    year = Column("calendar_year", "Year", f"=first_year+{{{scenario.step}}}-1", "0")
    scenario_paths = Sheet(
        "Scenario paths",
        "Three scenarios, year by year",
        f"{PATH_ADVICE} The defaults are the paper's: 1 has fast growth and the full cut, 2 slower "
        "growth and the full cut, and 3 slower growth and a cut that stops early. The entry share "
        "is new pensioners as a share of a full cohort.",
        [Table("", scenario.size, (year, *paths(SCENARIOS), scenario.steps()), frozen=True)],
        widths=(8, *[14, 17, 14, 14] * 3, 6),
    )
    tables = (steady.SHEET, *cuts.SHEETS, scenarios.SHEET)
    return [_RESULTS, cut_paths, scenario_paths, _FIGURES, *tables, _WORKINGS]


def expected(values: Values) -> dict[str, object]:
    payroll = take_payroll(dict(values))
    return {
        "net_share": payroll.net_share,
        **dict.fromkeys((check.name for check in _CHECKS), PASSED),
        **steady.expected(values, payroll),
        **cuts.expected(values, payroll),
        **scenarios.expected(values, payroll),
    }

"""The sheets of the `indexation` template."""

import numpy as np

from pensionxl.templates import career_sheet
from pensionxl.templates.indexation import inputs
from pensionxl.templates.indexation.inputs import EXAMPLE, GROWTH, MOST_COHORTS, YEARS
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
from pensionxl.templates.kit.checks import TOLERANCE, if_passed, inputs_check
from pensionxl.templates.kit.formats import DECIMAL_2, DECIMAL_4, PERCENT_0, PERCENT_1
from pensionxl.templates.kit.paths import PATH_ADVICE, Plot

# Each rule's label, and the cell that holds its wage weight.
RULES = {
    "price": ("Price", "price_weight"),
    "mixed": ("Mixed", "wage_weight"),
    "full": ("Wage", "full_weight"),
}
_COHORT_STARTS = {"earlier": "earlier_row", "later": "later_row"}
_COHORT_LABELS = {"earlier": "X", "later": "Y"}


def _steady(growth: str, weight: str) -> str:
    series = f"SUMPRODUCT((years_since<retired_years)*(1+{growth})^(({weight}-1)*years_since))"
    return if_passed(f"accrual_rate*{series}/(retired_years*(1+{growth}))")


def _wage_in(row: str) -> str:
    return f"IF({row}>=1,INDEX(wage,MAX(1,{row})),(1+past_growth)^({row}))"


_START = {"wage": "1", "growth": "past_growth", "accumulated": "(1+past_growth)^retired_years"}
_YEAR = YEARS.column("path_year", "Year\nt", "{calendar_year}", "0")
_REPLACEMENTS = [
    YEARS.column(
        f"{rule}_replacement",
        f"{label} indexation:\nreplacement (9)",
        f"({{{rule}_replacement[-1]}}*{{followed}}^{weight}+accrual_rate*"
        f"(1-{{followed_accumulated}}^{weight}/{{accumulated[-1]}})/retired_years)/(1+{{growth}})",
        PERCENT_1,
        _START | {f"{rule}_replacement": f"{{steady_replacement[#{row}]}}"},
        look="headline",
    )
    for row, (rule, (label, weight)) in enumerate(RULES.items())
]
_YEAR_COLUMNS = (
    _YEAR,
    YEARS.column("growth", "Wage growth\ng-1", GROWTH.in_this_row, PERCENT_1),
    YEARS.column("wage", "Net wage\nv", "{wage[-1]}*(1+{growth})", DECIMAL_4, _START),
    YEARS.column(
        "initial_benefit", "New pension\n(1)", "accrual_rate*{wage[-1]}", DECIMAL_4, _START
    ),
    YEARS.column(
        "accumulated",
        "Growth over\nT years, G",
        "{wage}/" + _wage_in("{years_step}-retired_years"),
        DECIMAL_4,
    ),
    YEARS.column(
        "followed",
        "g that raises\nfollow (A.2)",
        "1+IF(indexation_lag=1,{growth[-1]},{growth})",
        DECIMAL_4,
        _START,
    ),
    YEARS.column(
        "followed_accumulated",
        "G that raises\nfollowed",
        "IF(indexation_lag=1,{accumulated[-1]},{accumulated})",
        DECIMAL_4,
        _START,
    ),
    *_REPLACEMENTS,
)


def _pension(name: str, header: str, row: str, initial: str, weight: str) -> Column:
    retired = f"AND({{years_step}}>={row},{{years_step}}<{row}+retired_years)"
    later = f"IF({{years_step}}={row},{initial},{{{name}[-1]}}*{{followed}}^{weight})"
    first = f'IF({row}=1,{initial},"")'
    return YEARS.column(name, header, f'IF({retired},{later},"")', DECIMAL_4, first=first)


_PENSIONS = [
    _pension(
        f"{rule}_{cohort}",
        f"{label} indexation:\ncohort {_COHORT_LABELS[cohort]} (A.2)",
        row,
        "{initial_benefit}",
        weight,
    )
    for rule, (label, weight) in RULES.items()
    for cohort, row in _COHORT_STARTS.items()
]
PATH_PLOT = Plot("path", "Chart data: the path", YEARS.size, [_YEAR, *_REPLACEMENTS], YEARS.used)
COHORT_PLOT = Plot(
    "cohort",
    "Chart data: the years in which both cohorts are retired",
    MOST_COHORTS,
    [_YEAR, *_PENSIONS],
    f"{YEARS.used},earlier_row+retired_years-1",
    "later_row",
)


def _by_rule(name: str, header: str, formula: str) -> Column:
    return Column(name, header, [formula.replace("RULE", rule) for rule in RULES], PERCENT_1)


_RESULTS = Sheet(
    "Results",
    "What does the indexation rule do to pensions?",
    "Price, mixed and wage indexation side by side, after Simonovits. Change the yellow cells "
    "here, and wage growth on the Path sheet.",
    (
        Results(
            "Results",
            (
                Value(
                    "price_before",
                    "Replacement ratio before the path",
                    "={steady_replacement[#0]}",
                    PERCENT_1,
                    "Average pension over average net wage, under price indexation. Theorem 1.",
                    "headline",
                ),
                Value(
                    "price_lowest",
                    "Its lowest point on the path",
                    "={lowest_replacement[#0]}",
                    PERCENT_1,
                    "Theorem 2. At the defaults, year 3 of Table 3.",
                    "headline",
                ),
                Value(
                    "price_gap",
                    "Cohort Y's pension above X's, for life",
                    "={cohort_gap[#0]}",
                    PERCENT_1,
                    "Example 1: both earned the average wage, and Y retired later.",
                    "headline",
                ),
                inputs_check(
                    inputs.CELLS,
                    "years_apart<retired_years",
                    "retirement_year>=first_year",
                    f"retirement_year+years_apart<first_year+{YEARS.length}",
                    note="All are in range, and X and Y retire within the path, less than T apart.",
                ),
                YEARS.check("Check: the path of wage growth"),
                career_sheet.CHECK,
                self_check(
                    "cohorts_check",
                    "Check: the recursion equals the cohorts",
                    "SUMPRODUCT((summed_replacement/final_replacement-1)^2)<=check_tolerance^2",
                    "The last year's pensions, added up one by one on the Workings sheet.",
                ),
            ),
        ),
        Table(
            "The three rules",
            len(RULES),
            (
                Column("rule_label", "Indexation", values=[label for label, _ in RULES.values()]),
                Column("weight", "Wage weight", [f"={w}" for _, w in RULES.values()], PERCENT_0),
                Column(
                    "steady_replacement",
                    "Replacement\nbefore (6)",
                    _steady("past_growth", "{weight}"),
                    PERCENT_1,
                ),
                _by_rule("lowest_replacement", "Lowest\n(9)", "=MIN(RULE_replacement)"),
                _by_rule(
                    "final_replacement", "Last year\n(9)", f"={YEARS.last('RULE_replacement')}"
                ),
                _by_rule(
                    "cohort_gap",
                    "Y above X",
                    "=INDEX(RULE_later,later_row)/INDEX(RULE_earlier,later_row)-1",
                ),
            ),
        ),
        Table(
            "Table 2. The replacement ratio at constant wage growth",
            inputs.TABLE_2_ROWS,
            (
                Column(
                    "constant_growth",
                    "Real wage growth",
                    "=N({constant_growth[-1]})+growth_step",
                    PERCENT_1,
                    first="=0",
                ),
                *(
                    Column(
                        f"{rule}_steady",
                        f"{label}\n(6)",
                        _steady("{constant_growth}", weight),
                        PERCENT_1,
                    )
                    for rule, (label, weight) in RULES.items()
                ),
            ),
        ),
        Inputs("Inputs", inputs.SYSTEM),
        Inputs("The two cohorts", inputs.COHORTS),
        Inputs("For Table 2, Example 2 and the career", inputs.OTHERS),
    ),
    widths=(40, *[14] * 6),
    landscape=False,
)


def _rule_lines(column: str) -> list[Line]:
    return [Line(column.format(rule), f"{label} indexation") for rule, (label, _) in RULES.items()]


_FIGURES = Sheet(
    "Figures",
    "Indexation in three charts",
    "Amounts are real, in average net wages of the year before the path.",
    [
        Charts([chart], height=8)
        for chart in (
            Chart(
                "The average pension along the path (Table 3)",
                PATH_PLOT.of("path_year"),
                Axis("Year", "0"),
                Axis("Replacement ratio", PERCENT_0, _rule_lines(PATH_PLOT.of("{}_replacement"))),
            ),
            Chart(
                "The pensions of cohort X (dashed) and Y, while both are retired",
                COHORT_PLOT.of("path_year"),
                Axis("Year", "0"),
                Axis(
                    "Real pension",
                    DECIMAL_2,
                    [
                        Line(COHORT_PLOT.of(f"{rule}_{cohort}"), f"{label}, {name}", name == "X", n)
                        for n, (rule, (label, _)) in enumerate(RULES.items())
                        for cohort, name in _COHORT_LABELS.items()
                    ],
                ),
            ),
            Chart(
                "The average pension at constant wage growth (Table 2)",
                "constant_growth",
                Axis("Real wage growth", PERCENT_1),
                Axis("Replacement ratio", PERCENT_0, _rule_lines("{}_steady")),
            ),
        )
    ],
    widths=[17] * 7,
    landscape=False,
)

_YEARS = Sheet(
    "Years",
    "Table 3. The replacement ratio, year by year",
    "Amounts are in net wages of the year before the path. With a wage weight of 0, the last "
    "columns are recursion (9) as printed.",
    [Table("", YEARS.size, _YEAR_COLUMNS, frozen=True)],
    widths=(8, *[13] * 6, *[17] * 3),
    landscape=False,
)
_COHORTS = Sheet(
    "Cohorts",
    "Example 1. Two cohorts of average earners",
    "Real pensions, in net wages of the year before the path. The last column is the worker on "
    "the Career sheet, in that sheet's unit, retiring with X under the mixed rule.",
    [
        Table(
            "",
            YEARS.size,
            (
                YEARS.column("cohort_year", "Year", "{calendar_year}", "0"),
                *_PENSIONS,
                _pension(
                    "own_pension",
                    "The worker\n(A.2)",
                    "earlier_row",
                    "initial_pension",
                    "wage_weight",
                ),
            ),
            frozen=True,
        )
    ],
    widths=(8, *[17] * 7),
    landscape=False,
)

_EXAMPLE_PENSIONS = [
    EXAMPLE.column(
        f"example_{rule}_{cohort}",
        f"{RULES[rule][0]} indexation:\n{_COHORT_LABELS[cohort]}",
        f"IF({retired},accrual_rate*{wage},0)",
        DECIMAL_4,
    )
    for rule, cohort, retired, wage in (
        ("price", "earlier", "{example_year}<retired_years", "odd_year_wage"),
        ("price", "later", "{example_year}>0", "even_year_wage"),
        ("full", "earlier", "{example_year}<retired_years", "{example_last_wage}"),
        ("full", "later", "{example_year}>0", "{example_last_wage}"),
    )
]
_EXAMPLE = Sheet(
    "Example 2",
    "Example 2. Wages that alternate",
    "X retires in year 0 and Y in year 1, after the same wages. As in the paper's example, wage "
    "indexation here follows last year's growth, whatever the lag on the Results sheet.",
    (
        Table(
            "Pensions over a whole retirement",
            2,
            (
                Column("example_rule", "Indexation", values=["Price", "Wage"]),
                *(
                    Column(
                        f"example_{cohort}_total",
                        name,
                        [f"=SUM(example_{rule}_{cohort})" for rule in ("price", "full")],
                        DECIMAL_2,
                        look="headline",
                    )
                    for cohort, name in _COHORT_LABELS.items()
                ),
            ),
        ),
        Table(
            "Year by year",
            EXAMPLE.size,
            (
                EXAMPLE.steps(),
                EXAMPLE.column("example_year", "Year", "{example_step}-1", "0"),
                EXAMPLE.column(
                    "example_last_wage",
                    "Last year's\nwage",
                    "IF(MOD({example_year},2)=0,odd_year_wage,even_year_wage)",
                    DECIMAL_4,
                ),
                *_EXAMPLE_PENSIONS,
            ),
        ),
    ),
    widths=(14, 14, 14, *[20] * 4),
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
                YEARS.count("Years in the path"),
                Value("earlier_row", "X's first row", "=retirement_year-first_year+1", "0"),
                Value("later_row", "Y's first row", if_passed("earlier_row+years_apart"), "0"),
                Value(EXAMPLE.used, "Years in Example 2", if_passed("retired_years+1"), "0"),
                Value("price_weight", "Weight, price indexation", 0, PERCENT_0),
                Value("full_weight", "Weight, wage indexation", 1, PERCENT_0),
                TOLERANCE,
            ),
        ),
        Table(
            "The last year's replacement ratio, from its cohorts",
            len(RULES),
            (
                Column("summed_label", "Indexation", values=[name for name, _ in RULES.values()]),
                Column(
                    "summed_replacement",
                    "Replacement (3)",
                    "=SUMPRODUCT((years_since<retired_years)*cohort_initial*cohort_rise^{weight})"
                    f"/(retired_years*{YEARS.last('wage')})",
                    PERCENT_1,
                ),
            ),
        ),
        Table(
            "The cohorts of the last year",
            MOST_COHORTS,
            (
                Column("years_since", "Years since retiring", values=np.arange(MOST_COHORTS)),
                Column(
                    "cohort_row",
                    "Row of\nretiring",
                    f"={YEARS.used}-MIN({{years_since}},retired_years-1)",
                    "0",
                ),
                Column(
                    "cohort_initial",
                    "First pension\n(1)",
                    "=accrual_rate*" + _wage_in("{cohort_row}-1"),
                    DECIMAL_4,
                ),
                Column(
                    "cohort_rise",
                    "Wage rise\nsince (A.2)",
                    f"={_wage_in(f'{YEARS.used}-indexation_lag')}/"
                    + _wage_in("{cohort_row}-indexation_lag"),
                    DECIMAL_4,
                ),
            ),
            note="Only the first T rows count.",
        ),
        PATH_PLOT.table,
        COHORT_PLOT.table,
    ),
    widths=(26, *[17] * 7),
    landscape=False,
)


def sheets(values: Values) -> list[Sheet]:
    year = Column("calendar_year", "Year", "=first_year+{years_step}-1", "0")
    path = Sheet(
        "Path",
        "Real wage growth, year by year",
        f"{PATH_ADVICE} The default is the wage boom of Table 3.",
        [Table("", YEARS.size, (YEARS.steps(), year, GROWTH.column(values)), frozen=True)],
        widths=(8, 10, 18, 76),
        landscape=False,
    )
    pension = Value(
        "initial_pension", "Initial pension (A.1)", "=annual_accrual*SUM(valorised_wage)", DECIMAL_4
    )
    career = career_sheet.sheet(values, [pension])
    return [_RESULTS, path, _FIGURES, _YEARS, _COHORTS, _EXAMPLE, career, _WORKINGS]

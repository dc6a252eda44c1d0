"""The sheets of the `lifecycle` template."""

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
from pensionxl.templates.kit.demography import AGE_AXIS, AGES
from pensionxl.templates.kit.formats import (
    DECIMAL_1,
    DECIMAL_2,
    DECIMAL_4,
    PERCENT,
    PERCENT_0,
    PERCENT_1,
)
from pensionxl.templates.lifecycle import figures
from pensionxl.templates.lifecycle.figures import balancing_rate, weight_after
from pensionxl.templates.lifecycle.inputs import COMPARISONS, MODEL, SURVIVAL

_INPUTS_CHECK = inputs_check(
    (*MODEL, *COMPARISONS),
    "entry_age<=last_work_age",
    "last_work_age<MIN(certain_last_age,max_age)",
    "INDEX(survival,INT(last_work_age)+2)>0",
    "COUNT(survival)=COUNTA(survival)",
    "MIN(survival)>=0",
    "SUMPRODUCT(({survival[#1:]}>{survival[:#-2]})*({age[:#-2]}>=INT(entry_age)))=0",
    note="All are in range, L ≤ R < D, someone lives to retire, and survivors never rise.",
)
_EARLY_RETIRED = weight_after("early_age", "alive*wage*discount")


def sheets(values: Values) -> list[Sheet]:
    data = Sheet(
        "Data",
        "Life table",
        "Survivors at each exact age, on any radix. Paste your own and clear the rows after it, "
        "then name its source on the Results sheet.",
        [
            Table(
                "",
                len(AGES),
                [Column("data_age", "Age x", values=AGES), SURVIVAL.column(values["survival"])],
                frozen=True,
            )
        ],
        widths=(10, 18, 50),
        landscape=False,
    )
    workings = Sheet(
        "Workings",
        "Workings",
        "Intermediate values. There is nothing to change here.",
        (_BEHIND_THE_RESULTS, figures.WORKINGS),
        widths=(44, 24, 54),
        landscape=False,
    )
    return [_RESULTS, figures.FIGURES, _RECURSION, workings, figures.CURVES, figures.WEIGHTS, data]


def _equation_16(weights: str) -> str:
    return balancing_rate(
        weight_after("last_work_age", weights), weight_after("entry_age", weights)
    )


def _at_planned_age(scenario: str) -> str:
    return balancing_rate(weight_after("last_work_age", f"weight_{scenario}"), f"total_{scenario}")


_HEADLINES = Results(
    "Results",
    (
        Value(
            "contribution_rate",
            "Contribution rate needed, s",
            if_passed(
                "replacement*(1-tax_rate)*retired_years/(active_years+replacement*retired_years)"
            ),
            PERCENT,
            "Of the total wage cost, on the life table and with the interest and growth below.",
            "headline",
        ),
        Value(
            "consumption",
            "Left to consume while working",
            "=1-tax_rate-contribution_rate",
            PERCENT,
            "Of the total wage cost, after tax and contributions.",
        ),
        Value(
            "years_retired",
            "Life expectancy at retirement",
            "=(SUMPRODUCT((age>INT(last_work_age)+1)*alive)+((1-MOD(last_work_age,1))"
            "*reach_retirement-MOD(last_work_age,1)*next_survivors)/2)/reach_retirement",
            DECIMAL_1,
            "Years.",
        ),
        Value(
            "capital",
            "Capital per new pensioner",
            "=contribution_rate*active_years/reach_retirement"
            "*((1+interest)/(1+wage_growth))^(last_work_age-entry_year)",
            DECIMAL_2,
            "Final annual wages: the fund at age R, shared among those who live to retire.",
            "headline",
        ),
        Value(
            "own_savings_share",
            "Of which the pensioner's own payments",
            "=contribution_rate*SUMPRODUCT(working,wage)"
            "/(1+wage_growth)^(last_work_age-entry_year)/capital",
            PERCENT_1,
            "The rest is interest, and the savings of those who died before retiring.",
        ),
        Value(
            "insurance_multiplier",
            "Life-insurance multiplier",
            "=active_years/reach_retirement/SUMPRODUCT(working,wage,discount)",
            DECIMAL_2,
            "What each unit that a survivor saved is worth at retirement, through pooling.",
        ),
        Value(
            "early_replacement",
            "Replacement rate if retiring early, unplanned",
            f"=contribution_rate*((active_years+retired_years)/{_EARLY_RETIRED}-1)/consumption",
            PERCENT_1,
            "Equation (4): the same contribution rate, with work ending early as set below.",
            "headline",
        ),
        _INPUTS_CHECK,
        self_check(
            "fund_check",
            "Check: the fund ends at zero",
            "ABS(final_fund)<=check_tolerance*MAX(fund)",
            "Equation (26), in the last row of the Recursion sheet.",
        ),
    ),
)

_TABLE_1 = Table(
    "Table 1. Contribution rate in each model",
    2,
    (
        Column("table_case", "", values=("No interest, no growth", "With interest and growth")),
        Column("table_interest", "Interest", ("=0", "=low_interest"), PERCENT_1),
        Column(
            "table_certain",
            "Certain lifespan",
            (_at_planned_age("certain_none"), _at_planned_age("certain_low")),
            PERCENT,
            look="headline",
        ),
        Column(
            "table_stochastic",
            "Life table",
            (_at_planned_age("table_none"), _at_planned_age("table_low")),
            PERCENT,
            look="headline",
        ),
        Column(
            "table_equation_16",
            "Certain, by equation (16)",
            (_equation_16("weight_certain_none"), _equation_16("weight_certain_low")),
            PERCENT,
        ),
        Column("printed_certain", "Paper: certain", format=PERCENT_1, values=(0.25, 0.128)),
        Column("printed_stochastic", "Paper: life table", format=PERCENT_1, values=(0.153, 0.067)),
    ),
    note="The paper's figures are as printed, for R = 60 and 0% and 3% interest. Its life table is "
    "not published, and equation (16) counts one contribution year fewer: see Notes.",
)

_RESULTS = Sheet(
    "Results",
    "What does a pension cost over a life?",
    "The life-cycle models of Mihályi and Vincze. Change the yellow cells; the life table is on "
    "the Data sheet.",
    (
        _HEADLINES,
        Inputs("Inputs", MODEL),
        _TABLE_1,
        Inputs("Inputs for Table 1 and the figures", COMPARISONS),
        Charts(
            (
                Chart(
                    "The cohort's fund over its life",
                    "age",
                    AGE_AXIS,
                    Axis("Starting wages per entrant", "0.0", [Line("fund", "Fund")]),
                ),
                Chart(
                    "Contributions and pensions",
                    "age",
                    AGE_AXIS,
                    Axis(
                        "Starting wages per entrant",
                        "0.00",
                        [Line("contributions", "Contributions"), Line("pensions", "Pensions")],
                    ),
                ),
            )
        ),
    ),
    landscape=False,
)

_RECURSION = Sheet(
    "Recursion",
    "The fund, age by age",
    "Per person who enters work, in starting annual wages. Each year's fund is last year's with "
    "interest, plus contributions, less pensions.",
    (
        Table(
            "",
            len(AGES),
            (
                Column("age", "Age t", values=AGES),
                Column(
                    "alive",
                    "Alive l(t)",
                    "=({age}>=entry_year)*({age}<=max_age)*{survival}/INDEX(survival,entry_year+1)",
                    DECIMAL_4,
                ),
                Column(
                    "working",
                    "Year worked",
                    "=MAX(0,MIN({age},last_work_age)+1-MAX({age},entry_age))",
                    PERCENT_0,
                ),
                Column("retired", "Year retired", "=MAX(0,MIN(1,{age}-last_work_age))", PERCENT_0),
                Column("wage", "Wage W(t)", "=(1+wage_growth)^({age}-entry_year)", DECIMAL_4),
                Column(
                    "discount", "Discount factor", "=(1+interest)^(entry_year-{age})", DECIMAL_4
                ),
                Column(
                    "contributions",
                    "Contributions\n(19)-(22)",
                    "={wage}*contribution_rate*{alive}*{working}",
                    DECIMAL_4,
                ),
                Column(
                    "pensions",
                    "Pensions\n(24)-(26)",
                    "={wage}*replacement*consumption*{alive}*{retired}",
                    DECIMAL_4,
                ),
                Column(
                    "fund",
                    "Fund T(t)\n(19)-(26)",
                    "=N({fund[-1]})*(1+interest)+{contributions}-{pensions}",
                    DECIMAL_4,
                    look="headline",
                ),
            ),
            frozen=True,
        ),
    ),
    widths=(8, *[14] * 8),
    landscape=False,
)

_BEHIND_THE_RESULTS = Results(
    "Behind the results",
    (
        Value("entry_year", "Year of entry", "=INT(entry_age)", "0"),
        Value(
            "active_years",
            "Weighted working years, A",
            "=SUMPRODUCT(alive,working,wage,discount)",
            DECIMAL_4,
            "Equations (12) and (23).",
        ),
        Value(
            "retired_years",
            "Weighted retired years, N",
            "=SUMPRODUCT(alive,retired,wage,discount)",
            DECIMAL_4,
        ),
        Value(
            "next_survivors",
            "Alive on the birthday after retiring",
            "=SUMPRODUCT((age=INT(last_work_age)+2)*alive)",
            DECIMAL_4,
        ),
        Value(
            "reach_retirement",
            "Alive at retirement",
            "=(1-MOD(last_work_age,1))*INDEX(alive,INT(last_work_age)+2)"
            "+MOD(last_work_age,1)*next_survivors",
            DECIMAL_4,
            "Of those who entered work; linear between birthdays.",
        ),
        Value(
            "early_age",
            "Last working age if early",
            "=MAX(entry_age,last_work_age-years_early)",
            DECIMAL_1,
        ),
        Value("final_fund", "Fund after the last pension", "={fund[#-1]}", DECIMAL_4),
        TOLERANCE,
    ),
)

"""The results, the inputs, the constraint and the figures."""

from collections.abc import Sequence

from pensionxl.demography.projection import SEXES
from pensionxl.models.generational.profiles import KINDS
from pensionxl.models.generational.reforms import MEASURES, SWITCH_GROUP_WIDTH
from pensionxl.templates.generational import calculation, inputs
from pensionxl.templates.generational.data import AGES, YEARS
from pensionxl.templates.generational.input_sheet import input_sheet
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
from pensionxl.templates.kit.blocks import Look
from pensionxl.templates.kit.checks import TOLERANCE, all_within_bounds, inputs_check
from pensionxl.templates.kit.formats import DECIMAL_2, DECIMAL_4, PERCENT_0, PERCENT_1, WHOLE

RUNS = {"unreformed": "No reform", "reformed": "With the reforms"}
UNDEFINED = "none"
_MILLIONS = "#,##0,,"


def _per_run(
    name: str, header: str, formula: str, form: str = WHOLE, look: Look = "plain"
) -> Column:
    """A column with a row for each run. The formula says RUN for the run's own names."""
    return Column(name, header, [formula.replace("RUN", run) for run in RUNS], form, look=look)


def _runs_table(name: str, title: str, columns: Sequence[Column], note: str = "") -> Table:
    return Table(title, len(RUNS), [Column(name, "", values=list(RUNS.values())), *columns], note)


def _unless(test: str, result: str) -> str:
    return f'=IF({test},{result},"{UNDEFINED}")'


def _inputs_check() -> Value:
    retirement = "retirement_age_men,retirement_age_women"
    conditions = [
        *(f"OR(NOT({measure}),{measure}_start>=base_year)" for measure in MEASURES),
        "OR(NOT(prefunding),fund_rate<=contribution_rate)",
        "progressiveness_end>=progressiveness_start",
        "SUM(step_in_use)>0",
        "COUNTA(schedule_years,schedule_men,schedule_women)=3*SUM(step_in_use)",
        "COUNT(switch_rates)=COUNTA(switch_rates)",
        *(
            test
            for each in (*inputs.SCHEDULE, inputs.SWITCH_RATES)
            for test in all_within_bounds(each.argument, each.name)
        ),
        *(f"MIN({name})>=0" for name in (*SEXES, *inputs.OWN_PROFILE.ranges)),
        f"MAX({retirement})<=last_age",
        f'OR(profile_from="{inputs.OWN}",profile_from="{inputs.OWN_SCALED}",'
        f'AND(profile_from="{inputs.STYLISED}",entry_age<=prime_age,prime_age<MIN({retirement})))',
        *(f"COUNT({sex})=(last_age+1)*ROWS(elapsed)" for sex in SEXES),
        "SUMPRODUCT((age>last_age)*base_people)=0",
    ]
    note = "All in range, no gaps, dates and ages in order, no reform before the base year."
    return inputs_check(inputs.CELLS, *conditions, note=note)


def _headline(name: str, label: str, formula: str, note: str) -> Value:
    return Value(name, label, formula, WHOLE, note, "headline")


_AGE_AXIS = Axis("Age in the base year; -1 is future generations", "0", limits=(-10, 100), step=10)
_FIGURE_1 = Chart(
    "Figure 1. Generational accounts without and with the reforms",
    "figure_age",
    _AGE_AXIS,
    Axis("Present value per person", WHOLE, [Line(f"figure_{run}", RUNS[run]) for run in RUNS]),
)

_RESULTS = Sheet(
    "Results",
    "What does the pension system leave to future generations?",
    "Generational accounts, after Gál, Simonovits and Tarcali. An account is what a person will "
    "still pay less what they will draw, in present value. Change the yellow cells.",
    (
        Inputs("What these results rest on", inputs.SOURCES),
        Results(
            "Results",
            (
                _headline(
                    "future_unreformed",
                    "Future generations' account, no reform",
                    "={future_account[#0]}",
                    "Per birth, at today's wage level, if they pay what the living leave unpaid.",
                ),
                _headline(
                    "future_reformed",
                    "Future generations' account, with the reforms",
                    "={future_account[#1]}",
                    "With the reforms that are switched on below.",
                ),
                _headline(
                    "imbalance_unreformed",
                    "Generational imbalance, no reform",
                    "={absolute_imbalance[#0]}",
                    "How much more they pay than today's newborn.",
                ),
                _headline(
                    "imbalance_reformed",
                    "Generational imbalance, with the reforms",
                    "={absolute_imbalance[#1]}",
                    "Zero is generational balance.",
                ),
                Value(
                    "profile_used",
                    "Age profile used",
                    "=profile_from",
                    note="A stylised profile shows the mechanics; it is no country's own data.",
                    look="headline",
                ),
                _inputs_check(),
                self_check(
                    "constraint_check",
                    "Check: the constraint (1) holds",
                    "SUMPRODUCT((left_side-right_side)^2)<=(check_tolerance*MAX(contributions_value,"
                    "benefits_value))^2",
                    "The diagonal sums against the yearly budget, on the Constraint sheet.",
                ),
            ),
        ),
        Inputs("Reforms (their parameters are on the Inputs sheet)", inputs.REFORMS),
        Charts([_FIGURE_1], height=10),
        _runs_table(
            "imbalance_run",
            "Generational balance",
            (
                _per_run("future_account", "Future, N\n(6)", "={future_total}/future_births"),
                _per_run("newborn_account", "Newborn, N(0)\n(5)", "={RUN_account[#0]}"),
                _per_run(
                    "absolute_imbalance",
                    "Imbalance\nN - N(0)",
                    "={future_account}-{newborn_account}",
                    look="headline",
                ),
                _per_run(
                    "relative_imbalance",
                    "Relative\nN / N(0) - 1",
                    _unless("{newborn_account}>0", "{absolute_imbalance}/{newborn_account}"),
                    PERCENT_0,
                ),
                _per_run(
                    "correction_factor",
                    "Correction\nfactor (3)",
                    _unless("{uncorrected_total}<>0", "{future_total}/{uncorrected_total}"),
                    DECIMAL_2,
                ),
                _per_run(
                    "break_even_age",
                    "Break-even\nage",
                    _unless("AND(MAX(RUN_account)>0,{ages_after}>0)", "ROWS(age)-{ages_after}"),
                ),
            ),
        ),
        _runs_table(
            "sustainability_run",
            "Sustainability",
            (
                _per_run("implicit_debt", "Implicit debt, millions", "=-{living_total}", _MILLIONS),
                _per_run(
                    "sustainability_gap",
                    "Sustainability gap, millions",
                    "=-SUMPRODUCT(RUN_balance,discount_factor)-wealth",
                    _MILLIONS,
                    "headline",
                ),
                *(
                    _per_run(
                        name,
                        header,
                        _unless(f"{{{base}}}>0", f"{{sustainability_gap}}/{{{base}}}"),
                        PERCENT_1,
                    )
                    for name, header, base in (
                        (
                            "contribution_rise",
                            "Contribution\nrise to close it",
                            "contributions_value",
                        ),
                        ("benefit_cut", "Or benefit cut", "benefits_value"),
                    )
                ),
            ),
            "Implicit debt is what the living will draw beyond what they will pay. The gap is the "
            "present value of all deficits up to the horizon, less wealth.",
        ),
    ),
    widths=(48, *[16] * 6),
    landscape=False,
)

_FIGURES = Sheet(
    "Figures",
    "The profile and the yearly balance",
    "Figure 1 is on the Results sheet.",
    (
        Charts(
            [
                Chart(
                    "Net contributions per person in the base year",
                    "plotted_age",
                    Axis("Age", "0", limits=(0, 100), step=10),
                    Axis(
                        "Contributions less benefits",
                        WHOLE,
                        [Line("plotted_men", "Men"), Line("plotted_women", "Women", colour=3)],
                    ),
                )
            ],
            height=10,
        ),
        Charts(
            [
                Chart(
                    "The yearly balance",
                    "elapsed",
                    Axis("Years after the base year", "0", limits=(0, 100), step=10),
                    Axis(
                        "Millions, at constant prices",
                        _MILLIONS,
                        [Line(f"{run}_balance", RUNS[run]) for run in RUNS],
                    ),
                )
            ],
            height=10,
        ),
    ),
    widths=[14] * 7,
    landscape=False,
)

_ACCOUNTS = Sheet(
    "Accounts",
    "Each living cohort's account",
    "An age with nobody in it has 0. The last age in use is an open group.",
    [
        Table(
            "",
            len(AGES),
            (
                Column("account_age", "Age\ns", values=AGES),
                Column(
                    "base_people",
                    "People\nP(s,0)",
                    format=WHOLE,
                    arrays=["={men[:,#0]}+{women[:,#0]}"],
                ),
                *(
                    Column(
                        f"{run}_total",
                        f"{label}\nM(s) (2), thousands",
                        [f"={{{run}_sums[#-1,#{year}]}}" for year in reversed(range(len(AGES)))],
                        calculation.THOUSANDS,
                    )
                    for run, label in RUNS.items()
                ),
                *(
                    Column(
                        f"{run}_account",
                        f"{label}\nN(s) (5)",
                        format=WHOLE,
                        arrays=[f"=IF(base_people>0,{run}_total/base_people,0)"],
                        look="headline",
                    )
                    for run, label in RUNS.items()
                ),
                Column(
                    "account_change",
                    "Cost of\nthe reforms",
                    format=WHOLE,
                    arrays=["=reformed_account-unreformed_account"],
                ),
            ),
            frozen=True,
        )
    ],
    widths=(8, *[19] * 6),
    landscape=False,
)

_CONSTRAINT = Sheet(
    "Constraint",
    "The intertemporal constraint",
    "Present values, in millions. There is nothing to change here.",
    (
        _runs_table(
            "constraint_run",
            "Equation (1)",
            (
                _per_run("living_total", "The living, sum of M(s)", "=SUM(RUN_total)", _MILLIONS),
                _per_run(
                    "uncorrected_total",
                    "The unborn, under today's rules",
                    "=SUM({RUN_sums[:#-2,#-1]})",
                    _MILLIONS,
                ),
                _per_run(
                    "left_side",
                    "Both, and the gap of the yearly budget",
                    "={living_total}+{uncorrected_total}+{sustainability_gap}",
                    _MILLIONS,
                ),
                _per_run(
                    "right_side", "Spending less wealth", "=spending*SUM(weight)-wealth", _MILLIONS
                ),
                _per_run(
                    "future_total",
                    "Left to the unborn, sum of M(j)",
                    "={right_side}-{living_total}",
                    _MILLIONS,
                ),
            ),
        ),
        _runs_table(
            "helper_run",
            "Behind the other results",
            (
                *(
                    _per_run(
                        f"{name}_value",
                        f"All {name}",
                        f"=SUMPRODUCT(RUN_{name},discount_factor)",
                        _MILLIONS,
                    )
                    for name in ("contributions", "benefits")
                ),
                _per_run(
                    "peak_age",
                    "Age of the greatest account",
                    "=MATCH(MAX(RUN_account),RUN_account,0)-1",
                ),
                _per_run(
                    "ages_after",
                    "Rows from the break-even age on",
                    "=SUMPRODUCT(MAX((RUN_account<0)*(age>{peak_age})*(ROWS(age)-age)))",
                ),
            ),
        ),
        Results(
            "Factors and constants",
            (
                Value("last_age", "Last age in use, D", "=COUNT({men[:,#0]})-1"),
                Value(
                    "future_births",
                    "Future births times u^j (6)",
                    "=SUMPRODUCT(births,weight)",
                    WHOLE,
                ),
                Value(
                    "contribution_scale",
                    "Scale of contributions",
                    calculation.scale("total_contributions", KINDS[0]),
                    DECIMAL_2,
                ),
                Value(
                    "benefit_scale",
                    "Scale of benefits",
                    calculation.scale("total_benefits", *KINDS[1:]),
                    DECIMAL_2,
                ),
                Value(
                    "indexation_lag",
                    "Benefits against wages, a year",
                    "=(1+wage_weight*growth)/(1+growth)",
                    DECIMAL_4,
                ),
                Value("group_width", "Ages in a group of switch rates", SWITCH_GROUP_WIDTH),
                Value("age_digits", "Decimals of a retirement age", calculation.AGE_DIGITS),
                TOLERANCE,
            ),
        ),
        Table(
            "The points of Figure 1",
            len(AGES) + 1,
            (
                Column("figure_age", "Age", "=MIN({figure_age[-1]}+1,last_age)", first="=-1"),
                *(
                    Column(
                        f"figure_{run}",
                        label,
                        f"=INDEX({run}_account,{{figure_age}}+1)",
                        WHOLE,
                        first=f"=future_{run}",
                    )
                    for run, label in RUNS.items()
                ),
            ),
        ),
    ),
    widths=(32, *[22] * 5),
    landscape=False,
)


def layout(values: Values) -> list[Sheet]:
    own = [Column("own_age", "Age", values=AGES), *inputs.OWN_PROFILE.columns(values["profile"])]
    profile = Sheet(
        "Profile",
        "Your own age profile",
        "Yearly amounts per resident in the base year, for every age of the population. Other "
        "benefits may stay blank. Then, on the Inputs sheet, take the profile from “own” and set "
        "the retirement ages and the spending; on the Results sheet, name its source.",
        [Table("", len(AGES), own, frozen=True)],
        widths=(8, *[16] * 6),
        landscape=False,
    )
    people = [
        calculation.matrix_sheet(
            sex.capitalize(),
            f"P(k,t), {sex} by age and years after the base year",
            f"Paste your own, for all {len(YEARS)} years, and clear the rows after the last age.",
            inputs.POPULATION.column(sex, values["population"]),
            12,
        )
        for sex in SEXES
    ]
    front = [_RESULTS, input_sheet(values), _FIGURES, _ACCOUNTS, _CONSTRAINT]
    return [*front, *calculation.BY_AGE_AND_YEAR, *calculation.MATRICES, profile, *people]

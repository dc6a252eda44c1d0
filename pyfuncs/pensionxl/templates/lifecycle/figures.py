"""The paper's figures in the `lifecycle` template: five scenarios against the last working age."""

from typing import NamedTuple

from pensionxl.templates.kit import Axis, Chart, Charts, Column, Line, Results, Sheet, Table, Value
from pensionxl.templates.kit.checks import if_passed
from pensionxl.templates.kit.demography import AGE_AXIS, AGES
from pensionxl.templates.kit.formats import DECIMAL_1, DECIMAL_2, DECIMAL_4, PERCENT, PERCENT_0
from pensionxl.templates.lifecycle.inputs import FIGURE_POINTS


class _Scenario(NamedTuple):
    name: str
    title: str
    interest: str | None
    weight: str


def _with_interest(alive: str, interest: str) -> str:
    return f"={alive}*{{wage}}/(1+{interest})^({{age}}-entry_year)"


_CERTAIN = "{weight_certain_none}"
_SCENARIOS = (
    _Scenario(
        "certain_none",
        "Certain, no interest",
        None,
        "=({age}>=entry_year)*({age}<=certain_last_age)",
    ),
    _Scenario(
        "certain_low",
        "Certain, lower interest",
        "low_interest",
        _with_interest(_CERTAIN, "low_interest"),
    ),
    _Scenario(
        "certain_high",
        "Certain, higher interest",
        "high_interest",
        _with_interest(_CERTAIN, "high_interest"),
    ),
    _Scenario("table_none", "Life table, no interest", None, "={alive}"),
    _Scenario(
        "table_low",
        "Life table, lower interest",
        "low_interest",
        _with_interest("{alive}", "low_interest"),
    ),
)
_NO_INTEREST = [scenario for scenario in _SCENARIOS if not scenario.interest]


def weight_after(last_age: str, weights: str) -> str:
    """The weights of all years after `last_age`, with its split year pro rata."""
    whole, split = f"age>INT({last_age})+1", f"age=INT({last_age})+1"
    return f"SUMPRODUCT((({whole})+({split})*(1-MOD({last_age},1)))*{weights})"


def balancing_rate(retired: str, total: str) -> str:
    """s = h(1-a) / (h + A/N), as equation (7) has it."""
    return if_passed(f"replacement*(1-tax_rate)/(replacement+{total}/{retired}-1)")


WORKINGS = Results(
    "Behind Table 1 and the figures",
    (
        Value(
            "figure_first_age",
            "Lowest R shown",
            "=MAX(entry_age,last_work_age-figure_span)",
            DECIMAL_1,
        ),
        Value(
            "figure_last_age",
            "Highest R shown",
            "=MAX(last_work_age,MIN(last_work_age+figure_span,certain_last_age-1,"
            "entry_year+SUMPRODUCT((alive>0)*1)-2))",
            DECIMAL_1,
            "At least a year before the end of life.",
        ),
        *(
            Value(
                f"total_{name}",
                f"A + N. {title}",
                f"={weight_after('entry_age-1', f'weight_{name}')}",
                DECIMAL_4,
            )
            for name, title, _, _ in _SCENARIOS
        ),
        *(
            Value(
                f"legend_{name}",
                f"Legend. {title}",
                f"={interest}",
                f'"{title.split(",")[0]}, r = "0.0%',
            )
            for name, title, interest, _ in _SCENARIOS
            if interest
        ),
    ),
)

WEIGHTS = Sheet(
    "Weights",
    "Each year's weight in the five scenarios",
    "Survival times wage growth, discounted to the year of entry.",
    (
        Table(
            "",
            len(AGES),
            (
                Column("weight_age", "Age t", values=AGES),
                *(Column(f"weight_{s.name}", s.title, s.weight, DECIMAL_4) for s in _SCENARIOS),
            ),
            frozen=True,
        ),
    ),
    widths=(8, *[15] * 5),
    landscape=False,
)

CURVES = Sheet(
    "Curves",
    "The numbers behind the figures",
    "One row for each last working age. N is the weighted retired years, A the working ones.",
    (
        Table(
            "",
            FIGURE_POINTS,
            (
                Column("curve_point", "Point", values=range(FIGURE_POINTS)),
                Column(
                    "figure_age",
                    "Last working age R",
                    "=figure_first_age+(figure_last_age-figure_first_age)*{curve_point}"
                    "/{curve_point[#-1]}",
                    DECIMAL_1,
                ),
                *(
                    Column(
                        f"retired_{name}",
                        f"N (12)\n{title}",
                        f"={weight_after('{figure_age}', f'weight_{name}')}",
                        DECIMAL_2,
                    )
                    for name, title, _, _ in _SCENARIOS
                ),
                *(
                    Column(
                        f"ratio_{name}",
                        f"A/N (12)\n{title}",
                        f"=total_{name}/{{retired_{name}}}-1",
                        DECIMAL_2,
                    )
                    for name, title, _, _ in _NO_INTEREST
                ),
                *(
                    Column(
                        f"rate_{name}",
                        f"s (7)\n{title}",
                        balancing_rate(f"{{retired_{name}}}", f"total_{name}"),
                        PERCENT,
                    )
                    for name, title, _, _ in _SCENARIOS
                ),
                Column(
                    "unplanned_replacement",
                    "h (4)\nCertain, unplanned",
                    "={table_certain[#0]}*{ratio_certain_none}/(1-tax_rate-{table_certain[#0]})",
                    PERCENT,
                ),
            ),
            frozen=True,
        ),
    ),
    widths=(7, *[13] * 14),
)


def _figure(title: str, y: Axis, ratios: list[Line] | None = None) -> Chart:
    right = Axis("Working to retired years, A/N", "0.0", ratios) if ratios else None
    return Chart(title, "figure_age", Axis("Last working age, R", "General"), y, right)


def _rates(*lines: Line) -> Axis:
    return Axis("Contribution rate, s", PERCENT_0, lines)


_CERTAIN_RATE = Line("rate_certain_none", "Certain, no interest", colour=0)
_CERTAIN_LOW = Line("rate_certain_low", "=legend_certain_low", colour=3)
_TABLE_RATE = Line("rate_table_none", "Life table, no interest", colour=1)
_CERTAIN_RATIO = Line("ratio_certain_none", "A/N, certain (right)", dashed=True, colour=0)

FIGURES = Sheet(
    "Figures",
    "How the retirement age moves the cost",
    "The paper's figures for your inputs. Certain means that everyone lives through age D.",
    (
        Charts(
            (
                _figure(
                    "Figure 1. Saving for a planned age", _rates(_CERTAIN_RATE), [_CERTAIN_RATIO]
                ),
                _figure(
                    "Figure 3. Retiring at an unplanned age",
                    Axis("Replacement rate, h", PERCENT_0, [Line("unplanned_replacement", "h")]),
                ),
            )
        ),
        Charts(
            (
                _figure(
                    "Figure 5. Certain lifespan and gradual mortality",
                    _rates(_CERTAIN_RATE, _TABLE_RATE),
                    [
                        _CERTAIN_RATIO,
                        Line("ratio_table_none", "A/N, life table (right)", dashed=True, colour=1),
                    ],
                ),
                _figure(
                    "Figure 7. Interest, with a certain lifespan",
                    _rates(
                        _CERTAIN_RATE,
                        _CERTAIN_LOW,
                        Line("rate_certain_high", "=legend_certain_high", colour=2),
                    ),
                    [_CERTAIN_RATIO],
                ),
            )
        ),
        Charts(
            (
                _figure(
                    "Figure 8. Interest and mortality together",
                    _rates(
                        _CERTAIN_RATE,
                        _CERTAIN_LOW,
                        _TABLE_RATE,
                        Line("rate_table_low", "=legend_table_low", colour=5),
                    ),
                ),
                Chart(
                    "Figure 4. The survival curve",
                    "age",
                    AGE_AXIS,
                    Axis("Survivors, l(x)", "#,##0", [Line("survival", "Survivors")]),
                ),
            )
        ),
    ),
    widths=[14] * 10,
    landscape=False,
)

"""The `early-retirement` template: Women 40 and Men 40, section 3 of Mihályi and Vincze."""

from dataclasses import asdict, fields

import numpy as np

from pensionxl.cells.arguments import Choice, Text
from pensionxl.cells.functions import early_retirement as arguments
from pensionxl.cells.functions.lifecycle import ENTRY_AGE, TAX_RATE, WAGE_RATIO
from pensionxl.errors import InputError
from pensionxl.models import early_retirement as model
from pensionxl.models.early_retirement import HeadCounts
from pensionxl.models.years import year_shares
from pensionxl.templates.kit import (
    Axis,
    Chart,
    Charts,
    Column,
    Input,
    Inputs,
    Line,
    Near,
    Paragraphs,
    Results,
    Sheet,
    Table,
    Template,
    Value,
    Values,
    self_check,
)
from pensionxl.templates.kit.blocks import PASSED
from pensionxl.templates.kit.demography import AGES, PopulationInput, by_age
from pensionxl.templates.kit.formats import DECIMAL_1, PERCENT, PERCENT_0, PERCENT_1, WHOLE

HEAD_COUNTS, POPULATION = "head counts", "population"
_COUNT_NAMES = [field.name for field in fields(HeadCounts)]
_COUNT_LABELS = [
    f"{sex} {group}"
    for group in ("of working age", "of pension age", "who retire early")
    for sex in ("Men", "Women")
]
_PROGRAMMES = ("Neither", "Women 40", "Men 40", "Both")

_POPULATION = PopulationInput(arguments.POPULATION.but(default=None), "Population by age and sex")
_SYSTEM = (
    Input(
        Choice(
            "count_from",
            "The head counts below, or the population by age on the Data sheet.",
            default=HEAD_COUNTS,
            choices=(HEAD_COUNTS, POPULATION),
        ),
        "Count people from",
        "choice",
    ),
    Input(
        arguments.REPLACEMENT.but(help="With no early retirement."),
        "Replacement rate, h",
        "of net wage",
        PERCENT_1,
    ),
    Input(
        TAX_RATE.but(help="Income tax and contributions other than for pensions."),
        "Tax rate, a",
        "of wage cost",
        PERCENT_1,
    ),
    Input(WAGE_RATIO, "Women's wage", "of men's", PERCENT_1),
    Input(arguments.UNEMPLOYMENT.but(default=0.10), "Unemployment", "of working age", PERCENT_1),
    Input(arguments.GREY_ECONOMY.but(default=0.15), "Grey economy", "of working age", PERCENT_1),
)
_COUNTS = tuple(
    Input(argument.but(default=count), label, "people", WHOLE)
    for argument, count, label in zip(
        (*arguments.COUNTS, *arguments.EARLY_COUNTS),
        arguments.PAPER_COUNTS,
        _COUNT_LABELS,
        strict=True,
    )
)
_COUNTING = (
    Input(ENTRY_AGE, "First working age, L", "years of age"),
    Input(
        arguments.LAST_WORK_AGE.but(help="All who are older draw a pension."),
        "Last working age, R",
        "years of age",
    ),
    Input(arguments.EARLY_YEARS, "Ages that may retire early", "years"),
    Input(arguments.EARLY_SHARE, "Share who do", "of those ages", PERCENT_1),
    Input(Text("population_source", "Where it is from.", default=None), "Population", ""),
)


def _prepare(values: Values, given: set[str]) -> None:
    if "population_source" not in given:
        values["population_source"] = values["population"].label
    if "count_from" in given:
        return
    counted = given & {"population", "entry_age", "last_work_age", "early_years", "early_share"}
    if counted and (typed := given & set(_COUNT_NAMES)):
        raise InputError(
            f"{min(typed)} is a head count and {min(counted)} is for counting a population. "
            f'Set count_from to "{HEAD_COUNTS}" or "{POPULATION}" to say which the tables use.'
        )
    if counted:
        values["count_from"] = POPULATION


def _programme_table(key: str, title: str, paying: str) -> Table:
    """Table 2 or 3. `paying` scales the working-age counts; the first row has no programme."""

    def used(name: str) -> str:
        return f"{{used_count[#{_COUNT_NAMES.index(name)}]}}"

    def people(group: str, sex: str, symbol: str) -> Column:
        early = f"{{{sex}_flag}}*{used(f'early_{sex}')}"
        start = used(f"{group}_{sex}")
        formula = f"={paying}{start}-{early}" if group == "active" else f"={start}+{early}"
        who = "paying" if group == "active" else "retired"
        return Column(f"{key}_{group}_{sex}", f"{sex.capitalize()} {who}\n{symbol}", formula, WHOLE)

    rate, payable = f"{key}_rate", f"{key}_replacement"
    return Table(
        title,
        len(_PROGRAMMES),
        (
            Column(f"{key}_programme", "Programme", values=_PROGRAMMES),
            people("active", "women", "A_W"),
            people("active", "men", "A_M"),
            people("retired", "women", "N_W"),
            people("retired", "men", "N_M"),
            Column(
                payable,
                "Replacement\nh (30)",
                f"={rate}*{_pooled(key, 'active')}/((1-tax_rate-{rate})*{_pooled(key, 'retired')})",
                PERCENT_1,
                look="headline",
            ),
            Column(
                f"{key}_relative_cut",
                "Pension cut",
                f"=1-{{{payable}}}/{{{payable}[#0]}}",
                PERCENT_1,
            ),
            Column(
                f"{key}_cut_in_points",
                "Cut in\npoints of h",
                f"=100*({{{payable}[#0]}}-{{{payable}}})",
                DECIMAL_1,
            ),
        ),
    )


def _pooled(key: str, group: str, row: str = "") -> str:
    return f"({{{key}_{group}_men{row}}}+wage_ratio*{{{key}_{group}_women{row}}})"


def _rate(key: str, label: str, note: str) -> Value:
    ratio = f"{_pooled(key, 'active', '[#0]')}/{_pooled(key, 'retired', '[#0]')}"
    formula = f'=IF(inputs_check="{PASSED}",replacement*(1-tax_rate)/(replacement+{ratio}),NA())'
    return Value(f"{key}_rate", label, formula, PERCENT, note, "headline")


_NUMBERS = [each.name for each in (*_SYSTEM[1:], *_COUNTS, *_COUNTING[:-1])]
_RESULTS = Sheet(
    "Results",
    "What does early retirement cost pensioners?",
    "Women 40 and Men 40 in a pay-as-you-go system, after Mihályi and Vincze. The contribution "
    "rate stays fixed, so pensions fall. Change the yellow cells.",
    (
        Results(
            "Results",
            (
                _rate(
                    "full",
                    "Contribution rate if all pay, s",
                    "Equation (13), before any programme.",
                ),
                _rate("net", "With unemployment and the grey economy", "The rate behind Table 3."),
                Value(
                    "replacement_with_both",
                    "Replacement rate under both programmes",
                    "={net_replacement[#-1]}",
                    PERCENT_1,
                    "Table 3, last row.",
                    "headline",
                ),
                Value(
                    "cut_with_both",
                    "Cut in every pension",
                    "={net_relative_cut[#-1]}",
                    PERCENT_1,
                    "Relative to the pension with neither programme.",
                    "headline",
                ),
                self_check(
                    "inputs_check",
                    "Check: the inputs fit together",
                    f"AND(COUNT({','.join(_NUMBERS)})={len(_NUMBERS)},"
                    f'OR(count_from="{HEAD_COUNTS}",count_from="{POPULATION}"),'
                    "COUNT(men,women)=COUNTA(men,women),entry_age<=last_work_age,"
                    "early_years<=last_work_age+1-entry_age,unemployment+grey_economy<1,"
                    "MIN(net_active_men,net_active_women)>=0)",
                    "All are numbers, and no more retire early than contribute.",
                ),
                self_check(
                    "balance_check",
                    "Check: revenue equals spending",
                    "SUMPRODUCT((revenue-spending)^2)<=(check_tolerance*MAX(revenue))^2",
                    "Equations (27) and (28), on the Counts sheet.",
                ),
            ),
        ),
        _programme_table("full", "Table 2. If everyone of working age contributes", ""),
        _programme_table(
            "net",
            "Table 3. With unemployment and the grey economy",
            "(1-unemployment-grey_economy)*",
        ),
        Inputs("Inputs", _SYSTEM),
        Inputs("Head counts (by default the paper's, for Hungary in 2015)", _COUNTS),
        Inputs("Counting from the population, and the age pyramid", _COUNTING),
    ),
    widths=(42, *[15] * 7),
    landscape=False,
)

_FIGURES = Sheet(
    "Figures",
    "The programmes and the population",
    "The pyramid shows the population on the Data sheet, also when the tables use head counts.",
    (
        Charts(
            (
                Chart(
                    "The replacement rate that can be paid",
                    "full_programme",
                    Axis("Programme", "General"),
                    Axis(
                        "Replacement rate, h",
                        PERCENT_0,
                        [
                            Line("full_replacement", "All contribute (Table 2)"),
                            Line("net_replacement", "With unemployment and grey economy (Table 3)"),
                        ],
                    ),
                    kind="column",
                ),
            )
        ),
        Charts(
            (
                Chart(
                    "Figure 6. Population by single year of age",
                    "age",
                    Axis("Age", "0", step=10),
                    Axis(
                        "People",
                        "#,##0;#,##0",
                        [
                            Line("men_leftward", "Men", colour=0),
                            Line("women", "Women", colour=3),
                            Line("early_men_leftward", "Men who retire early", colour=1),
                            Line("early_women_by_age", "Women who retire early", colour=5),
                        ],
                    ),
                    kind="pyramid",
                    rows=range(101),
                ),
            ),
            height=13,
        ),
    ),
    widths=[14] * 7,
    landscape=False,
)

_COUNTS_SHEET = Sheet(
    "Counts",
    "Who is counted, and the balance",
    "There is nothing to change here.",
    (
        Table(
            "People",
            len(_COUNT_NAMES),
            (
                Column("count_label", "Group", values=_COUNT_LABELS),
                Column("typed_count", "Head counts", [f"={name}" for name in _COUNT_NAMES], WHOLE),
                Column(
                    "population_count",
                    "From the population",
                    [
                        f"=SUMPRODUCT({sex},{share})"
                        for share in ("working", "retired", "retiring_early")
                        for sex in ("men", "women")
                    ],
                    WHOLE,
                ),
                Column(
                    "used_count",
                    "Used in the tables",
                    f'=IF(count_from="{POPULATION}",{{population_count}},{{typed_count}})',
                    WHOLE,
                    look="headline",
                ),
            ),
        ),
        Table(
            "Revenue and spending behind Table 3, in men's annual wages",
            len(_PROGRAMMES),
            (
                Column("balance_programme", "Programme", values=_PROGRAMMES),
                Column("women_flag", "Women go early", values=model.WOMEN_RETIRE_EARLY),
                Column("men_flag", "Men go early", values=model.MEN_RETIRE_EARLY),
                Column(
                    "revenue", "Revenue B\n(27)", f"=net_rate*{_pooled('net', 'active')}", WHOLE
                ),
                Column(
                    "spending",
                    "Spending K\n(28)",
                    f"={{net_replacement}}*(1-tax_rate-net_rate)*{_pooled('net', 'retired')}",
                    WHOLE,
                ),
            ),
        ),
        Results("Constants", (Value("check_tolerance", "Tolerance of the check", 1e-9, "0E+00"),)),
    ),
    widths=(30, *[18] * 4),
    landscape=False,
)

_AGES_SHEET = Sheet(
    "Ages",
    "The population, age by age",
    "The share of each age in each group. Men are negative, to fall on the left of the pyramid.",
    (
        Table(
            "",
            len(AGES),
            (
                Column("age", "Age", values=AGES),
                Column(
                    "working",
                    "Of working age\n(12)",
                    "=MAX(0,MIN({age},last_work_age)+1-MAX({age},entry_age))",
                    PERCENT_0,
                ),
                Column(
                    "retired",
                    "Of pension age\n(12)",
                    "=MAX(0,MIN(1,{age}-last_work_age))",
                    PERCENT_0,
                ),
                Column(
                    "retiring_early",
                    "Retire early\n(27)",
                    "=early_share*(MAX(0,MIN(1,{age}+early_years-last_work_age))-{retired})",
                    PERCENT_0,
                ),
                Column("men_leftward", "Men", "=-{men}", WHOLE),
                Column(
                    "early_men_leftward", "Men who retire early", "=-{men}*{retiring_early}", WHOLE
                ),
                Column(
                    "early_women_by_age",
                    "Women who retire early",
                    "={women}*{retiring_early}",
                    WHOLE,
                ),
            ),
            frozen=True,
        ),
    ),
    widths=(8, *[14] * 6),
    landscape=False,
)


def _sheets(values: Values) -> list[Sheet]:
    columns = [Column("data_age", "Age", values=AGES), *_POPULATION.columns(values["population"])]
    data = Sheet(
        "Data",
        "Population by age and sex",
        "Paste your own and clear the rows after it; the last age may be an open group. Then, on "
        "the Results sheet, count people from the population and name its source.",
        [Table("", len(AGES), columns, frozen=True)],
        widths=(10, 16, 16, 40),
        landscape=False,
    )
    return [_RESULTS, _FIGURES, _COUNTS_SHEET, _AGES_SHEET, data]


def _expected(values: Values) -> dict[str, object]:
    population = values["population"]
    ages = {name: values[name] for name in ("last_work_age", "entry_age", "early_years")}
    counted = model.head_counts(population, **ages, early_share=values["early_share"])
    typed = HeadCounts(*(values[name] for name in _COUNT_NAMES))
    used = counted if values["count_from"] == POPULATION else typed
    system = values["replacement"], values["tax_rate"], values["wage_ratio"]
    full = model.programmes(used, *system, 0.0, 0.0)
    net = model.programmes(used, *system, values["unemployment"], values["grey_economy"])
    pension_age = values["last_work_age"] + 1
    early = values["early_share"] * year_shares(
        AGES, pension_age - ages["early_years"], pension_age
    )
    men, women = (
        by_age(people, population.first_age) for people in (population.men, population.women)
    )
    revenue = net.contribution_rate * (net.active_men + values["wage_ratio"] * net.active_women)
    results: dict[str, object] = {
        "replacement_with_both": net.replacement[-1],
        "cut_with_both": Near(net.relative_cut[-1], 1),
        "inputs_check": PASSED,
        "balance_check": PASSED,
        "typed_count": list(asdict(typed).values()),
        "population_count": list(asdict(counted).values()),
        "used_count": list(asdict(used).values()),
        "revenue": revenue,
        "spending": revenue,
        "working": Near(year_shares(AGES, values["entry_age"], pension_age), 1),
        "retired": Near(year_shares(AGES, pension_age, np.inf), 1),
        "retiring_early": Near(early, 1),
        "men_leftward": -men,
        "early_men_leftward": Near(-men * early, men.max()),
        "early_women_by_age": Near(women * early, women.max()),
    }
    for key, table in (("full", full), ("net", net)):
        results |= {f"{key}_{name}": column for name, column in asdict(table).items()}
        results[f"{key}_rate"] = table.contribution_rate[0]
        results[f"{key}_relative_cut"] = Near(table.relative_cut, 1)
        results[f"{key}_cut_in_points"] = Near(100 * table.cut_in_points, 100)
    return results


TEMPLATE = Template(
    name="early-retirement",
    summary="What Women 40 and Men 40 do to pensions, from head counts or a population.",
    order=20,
    version=1,
    inputs=(*_SYSTEM, *_COUNTS, *_COUNTING, _POPULATION),
    prepare=_prepare,
    layout=_sheets,
    engine=_expected,
    notes=(
        Paragraphs(
            "The model",
            (
                "The contribution rate s balances the system before any programme. All who retire "
                "early stop paying and start drawing a full pension, and equation (30) gives the "
                "replacement rate that the same s can then pay to everyone.",
                "All who retire early were contributors: none was unemployed or undeclared. "
                "Women's contributions and pensions count at their share of men's wage.",
            ),
        ),
        Paragraphs(
            "Where this differs from the paper",
            (
                "The paper's “h reduction” column (8.2%, 10.8% and 18.0% in Table 2; 8.9%, 11.7% "
                "and 19.4% in Table 3) does not follow from its own h column. The tables here show "
                "the cut both relative to the starting pension and in points of h.",
            ),
        ),
        Paragraphs(
            "Sources",
            (
                "Péter Mihályi and László Vincze, The Financial Consequences of the “Women & Men "
                "40” Pension Scheme Concept in Pay-As-You-Go Pension Systems. The default head "
                "counts are those of its Table 2, from the Hungarian Central Statistical Office.",
                "The default population is smoothed: five-year totals for Hungary in 2015 from the "
                "UN's World Population Prospects 2022 (CC BY 3.0 IGO), split into single ages, and "
                "into sexes by a curve fitted to the 2019 revision. The Counts sheet sets it "
                "beside the paper's head counts. They differ most for men who retire early: 30% of "
                "ages 58-62 is far fewer than the paper's 141,604.",
            ),
        ),
    ),
)

"""The sheets of the `early-retirement` template."""

from pensionxl.models import early_retirement as model
from pensionxl.templates.early_retirement.inputs import (
    COUNT_LABELS,
    COUNT_NAMES,
    COUNTING,
    COUNTS,
    PEOPLE,
    POPULATION,
    SYSTEM,
)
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
from pensionxl.templates.kit.demography import AGES
from pensionxl.templates.kit.formats import DECIMAL_1, PERCENT, PERCENT_0, PERCENT_1, WHOLE

_PROGRAMMES = ("Neither", "Women 40", "Men 40", "Both")


def _programme_table(key: str, title: str, paying: str) -> Table:
    """Table 2 or 3. `paying` scales the working-age counts; the first row has no programme."""

    def used(name: str) -> str:
        return f"{{used_count[#{COUNT_NAMES.index(name)}]}}"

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
    formula = if_passed(f"replacement*(1-tax_rate)/(replacement+{ratio})")
    return Value(f"{key}_rate", label, formula, PERCENT, note, "headline")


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
                inputs_check(
                    (*SYSTEM, *COUNTS, *COUNTING),
                    "COUNT(men,women)=COUNTA(men,women)",
                    "MIN(men,women)>=0",
                    "COUNT(men)=COUNT(women)",
                    "entry_age<=last_work_age",
                    "early_years<=last_work_age+1-entry_age",
                    "unemployment+grey_economy<1",
                    "MIN(net_active_men,net_active_women)>=0",
                    note="All are in range, and no more retire early than contribute.",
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
        Inputs("Inputs", SYSTEM),
        Inputs("Head counts (by default the paper's, for Hungary in 2015)", COUNTS),
        Inputs("Counting from the population, and the age pyramid", COUNTING),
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
            len(COUNT_NAMES),
            (
                Column("count_label", "Group", values=COUNT_LABELS),
                Column("typed_count", "Head counts", [f"={name}" for name in COUNT_NAMES], WHOLE),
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
        Results("Constants", (TOLERANCE,)),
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


def sheets(values: Values) -> list[Sheet]:
    columns = [Column("data_age", "Age", values=AGES), *PEOPLE.columns(values["population"])]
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

"""The sheets of further inputs."""

from pensionxl.models.career import AGES
from pensionxl.templates.kit import Column, Inputs, Sheet, Table, Values, demography
from pensionxl.templates.kit.formats import PERCENT, WHOLE
from pensionxl.templates.voluntary_fund import inputs
from pensionxl.templates.voluntary_fund.inputs import OWN_YEARS


def assumptions_sheet(values: Values) -> Sheet:
    pay = [values["profile"][age] for age in AGES]
    profile = Table(
        "Age-earnings profile, at the national wage level of the year of the profile",
        len(AGES),
        (
            Column("profile_age", "Age", values=AGES),
            Column(
                "profile",
                "Gross pay, HUF a month",
                format=WHOLE,
                values=pay,
                editable=inputs.PROFILE.argument,
            ),
        ),
    )
    return Sheet(
        "Assumptions",
        "Assumptions",
        "The defaults are the paper's, for a man with a high-school diploma.",
        (
            Inputs("Career", inputs.CAREER),
            Inputs("Economy and rules", inputs.ECONOMY),
            Inputs("Saving", inputs.SAVING),
            Inputs("Payout", inputs.PAYING_OUT),
            Inputs("Comparison with what members pay", inputs.COMPARISON),
            profile,
        ),
        widths=(34, 16, 18, 80),
        landscape=False,
    )


def own_data_sheet(values: Values) -> Sheet:
    columns = [
        Column(
            each.name,
            header,
            format=shown,
            values=[values[each.name].get(year) for year in OWN_YEARS],
            editable=each.argument,
        )
        for each, header, shown in (
            (inputs.EARNINGS, "Gross earnings, HUF in the whole year", WHOLE),
            (inputs.ACTUAL_RETURNS, "Fund's actual return, nominal", PERCENT),
        )
    ]
    return Sheet(
        "Own data",
        "Your own earnings and returns",
        "Both are optional. Up to the last year entered, these earnings are the whole career: a "
        "blank or 0 is a year without pay or service. After it, pay follows the profile. A return "
        "replaces the glide path's in its year, before retirement.",
        [
            Table(
                "",
                len(OWN_YEARS),
                [Column("own_year", "Year", format="0", values=OWN_YEARS), *columns],
                frozen=True,
            )
        ],
        widths=(10, 24, 20, 50),
        landscape=False,
    )


def life_table_sheet(values: Values) -> Sheet:
    ages = Column("table_age", "Age x", values=demography.AGES)
    survivors = inputs.SURVIVAL.column(values["survival"])
    return Sheet(
        "Life table",
        "Life table",
        "Used only when the fund pays for life; see the Assumptions sheet. Survivors at each exact "
        "age, on any radix. Paste your own and clear the rows after it.",
        [Table("", len(demography.AGES), [ages, survivors], frozen=True)],
        widths=(10, 18, 70),
        landscape=False,
    )

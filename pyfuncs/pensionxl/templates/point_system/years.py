"""The point system year by year, with and without a trust fund: formulas and expected values."""

import numpy as np

from pensionxl.models import point_system as model
from pensionxl.models.point_system import Rule
from pensionxl.templates.kit import Column, Near, Sheet, Table, Values
from pensionxl.templates.kit.formats import DECIMAL_4, PERCENT, PERCENT_1
from pensionxl.templates.kit.paths import Plot
from pensionxl.templates.point_system.inputs import DEPENDENCY, GROWTH, YEARS

FUND_RULES: dict[str, Rule] = {"paper": "paper", "steady": "never cut"}
LABELS = {"pure": "No fund", "paper": "The paper's rule", "steady": "Never cut"}


def _change(key: str, header: str) -> Column:
    expression = f"{{{key}_benefit}}/{{{key}_benefit[-1]}}-1"
    return YEARS.column(f"{key}_change", header, expression, PERCENT, first="0")


def _fund_columns(key: str) -> list[Column]:
    label, offer, last = LABELS[key], f"{{{key}_offer}}", f"{{{key}_benefit[-1]}}"
    tested, paid = "{pure_benefit}", f"IF({offer}<0,NA(),{offer})"
    if FUND_RULES[key] == "never cut":
        tested, paid = f"MIN({tested},{offer})", f"MAX({offer},{last})"
    return [
        YEARS.column(
            f"{key}_offer",
            f"{label}:\nwith feedback",
            f"{{pure_benefit}}+{{{key}_held[-1]}}*feedback*{{{key}_fund[-1]}}",
            DECIMAL_4,
            first="{pure_benefit}",
        ),
        YEARS.column(
            f"{key}_held",
            "Held\n(1 = yes)",
            f"IF({tested}<{last}*(1-rounding),1,0)",
            "0",
            first="0",
        ),
        YEARS.column(
            f"{key}_benefit",
            f"{label}:\nbenefit",
            f"IF({{{key}_held}}=1,{last},{paid})",
            DECIMAL_4,
            first=offer,
            look="headline",
        ),
        _change(key, f"{label}:\nchange"),
        YEARS.column(
            f"{key}_fund",
            f"{label}:\nfund (16)",
            f"N({{{key}_fund[-1]}})+{{revenue}}-pensioners*{{{key}_benefit}}",
            DECIMAL_4,
        ),
    ]


_PURE = (
    YEARS.column("path_year", "Year\nt", "{calendar_year}", "0"),
    YEARS.column("dependency", "Dependency\nratio π", DEPENDENCY.in_this_row, PERCENT_1),
    YEARS.column(
        "wage",
        "Wage cost\nw (10)",
        f"{{wage[-1]}}*(1+{GROWTH.in_this_row})",
        DECIMAL_4,
        {"wage": "initial_wage"},
    ),
    YEARS.column("net_wage", "Net wage\nv", "(1-contribution_rate-tax_rate)*{wage}", DECIMAL_4),
    YEARS.column(
        "gross_accrual", "Gross accrual\n(15)", "contribution_rate/{dependency}", PERCENT_1
    ),
    YEARS.column(
        "net_accrual",
        "Net accrual\n(15)",
        "{gross_accrual}/(1-contribution_rate-tax_rate)",
        PERCENT_1,
    ),
    YEARS.column(
        "pure_benefit", "Pure benefit\n(11)", "{gross_accrual}*{wage}", DECIMAL_4, look="headline"
    ),
    _change("pure", "Change"),
    YEARS.column("point_value", "Point value\nx", "{pure_benefit}/average_points", "#,##0.000000"),
    YEARS.column("own_benefit", "The worker's\nbenefit (A.5)", "points*{point_value}", DECIMAL_4),
    YEARS.column(
        "revenue", "Revenue\n(14)", "contribution_rate*pensioners/{dependency}*{wage}", DECIMAL_4
    ),
    YEARS.column(
        "spending", "Spending\n(13)", "pensioners*average_points*{point_value}", DECIMAL_4
    ),
)
_FUNDS = [column for key in FUND_RULES for column in _fund_columns(key)]
_PLOTTED = (
    *("path_year", "gross_accrual", "net_accrual", "pure_benefit", "pure_change"),
    *(f"{key}_{name}" for key in FUND_RULES for name in ("benefit", "change", "fund")),
)
PLOT = Plot(
    "path",
    "Chart data: the years",
    YEARS.size,
    [column for column in (*_PURE, *_FUNDS) if column.name in _PLOTTED],
    YEARS.used,
)

SHEETS = (
    Sheet(
        "Years",
        "The pure point system, year by year",
        "The point value spends just the year's revenue. The worker is the one on the Career "
        "sheet, retired throughout. Amounts are real, in the unit of the average wage cost.",
        [Table("", YEARS.size, _PURE, frozen=True)],
        widths=(8, *[13] * 11),
        landscape=False,
    ),
    Sheet(
        "Fund",
        "Table 4. The point system with a trust fund",
        "A benefit that would drop is held, and the fund pays. In the next year, feedback settles "
        "with the fund. The paper's rule may cut the benefit to do so; the other holds it again.",
        [
            Table(
                "",
                YEARS.size,
                (YEARS.column("fund_year", "Year\nt", "{calendar_year}", "0"), *_FUNDS),
                frozen=True,
            )
        ],
        widths=(8, *[16, 9, 16, 16, 16] * 2),
        landscape=False,
    ),
)


def expected(values: Values, points: float) -> dict[str, object]:
    dependency, growth = YEARS.aligned(values)
    rate, tax = values["contribution_rate"], values["tax_rate"]
    pensioners = np.full(len(growth), values["pensioners"])
    settings = {name: values[name] for name in ("feedback", "initial_wage")}
    funds = {
        key: model.trust_fund(rate, dependency, growth, tax, pensioners, rule=rule, **settings)
        for key, rule in FUND_RULES.items()
    }
    pure = funds["paper"]
    gross = model.gross_accrual(rate, dependency)
    net = model.net_accrual(gross, rate, tax)
    value = model.point_value(rate, dependency, pure.wage, values["average_points"])
    calendar = values["first_year"] + np.arange(YEARS.size)
    benefits = {"pure": pure.pure_benefit} | {key: each.benefit for key, each in funds.items()}
    changes = {key: np.append(0, paid[1:] / paid[:-1] - 1) for key, paid in benefits.items()}
    scale = max(each.spending.max() for each in funds.values())
    columns = {
        **dict.fromkeys(("path_year", "fund_year"), calendar[: len(growth)]),
        **dict.fromkeys(("revenue", "spending"), pure.revenue),
        **{f"{key}_benefit": benefit for key, benefit in benefits.items()},
        "dependency": dependency,
        "wage": pure.wage,
        "net_wage": pure.net_wage,
        "gross_accrual": gross,
        "net_accrual": net,
        "point_value": value,
        "own_benefit": points * value,
    }
    results: dict[str, object] = {name: YEARS.shown(column) for name, column in columns.items()}
    results |= {f"{key}_change": YEARS.shown(change, 1) for key, change in changes.items()}
    for key, fund in funds.items():
        results |= {
            f"{key}_offer": YEARS.shown(fund.offer, pure.pure_benefit.max()),
            f"{key}_held": YEARS.shown(fund.held.astype(float)),
            f"{key}_fund": YEARS.shown(fund.fund, scale),
        }
    return {
        **results,
        **PLOT.expected(results, len(growth)),
        YEARS.used: len(growth),
        "calendar_year": calendar,
        "first_point_value": value[0],
        "first_net_accrual": net[0],
        "last_net_accrual": net[-1],
        "cut_count": [(change < -model.ROUNDING).sum() for change in changes.values()],
        "largest_cut": Near([-change.min() for change in changes.values()], 1),
        "last_benefit": [benefit[-1] for benefit in benefits.values()],
        "lowest_fund": Near([0, *(each.fund.min() for each in funds.values())], scale),
        "last_fund": Near([0, *(each.fund[-1] for each in funds.values())], scale),
    }

"""The sheets that lead from a career to the state pension and the income lost."""

from pensionxl.models.career import AGES, NATIONAL_PAY, NATIONAL_PAY_YEAR
from pensionxl.models.state_pension import LAST_YEARS
from pensionxl.templates.kit import Column, Results, Sheet, Table, Value
from pensionxl.templates.kit.checks import if_passed
from pensionxl.templates.kit.formats import DECIMAL_4, PERCENT, PERCENT_1, WHOLE
from pensionxl.templates.voluntary_fund.formats import FACTOR, FLAG, FORINTS, UNVERIFIED
from pensionxl.templates.voluntary_fund.rule_tables import DEGRESSION, INCOME_TAX, SERVICE_SCALE


def level(index: str, year: str) -> str:
    """A published level through the base year, and the assumed growth after it."""
    growth = "inflation" if index == "price_level" else "nominal_wage_growth"
    row = f"MEDIAN(first_year,{year},base_year)-first_year+1"
    return f"INDEX({index},{row})*(1+{growth})^MAX(0,{year}-base_year)"


def at_age(column: str, age: str) -> str:
    return f"INDEX({column},{age}-youngest+1)"


def in_year(column: str, year: str) -> str:
    return f"INDEX({column},{year}-{{own_year[#0]}}+1)"


def _payslip(prefix: str, year: str, row: str, income: str, contributions: str) -> list[Column]:
    """The columns from the rules of a year to its income tax."""
    paid, base = (f"{{{prefix}_{name}}}" for name in ("contributions", "tax_base"))

    def rule(name: str) -> str:
        return f"INDEX({name},{row})"

    schedule = INCOME_TAX.applied_to(base, INCOME_TAX.in_force(f"MAX({year},first_year)"))
    return [
        Column(f"{prefix}_contributions", "Contributions", contributions, FORINTS),
        Column(
            f"{prefix}_tax_base",
            "Tax base",
            f"=MAX(0,{income}*({rule('tax_base_multiplier')}-{rule('allowance_of_income')})"
            f"-{rule('allowance_amount')}-{paid}*{rule('allowance_of_contributions')})",
            FORINTS,
        ),
        Column(
            f"{prefix}_tax",
            "Income tax after credits",
            f"=MAX(0,{schedule}-MIN({income}*{rule('wage_credit_rate')},{rule('wage_credit_cap')})"
            f"-{paid}*{rule('credit_of_contributions')})",
            FORINTS,
        ),
    ]


def _insured(gross: str, row: str) -> str:
    ceiling = f"INDEX(contribution_ceiling,{row})"
    return f"=IF({ceiling}>0,MIN({gross},{ceiling}),{gross})"


def _take_home(prefix: str, year: str, row: str) -> list[Column]:
    """The columns from gross pay to the income tax on all of it."""
    gross, insured = (f"{{{prefix}_{name}}}" for name in ("gross", "insured"))
    contributions = (
        f"={gross}*INDEX(employee_contribution,{row})"
        f"-({gross}-{insured})*INDEX(pension_contribution,{row})"
    )
    return [
        Column(f"{prefix}_insured", "Up to the ceiling", _insured(gross, row), FORINTS),
        *_payslip(prefix, year, row, gross, contributions),
    ]


def _unverified(gross: str, row: str, year: str) -> str:
    schedule = INCOME_TAX.in_force(f"MAX({year},first_year)")
    doubted = f"SUMPRODUCT((income_tax_year={schedule})*(income_tax_verified=0))"
    return f"=({gross}>0)*((INDEX(payroll_verified,{row})=0)+{doubted}>0)"


_OWN = f"N({in_year('earnings', '{year}')})"

CAREER = Sheet(
    "Career",
    "The career, year by year",
    "Nominal HUF a year. The pension base is pay up to the ceiling, less contributions, less "
    "income tax on the remainder. Years before 1988 count as service only.",
    (
        Table(
            "",
            len(AGES),
            (
                Column("age", "Age", values=AGES),
                Column("year", "Year", "=birth_year+{age}", "0"),
                Column(
                    "worked",
                    "Worked",
                    f"=IF({{year}}<=own_last_year,IF({_OWN}>0,1,0),({{age}}>=first_work_age)"
                    "*({age}<=retirement_age)*(1-({age}>=break_age)*({age}<break_age+break_years)))",
                    FLAG,
                ),
                Column(
                    "wages", "Wage level,\n1988 = 1", f"={level('gross_level', '{year}')}", FACTOR
                ),
                Column(
                    "gross",
                    "Gross pay",
                    f"={{worked}}*({{year}}>=first_year)*IF({{year}}<=own_last_year,{_OWN},"
                    "months*{profile}*{wages}*pay_scale)",
                    FORINTS,
                    look="headline",
                ),
                Column("paid_count", "Years paid", "=N({paid_count[-1]})+({gross}>0)", FLAG),
                Column("base_row", "Row of rules", "=MATCH(MAX({year},first_year),payroll_year,1)"),
                Column("insured", "Up to the ceiling", _insured("{gross}", "{base_row}"), FORINTS),
                *_payslip(
                    "base",
                    "{year}",
                    "{base_row}",
                    "({insured}-{base_contributions})",
                    "={insured}*INDEX(employee_contribution,{base_row})",
                ),
                Column(
                    "multiplier", "Valorisation", "=({gross}>0)*last_net_wage/{net_wage}", FACTOR
                ),
                Column(
                    "valorised",
                    "Valorised pension base",
                    "=({insured}-{base_contributions}-{base_tax})*{multiplier}",
                    FORINTS,
                    look="headline",
                ),
                Column(
                    "unverified",
                    "Rules",
                    _unverified("{gross}", "{base_row}", "{year}"),
                    UNVERIFIED,
                ),
            ),
            frozen=True,
        ),
    ),
    widths=(6, 7, 9, 12, 16, 7, 8, 16, 15, 16, 15, 14, 17, 12),
)


def _national_pay(prefix: str, wages: str, year: str, row: str) -> list[Column]:
    gross = Column(f"{prefix}_gross", "Average gross pay", f"=national_pay_unit*{wages}", FORINTS)
    return [gross, *_take_home(prefix, year, row)]


def _share_kept(prefix: str) -> str:
    return f"(1-({{{prefix}_contributions}}+{{{prefix}_tax}})/{{{prefix}_gross}})"


NET_WAGE = Sheet(
    "Net wage",
    "The national net wage, which valorises",
    "Published through the base year. After it, it follows the gross wage and the share of average "
    "pay that is taken home, so a change of taxes moves it. Nominal HUF a year.",
    (
        Results(
            "",
            (
                Value("national_pay", "Average monthly pay", NATIONAL_PAY, WHOLE, "Gross; KSH."),
                Value("national_pay_year", "In the year", NATIONAL_PAY_YEAR, "0"),
                Value(
                    "national_pay_unit",
                    "A year's, at wage level 1",
                    f"=months*national_pay/({level('gross_level', 'national_pay_year')})",
                    WHOLE,
                ),
                Value("now_row", "Base year's row of rules", "=MATCH(base_year,payroll_year,1)"),
            ),
        ),
        Table(
            "In the base year",
            1,
            (
                Column("now_year", "Year", "=base_year", "0"),
                *_national_pay("now", level("gross_level", "base_year"), "base_year", "now_row"),
                Column("now_kept", "Taken home", f"={_share_kept('now')}", PERCENT_1),
            ),
        ),
        Table(
            "In each year of the career",
            len(AGES),
            (
                Column("national_year", "Year", "={year}", "0"),
                *_national_pay("national", "{wages}", "{year}", "{base_row}"),
                Column(
                    "net_wage",
                    "Net wage,\n1988 = 1",
                    f"={level('net_level', '{year}')}"
                    f"*IF({{year}}>base_year,{_share_kept('national')}/{{now_kept[#0]}},1)",
                    FACTOR,
                    look="headline",
                ),
                Column(
                    "national_unverified",
                    "Rules",
                    _unverified("{national_gross}", "{base_row}", "{year}"),
                    UNVERIFIED,
                ),
            ),
        ),
    ),
    widths=(26, *[16] * 6, 12),
    landscape=False,
)

_PENSION_RULE = "MATCH(last_year+1,pension_rule_year,1)"

_STATE_PENSION = Results(
    "The state pension",
    (
        Value("paid_years", "Years with pay since 1988", "={paid_count[#-1]}", "0"),
        Value("service_years", "Years of service", "=SUM(worked)+extra_service_years"),
        Value(
            "service_needed", "Years needed", f"=INDEX(minimum_service_years,{_PENSION_RULE})", "0"
        ),
        Value(
            "average_net",
            "Average valorised pension base",
            if_passed("SUM(valorised)/paid_years/months"),
            WHOLE,
        ),
        Value("degression_since", "Degression of", f"={DEGRESSION.in_force('last_year+1')}", "0"),
        Value(
            "threshold_factor",
            "Rise of its thresholds",
            '=(1+(thresholds="prices")*inflation+(thresholds="wages")*nominal_wage_growth)'
            "^MAX(0,last_year-MAX(base_year,degression_since))",
            DECIMAL_4,
            "1 while they are fixed.",
        ),
        Value(
            "counted",
            "Average after degression",
            "=threshold_factor*"
            + DEGRESSION.applied_to("average_net/threshold_factor", "degression_since"),
            WHOLE,
        ),
        Value("whole_years", "Whole years of service", "=INT(service_years)", "0"),
        Value(
            "service_share",
            "Service scale",
            if_passed(
                SERVICE_SCALE.applied_to("whole_years", SERVICE_SCALE.in_force("last_year+1")),
                "service_check",
            ),
            PERCENT_1,
        ),
        Value(
            "basic_pension",
            "Pension without the 13th month",
            "=counted*service_share",
            WHOLE,
            "As HU_PENSION gives it, for fixed thresholds.",
        ),
        Value(
            "thirteenth_share",
            "Added by the 13th month",
            f"=INDEX(thirteenth_month,{_PENSION_RULE})/months",
            PERCENT,
        ),
    ),
)

_LAST_YEARS = Table(
    "Take-home pay in the last five years worked, HUF a year",
    LAST_YEARS,
    (
        Column("back", "Years back", values=range(LAST_YEARS)),
        Column(
            "home_year", "Year", "=INDEX(year,MATCH(MAX(1,paid_years-{back}),paid_count,0))", "0"
        ),
        Column(
            "home_gross",
            "Gross pay",
            f"=({{back}}<paid_years)*{at_age('gross', '{home_year}-birth_year')}",
            FORINTS,
        ),
        Column("home_row", "Row of rules", "=MATCH({home_year},payroll_year,1)"),
        *_take_home("home", "{home_year}", "{home_row}"),
        Column(
            "home_carried",
            "Take-home, carried forward",
            "=({home_gross}-{home_contributions}-{home_tax})"
            f"*last_prices/({level('price_level', '{home_year}')})",
            FORINTS,
            look="headline",
        ),
        Column(
            "home_unverified",
            "Rules",
            _unverified("{home_gross}", "{home_row}", "{home_year}"),
            UNVERIFIED,
        ),
    ),
)

PENSION = Sheet(
    "Pension",
    "The state pension and the last income",
    "HUF a month, in the prices of the last working year.",
    (
        _STATE_PENSION,
        _LAST_YEARS,
        Results(
            "",
            [
                Value(
                    "last_income",
                    "Average take-home pay",
                    if_passed("SUM(home_carried)/MIN(paid_years,ROWS(back))/months"),
                    WHOLE,
                    "The denominator of the replacement rate.",
                )
            ],
        ),
    ),
    widths=(34, 14, 16, 8, 16, 15, 16, 15, 18, 12),
)

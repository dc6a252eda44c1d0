"""The sheets by age, cohort and year, the matrix, and its diagonal sums."""

from pensionxl.demography.projection import SEXES
from pensionxl.models.generational.profiles import KINDS
from pensionxl.templates.generational.data import AGES, AMOUNTS, YEARS, amount_header
from pensionxl.templates.generational.inputs import OWN, STYLISED
from pensionxl.templates.kit import Column, Sheet, Table
from pensionxl.templates.kit.checks import if_passed
from pensionxl.templates.kit.formats import DECIMAL_2, DECIMAL_4, PERCENT_1, WHOLE

# By age in the base year, from the last born within the horizon.
COHORTS = [*(-YEARS[:0:-1]), *AGES]
_EACH_YEAR = range(len(YEARS))
_START = if_passed("1")
_ARRAYS = "Most columns are one array formula: select the whole column to edit it."
THOUSANDS = "#,##0,"
# 61.999999999999 is 62.
AGE_DIGITS = 9


def _array(name: str, header: str, formula: str, number_format: str = WHOLE) -> Column:
    return Column(name, header, format=number_format, arrays=[formula])


def _in_year(matrix: str, year: int) -> str:
    return f"{{{matrix}[:,#{year}]}}"


def _at(column: str, year: int) -> str:
    return f"{{{column}[#{year}]}}"


def _alive_in(column: str, year: int) -> str:
    """The rows of a Cohorts column for those aged 0, 1, ... in that year."""
    top = len(YEARS) - 1 - year
    return f"{{{column}[#{top}:#{top + len(AGES) - 1}]}}"


def _shape(sex: str, kind: str) -> str:
    retirement, own = f"retirement_age_{sex}", f"own_{sex}_{kind}"
    stylised = {
        "contributions": f"(age>=entry_age)*(age<{retirement})"
        "*IF(age<prime_age,(age+1-entry_age)/(prime_age+1-entry_age),1)",
        "pensions": f"1*(age>={retirement})",
        "other_benefits": f"(age>=prime_age)*(age<{retirement})*early_pension"
        f"*(age+1-prime_age)/({retirement}-prime_age)",
    }[kind]
    level = "wage_ratio*" if sex == "women" else ""
    given = f"1*{own}" if kind == KINDS[-1] else f'IF(({own}="")*(age<=last_age),NA(),1*{own})'
    return f'=IF(profile_from="{STYLISED}",{level}{stylised},{given})'


def scale(total: str, *kinds: str) -> str:
    """The factor that takes the shape to a total of the base year."""
    sums = "+".join(
        f"SUMPRODUCT(shape_{sex}_{kind},{_in_year(sex, 0)})" for sex in SEXES for kind in kinds
    )
    return f'=IF(profile_from="{OWN}",1,{total}/({sums}))'


def _amount_columns(prefix: str, title: str, formula: str, number_format: str) -> list[Column]:
    return [
        _array(
            f"{prefix}_{sex}_{kind}",
            f"{title}\n{amount_header(sex, kind)}",
            _shape(sex, kind)
            if prefix == "shape"
            else formula.format(
                of=f"{sex}_{kind}",
                retirement=f"retirement_age_{sex}",
                scale="contribution_scale" if kind == KINDS[0] else "benefit_scale",
            ),
            number_format,
        )
        for sex, kind in AMOUNTS
    ]


def _held(column: str) -> str:
    """Rows out of use repeat the last point, so that a chart stops there."""
    return f"=IF(age>last_age,INDEX({column},last_age+1),{column})"


_AGES = Sheet(
    "Ages",
    "The base year's profile, per person",
    _ARRAYS,
    [
        Table(
            "",
            len(AGES),
            (
                Column("age", "Age\nk", values=AGES),
                *_amount_columns("shape", "Unscaled", "", DECIMAL_2),
                *_amount_columns("base", "Profile", "={scale}*shape_{of}", WHOLE),
                *(
                    _array(
                        f"net_{sex}",
                        f"Net, T (4a)\n{sex.capitalize()}",
                        "=" + "-".join(f"base_{sex}_{kind}" for kind in KINDS),
                    )
                    for sex in SEXES
                ),
                _array("plotted_age", "For the chart\nAge", _held("age")),
                *(
                    _array(
                        f"plotted_{sex}", f"For the chart\n{sex.capitalize()}", _held(f"net_{sex}")
                    )
                    for sex in SEXES
                ),
            ),
            frozen=True,
        )
    ],
    widths=(7, *[14] * 9),
)

_RULES = Sheet(
    "Rules by age",
    "What the reforms need to know of each age",
    "An age that the retirement age passes takes the amounts of the nearest age on its new side. "
    + _ARRAYS,
    [
        Table(
            "",
            len(AGES),
            (
                Column("rules_age", "Age\nk", values=AGES),
                *_amount_columns(
                    "retired",
                    "If retired",
                    "=IF(age<{retirement},INDEX(base_{of},{retirement}+1),base_{of})",
                    WHOLE,
                ),
                *_amount_columns(
                    "extra",
                    "More if not",
                    "=IF(age<{retirement},base_{of},INDEX(base_{of},{retirement}))-retired_{of}",
                    WHOLE,
                ),
                _array(
                    "index_limit",
                    "Most years\nof the new\nindexation",
                    "=IF(new_pensions_follow_wages,(age>award_age)*(age-award_age),"
                    "0*age+ROWS(elapsed))",
                ),
                _array("to_award", "Years to the award", "=(age<award_age)*(award_age-age)"),
                _array(
                    "gain_rate",
                    "Funding gain per unit contributed",
                    "=fund_rate/contribution_rate*((1+fund_return)^to_award-(1+growth)^to_award)"
                    "/(1+discount)^to_award",
                    PERCENT_1,
                ),
            ),
            frozen=True,
        )
    ],
    widths=(7, *[14] * 9),
)

_COHORTS = Sheet(
    "Cohorts",
    "What the reforms mean for each year of birth",
    "They apply while their switch is on, from their first year: see the Years sheet.",
    [
        Table(
            "",
            len(COHORTS),
            (
                Column("cohort_age", "Age in the base year", values=COHORTS),
                _array("born", "Born", "=base_year-cohort_age", "0"),
                Column(
                    "pension_rise",
                    "Rise from phasing out progressiveness",
                    "=progressiveness_rise*MAX(0,MIN(1,({born}+award_age+1-progressiveness_start)"
                    "/(progressiveness_end+1-progressiveness_start)))",
                    PERCENT_1,
                ),
                _array(
                    "pension_cut",
                    "Cut from the new accrual scale",
                    "=accrual_cut*(born+award_age>=accrual_start)",
                    PERCENT_1,
                ),
                Column(
                    "switched",
                    "Share in the funds",
                    "=SUMIF(switch_age,group_width*MAX(0,INT((prefunding_start-{born})"
                    "/group_width)),switch_rates)",
                    PERCENT_1,
                ),
            ),
            frozen=True,
        )
    ],
    widths=(12, 12, 20, 18, 18),
    landscape=False,
)


def _reformed(sex: str, kind: str, year: int) -> str:
    """An amount by age, given the share of each age that is below that year's retirement age."""
    split_age, share = _at(f"split_age_{sex}", year), _at(f"split_share_{sex}", year)
    working = f"(age<{split_age})+(age={split_age})*{share}"
    return f"(retired_{sex}_{kind}+({working})*extra_{sex}_{kind})"


def _gain(year: int) -> str:
    return f"{_at('prefunding_on', year)}*gain_rate*{_alive_in('switched', year)}"


def _net_contribution(sex: str, year: int) -> str:
    paid, pensions, other = (_reformed(sex, kind, year) for kind in KINDS)
    rise = f"(1+{_at('progressiveness_on', year)}*{_alive_in('pension_rise', year)})"
    cut = f"(1-{_at('accrual_on', year)}*{_alive_in('pension_cut', year)})"
    indexed = _at("years_indexed", year)
    lag = f"indexation_lag^IF(index_limit<{indexed},index_limit,{indexed})"
    benefits = f"({pensions}*{rise}*{cut}+{other})*{lag}"
    return f"={_at('wage_level', year)}*({paid}*(1+{_gain(year)})-{benefits})"


def _of_everyone(amount: str, year: int) -> str:
    """`amount` times the people, by age. It says SEX for men and for women."""
    return "+".join(f"{amount.replace('SEX', sex)}*{_in_year(sex, year)}" for sex in SEXES)


def _yearly(name: str, header: str, formulas: list[str]) -> Column:
    return Column(name, header, formulas, THOUSANDS)


def _retirement_age(sex: str) -> list[Column]:
    planned = (
        f"retirement_age_{sex}+{{retirement_on}}*SUMPRODUCT(pace_{sex}*(({{calendar_year}}>step_from)"
        "*({calendar_year}-step_from)-({calendar_year}>step_to)*({calendar_year}-step_to)))"
    )
    age = Column(
        f"retires_{sex}",
        f"Retirement age\n{sex.capitalize()}",
        f"=MIN({{retires_{sex}[-1]}}+1,{planned})",
        DECIMAL_2,
        first=f"=MIN(retirement_age_{sex}+1,{planned})",
    )
    return [
        age,
        Column(
            f"split_age_{sex}",
            "Its whole years",
            f"=INT(ROUND({{retires_{sex}}},age_digits))",
            WHOLE,
        ),
        _array(f"split_share_{sex}", "Its fraction", f"=retires_{sex}-split_age_{sex}", DECIMAL_2),
    ]


_YEARS = Sheet(
    "Years",
    "Growth, discounting and the reforms, year by year",
    "A reform's column is 1 while it is in force.",
    [
        Table(
            "",
            len(YEARS),
            (
                Column("elapsed", "t", values=YEARS),
                _array("calendar_year", "Year", "=base_year+elapsed", "0"),
                Column(
                    "wage_level",
                    "Wage level\n(4b), (4c)",
                    "={wage_level[-1]}*(1+growth)",
                    DECIMAL_4,
                    first=_START,
                ),
                Column(
                    "discount_factor",
                    "Discount factor\n(2), (3)",
                    "={discount_factor[-1]}/(1+discount)",
                    DECIMAL_4,
                    first=_START,
                ),
                _array("weight", "u^t\n(1), (6)", "=wage_level*discount_factor", DECIMAL_4),
                *(column for sex in SEXES for column in _retirement_age(sex)),
                _array(
                    "years_indexed",
                    "Years of the new indexation",
                    "=indexation*(calendar_year>=indexation_start)"
                    "*(calendar_year+1-indexation_start)",
                ),
                *(
                    _array(f"{measure}_on", header, f"={measure}*(calendar_year>={measure}_start)")
                    for measure, header in (
                        ("retirement", "Retirement\nage"),
                        ("progressiveness", "Phasing out progressiveness"),
                        ("accrual", "New accrual\nscale"),
                        ("prefunding", "Pre-funding"),
                    )
                ),
                _array(
                    "births",
                    "Future births\n(6)",
                    "=(elapsed>0)*TRANSPOSE({men[#0,:]}+{women[#0,:]})",
                ),
            ),
            frozen=True,
        )
    ],
    widths=(6, 8, *[14] * 15),
)

_PAYING = [_reformed("SEX", KINDS[0], year) for year in _EACH_YEAR]
_BUDGET = Sheet(
    "Budget",
    "Revenue, spending and balance",
    "In thousands, at constant prices, not discounted. The funds are part of the system: "
    "contributions include what goes to them, and the funding gain is no cash of its year.",
    [
        Table(
            "",
            len(YEARS),
            (
                _array("budget_year", "Year", "=calendar_year", "0"),
                _array(
                    "other_spending", "Indivisible spending, G", "=spending*wage_level", THOUSANDS
                ),
                *(
                    _yearly(
                        f"unreformed_{name}",
                        f"No reform\n{name.capitalize()}",
                        [
                            f"={{wage_level}}*SUMPRODUCT({_of_everyone(amount, year)})"
                            for year in _EACH_YEAR
                        ],
                    )
                    for name, amount in (
                        ("contributions", "base_SEX_contributions"),
                        ("benefits", "(base_SEX_pensions+base_SEX_other_benefits)"),
                    )
                ),
                _array(
                    "unreformed_balance",
                    "No reform\nBalance",
                    "=unreformed_contributions-unreformed_benefits-other_spending",
                    THOUSANDS,
                ),
                _yearly(
                    "reformed_contributions",
                    "With reforms\nContributions",
                    [
                        f"={{wage_level}}*SUMPRODUCT({_of_everyone(_PAYING[year], year)})"
                        for year in _EACH_YEAR
                    ],
                ),
                _yearly(
                    "funding_gain",
                    "With reforms\nFunding gain",
                    [
                        f"={{wage_level}}*SUMPRODUCT(({_of_everyone(_PAYING[year], year)})"
                        f"*{_gain(year)})"
                        for year in _EACH_YEAR
                    ],
                ),
                _array(
                    "reformed_benefits",
                    "With reforms\nBenefits",
                    "=reformed_contributions+funding_gain-reformed_balance-other_spending",
                    THOUSANDS,
                ),
                _yearly(
                    "reformed_balance",
                    "With reforms\nBalance",
                    [
                        f"=SUMPRODUCT({_of_everyone(_in_year('matrix_SEX', year), year)})"
                        "-{other_spending}"
                        for year in _EACH_YEAR
                    ],
                ),
            ),
            frozen=True,
        )
    ],
    widths=(8, *[19] * 8),
)


def matrix_sheet(name: str, title: str, subtitle: str, column: Column, width: float) -> Sheet:
    ages = Column(f"{column.name}_age", "Age \\ t", values=AGES)
    table = Table("", len(AGES), [ages, column], frozen=True)
    return Sheet(name, title, subtitle, [table], widths=(8, *[width] * 9))


def _matrix(sex: str) -> Sheet:
    formulas = [_net_contribution(sex, year) for year in _EACH_YEAR]
    return matrix_sheet(
        f"Matrix {sex}",
        f"T(k,t) for {sex}, with the reforms: equations (4a)-(4c)",
        "Net contributions per person, by age and years after the base year. Each year is one "
        "array formula: wage level x (contributions with their funding gain - indexed benefits).",
        Column(f"matrix_{sex}", YEARS.tolist(), format=WHOLE, arrays=formulas),
        12,
    )


def _diagonals(key: str, name: str, title: str, present_values: list[str]) -> Sheet:
    # The range starts at the header. It must hold the first cell of the array before it, or
    # formualizer does not see that one needs the other.
    earlier = [f"+IF(age>0,{{{key}_sums[-1:#{len(AGES) - 2},#{year}]}},0)" for year in _EACH_YEAR]
    sums = zip(present_values, ["", *earlier[:-1]], strict=True)
    formulas = [f"={now}{so_far}" for now, so_far in sums]
    return matrix_sheet(
        name,
        f"Diagonal sums {title}: equations (2) and (3)",
        "In thousands. Each cell is the present value of its own T x P, plus the cell above and to "
        "the left. So the bottom row ends each M(s), from the oldest cohort to the newborn, and "
        "above it the last column ends each M(j), before the correction.",
        Column(f"{key}_sums", YEARS.tolist(), format=THOUSANDS, arrays=formulas),
        16,
    )


BY_AGE_AND_YEAR = (_BUDGET, _AGES, _RULES, _COHORTS, _YEARS)
MATRICES = (
    *map(_matrix, SEXES),
    _diagonals(
        "reformed",
        "Diagonals",
        "with the reforms",
        [
            f"{_at('discount_factor', year)}*({_of_everyone(_in_year('matrix_SEX', year), year)})"
            for year in _EACH_YEAR
        ],
    ),
    _diagonals(
        "unreformed",
        "Diagonals no reform",
        "with no reform",
        [f"{_at('weight', year)}*({_of_everyone('net_SEX', year)})" for year in _EACH_YEAR],
    ),
)

"""`pensionxl read`."""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, TypeVar

import typer

if TYPE_CHECKING:
    from pensionxl.cells.grid import Cell
    from pensionxl.readers import Notify, Selection

Table = TypeVar("Table")

File = Annotated[Path, typer.Argument(help="CSV or other text, .xlsx, .xls or .ods.")]
Sex = Annotated[str | None, typer.Option(help="M, F or both.")]
Year = Annotated[str | None, typer.Option(help="A year, or a period such as 2018-2020.")]
Country = Annotated[str | None, typer.Option(help="A name or code, as in the file.")]
Sheet = Annotated[str | None, typer.Option(help="The sheet's name.")]
Column = Annotated[str | None, typer.Option(help="The header of the column to read.")]
Label = Annotated[
    list[str] | None, typer.Option(help="Any other label or heading, such as a variant.")
]
Decimal = Annotated[str | None, typer.Option(help="point or comma, if 1,234 could be either.")]

_SEX_HEADERS = {"M": "men", "F": "women", "both": "total"}
_RADIX = 100_000


def register(app: typer.Typer) -> None:
    group = typer.Typer(no_args_is_help=True)
    for command in (life_table, population, profile, earnings):
        group.command()(command)
    app.add_typer(group, name="read", help="Print a data file as PensionXL reads it, as tidy CSV.")


def _read(
    reader: "Callable[[Path, Selection, Notify], Table]",
    file: Path,
    label: list[str] | None,
    **choices: str | None,
) -> Table:
    from pensionxl.cli.csv_output import print_notice
    from pensionxl.readers import Selection

    return reader(
        file, Selection(label=tuple(label or ()), shared=frozenset(), **choices), print_notice
    )


def life_table(
    file: File,
    sex: Sex = None,
    year: Year = None,
    sheet: Sheet = None,
    country: Country = None,
    column: Column = None,
    label: Label = None,
    measure: Annotated[str | None, typer.Option(help="lx, qx, mx, px or ex.")] = None,
    decimal: Decimal = None,
) -> None:
    """Print age,lx,qx,ex by single age."""
    from pensionxl.cli.csv_output import print_columns
    from pensionxl.readers import read_life_table

    choices = {"sex": sex, "year": year, "sheet": sheet, "country": country, "column": column}
    table = _read(read_life_table, file, label, measure=measure, decimal=decimal, **choices)
    print_columns({"age": table.ages, "lx": _RADIX * table.lx, "qx": table.qx, "ex": table.ex})


def population(
    file: File,
    sex: Sex = None,
    year: Year = None,
    sheet: Sheet = None,
    country: Country = None,
    column: Column = None,
    label: Label = None,
    decimal: Decimal = None,
    all_years: Annotated[
        bool, typer.Option("--all-years", help="Print every year, with a column for it.")
    ] = False,
) -> None:
    """Print age,men,women in persons."""
    import numpy as np

    from pensionxl.cli.csv_output import print_columns
    from pensionxl.readers import read_people, read_population_by_year

    choices = {"year": year, "sheet": sheet, "country": country, "column": column}
    if all_years:
        table = _read(read_population_by_year, file, label, decimal=decimal, sex=sex, **choices)
        ages, years = next(iter(table.people.values())).shape
        axes = {
            "year": np.repeat(table.first_year + np.arange(years), ages),
            "age": np.tile(np.arange(ages), years),
        }
        people = {each: matrix.T.ravel() for each, matrix in table.people.items()}
    else:
        first_age, people = _read(read_people, file, label, decimal=decimal, sex=sex, **choices)
        axes = {"age": first_age + np.arange(len(next(iter(people.values()))))}
    columns = {name: people[each] for each, name in _SEX_HEADERS.items() if each in people}
    print_columns(axes | columns)


def profile(
    file: File,
    year: Year = None,
    sheet: Sheet = None,
    country: Country = None,
    column: Column = None,
    label: Label = None,
    decimal: Decimal = None,
) -> None:
    """Print sex, age and each amount per person."""
    from pensionxl.cli.csv_output import print_csv
    from pensionxl.readers import read_age_profile

    choices = {"year": year, "sheet": sheet, "country": country, "column": column}
    table = _read(read_age_profile, file, label, decimal=decimal, **choices)
    names = list(next(iter(table.columns.values())))

    def rows() -> "Iterator[list[Cell]]":
        yield ["sex", "age", *names]
        for sex in sorted(table.columns, reverse=True):
            amounts = zip(*(table.columns[sex][name].tolist() for name in names), strict=True)
            yield from ([sex, float(age), *row] for age, row in enumerate(amounts))

    print_csv(rows())


def earnings(
    file: File,
    sheet: Sheet = None,
    country: Country = None,
    column: Column = None,
    label: Label = None,
    decimal: Decimal = None,
) -> None:
    """Print year and gross earnings. The header says monthly or yearly if the file does."""
    from pensionxl.cli.csv_output import print_columns
    from pensionxl.readers import read_earnings

    choices = {"sheet": sheet, "country": country, "column": column}
    table = _read(read_earnings, file, label, decimal=decimal, **choices)
    years = range(table.first_year, table.first_year + len(table.amounts))
    print_columns(
        {"year": years, f"{table.per}ly_earnings" if table.per else "earnings": table.amounts}
    )

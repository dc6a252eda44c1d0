"""`pensionxl fill`."""

from pathlib import Path
from typing import Annotated

import typer

from pensionxl.cli.options import Force


def register(app: typer.Typer) -> None:
    app.command()(fill)


def fill(
    template: Annotated[str, typer.Argument(help="One of: pensionxl templates.")],
    output: Annotated[Path, typer.Option("--output", "-o", help="The .xlsx file to write.")],
    assignments: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="NAME=VALUE", help="An input, such as interest=3%."),
    ] = None,
    scenario: Annotated[Path | None, typer.Option(help="A TOML file of inputs.")] = None,
    life_table: Annotated[Path | None, typer.Option(help="CSV with age and lx, qx or mx.")] = None,
    population: Annotated[Path | None, typer.Option(help="CSV of people by age and sex.")] = None,
    profile: Annotated[Path | None, typer.Option(help="Amounts per person by age.")] = None,
    earnings: Annotated[Path | None, typer.Option(help="Gross earnings by year.")] = None,
    year: Annotated[int | None, typer.Option(help="The year to take from the file.")] = None,
    sex: Annotated[str | None, typer.Option(help="The sex to take: M or F.")] = None,
    country: Annotated[str | None, typer.Option(help="The country to take.")] = None,
    force: Force = False,
) -> None:
    """Write a template workbook with your inputs. Options win over the scenario file."""
    from pensionxl import workbooks
    from pensionxl.cli import display
    from pensionxl.cli.settings import gather_settings
    from pensionxl.readers import Selection
    from pensionxl.templates import template_called

    settings = gather_settings(
        template_called(template),
        assignments or [],
        scenario,
        {
            "life_table": life_table,
            "population": population,
            "profile": profile,
            "earnings": earnings,
        },
        Selection(year, sex, country),
    )
    report = workbooks.fill(template, output, settings, force=force)
    print(f"Wrote {output}")
    display.print_headlines(report)

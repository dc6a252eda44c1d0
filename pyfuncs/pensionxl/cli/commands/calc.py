"""`pensionxl calc`."""

from typing import Annotated

import typer

from pensionxl.cli.options import DEFAULT_ENGINE, Engine


def register(app: typer.Typer) -> None:
    app.command()(calc)


def calc(
    formula: Annotated[str, typer.Argument(help="For example '=PENSION_S(60, 3%)'.")],
    engine: Engine = DEFAULT_ENGINE,
) -> None:
    """Print a formula's value at full precision, or its table as CSV."""
    from pensionxl.cli.csv_output import full_precision, print_csv
    from pensionxl.headless.expression import evaluate

    rows = evaluate(formula, engine)
    if len(rows) == len(rows[0]) == 1:
        print(full_precision(rows[0][0]))
    else:
        print_csv(rows)

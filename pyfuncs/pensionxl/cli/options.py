"""Options that several commands share."""

from typing import Annotated

import typer

Engine = Annotated[
    str, typer.Option(help="formulas (the reference), formualizer (fast) or libreoffice.")
]
Force = Annotated[bool, typer.Option("--force", help="Replace files that already exist.")]
DEFAULT_ENGINE = "formulas"

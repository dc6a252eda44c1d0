"""`pensionxl functions` and `pensionxl templates`."""

import shutil
import textwrap
from typing import Annotated

import typer

from pensionxl.errors import unknown_name


def register(app: typer.Typer) -> None:
    app.command()(functions)
    app.command()(templates)


def functions(name: Annotated[str | None, typer.Argument(help="One function.")] = None) -> None:
    """List the worksheet functions, or explain one."""
    from pensionxl.cells.declaration import declared_functions
    from pensionxl.cli.display import print_table

    declared = declared_functions()
    if name is None:
        by_topic = sorted(declared.values(), key=lambda function: function.topic)
        print_table(("Function", "Gives"), ((each.name, each.summary) for each in by_topic))
    elif name.upper() in declared:
        width = min(shutil.get_terminal_size().columns, 100)
        for line in declared[name.upper()].help_text().split("\n"):
            print(textwrap.fill(line, width, break_long_words=False, break_on_hyphens=False))
    else:
        raise unknown_name("function", name, declared)


def templates(name: Annotated[str | None, typer.Argument(help="One template.")] = None) -> None:
    """List the template workbooks, or one template's inputs."""
    from pensionxl.cells.declaration import formula_literal
    from pensionxl.cli.display import print_table
    from pensionxl.templates import declared_templates, template_called

    if name is None:
        rows = ((each.name, each.summary) for each in declared_templates().values())
        print_table(("Template", "Answers"), rows)
        return
    template = template_called(name)
    print(template.summary, end="\n\n")
    width = min(shutil.get_terminal_size().columns, 100)
    labels = {each.name: f" ({each.label})" for each in template.inputs}
    for each in (*(entry.argument for entry in template.inputs), *template.options):
        if isinstance(each.default, tuple):
            default = textwrap.shorten(", ".join(map(formula_literal, each.default)), 60)
        else:
            default = formula_literal(each.default)
        print(each.name + (f" = {default}" if default else "") + labels.get(each.name, ""))
        meaning = f"{each.help} Takes {each.accepts}."
        print(textwrap.fill(meaning, width, initial_indent="    ", subsequent_indent="    "))

"""The extension's entries in LibreOffice's configuration.

The functions are listed there, not by the component, so Calc loads the component only to call
one. Otherwise a fault in LibreOffice's Python would keep every spreadsheet from opening.
"""

from xml.sax.saxutils import escape

from pensionxl.cells.declaration import WorksheetFunction, declared_functions
from pensionxl.cells.hosts import CALC_SERVICE
from pensionxl_addin.calc.opening import WHEN_LOADED
from pensionxl_addin.help_text import argument_help, function_help


def functions_entry() -> str:
    functions = _node("AddInFunctions", *map(_function, declared_functions().values()))
    return _entry("CalcAddIns", _node("AddInInfo", _item(CALC_SERVICE, functions)))


def events_entry() -> str:
    binding = _item("OnLoadFinished", _property("BindingURL", WHEN_LOADED))
    return _entry("Events", _node("ApplicationEvents", _node("Bindings", binding)))


def _function(function: WorksheetFunction) -> str:
    arguments = [
        _item(each.name, _text("DisplayName", each.name), _text("Description", argument_help(each)))
        for each in function.arguments
    ]
    return _item(
        function.name,
        _text("DisplayName", function.name),
        _text("Description", function_help(function)),
        _property("Category", "Add-In"),
        # The name that an .xlsx file has for it.
        _text("CompatibilityName", function.name),
        _node("Parameters", *arguments),
    )


def _entry(name: str, content: str) -> str:
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        '<oor:component-data xmlns:oor="http://openoffice.org/2001/registry" '
        f'oor:package="org.openoffice.Office" oor:name="{name}">{content}</oor:component-data>\n'
    )


def _node(name: str, *children: str) -> str:
    return f'<node oor:name="{name}">{"".join(children)}</node>'


def _item(name: str, *children: str) -> str:
    return f'\n<node oor:name="{name}" oor:op="fuse">{"".join(children)}</node>'


def _property(name: str, value: str) -> str:
    return f'<prop oor:name="{name}"><value>{escape(value)}</value></prop>'


def _text(name: str, text: str) -> str:
    """English, which LibreOffice falls back on in every other language."""
    return f'<prop oor:name="{name}"><value xml:lang="en-US">{escape(text)}</value></prop>'

"""The extension's Basic library, which holds Opening.bas."""

from importlib.resources import files
from xml.sax.saxutils import escape

from pensionxl.cells.declaration import declared_functions
from pensionxl.cells.hosts import CALC_SERVICE

LIBRARY = "PensionXL"
WHEN_LOADED = (
    f"vnd.sun.star.script:{LIBRARY}.Opening.WhenLoaded?language=Basic&location=application"
)

_INDEX = f"""<?xml version="1.0" encoding="UTF-8"?>
<library:library xmlns:library="http://openoffice.org/2000/library" library:name="{LIBRARY}"
  library:readonly="true" library:passwordprotected="false">{{}}</library:library>
"""
_MODULE = """<?xml version="1.0" encoding="UTF-8"?>
<script:module xmlns:script="http://openoffice.org/2000/script" script:name="Opening"
  script:language="StarBasic">{}</script:module>
"""


def library_parts() -> dict[str, str]:
    source = (files("pensionxl_addin.calc") / "Opening.bas").read_text("ascii")
    names = '    FunctionNames = "' + '|" & _\n        "'.join(declared_functions()) + '"'
    source = source.replace("%service%", CALC_SERVICE).replace("%names%", names)
    return {
        f"{LIBRARY}/script.xlb": _INDEX.format('<library:element library:name="Opening"/>'),
        f"{LIBRARY}/dialog.xlb": _INDEX.format(""),
        f"{LIBRARY}/Opening.xba": _MODULE.format(escape(source)),
    }

"""xlwings' Windows call path on any system, with the COM libraries replaced by stand-ins.

It changes xlwings for good, so it runs in a process of its own: `through_xlwings`.
"""

import atexit
import ctypes
import io
import json
import subprocess
import sys
from unittest import mock

from tests.support.shared import ROOT

MODULE = "pensionxl_addin.excel.udfs"
MISSING = -2147352572
# Excel's numbers for its error values, and what COM makes of them.
ERROR_NUMBERS = {
    "#NULL!": 2000,
    "#DIV/0!": 2007,
    "#VALUE!": 2015,
    "#REF!": 2023,
    "#NAME?": 2029,
    "#NUM!": 2036,
    "#N/A": 2042,
    "#SPILL!": 2045,
    "#CALC!": 2050,
}
COM_ERRORS = {text: 0x800A0000 + number - 2**32 for text, number in ERROR_NUMBERS.items()}


def through_xlwings(calls):
    """The results of (name, arguments) calls, and the VBA that xlwings generates."""
    done = subprocess.run(
        [sys.executable, "-m", __name__],
        input=json.dumps(calls, default=lambda error: COM_ERRORS[str(error)]),
        capture_output=True,
        text=True,
        cwd=ROOT,
    )
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def _stand_ins():
    names = "pythoncom pywintypes win32api win32con win32event win32gui win32process win32timezone"
    modules = {name: mock.MagicMock(name=name) for name in [*names.split(), "win32com"]}
    for dotted in ("client", "server", "server.dispatcher", "server.policy", "server.util"):
        module = modules["win32com"]
        for part in dotted.split("."):
            module = getattr(module, part)
        modules[f"win32com.{dotted}"] = module
    modules["pythoncom"].__file__ = "pythoncom.dll"
    modules["pywintypes"].TimeType = type("TimeType", (), {})
    modules["pywintypes"].IID = str
    modules["pywintypes"].com_error = type("com_error", (Exception,), {})
    for name in ("CDispatch", "CoClassBaseClass", "DispatchBaseClass"):
        setattr(modules["win32com.client"], name, type(name, (), {}))
    modules["win32com.server.util"].unwrap.side_effect = ValueError
    return modules


def _windows_xlwings():
    import xlwings

    if sys.platform != "win32":
        sys.modules.update(_stand_ins())
        dlls = {name: mock.MagicMock() for name in ("oledll", "windll", "PyDLL")}
        with mock.patch.multiple(ctypes, create=True, **dlls):
            from xlwings import _xlwindows, udfs
        atexit.unregister(_xlwindows.cleanup)
        engine = xlwings.Engine(impl=_xlwindows.engine)
        xlwings.engines.add(engine)
        xlwings.engines.active = engine
        xlwings.func, xlwings.arg, xlwings.ret = udfs.xlfunc, udfs.xlarg, udfs.xlret
    from xlwings import com_server, udfs

    return com_server.XLPython(), udfs


def _as_com(value):
    """COM gives ranges as tuples of tuples, and every number as a float."""
    if isinstance(value, list):
        return tuple(map(_as_com, value))
    return float(value) if type(value) is int and abs(value) < 2e9 else value


if __name__ == "__main__":
    server, udfs = _windows_xlwings()
    results = [server.CallUDF(MODULE, name, _as_com(given)) for name, given in json.load(sys.stdin)]
    vba = io.StringIO()
    module = udfs.get_udf_module(MODULE, None)
    udfs.generate_vba_wrapper(MODULE, module, vba, mock.Mock(Name="Book.xlsm"))
    json.dump({"results": results, "vba": vba.getvalue()}, sys.stdout)

"""A UNO type library with one interface, so that building the extension needs no SDK.

The format is specified in unoidl/README.md of LibreOffice's source.
"""

import struct
from collections.abc import Sequence
from typing import NamedTuple

_MAGIC = b"UNOIDL\xff\x00"
_HEADER_SIZE = len(_MAGIC) + 8
_MODULE, _INTERFACE, _IN = b"\x00", b"\x05", b"\x00"


class Method(NamedTuple):
    """`parameters` are names with their types. "[]any" is a sequence of values of any type."""

    name: str
    returns: str
    parameters: Sequence[tuple[str, str]]


def type_library(interface: str, methods: Sequence[Method]) -> bytes:
    no_optional_bases = no_attributes = _counted([])
    entity = _INTERFACE + _counted([_string("com.sun.star.uno.XInterface")])
    entity += no_optional_bases + no_attributes + _counted([*map(_method, methods)])
    body = b""
    # From the interface outwards: each name's entry is the whole content of the module above it.
    for name in reversed(interface.split(".")):
        start = _HEADER_SIZE + len(body)
        body += entity + name.encode("ascii") + b"\x00"
        entry = struct.pack("<II", start + len(entity), start)
        entity = _MODULE + _counted([entry])
    return _MAGIC + struct.pack("<II", _HEADER_SIZE + len(body), 1) + body + entry


def _method(method: Method) -> bytes:
    parameters = [_IN + _string(name) + _string(kind) for name, kind in method.parameters]
    no_exceptions = _counted([])
    return _string(method.name) + _string(method.returns) + _counted(parameters) + no_exceptions


def _counted(items: list[bytes]) -> bytes:
    return struct.pack("<I", len(items)) + b"".join(items)


def _string(text: str) -> bytes:
    return struct.pack("<I", len(text)) + text.encode("ascii")

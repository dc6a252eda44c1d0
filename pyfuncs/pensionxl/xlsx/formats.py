"""Telling what a file is from its first bytes, whatever its name says."""

import re

ZIP = b"PK\x03\x04"
GZIP = b"\x1f\x8b"
COMPOUND_FILE = bytes.fromhex("d0cf11e0")

_FOREIGN = {
    rb"%PDF-": "a PDF document",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": "a picture",
    rb"7z\xbc\xaf|Rar!\x1a": "a 7z or RAR archive",
    rb"\{\\rtf": "a text document",
    rb"\s*<(?i:!doctype html|html|table|head|body|meta)\b": "a web page",
    rb"\s*<\?xml": "an XML document",
    rb'\s*(\[\s*)?\{\s*"': "JSON",
}


def foreign_format(content: bytes) -> str | None:
    """What the file is, if it is of a kind that people mistake for a table or a workbook."""
    start = content[:512].removeprefix(b"\xef\xbb\xbf")
    return next((kind for mark, kind in _FOREIGN.items() if re.match(mark, start)), None)


def is_encrypted(content: bytes) -> bool:
    """Office keeps a workbook that has a password inside a compound file."""
    return content.startswith(COMPOUND_FILE) and "EncryptedPackage".encode("utf-16-le") in content

"""The zip archive of an .xlsx file and its XML parts."""

import io
import posixpath
import zipfile
import zlib
from collections.abc import Mapping

from lxml import etree

from pensionxl.errors import InputError

_COMPOUND_FILE = bytes.fromhex("d0cf11e0")


class Package:
    def __init__(self, content: bytes) -> None:
        if content.startswith(_COMPOUND_FILE):
            raise InputError(
                "This is an encrypted workbook or an old .xls file. "
                "Save it as .xlsx, with no password."
            )
        try:
            self._archive = zipfile.ZipFile(io.BytesIO(content))
        except (zipfile.BadZipFile, NotImplementedError, ValueError):
            cause = "it is cut short" if content.startswith(b"PK") else "it is not a zip archive"
            raise InputError(f"This is not a whole .xlsx workbook: {cause}.") from None

    def read(self, part: str) -> bytes:
        try:
            return self._archive.read(part)
        except KeyError:
            raise InputError(f"This is not an .xlsx workbook: it has no part {part}.") from None
        except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError) as error:
            raise InputError(f"The workbook's part {part} cannot be unpacked: {error}.") from None

    def xml(self, part: str) -> etree._Element:
        parser = etree.XMLParser(resolve_entities=False, no_network=True, load_dtd=False)
        try:
            root = etree.fromstring(self.read(part), parser)
        except etree.XMLSyntaxError as error:
            raise InputError(f"The workbook's part {part} is damaged: {error.msg}.") from None
        if root.getroottree().docinfo.doctype:
            raise InputError(f"The part {part} declares XML entities, which no workbook does.")
        return root

    def relationships(self, part: str = "") -> dict[str, tuple[str, str]]:
        """The type and part name of each part that `part` refers to inside the archive, by id."""
        folder, name = posixpath.split(part)
        found = {}
        for link in self.xml(posixpath.join(folder, "_rels", f"{name}.rels")):
            if link.get("TargetMode") != "External":
                target = posixpath.normpath(posixpath.join("/", folder, link.get("Target", "")))
                found[link.get("Id", "")] = (link.get("Type", "").split("/")[-1], target[1:])
        return found

    def replacing(self, parts: Mapping[str, bytes]) -> bytes:
        """The archive with `parts` replaced and all others as they were."""
        output = io.BytesIO()
        with zipfile.ZipFile(output, "w") as archive:
            for name in self._archive.namelist():
                # A fixed date and system make equal workbooks equal files.
                entry = zipfile.ZipInfo(name)
                entry.create_system = 0
                content = parts[name] if name in parts else self.read(name)
                archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
        return output.getvalue()

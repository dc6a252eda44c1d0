"""Scenario files: a template's inputs as TOML."""

import codecs
import tomllib
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

from pensionxl.errors import InputError, naming, unknown_name
from pensionxl.files import read_bytes
from pensionxl.readers import Selection

FORMAT_VERSION = 1
FILE_OPTIONS = ("life_table", "population", "profile", "earnings")


@dataclass(frozen=True)
class DataFile:
    path: Path
    selection: Selection


@dataclass(frozen=True)
class Scenario:
    """`files` are by the option that would name them: one of FILE_OPTIONS."""

    template: str | None
    settings: dict[str, object]
    files: dict[str, DataFile]


def read_scenario(path: Path) -> Scenario:
    """Inputs stand at the top level or under [inputs]. Paths are relative to the file."""
    content = read_bytes(path)
    with naming(path):
        wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        try:
            entries = tomllib.loads(content.decode("utf-16" if wide else "utf-8-sig"))
        except UnicodeDecodeError:
            raise InputError("It is not UTF-8 text. Save it again as UTF-8.") from None
        except tomllib.TOMLDecodeError as error:
            raise InputError(
                f"It is not TOML: {error}. Write lines like interest = 0.03."
            ) from None
        version = entries.pop("format_version", FORMAT_VERSION)
        if version not in range(1, FORMAT_VERSION + 1):
            raise InputError(
                f"This release cannot read format_version {version}. Upgrade PensionXL."
            )
        template = entries.pop("template", None)
        grouped = entries.pop("inputs") if isinstance(entries.get("inputs"), dict) else {}
        if twice := grouped.keys() & entries.keys():
            raise InputError(f"{min(twice)} is set twice.")
        entries |= grouped
        files = {
            option: _data_file(option, entries.pop(option), path.parent)
            for option in FILE_OPTIONS
            if _names_a_file(entries.get(option), path.parent)
        }
        for name, value in entries.items():
            if name.endswith("_file") and isinstance(value, str):
                entries[name] = str(path.parent / value)
        return Scenario(None if template is None else str(template), entries, files)


def _names_a_file(entry: object, folder: Path) -> bool:
    """An input may share its name with a file option, and hold a word or numbers instead."""
    if isinstance(entry, str):
        return Path(entry).suffix[1:2].isalpha() or (folder / entry).is_file()
    return isinstance(entry, dict)


def _data_file(option: str, entry: str | dict[str, Any], folder: Path) -> DataFile:
    choices = {"file": entry} if isinstance(entry, str) else dict(entry)
    known = ["file", *(field.name for field in fields(Selection))]
    for key in choices:
        if key not in known:
            raise unknown_name(f"{option} setting", key, known)
    if not isinstance(name := choices.pop("file", None), str):
        raise InputError(f'{option} needs file = "name.csv".')
    return DataFile(folder / name, Selection(**choices))

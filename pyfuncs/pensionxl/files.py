"""Reading and writing whole files, with errors a person can act on and nothing lost."""

import os
import secrets
import shutil
from contextlib import suppress
from pathlib import Path

from pensionxl.errors import InputError


def read_bytes(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except FileNotFoundError:
        raise InputError(f"{path}: there is no such file.") from None
    except OSError as error:
        cause = "it is a folder" if path.is_dir() else error.strerror
        raise InputError(f"{path}: cannot be read: {cause}.") from None


def refuse_to_replace(path: Path, force: bool) -> None:
    if path.is_dir():
        raise InputError(f"{path}: is a folder; give a file name.")
    if path.exists() and not force:
        raise InputError(f"{path}: already exists. Choose another name, or add --force.")


def write_atomically(path: Path, content: bytes, *, force: bool = False) -> None:
    """Write `path` whole or not at all. An existing file is replaced only with `force`."""
    refuse_to_replace(path, force)
    target = path.resolve()
    draft = target.with_name(f".pensionxl-{secrets.token_hex(6)}.tmp")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        with draft.open("xb") as stream:
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        hint = " Is it open in another program?" if isinstance(error, PermissionError) else ""
        raise InputError(f"{path}: cannot be written: {error.strerror}.{hint}") from None
    finally:
        with suppress(OSError):
            draft.unlink()

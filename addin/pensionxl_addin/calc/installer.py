"""Installing and removing the extension, with LibreOffice's own unopkg."""

import os
import re
import sys
import tempfile
from pathlib import Path

from pensionxl.errors import InputError
from pensionxl_addin.calc import extension
from pensionxl_addin.calc.office import Office


def for_all_users() -> bool:
    """unopkg lets root install only for all users."""
    return sys.platform != "win32" and os.geteuid() == 0


def install(office: Office) -> None:
    office.require_add_ins()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, extension.FILE_NAME)
        path.write_bytes(extension.build())
        _change(office, "add", "--force", str(path))


def uninstall(office: Office) -> bool:
    """Whether there was anything to remove."""
    present = installed_version(office) is not None
    if present:
        _change(office, "remove", extension.IDENTIFIER)
    return present


def installed_version(office: Office, shared: bool = False) -> str | None:
    """With `shared`, the version that is installed for all users."""
    status, said = _unopkg(office, "list", shared=shared)
    if status:
        raise _refusal("list", said)
    found = re.search(rf"{re.escape(extension.IDENTIFIER)}\s+\S+ (\S+)", said)
    return found[1] if found else None


def _change(office: Office, action: str, *arguments: str) -> None:
    status, said = _unopkg(office, action, *arguments)
    if status:
        raise _refusal(action, said)


def _unopkg(office: Office, action: str, *arguments: str, shared: bool = False) -> tuple[int, str]:
    scope = ["--shared"] if shared or for_all_users() else []
    return office.run("unopkg", action, *scope, *arguments)


def _refusal(action: str, said: str) -> InputError:
    return InputError(
        f"LibreOffice's unopkg {action} failed. Close LibreOffice and try again. "
        f"It said: {' '.join(said.split())}"
    )

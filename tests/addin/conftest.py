from dataclasses import replace

import pytest

from pensionxl_addin.calc import installer
from tests.addin.libreoffice import usable_office


@pytest.fixture(scope="session")
def calc(tmp_path_factory):
    """LibreOffice with the extension installed."""
    office = replace(usable_office(), profile=tmp_path_factory.mktemp("with the add-in é"))
    installer.install(office)
    return office


@pytest.fixture(scope="session")
def bare_calc(tmp_path_factory):
    return replace(usable_office(), profile=tmp_path_factory.mktemp("without"))

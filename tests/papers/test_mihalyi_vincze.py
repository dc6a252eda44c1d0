import tomllib
from pathlib import Path

import pytest

from pensionxl import cells
from tests.support.shared import LIFE_TABLES, shared_column

DATA = Path(__file__).with_name("mihalyi_vincze_recomputed.toml").read_text(encoding="utf-8")


@pytest.mark.parametrize("case", tomllib.loads(DATA)["case"], ids=str)
def test_recomputed_figure(case):
    arguments = {name: value for name, value in case.items() if name not in ("value", "year")}
    if "year" in case:
        arguments["survival"] = shared_column(LIFE_TABLES, "lx", case["year"], "M")[:101]
    assert f"{cells.PENSION_S(**arguments):.2%}" == case["value"]

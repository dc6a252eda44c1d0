"""Publishers' data, which lies beside the checkout and is never committed."""

import csv
import os
from functools import cache
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).parents[2]
LIFE_TABLES = "data/hun_lifetable_hmd_1950_2020.csv"
POPULATIONS = "data/wpp2019_population_hun_1950_2100.csv"


def shared_file(name):
    path = ROOT.parent / "shared" / name
    if not path.exists():
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop(f"../shared/{name} is absent: publishers' data is not part of the repository")
    return path


@cache
def shared_rows(name):
    with shared_file(name).open(encoding="utf-8", newline="") as stream:
        return list(csv.DictReader(stream))


def shared_column(name, column, year, sex):
    rows = [row for row in shared_rows(name) if (row["year"], row["sex"]) == (str(year), sex)]
    return np.array([float(row[column]) for row in rows])

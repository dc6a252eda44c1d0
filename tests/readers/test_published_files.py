"""Publishers' own files give the figures that the publishers state."""

import numpy as np
import pytest

from pensionxl import InputError, readers
from pensionxl.readers import Selection, read_life_table
from tests.support.shared import LIFE_TABLES, POPULATIONS, shared_column, shared_file, shared_rows
from tests.support.tables import as_text

HMD, ONS = "hmd_GBR_fltper_1x1.txt", "ons_nationallifetables3yruk.xlsx"
EUROSTAT = "eurostat_demo_mlexpec.tsv"


@pytest.mark.parametrize(
    ("name", "selection", "published", "tolerance"),
    [
        (HMD, Selection(2018), (82.95, 21.03), 0.1),
        (ONS, Selection("2018-2020", "M"), (79.04, 18.53), 0.1),
        (ONS, Selection(sex="F", sheet="2018-2020"), (82.86, 20.97), 0.1),
        (EUROSTAT, Selection(2015, "M", "HU"), (72.3, 14.5), 0.2),
        (EUROSTAT, Selection(2015, "F", "HU"), (79.0, 18.2), 0.2),
    ],
)
def test_life_expectancy(name, selection, published, tolerance):
    table = read_life_table(shared_file(f"files/{name}"), selection)
    assert table.ex[[0, 65]] == pytest.approx(published, abs=tolerance)


def test_a_population_by_county_is_no_life_table():
    with pytest.raises(InputError, match=r"no table by age.*Területi egység neve; Budapest"):
        read_life_table(shared_file("files/stadat-nep0034-22.1.2.1-hu.csv"))


def test_abridged_rates_give_the_life_expectancy_of_the_un(file):
    annual = {
        (row["country"], row["sex"], int(row["year"])): float(row["e0"])
        for row in shared_rows("data/wpp2024_e0_annual.csv")
    }
    tables = {}
    for row in shared_rows("data/wpp2024_mx_abridged_5y.csv"):
        tables.setdefault((row["country"], row["sex"], row["period"]), []).append(row)
    assert len(tables) == 300
    for (country, sex, period), rows in tables.items():
        table = read_life_table(file([["age", "mx"], *([r["age"], r["mx"]] for r in rows)]))
        first = int(period[:4])
        # The UN's five-year periods run from mid-year to mid-year, so each end year counts half.
        years = [annual[country, sex, year] for year in range(first, first + 6)]
        published = np.average(years, weights=[1, 2, 2, 2, 2, 1])
        assert table.ex[0] == pytest.approx(published, abs=0.3), (country, sex, period)


@pytest.mark.parametrize("measure", ["lx", "qx"])
def test_a_table_cut_at_100_gives_the_rates_of_the_whole_one(run, file, tmp_path, measure):
    values = shared_column(LIFE_TABLES, measure, 2015, "M")[:101]
    path = file(as_text([["age", measure], *enumerate(values.tolist())]))
    for interest, rate in (("0", "20.02%"), ("3%", "9.15%")):
        arguments = ("--life-table", path, "--set", f"interest={interest}", "--force")
        _, output, notices = run("fill", "lifecycle", "-o", tmp_path / "a.xlsx", *arguments)
        assert rate in output
        assert "closed at 120" in notices


def test_populations_and_profiles():
    by_year = readers.read_population_by_year(shared_file(POPULATIONS))
    assert sum(by_year.people.values())[:, 2000 - by_year.first_year].sum() == 10_220_509
    census = shared_file("data/hun_census_population_2001_2011_2022.csv")
    population = readers.read_population(census, Selection(2022))
    assert population.men.sum() + population.women.sum() == 9_603_634
    profile = readers.read_age_profile(shared_file("data/hun_age_profile_2022_derived.csv"))
    assert profile.columns["F"]["population"][0] == 44_694

"""Users' files in, demography and settings out."""

from pensionxl.readers.stopgap import (
    Selection,
    read_age_profile,
    read_earnings,
    read_life_table,
    read_population,
    read_population_by_year,
)

__all__ = [
    "Selection",
    "read_age_profile",
    "read_earnings",
    "read_life_table",
    "read_population",
    "read_population_by_year",
]

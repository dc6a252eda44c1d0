"""Users' files in, demography and settings out."""

from pensionxl.readers.amounts import read_age_profile, read_earnings
from pensionxl.readers.life_tables import read_life_table
from pensionxl.readers.populations import read_people, read_population, read_population_by_year
from pensionxl.readers.selection import Notify, Selection

__all__ = [
    "Notify",
    "Selection",
    "read_age_profile",
    "read_earnings",
    "read_life_table",
    "read_people",
    "read_population",
    "read_population_by_year",
]

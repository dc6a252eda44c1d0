"""Users' files in, demography and settings out."""

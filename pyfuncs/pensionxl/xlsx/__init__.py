"""Reading .xlsx files as they are, and changing nothing in them but stored values."""

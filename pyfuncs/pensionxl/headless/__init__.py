"""Calculating and checking workbooks with no spreadsheet program."""

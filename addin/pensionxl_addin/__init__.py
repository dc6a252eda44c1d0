"""The add-ins that bring the worksheet functions into spreadsheet programs."""

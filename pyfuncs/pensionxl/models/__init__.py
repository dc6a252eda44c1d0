"""The mathematics: pure numpy, no spreadsheet and no I/O. Arguments broadcast as scenarios."""

"""Life tables and populations, and the built-in ones."""

"""The declarations. Every module here is found by itself; names and argument order are fixed."""

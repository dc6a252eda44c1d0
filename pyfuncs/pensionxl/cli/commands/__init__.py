"""One module per command, each with `register(app)`.

They import the library inside the command, so that --help stays quick.
"""

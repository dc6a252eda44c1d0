"""Sizes beyond which input is refused. They are far above real use."""

MAX_SCENARIOS = 5_000_000

"""Timing two things side by side, and saying whether their ratio meets its target."""

import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Measure:
    what: str
    value: float
    target: float
    at_least: bool
    detail: str
    unit: str = "x"

    @property
    def met(self) -> bool:
        return self.value >= self.target if self.at_least else self.value <= self.target

    def __str__(self) -> str:
        bound = "at least" if self.at_least else "at most"
        return (
            f"{'met ' if self.met else 'MISS'} {self.what}: {self.value:,.2f}{self.unit} "
            f"({bound} {self.target:g}{self.unit}). {self.detail}"
        )


def fastest(*works: Callable[[], object], rounds: int) -> list[float]:
    """The best time of each. They take turns, so that a busy spell slows all alike."""
    best = [float("inf")] * len(works)
    for _ in range(rounds):
        for index, work in enumerate(works):
            start = time.perf_counter()
            work()
            best[index] = min(best[index], time.perf_counter() - start)
    return best


def python(*arguments: str) -> str:
    """What a new interpreter prints."""
    return subprocess.run(
        [sys.executable, *arguments], capture_output=True, text=True, check=True
    ).stdout


def require_agreement(agree: object, what: str) -> None:
    if not agree:
        sys.exit(f"The results differ, so timing them means nothing: {what}")


def duration(seconds: float) -> str:
    if seconds >= 1:
        return f"{seconds:.2f} s"
    return f"{seconds * 1e3:.2f} ms" if seconds >= 1e-3 else f"{seconds * 1e6:.0f} us"

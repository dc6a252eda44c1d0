"""The published figures beside the engine's, as text."""

import textwrap
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby

from pensionxl.papers.cases import Case, Status

_WIDTH = 100


def like_printed(value: float, printed: str, more_digits: int = 1) -> str:
    """A number in the form of a printed one."""
    decimals = len(printed.removesuffix("%").partition(".")[2]) + more_digits
    return f"{value:z,.{decimals}{'%' if printed.endswith('%') else 'f'}}"


def tally(cases: Sequence[Case]) -> str:
    counts = Counter(case.status for case in cases)
    return ", ".join(f"{counts[status]} {status}" for status in Status if counts[status])


def report_lines(cases: Sequence[Case]) -> Iterator[str]:
    for paper, grouped in groupby(cases, key=lambda case: case.paper):
        own = list(grouped)
        yield from (paper, "=" * len(paper))
        for source, figures in groupby(own, key=lambda case: case.source):
            yield f"\n{source:<58}{'printed':>12}{'computed':>14}  status"
            for reason, explained in groupby(figures, key=lambda case: case.reason):
                yield from map(_line, explained)
                yield from textwrap.wrap(
                    reason, _WIDTH, initial_indent=" " * 6, subsequent_indent=" " * 6
                )
        yield f"\n{len(own)} figures: {tally(own)}.\n"
    failed = [case for case in cases if not case.holds]
    for case in failed:
        yield f"Outside its tolerance: {case.paper}, {case.source}, {case.quantity}"
    yield f"{'FAIL' if failed else 'PASS'} {len(cases)} figures: {tally(cases)}."


def _line(case: Case) -> str:
    status = str(case.status)
    if case.corrected is not None:
        status += f", should be {case.corrected_text}"
    elif case.status is Status.APPROXIMATE and case.tolerance:
        status += f", within {like_printed(case.tolerance, case.printed)}"
    computed = like_printed(case.computed, case.corrected_text or case.printed)
    verdict = "" if case.holds else "  OUTSIDE TOLERANCE"
    return f"  {case.quantity:<55} {case.printed:>12}{computed:>14}  {status}{verdict}"

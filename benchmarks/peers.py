"""PENSION_S through other actuarial libraries.

With A the temporary annuity-due over work and N the deferred one, s = (1-a) N / (A + N).
Whatever does not depend on the scenario is built once, outside the timing.
"""

from collections.abc import Callable
from typing import TypeAlias

import actuarialmath
import pyliferisk
from lifeActuary.commutation_table import CommutationFunctions

ENTRY_AGE, AFTER_TAX = 21, 0.75

Peer: TypeAlias = Callable[[int, float], float]


def by_actuarialmath(lx: list[float]) -> Peer:
    table = actuarialmath.LifeTable().set_table(l=dict(enumerate([*lx, 0.0])))

    def rate(last_work_age: int, interest: float) -> float:
        table.set_interest(i=interest)
        work = table.temporary_annuity(ENTRY_AGE, t=last_work_age + 1 - ENTRY_AGE)
        reach = table.E_x(ENTRY_AGE, t=last_work_age + 1 - ENTRY_AGE)
        pension = reach * table.whole_life_annuity(last_work_age + 1)
        return float(AFTER_TAX * pension / (work + pension))

    return rate


def by_pyliferisk(lx: list[float]) -> Peer:
    def rate(last_work_age: int, interest: float) -> float:
        # Without qx=[] it reuses its default list from the call before.
        table = pyliferisk.Actuarial(lx=[*lx, 0.0], qx=[], i=interest)
        return float(AFTER_TAX * table.Nx[last_work_age + 1] / table.Nx[ENTRY_AGE])

    return rate


def by_lifeactuary(lx: list[float]) -> Peer:
    def rate(last_work_age: int, interest: float) -> float:
        table = CommutationFunctions(i=100 * interest, data_type="l", mt=[0, *lx, 0.0])
        return float(AFTER_TAX * table.Nx[last_work_age + 1] / table.Nx[ENTRY_AGE])

    return rate


PEERS = {
    "actuarialmath": by_actuarialmath,
    "pyliferisk": by_pyliferisk,
    "lifeActuary": by_lifeactuary,
}

"""Gál, Simonovits and Tarcali's equations in plain loops, sharing nothing with the engine."""

from functools import cache

import numpy as np

from tests.support.shared import POPULATIONS, shared_rows

PROFILES = "data/hun_age_profile_2022_derived.csv"


@cache
def real_population(sex):
    """Ages 0-100 down, 2000-2100 across."""
    people = np.zeros((101, 101))
    for row in shared_rows(POPULATIONS):
        if row["sex"] == sex and int(row["year"]) >= 2000:
            people[int(row["age"]), int(row["year"]) - 2000] = float(row["population"])
    return people


def real_profile(sex, rate=0.2):
    """Contributions and pensions, to age 100."""
    rows = [row for row in shared_rows(PROFILES) if row["sex"] == sex]
    rows += rows[-1:] * (101 - len(rows))
    return [
        [
            rate * float(row["gross_earnings_per_capita_huf"]),
            float(row["oldage_pension_per_capita_huf"]),
        ]
        for row in rows[:101]
    ]


def grown(net, g, years):
    """Equations (4a)-(4c)."""
    T = [[amount] for amount in net]
    for row in T:
        for _ in range(1, years):
            row.append(row[-1] * (1 + g))
    return T


def by_the_paper(T, P, r, g, G=0.0, W=0.0):
    D, horizon, u = len(P) - 1, len(P[0]) - 1, (1 + g) / (1 + r)
    M = [
        sum(T[k][k - s] * P[k][k - s] / (1 + r) ** (k - s) for k in range(s, D + 1))
        for s in range(D + 1)
    ]
    uncorrected = sum(
        T[k][k + j] * P[k][k + j] / (1 + r) ** (k + j)
        for j in range(1, horizon + 1)
        for k in range(D + 1)
        if k + j <= horizon
    )
    future = sum(G * u**t for t in range(horizon + 1)) - W - sum(M)
    N = future / sum(P[0][j] * u**j for j in range(1, horizon + 1))
    return {
        "accounts": [N] + [M[s] / P[s][0] for s in range(D + 1)],
        "correction_factor": future / uncorrected,
        "sustainability_gap": future - uncorrected,
        "implicit_debt": -sum(M),
    }

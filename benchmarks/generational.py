"""What 1,000 pairs of discount and growth rates cost, against one run of GENACCT."""

from timeit import repeat

import numpy as np

from pensionxl import cells

PAIRS = 1000


def main() -> None:
    population = cells.POPULATION("HUN", 2000)
    net = cells.PENSION_PROFILE(population, headers=False)[:, -1]
    discount, growth = np.linspace(0.03, 0.07, PAIRS), np.linspace(0.03, 0, PAIRS)

    def seconds(*rates: object) -> float:
        runs = repeat(lambda: cells.GENACCT(net, population, *rates, age=-1), number=20, repeat=15)
        return min(runs)

    print(f"{PAIRS:,} pairs cost {seconds(discount, growth) / seconds():.1f} times one run")


if __name__ == "__main__":
    main()

from collections import Counter

from pensionxl.papers import Status, all_cases

CASES = [case for case in all_cases() if case.paper.startswith("Simonovits")]


def test_every_computed_cell_of_every_table_is_a_case():
    def tables(paper):
        sources = (case.source for case in CASES if case.paper.endswith(paper))
        return Counter(source[6:] for source in sources if source.startswith("Table "))

    # Rows times computed columns. Table 3 also has a misprinted year.
    assert tables("point system") == {
        **{"2": 6, "3": 20 + 1, "4": 9 * 4, "5": 5 * 4},
        **{"B.1": 10 * 3, "B.2": 7 * 3, "B.3": 7 * 3},
    }
    assert tables("forced reduction") == {
        **{"1": 6 * 2, "2": 6 * 3, "4": 10 * 3, "5": 6 * 3},
        **{"6": 10 * 3, "7": 7 * 3, "8": 7 * 3},
    }


def test_all_but_one_cell_round_to_the_printed_digits():
    rounding_otherwise = [
        (case.source, case.quantity)
        for case in CASES
        if case.status is Status.EXACT and abs(case.computed - case.published) > case.tolerance / 2
    ]
    assert rounding_otherwise == [
        (table, "expenditure, 2023") for table in ("Table 8", "Table B.3")
    ]

import pytest

from pensionxl.templates.kit.references import with_references
from pensionxl.xlsx.address import Area

AREAS = {
    "column": Area.parse("Here", "B5:B9"),
    "row": Area.parse("Here", "C4:F4"),
    "matrix": Area.parse("Over there", "C5:F9"),
}


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("{column}", "$B7"),
        ("{column[-1]}", "$B6"),
        ("{column[#-1]}", "$B$9"),
        ("{column[#0:0]}", "$B$5:$B7"),
        ("{column[#1:]}", "$B$6:$B$9"),
        ("{row}", "D$4"),
        ("{matrix[-1,-1]}", "'Over there'!C6"),
        ("{matrix[:,0]}", "'Over there'!D$5:D$9"),
        ("{1,2;3,4}", "{1,2;3,4}"),
    ],
)
def test_braces_from_the_third_row_and_second_column(written, expected):
    assert with_references(written, AREAS, "Here", 2, 1) == expected

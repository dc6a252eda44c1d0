import pytest

from pensionxl import InputError
from pensionxl.readers import Selection, read_life_table, read_population

SEVERAL = "year,sex,age,lx\n2015,M,0,10\n2015,M,1,8\n2015,F,0,10\n2015,F,1,9\n2016,M,0,9\n"


@pytest.fixture
def file(tmp_path):
    def file(text, encoding="utf-8"):
        (tmp_path / "data.csv").write_bytes(text.encode(encoding))
        return tmp_path / "data.csv"

    return file


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    "text", ["age,lx\n0,10\n1,8\n2+,4\n", "Age; q(x)\r\n2;1\r\n0;0.2\r\n\r\n1;0.5\r\n"]
)
def test_a_life_table(file, text, encoding):
    assert read_life_table(file(text, encoding)).lx == pytest.approx([1, 0.8, 0.4])


def test_one_table_of_several(file):
    table = read_life_table(file(SEVERAL), Selection(2015, "women"))
    assert (table.lx[1], table.label) == (0.9, "data.csv, 2015, F")


@pytest.mark.parametrize(
    ("text", "selection", "message"),
    [
        (SEVERAL, Selection(), "Choose with --year: 2015, 2016"),
        (SEVERAL, Selection(2015), "Choose with --sex: M, F"),
        (SEVERAL, Selection(1999), "no year 1999"),
        ("age,lx\n0,10\n2,4\n", None, "Age 1 is missing"),
        ("age,lx\n0,10\n0,4\n", None, "Line 3 repeats age 0"),
        ("age,lx\n0,10\n1,x\n", None, "Line 3 has 'x' under lx"),
        ("age,lx\n0,100,000\n1,99,000\n", None, "Line 2 has 3 fields"),
        ("age,people\n0,10\n1,4\n", None, "lx, qx or mx"),
        ("", None, "not a CSV file"),
    ],
)
def test_a_doubtful_file_is_refused(file, text, selection, message):
    with pytest.raises(InputError, match=f"data.csv: .*{message}"):
        read_life_table(file(text), selection)


@pytest.mark.parametrize(
    "text",
    ["age,women,men\n0,3,1\n1,4,2\n", "sex,age,population\nF,0,3\nF,1,4\nM,0,1\nM,1,2\n"],
)
def test_a_population_wide_or_long(file, text):
    population = read_population(file(text))
    assert (population.men.tolist(), population.women.tolist()) == ([1, 2], [3, 4])

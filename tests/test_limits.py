"""Over-limit input is refused within 1 GB, and a check stays inside the workbook."""

import socket
import struct
import subprocess
import sys
import zipfile

import numpy as np
import pytest

from pensionxl import InputError, cells, limits, workbooks
from pensionxl.readers import read_population
from pensionxl.xlsx.book import parse_book
from tests.support import oversized
from tests.support.books import sheet_of

CAPPED = """
import os, resource, sys
os.environ["OPENBLAS_NUM_THREADS"] = "1"
resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
from pensionxl.cli import main
main(sys.argv[1:])
"""
ENGINES = ["formulas", "formualizer"]


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the memory cap")
@pytest.mark.parametrize("case", oversized.CASES)
def test_refused_under_a_memory_cap(tmp_path, case):
    command, content, words = oversized.CASES[case]
    (tmp_path / "big").write_bytes(content())
    arguments = [sys.executable, "-c", CAPPED, *command, tmp_path / "big"]
    done = subprocess.run(arguments, capture_output=True, text=True)
    assert done.returncode == (1 if case == "broadcast" else 2)
    assert words in done.stdout + done.stderr
    assert "limit" in done.stdout + done.stderr


def test_a_large_file_is_refused_unread(tmp_path):
    with (tmp_path / "big.csv").open("wb") as stream:
        stream.truncate(limits.MAX_FILE_BYTES + 1)
    with pytest.raises(InputError, match=r"big.csv: It has more than 100,000,000 bytes"):
        read_population(tmp_path / "big.csv")


def test_a_part_that_understates_its_size_is_damaged():
    content = bytearray(oversized.workbook("<row/>" * 100_000))
    entry = content.rindex(oversized.SHEET.encode()) - 46
    struct.pack_into("<I", content, entry + 24, 100)
    with pytest.raises(InputError, match="cannot be unpacked"):
        parse_book(bytes(content))


def test_broadcasts_and_formulas_from_python_and_the_command_line(run):
    with pytest.raises(InputError, match="9,000,000 scenarios"):
        cells.PENSION_S(np.full((3000, 1), 60.0), np.zeros((1, 3000)))
    with pytest.raises(InputError, match="the limit is 5,000,000"):
        cells.PENSION_S(np.broadcast_to(60.0, (10**6, 10**6)))
    status, _, error = run("calc", "(" * 101 + "1" + ")" * 101)
    assert (status, "100 levels of nesting" in error) == (2, True)


@pytest.mark.parametrize("engine", ENGINES)
def test_text_cannot_double_for_ever(tmp_path, engine):
    doubling = {f"A{row}": f"=A{row - 1}&A{row - 1}" for row in range(2, 18)}
    report = workbooks.check(sheet_of(tmp_path / "a.xlsx", {"A1": "ab", **doubling}), engine)
    assert [finding.cell.a1 for finding in report.findings] == ["A15", "A16", "A17"]


@pytest.fixture
def listener():
    """A loopback address of our own. The test fails if anything connects to it."""
    with socket.create_server(("127.0.0.1", 0)) as server:
        yield f"http://127.0.0.1:{server.getsockname()[1]}"
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()


def test_entities_are_never_expanded(tmp_path, listener):
    (tmp_path / "other.txt").write_text("123", encoding="utf-8")
    row = '<row><c t="inlineStr"><is><t>&e;</t></is></c></row>'
    for source in (
        '"1"',
        f'SYSTEM "{listener}/e"',
        f'SYSTEM "{(tmp_path / "other.txt").as_uri()}"',
    ):
        path = tmp_path / "a.xlsx"
        path.write_bytes(oversized.workbook(row, f"<!DOCTYPE worksheet [<!ENTITY e {source}>]>"))
        for read in (workbooks.check, read_population):
            with pytest.raises(InputError, match="declares XML entities"):
                read(path)
    path.write_bytes(oversized.workbook("", f'<!DOCTYPE worksheet SYSTEM "{listener}/w.dtd">'))
    with pytest.raises(InputError, match="declares XML entities"):
        workbooks.check(path)


@pytest.mark.parametrize("engine", ENGINES)
def test_links_are_not_followed_and_macros_are_only_copied(tmp_path, listener, engine):
    other = sheet_of(tmp_path / "other.xlsx", {"A1": 7})
    formulas = {
        "A1": "=[1]Sheet!A1",
        "A2": f"='{tmp_path}/[other.xlsx]Sheet'!A1",
        "A3": f'=_xlfn.WEBSERVICE("{listener}/x")',
        "A4": '=INDIRECT("[other.xlsx]Sheet!A1")',
        "A5": "=MyMacro()",
    }
    path = sheet_of(tmp_path / "a.xlsm", formulas)
    links = "".join(
        f'<Relationship Id="r{index}" Target="{target}" TargetMode="External"/>'
        for index, target in enumerate((other.as_uri(), f"{listener}/other.xlsx"))
    )
    with zipfile.ZipFile(path, "a") as archive:
        archive.writestr("xl/vbaProject.bin", b"macro")
        archive.writestr(
            "xl/externalLinks/_rels/externalLink1.xml.rels",
            f"<Relationships>{links}</Relationships>",
        )
    report = workbooks.recalc(path, tmp_path / "out.xlsm", engine)
    found = [(finding.cell.a1, str(finding.kind)) for finding in report.findings]
    assert found == [(cell, "not checked") for cell in formulas]
    with zipfile.ZipFile(tmp_path / "out.xlsm") as archive:
        assert archive.read("xl/vbaProject.bin") == b"macro"

import json
from dataclasses import replace

from pensionxl import papers


def test_every_figure_is_listed_for_people_and_programs(run):
    status, output, _ = run("reproduce", "--json")
    figures = json.loads(output)
    assert (status, len(figures)) == (0, len(papers.all_cases()))
    keys = {"paper", "source", "published", "computed", "tolerance", "status"}
    assert all(keys <= figure.keys() for figure in figures)
    status, output, _ = run("reproduce")
    assert (status, "erratum, should be 7.2%" in output) == (0, True)


def test_a_figure_outside_its_tolerance_fails(run, monkeypatch):
    case = next(case for case in papers.all_cases() if case.status is papers.Status.EXACT)
    wrong = replace(case, computed=case.published + 1.01 * case.tolerance)
    monkeypatch.setattr(papers, "all_cases", lambda: [case, wrong])
    status, output, _ = run("reproduce")
    assert (status, output.count("OUTSIDE TOLERANCE")) == (1, 1)
    assert run("reproduce", "--json")[0] == 1

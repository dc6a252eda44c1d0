"""Filling, checking and recalculating workbooks: what the command line does, for Python."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from pensionxl.cells.grid import Cell, shown
from pensionxl.earlier import EarlierInputs, carried_over
from pensionxl.errors import InputError, naming
from pensionxl.files import refuse_to_replace, write_atomically
from pensionxl.garbage import collection_paused
from pensionxl.headless import review
from pensionxl.headless.calculation import FAST_ENGINE, REFERENCE_ENGINE, calculate
from pensionxl.progress import Progress, silent
from pensionxl.templates import declared_templates, template_called
from pensionxl.templates.kit import Results, Template, Value, Values
from pensionxl.templates.kit.audit import Audit, expected_results
from pensionxl.templates.kit.template import NAME_CELL, VERSION_CELL
from pensionxl.xlsx.address import Address
from pensionxl.xlsx.book import Book, parse_book, read_book
from pensionxl.xlsx.findings import Finding, Kind
from pensionxl.xlsx.store import with_stored_values


@dataclass
class Report:
    """The outcome for one workbook. `compared` counts cells compared with the engine."""

    engine: str
    formulas: int
    findings: list[Finding]
    template: str | None = None
    compared: int = 0
    unstored: int = 0
    headlines: list[tuple[Value, Cell]] = field(default_factory=list)

    @property
    def passed(self) -> bool:
        return not self.findings


def resolve(
    template: str, settings: Mapping[str, object], earlier: EarlierInputs | None = None
) -> Values:
    """Every input's value: its setting, or else its `earlier` value, or else its default."""
    chosen = template_called(template)
    if earlier and earlier.template != template:
        raise InputError(f"The earlier workbook is {earlier.template}, not {template}.")
    values = carried_over(chosen, earlier, settings) if earlier else chosen.resolve(settings)
    expected_results(chosen, values)
    return values


def build(
    template: str,
    settings: Mapping[str, object] | None = None,
    earlier: EarlierInputs | None = None,
) -> tuple[bytes, Report]:
    """A template with these inputs and its calculated values stored, as a file's content."""
    return build_from_values(template_called(template), resolve(template, settings or {}, earlier))


def build_from_values(template: Template, values: Values) -> tuple[bytes, Report]:
    # openpyxl takes longer to import than a fast check takes to run.
    from pensionxl.templates.kit.render import render

    book = parse_book(render(template, values))
    report, calculated = _inspect(book, FAST_ENGINE, silent)
    if not report.passed:
        raise InputError(
            f"With these inputs the {template.name} workbook fails its own check, so it was not "
            f"written. {report.findings[0]}"
        )
    return with_stored_values(book, calculated), report


def fill(
    template: str,
    output: Path | str,
    settings: Mapping[str, object] | None = None,
    *,
    force: bool = False,
    earlier: EarlierInputs | None = None,
) -> Report:
    """Write a template with `settings` in place of its defaults, or of `earlier` inputs."""
    output = Path(output)
    if output.suffix.lower() != ".xlsx":
        raise InputError(f"{output}: the output's name must end in .xlsx.")
    refuse_to_replace(output, force)
    content, report = build(template, settings, earlier)
    write_atomically(output, content, force=force)
    return report


def inputs_of(path: Path | str, notify: Callable[[str], None] | None = None) -> EarlierInputs:
    """The inputs of a filled template. `notify` is told of edits that are not inputs."""
    book = read_book(Path(path))
    with naming(path):
        template = template_of(book)
        if template is None:
            raise InputError("It is not a PensionXL template, so it has no inputs to keep.")
        # An input may be a formula. Where that cannot be calculated, its stored value stands.
        audit = Audit(template, book, book.values | calculate(book, FAST_ENGINE).values)
        if len(audit.values) < len(template.inputs):
            raise InputError(f"Its inputs cannot be read. {audit.findings[0]}")
    edits = [
        each for each in audit.findings if each.kind in (Kind.TYPED_OVER, Kind.FORMULA_CHANGED)
    ]
    if notify and edits:
        notify(f"{path}: only inputs are kept, not edits such as the one at {edits[0].cell}.")
    return EarlierInputs(template.name, audit.values, notify)


@collection_paused()
def check(path: Path | str, engine: str = REFERENCE_ENGINE, progress: Progress = silent) -> Report:
    """Recalculate a workbook, and compare it with the engine if it is one of the templates."""
    book = read_book(Path(path))
    with naming(path):
        return _inspect(book, engine, progress)[0]


@collection_paused()
def recalc(
    source: Path | str,
    output: Path | str,
    engine: str = REFERENCE_ENGINE,
    progress: Progress = silent,
    *,
    force: bool = False,
) -> Report:
    """Copy a workbook with fresh stored values. What cannot be calculated keeps its old one."""
    source, output = Path(source), Path(output)
    book = read_book(source)
    if output.suffix.lower() != source.suffix.lower():
        raise InputError(
            f"{output}: the output's name must end in {source.suffix}, as the input's."
        )
    refuse_to_replace(output, force)
    with naming(source):
        calculation = calculate(book, engine, progress)
        content = with_stored_values(book, calculation.values)
    write_atomically(output, content, force=force)
    findings = [*review.gaps(calculation), *review.error_values(book, calculation)]
    return Report(engine, len(book.formulas), _in_order(findings, book))


def template_of(book: Book) -> Template | None:
    """The template that a workbook says it is, if it says so."""
    if book.definition(NAME_CELL) is None:
        return None
    name, version = (
        book.values.get(area.corner) if (area := book.named_area(marker)) else None
        for marker in (NAME_CELL, VERSION_CELL)
    )
    if not isinstance(name, str) or not isinstance(version, float):
        raise InputError(
            "This was a PensionXL template, but the template name or format version on its Notes "
            f"sheet is gone. Restore them, or delete the defined name {NAME_CELL}."
        )
    template = declared_templates().get(name)
    if template is None or version > template.version:
        raise InputError(
            f"This is the template {name!r} in format {shown(version)}, which this release does "
            "not know. Upgrade PensionXL."
        )
    return template


def _inspect(book: Book, engine: str, progress: Progress) -> tuple[Report, dict[Address, Cell]]:
    template = template_of(book)
    calculation = calculate(book, engine, progress)
    findings = [*review.gaps(calculation), *review.error_values(book, calculation)]
    report = Report(engine, len(book.formulas), [])
    report.unstored = len(calculation.values.keys() - book.values.keys())
    scales: dict[Address, float] = {}
    if template:
        cells = calculation.over(book)
        audit = Audit(template, book, cells)
        findings += audit.findings
        report.template, report.compared, scales = template.name, audit.compared, audit.scales
        report.headlines = [
            (value, cells.get(area.corner))
            for sheet in audit.sheets
            for block in sheet.blocks
            if isinstance(block, Results)
            for value in block.values
            if value.look != "plain" and (area := book.named_area(value.name))
        ]
    findings += review.stale_values(book, calculation, scales)
    report.findings = _in_order(findings, book)
    return report, calculation.values


def _in_order(findings: list[Finding], book: Book) -> list[Finding]:
    def place(finding: Finding) -> tuple[int, ...]:
        at = finding.cell
        where = (book.sheets.index(at.sheet), at.row, at.column) if at else ()
        return (list(Kind).index(finding.kind), *where)

    return sorted(findings, key=place)

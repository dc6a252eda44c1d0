"""A template's settings, gathered from a scenario file, data files and --set."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, replace
from pathlib import Path

from pensionxl import readers
from pensionxl.errors import InputError
from pensionxl.readers import Selection
from pensionxl.readers.scenario import DataFile, Scenario, read_scenario
from pensionxl.templates.kit import DataInput, Template

# By DataInput.file: the option that names the file, and its reader.
_READERS: dict[str, tuple[str, Callable[[Path, Selection], object]]] = {
    "life_table": ("life_table", readers.read_life_table),
    "population": ("population", readers.read_population),
    "population_by_year": ("population", readers.read_population_by_year),
    "age_profile": ("profile", readers.read_age_profile),
    "earnings": ("earnings", readers.read_earnings),
}


def gather_settings(
    template: Template,
    assignments: Sequence[str],
    scenario_path: Path | None,
    paths: Mapping[str, Path | None],
    selection: Selection,
) -> dict[str, object]:
    scenario = read_scenario(scenario_path) if scenario_path else Scenario(None, {}, {})
    if scenario.template not in (None, template.name):
        raise InputError(f"{scenario_path}: it is for {scenario.template}, not {template.name}.")
    assigned = dict(map(_assignment, assignments))
    files = scenario.files | {
        key: DataFile(path, Selection()) for key, path in paths.items() if path
    }
    choices = {key: value for key, value in asdict(selection).items() if value is not None}
    if choices and not files:
        raise InputError(f"--{min(choices)} chooses a table within a file, but no file is given.")
    settings = dict(scenario.settings)
    for option, file in files.items():
        name, kind = _input_for(template, option)
        if name in (assigned if paths.get(option) else scenario.settings):
            raise InputError(f"{name} is given both as a value and as the file {file.path}.")
        settings[name] = _READERS[kind][1](file.path, replace(file.selection, **choices))
    return settings | assigned


def _assignment(text: str) -> tuple[str, object]:
    name, equals, value = text.partition("=")
    if not equals:
        raise InputError(f"--set {text}: write NAME=VALUE, such as interest=3%.")
    return name.strip(), value


def _input_for(template: Template, option: str) -> tuple[str, str]:
    for each in template.inputs:
        if isinstance(each, DataInput) and each.file and _READERS[each.file][0] == option:
            return each.name, each.file
    raise InputError(f"The {template.name} template takes no {option.replace('_', ' ')} file.")

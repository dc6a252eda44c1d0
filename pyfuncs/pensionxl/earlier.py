"""Starting from the inputs of a workbook that was filled earlier."""

from collections.abc import Mapping
from dataclasses import dataclass, fields, is_dataclass

import numpy as np

from pensionxl.errors import InputError
from pensionxl.templates.kit import Input, Template, Values


@dataclass(frozen=True)
class EarlierInputs:
    """What a workbook's input cells hold, as `workbooks.inputs_of` reads them."""

    template: str
    values: Values


def carried_over(template: Template, earlier: Values, settings: Mapping[str, object]) -> Values:
    """The earlier values, but for the settings and the inputs that the template derives from them.

    A new life table brings its own source label, for one. Those inputs are found by trying: they
    are the ones that move when the settings do.
    """
    defaults = template.resolve({})
    alone = _tried(template, settings) or defaults
    before = _tried(template, {name: earlier[name] for name in settings if name in earlier})
    moved = settings.keys() | _differing(alone, defaults) | _differing(alone, before or alone)
    context = {
        each.name: earlier[each.name]
        for each in template.inputs
        if isinstance(each, Input)
        and each.name not in moved
        and earlier[each.name] != ""
        and not same(earlier[each.name], defaults[each.name])
    }
    fresh = _tried(template, {**context, **settings}) or template.resolve(settings)
    return {name: fresh[name] if name in moved else value for name, value in earlier.items()}


def _tried(template: Template, settings: Mapping[str, object]) -> Values | None:
    try:
        return template.resolve(settings)
    except InputError:
        return None


def _differing(first: Values, second: Values) -> set[str]:
    return {name for name in first if not same(first[name], second[name])}


def same(first: object, second: object) -> bool:
    """Whether two values of an input hold the same numbers and words. Labels do not count."""
    if is_dataclass(first) and type(first) is type(second):
        names = [each.name for each in fields(first) if each.name != "label"]
        return all(same(getattr(first, name), getattr(second, name)) for name in names)
    if isinstance(first, Mapping) and isinstance(second, Mapping):
        return first.keys() == second.keys() and all(same(first[k], second[k]) for k in first)
    if isinstance(first, list | tuple) and isinstance(second, list | tuple):
        return len(first) == len(second) and all(map(same, first, second))
    if isinstance(first, np.ndarray) or isinstance(second, np.ndarray):
        return np.array_equal(np.asarray(first), np.asarray(second))
    return first == second

"""Rewriting a formula into one that the Python engines calculate as a spreadsheet would."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from pensionxl.cells.declaration import declared_functions
from pensionxl.limits import MAX_NESTING, MAX_RANGE_CELLS
from pensionxl.xlsx.address import LAST_COLUMN, LAST_ROW, Address, Area
from pensionxl.xlsx.book import Book, Formula
from pensionxl.xlsx.resolve import CLOSE, COMMA, OPEN, Resolver, Term, Unresolvable
from pensionxl.xlsx.tokens import Token

# The two functions an engine registers: Plan.call and Plan.fit. Both take the formula's number.
CALL, FIT = "PENSIONXL_CALL", "PENSIONXL_FIT"

_PREFIXES = ("_XLFN.", "_XLWS.")
_OPERATORS = {"<>", "<=", ">=", *"+-*/^&%<>=;"}
_PLAIN_OPERATORS = _OPERATORS - {"-", "&"}
# These read cells that the formula does not name, hidden rows, or the world outside.
_UNTRACEABLE = {"AGGREGATE", "CELL", "INDIRECT", "INFO", "OFFSET", "RTD", "SUBTOTAL", "WEBSERVICE"}
_VOLATILE = {"NOW", "RAND", "RANDARRAY", "RANDBETWEEN", "TODAY"}
_CALENDAR = {"DATE", "DATEDIF", "DAY", "EDATE", "EOMONTH", "MONTH", "WEEKDAY", "YEAR", "YEARFRAC"}
# The engines let text grow without end, so what these give passes through FIT.
_JOIN_TEXT = {"&", "CONCAT", "CONCATENATE", "REPLACE", "REPT", "SUBSTITUTE", "TEXTJOIN"}
_COUNT_BLANKS = {"COLUMNS", "COUNTBLANK", "ROWS"}
# Brackets that hand an array on to the function around them. "" is a plain bracket.
_PASS_ARRAYS_ON = {"", "IF", "IFERROR"}
# Outside an array formula these take from a range the cell in the formula's own row or column.
_TAKE_ONE_CELL = {*_PASS_ARRAYS_ON, "ABS", "EXP", "INT", "LN", "MOD", "POWER", "ROUND", "SQRT"}


@dataclass(frozen=True)
class Abilities:
    """What an engine can be trusted with: a function, and an array as its n-th argument.

    `mended` names the functions that it is given in place of faulty ones of its own.
    """

    knows: Callable[[str], bool]
    takes_array: Callable[[str, int], bool] = lambda function, argument: True
    mended: Mapping[str, str] = field(default_factory=dict)


@dataclass
class Translation:
    text: str = ""
    reads: list[Area] = field(default_factory=list)
    volatile: bool = False


@dataclass
class _Bracket:
    function: str
    argument: int = 0


class Translator:
    def __init__(self, book: Book, abilities: Abilities) -> None:
        self._book = book
        self._abilities = abilities
        self._resolver = Resolver(book)
        # Plain aliases spare the engines every quoting rule for sheet names.
        self.aliases = {sheet: f"SHEET_{index}" for index, sheet in enumerate(book.sheets, 1)}
        used = [*book.values, *book.filled_by]
        self._last_row = max((cell.row for cell in used), default=1)
        self._last_column = max((cell.column for cell in used), default=1)

    def translate(self, formula: Formula, number: int) -> Translation:
        """Raises Unresolvable for what the engine cannot be trusted with."""
        if formula.kind == "data table":
            raise Unresolvable("it is a what-if data table")
        at, result = formula.area.corner, Translation()
        pieces: list[str] = []
        brackets: list[_Bracket] = []
        needs_fit = formula.kind != "plain"
        turns = False
        previous: Term = OPEN
        for term in self._resolver.terms(formula.tokens, at.sheet):
            if isinstance(term, Token) and term.text in _PLAIN_OPERATORS:
                pieces.append(term.text)
            elif isinstance(term, Area):
                area = term if term.is_cell else self._range(term, at, formula, brackets)
                pieces.append(f"{self.aliases[area.sheet]}!{area.a1}" if area else "#VALUE!")
                result.reads += [area] if area else []
            elif term.kind == "function":
                bare = self._accept(term.text)
                ours = bare in declared_functions()
                result.volatile |= bare in _VOLATILE
                needs_fit |= ours or bare in _JOIN_TEXT
                turns |= bare == "TRANSPOSE"
                brackets.append(_Bracket(bare))
                native = self._abilities.mended.get(bare, term.text)
                pieces.append(f'{CALL}({number},"{bare}",' if ours else f"{native}(")
            else:
                if brackets and _is_skipped_argument(previous, term, brackets[-1].function):
                    pieces.append('""')
                if term.kind == "symbol" and term.text not in _OPERATORS:
                    self._punctuate(term.text, brackets)
                pieces.append(term.text)
                needs_fit |= term.text == "&"
                if pieces[-2:] == ["-", "-"] and _starts_operand(pieces[:-2][-1:]):
                    # `formulas` cancels the signs of --(a>b), and so leaves TRUE unconverted.
                    pieces[-2:] = ["1*"]
            previous = term
            if len(brackets) > MAX_NESTING + 1:
                raise Unresolvable(f"its names nest it deeper than the limit, {MAX_NESTING}")
        if brackets or not pieces:
            raise Unresolvable("it is incomplete")
        _require_small(result.reads, turns)
        text = "".join(pieces)
        result.text = f"={FIT}({number},{text})" if needs_fit else f"={text}"
        return result

    def _accept(self, function: str) -> str:
        bare = function
        for prefix in _PREFIXES:
            bare = bare.removeprefix(prefix)
        known = bare in declared_functions() or self._abilities.knows(function)
        if bare in _UNTRACEABLE or not known:
            raise Unresolvable(f"this engine cannot calculate {bare}")
        if self._book.dates_from_1904 and bare in _CALENDAR:
            raise Unresolvable(f"this engine cannot calculate {bare} with dates from 1904")
        return bare

    def _accept_array(self, brackets: list[_Bracket]) -> None:
        user = next((each for each in brackets[::-1] if each.function not in _PASS_ARRAYS_ON), None)
        if user is None or user.function in declared_functions():
            return
        if not self._abilities.takes_array(user.function, user.argument):
            raise Unresolvable(f"this engine cannot apply {user.function} to a range")

    def _range(
        self, area: Area, at: Address, formula: Formula, brackets: list[_Bracket]
    ) -> Area | None:
        if formula.kind == "plain" and all(each.function in _TAKE_ONE_CELL for each in brackets):
            row = area.top if area.height == 1 else at.row
            column = area.left if area.width == 1 else at.column
            inside = area.top <= row <= area.bottom and area.left <= column <= area.right
            return Area.at(Address(area.sheet, row, column)) if inside else None
        self._accept_array(brackets)
        if area.height < LAST_ROW and area.width < LAST_COLUMN:
            return area
        if brackets and brackets[-1].function in _COUNT_BLANKS:
            raise Unresolvable(f"it applies {brackets[-1].function} to a whole row or column")
        # One blank past the data, so that a range stays a range.
        return area._replace(
            bottom=self._last_row + 1 if area.height == LAST_ROW else area.bottom,
            right=self._last_column + 1 if area.width == LAST_COLUMN else area.right,
        )

    def _punctuate(self, symbol: str, brackets: list[_Bracket]) -> None:
        if symbol == "(":
            brackets.append(_Bracket(""))
        elif symbol == "{":
            self._accept_array(brackets)
            brackets.append(_Bracket(symbol))
        elif symbol == ":":
            raise Unresolvable("it builds a range from calculated ends")
        elif symbol not in ",)}" or not brackets:
            raise Unresolvable(f"it has a stray {symbol}")
        elif symbol == ",":
            brackets[-1].argument += 1
        else:
            brackets.pop()


def _require_small(areas: list[Area], turns: bool) -> None:
    """A column and a row in one formula may make a grid of every pair."""
    ranges = [area for area in areas if not area.is_cell]
    height = max((area.height for area in ranges), default=1)
    width = max((area.width for area in ranges), default=1)
    cells = max(height, width) ** 2 if turns and len(ranges) > 1 else height * width
    if cells > MAX_RANGE_CELLS:
        raise Unresolvable(f"its ranges span {cells:,} cells; the limit is {MAX_RANGE_CELLS:,}")


def _starts_operand(before: list[str]) -> bool:
    """Whether what follows `before` is a value of its own, with no arithmetic to convert it."""
    return not before or before[0].endswith(tuple("(,&<>="))


def _is_skipped_argument(previous: Term, term: Token, function: str) -> bool:
    """Both engines would pass f(1,,2) a 0, where a spreadsheet passes "missing"."""
    if function not in declared_functions() or isinstance(previous, Area):
        return False
    return term in (COMMA, CLOSE) and (previous == COMMA or previous.kind == "function")

"""A formula with its names, sheets and spellings resolved, so that equal meanings are equal."""

import re
from typing import TypeAlias

from pensionxl.cells.declaration import declared_functions
from pensionxl.cells.hosts import CALC_SERVICE
from pensionxl.xlsx.address import Address, Area
from pensionxl.xlsx.book import Book
from pensionxl.xlsx.tokens import Token, tokenize

Term: TypeAlias = Token | Area

OPEN, CLOSE, COMMA = (Token("symbol", text) for text in "(),")
_MAX_NAME_DEPTH = 32
_MAX_TERMS = 100_000
_RELATIVE = re.compile(r"(?<![$A-Za-z])[A-Za-z]|(?<![$\d])\d")
# Excel's marks for a function that it does not know, and Calc's full name for one of ours.
_ADD_IN_PREFIX = re.compile(rf"^(?:(?:_XLUDF|_XLL|_XLFN|{re.escape(CALC_SERVICE.upper())})\.)+")


class Unresolvable(Exception):
    """The formula uses something that only a spreadsheet program can follow."""


class Resolver:
    def __init__(self, book: Book) -> None:
        self.book = book
        self._known: dict[tuple[Token, str], list[Term]] = {}

    def terms(self, tokens: list[Token], sheet: str, depth: int = 0) -> list[Term]:
        terms: list[Term] = []
        spaced = False
        for token in tokens:
            if token.kind == "space":
                spaced = True
                continue
            resolved = self._known.get((token, sheet))
            if resolved is None:
                resolved = self._known[token, sheet] = self._resolve(token, sheet, depth)
            if spaced and terms and _are_operands(terms[-1], resolved[0]):
                raise Unresolvable("it has only a space between two values or ranges")
            spaced = False
            terms += resolved
            if token == CLOSE:
                self._simplify_call(terms)
        if len(terms) > _MAX_TERMS:
            raise Unresolvable("its names expand to a formula that is too long")
        return terms

    def _resolve(self, token: Token, sheet: str, depth: int) -> list[Term]:
        if token.kind == "function":
            return [Token("function", _function_name(token))]
        if token.kind == "table":
            raise Unresolvable(f"it refers to the table column {token}")
        if token.kind == "number":
            return [Token("number", repr(float(token.text)).removesuffix(".0"))]
        if token.kind == "error":
            return [Token("error", token.text)]
        if token.kind not in ("reference", "name"):
            return [token]
        if "[" in token.scope:
            raise Unresolvable("it links to another file")
        if ":" in token.scope:
            raise Unresolvable("it refers to several sheets at once")
        home = self.book.sheet_called(token.sheet) if token.scope else sheet
        if home is None:
            return [Token("error", "#REF!")]
        if token.kind == "reference":
            return [Area.parse(home, token.text)]
        return self._name(token.text, home, depth)

    def _name(self, name: str, sheet: str, depth: int) -> list[Term]:
        if name.upper() in ("TRUE", "FALSE") or name.startswith("_xlpm."):
            return [Token("name", name if name.startswith("_") else name.upper())]
        definition = self.book.definition(name, sheet)
        if not definition:
            raise Unresolvable(f"it uses the name {name}, which is not defined")
        if depth > _MAX_NAME_DEPTH:
            raise Unresolvable(f"the name {name} is defined by itself")
        tokens = tokenize(definition)
        if any(token.kind == "reference" and _RELATIVE.search(token.text) for token in tokens):
            raise Unresolvable(f"the name {name} moves with the cell that uses it")
        terms = self.terms(tokens, sheet, depth + 1)
        return terms if len(terms) == 1 else [OPEN, *terms, CLOSE]

    def _simplify_call(self, terms: list[Term]) -> None:
        """Calc saves TRUE as TRUE(), and Excel saves A1# as ANCHORARRAY(A1)."""
        match terms[-3:]:
            case [*_, Token("function", "TRUE" | "FALSE" as constant), _]:
                terms[-2:] = [Token("name", constant)]
            case [Token("function", "_XLFN.ANCHORARRAY"), Area(sheet, row, column), _]:
                if anchor := self.book.formulas.get(Address(sheet, row, column)):
                    terms[-3:] = [anchor.area]


def _function_name(token: Token) -> str:
    """The name in capitals. Ours lose the prefix or add-in path that a host saved with them."""
    name = token.text.upper()
    bare = _ADD_IN_PREFIX.sub("", name)
    if bare in declared_functions():
        return bare
    if token.scope:
        raise Unresolvable(f"it calls {token.text} in another file")
    return name


def _are_operands(before: Term, after: Term) -> bool:
    ends = isinstance(before, Area) or before == CLOSE or before.kind not in ("symbol", "function")
    return ends and (isinstance(after, Area) or after == OPEN or after.kind != "symbol")

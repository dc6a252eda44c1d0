"""Which formulas feed which: for circular references, and for what a gap leaves unchecked."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import TypeAlias

from pensionxl.limits import MAX_RANGE_LINKS, require_within
from pensionxl.xlsx.address import Address, Area

Node: TypeAlias = Address | Area


class CellIndex:
    """Finds the occupied cells of an area without walking through its blanks."""

    def __init__(self, cells: Iterable[Address]) -> None:
        self._rows: dict[str, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
        for sheet, row, column in sorted(cells):
            self._rows[sheet][column].append(row)

    def within(self, area: Area) -> Iterator[Address]:
        for column, rows, found in self._runs(area):
            for index in found:
                yield Address(area.sheet, rows[index], column)

    def count(self, area: Area) -> int:
        return sum(len(found) for _, _, found in self._runs(area))

    def _runs(self, area: Area) -> Iterator[tuple[int, list[int], range]]:
        columns = self._rows[area.sheet]
        wanted = range(area.left, area.right + 1)
        for column in (
            wanted if len(wanted) < len(columns) else filter(wanted.__contains__, columns)
        ):
            rows = columns.get(column, [])
            yield column, rows, range(bisect_left(rows, area.top), bisect_right(rows, area.bottom))


class Dependencies:
    """A range is a node of its own, so that many formulas reading it cost one edge each."""

    def __init__(
        self, reads: Mapping[Address, list[Area]], filled_by: Mapping[Address, Address]
    ) -> None:
        index = CellIndex(filled_by)
        ranges = {area for areas in reads.values() for area in areas if not area.is_cell}
        links = sum(map(index.count, ranges))
        require_within(links, MAX_RANGE_LINKS, "links from ranges to the formulas in them")
        self._needs: dict[Node, set[Node]] = {}
        for at, areas in reads.items():
            needs = self._needs[at] = set()
            for area in areas:
                if not area.is_cell:
                    needs.add(area)
                    if area not in self._needs:
                        self._needs[area] = {filled_by[cell] for cell in index.within(area)}
                elif (source := filled_by.get(area.corner)) is not None:
                    needs.add(source)
        self._feeds: dict[Node, set[Node]] = defaultdict(set)
        for node, needs in self._needs.items():
            for needed in needs:
                self._feeds[needed].add(node)
        self._order = _peel(set(self._needs), self._needs, self._feeds)

    def in_order(self) -> list[Address]:
        """The formulas that no loop feeds, each after those that it reads."""
        return [node for node in self._order if isinstance(node, Address)]

    def circular(self) -> set[Address]:
        """What is left when everything that only leads into or out of a loop is peeled off."""
        left = self._needs.keys() - self._order
        left.difference_update(_peel(left, self._feeds, self._needs))
        return {node for node in left if isinstance(node, Address)}

    def downstream(self, sources: Iterable[Address]) -> dict[Address, Address]:
        """Each formula that depends on one of `sources`, with that source."""
        origin: dict[Node, Address] = {source: source for source in sources}
        pending = list(origin)
        while pending:
            node = pending.pop()
            for reader in [each for each in self._feeds[node] if each not in origin]:
                origin[reader] = origin[node]
                pending.append(reader)
        return {
            node: source
            for node, source in origin.items()
            if isinstance(node, Address) and node != source
        }


def _peel(
    nodes: set[Node], before: Mapping[Node, set[Node]], after: Mapping[Node, set[Node]]
) -> list[Node]:
    """Take off each node once all those before it are off, and return them in that order."""
    waiting = {node: len(nodes.intersection(before.get(node, ()))) for node in nodes}
    peeled = [node for node, count in waiting.items() if not count]
    for node in peeled:
        for follower in after.get(node, ()):
            if follower in waiting:
                waiting[follower] -= 1
                if not waiting[follower]:
                    peeled.append(follower)
    return peeled

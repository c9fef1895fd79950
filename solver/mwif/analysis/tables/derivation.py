"""The heaviest partial solutions of a table's states, kept as the ways in which they came about."""

from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

from mwif.analysis.families import Extent
from mwif.analysis.question import Slice, Work
from mwif.core.arrays import Ints


class Lone(NamedTuple):
    """A table of one vertex, whose state 0 chooses it. Of several for a vertex, the first ``owns`` it."""

    vertex: int
    owns: bool


class Join(NamedTuple):
    """Of two earlier tables. Each ``k`` in ``starts[s]:starts[s + 1]`` is a best way to its state ``s``."""

    left: int
    right: int
    left_states: Ints
    right_states: Ints
    starts: Ints

    def ways(self, state: int) -> Iterator[tuple[int, int]]:
        span = slice(self.starts[state], self.starts[state + 1])
        return zip(self.left_states[span].tolist(), self.right_states[span].tolist(), strict=True)


Origin: TypeAlias = Lone | Join


class Derived:
    """The sets behind a ``state`` of the last table. Only the first is known until ``counting`` is done."""

    def __init__(self, origins: list[Origin], state: int) -> None:
        self._origins, self._state = origins, state
        self._counts: list[dict[int, int]] = []

    @property
    def count(self) -> int:
        return self._counts[-1][self._state]

    def counting(self) -> Work[None]:
        """Down the tables for the states that take part, and up again for their numbers of sets."""
        counts: list[dict[int, int]] = [{} for _ in self._origins]
        counts[-1][self._state] = 1
        joins = [(origin, counts[k]) for k, origin in enumerate(self._origins) if isinstance(origin, Join)]
        for join, own in reversed(joins):
            for state in own:
                for one, other in join.ways(state):
                    counts[join.left][one] = counts[join.right][other] = 1
            yield Slice(2 * len(own), "Counting the optima")
        for join, own in joins:
            left, right = counts[join.left], counts[join.right]
            for state in own:
                own[state] = sum(left[one] * right[other] for one, other in join.ways(state))
            yield Slice(2 * len(own), "Counting the optima")
        self._counts = counts

    def member(self, index: int) -> list[int]:
        vertices, waiting = [], [(self._origins[-1], self._state, index)]
        while waiting:
            origin, state, index = waiting.pop()
            if isinstance(origin, Join):
                waiting += self._halves(origin, state, index)
            elif origin.owns and state == 0:
                vertices.append(origin.vertex)
        return vertices

    def extent(self) -> Extent:
        held, left_out = set[int](), set[int]()
        for origin, states in zip(self._origins, self._counts, strict=True):
            if isinstance(origin, Lone):
                for state in states:
                    (left_out if state else held).add(origin.vertex)
        return Extent(held - left_out, held)

    def _halves(self, join: Join, state: int, index: int) -> list[tuple[Origin, int, int]]:
        for one, other in join.ways(state):
            places = divmod(index, self._counts[join.right][other]) if index else (0, 0)
            if not index or places[0] < self._counts[join.left][one]:
                break
            index -= self._counts[join.left][one] * self._counts[join.right][other]
        return [(self._origins[join.left], one, places[0]), (self._origins[join.right], other, places[1])]

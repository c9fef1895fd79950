"""What a certificate is about, with the weights exactly as the caller gave them, and its JSON."""

import json
import math
from collections.abc import Collection, Hashable, Iterable
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Rational
from typing import Any

import networkx as nx

from mwif.certificates.positions import Board, Position, set_of

VERSION = 1


class Claim:
    """Vertex v of a proof is ``vertices[v]``."""

    def __init__(
        self,
        graph: nx.Graph,
        problem: str,
        weight: Hashable | None,
        require: Collection[Hashable],
        forbid: Collection[Hashable],
    ) -> None:
        self.problem, self.vertices = problem, list(graph)
        self.number = {vertex: v for v, vertex in enumerate(graph)}
        given = {} if weight is None else nx.get_node_attributes(graph, weight)
        self._weights = [_exact(given.get(vertex, 1)) for vertex in graph]
        numerators, denominators = ([w.as_integer_ratio()[side] for w in self._weights] for side in (0, 1))
        self.unit = Fraction(math.gcd(*numerators) or 1, math.lcm(*denominators))
        self._edges = [(self.number[u], self.number[v]) for u, v in graph.edges()]
        self._pins = {self.number[vertex]: "out" for vertex in forbid}
        self._pins |= {self.number[vertex]: "in" for vertex in require}
        self.required = sorted(v for v, pin in self._pins.items() if pin == "in")
        names = [json.dumps(int(v) if isinstance(v, Integral) else str(v)) for v in graph]
        self.is_renamed = len({str(json.loads(name)) for name in names}) < len(names)
        self._names = list(map(str, range(len(names)))) if self.is_renamed else names

    def set_up(self) -> tuple[Board, Position | None]:
        """The position with which a proof starts. None if the required vertices close a cycle."""
        edges: dict[tuple[int, int], bool] = {}
        unusable = {v for v, pin in self._pins.items() if pin == "out"}
        for u, v in map(sorted, self._edges):
            if u == v:
                unusable.add(v)
            else:
                edges[u, v] = (u, v) in edges
        everything = range(len(self.vertices))
        board = Board(everything, [w // self.unit for w in self._weights], edges, self.problem == "tree")
        start = Position((1 << len(everything)) - 1 - set_of(unusable), {})
        return board, board.holding_all(start, self.required)

    def text(self, solution: list[int] | None, steps: list[str]) -> bytes:
        """One vertex, edge or step a line."""
        names, pins = self._names, {v: f', "pin": "{pin}"' for v, pin in self._pins.items()}
        vertices = (
            f'{{"name": {names[v]}, "weight": {_number(weight)}{pins.get(v, "")}}}'
            for v, weight in enumerate(self._weights)
        )
        fields = {"format": '"mwif-certificate"', "version": str(VERSION), "problem": f'"{self.problem}"'}
        fields["vertices"] = _lines(vertices)
        fields["edges"] = _lines(f"[{names[u]}, {names[v]}]" for u, v in self._edges)
        fields["solution"] = fields["weight"] = "null"
        if solution is not None:
            fields["solution"] = f"[{', '.join(names[v] for v in solution)}]"
            fields["weight"] = _number(sum((self._weights[v] for v in solution), Fraction()))
        fields["proof"] = _lines(f'"{step}"' for step in steps)
        return ("{\n" + ",\n".join(f'"{key}": {value}' for key, value in fields.items()) + "\n}\n").encode()


def _exact(weight: Any) -> Fraction:
    """A float counts as the decimal that Python prints for it."""
    if isinstance(weight, Rational):
        return Fraction(int(weight.numerator), int(weight.denominator))
    return Fraction(weight if isinstance(weight, Decimal) else repr(float(weight)))


def _number(value: Fraction) -> str:
    """JSON for ``value``: a decimal with all of its digits, or else a string such as "1/3"."""
    most = value.denominator.bit_length()
    if 10**most % value.denominator:
        return f'"{value}"'
    whole, rest = divmod(int(value * 10**most), 10**most)
    return f"{whole}.{rest:0{most}}".rstrip("0").rstrip(".")


def _lines(items: Iterable[str]) -> str:
    return "[\n" + ",\n".join(items) + "\n]"

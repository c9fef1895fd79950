"""Checks an mwif certificate: that no induced forest, or tree, of a graph is heavier than a given one.

Run as ``python3 THIS_FILE CERTIFICATE``. Exit 0: proven; 1: not proven; 2: no certificate. It needs only
Python 3.7, computes exactly, and trusts nothing in the file. The page "Certificates" explains each rule.
Vertices are numbered from 0 as the file lists them. A set of them is an integer: bit v stands for v.
"""

from __future__ import annotations

import argparse
import json
import re
import sys
from collections.abc import Callable, Iterable, Iterator
from decimal import Context, Decimal
from fractions import Fraction
from math import gcd
from typing import Any, NamedTuple

MAX_BYTES, MAX_ITEMS, MAX_VERTICES, MAX_STEP, MAX_MEMORY = 256 * 10**6, 10**7, 50_000, 10**7, 10**9
RULES = ("split", "part", "reach", "lemma", "cite", "sum")
KEYS = "format version problem vertices edges solution weight proof"


class Refusal(Exception):
    """Has an exit code and a complaint. 1: the claim is not proven. 2: there is none, or a limit is hit."""


def require(condition: object, complaint: str, code: int = 1) -> None:
    if not condition:
        raise Refusal(code, complaint)


def expect(condition: object, complaint: str) -> None:
    require(condition, complaint, 2)


def record(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    expect(len(dict(pairs)) == len(pairs), "an object has the same key twice")
    return dict(pairs)


def decode(data: bytes) -> Any:
    expect(len(data) <= MAX_BYTES, f"it is larger than {MAX_BYTES:,} bytes")
    expect(sum(map(data.count, b",[{")) <= MAX_ITEMS, f"it has more than {MAX_ITEMS:,} items")
    hooks: Any = {"parse_int": lambda text: int(text if len(text) < 999 else ""), "parse_float": Decimal}
    try:
        return json.loads(data, object_pairs_hook=record, **hooks)
    except json.JSONDecodeError as error:
        raise Refusal(2, f"it is not JSON, or is cut short, at line {error.lineno}") from None
    except (ValueError, ArithmeticError, RecursionError):
        raise Refusal(2, "it is not text, nests too deeply or has an absurd number") from None


def exact(weight: Any) -> Fraction:
    """A JSON number exactly as it is written, or a string such as "1/3"."""
    decimal = r"[0-9]{1,400}(\.[0-9]{1,400})?(E[-+][0-9]{1,3})?"
    form = {int: decimal, Decimal: decimal, str: r"[0-9]{1,900}/[1-9][0-9]{0,400}"}.get(type(weight))
    expect(form and re.fullmatch(form, str(weight)), "a weight is negative, too long or not a number")
    return Fraction(str(weight))


class Graph:
    """``weights`` are whole multiples of ``unit``. ``doubled[v]`` has the ends of v's parallel edges."""

    def __init__(self, vertices: Any, edges: Any) -> None:
        expect(type(vertices) is list and type(edges) is list, "the vertices or the edges are not a list")
        expect(len(vertices) <= MAX_VERTICES, f"it has more than {MAX_VERTICES:,} vertices")
        for vertex in vertices:
            keys = set(vertex) - {"pin"} if type(vertex) is dict else None
            expect(keys == {"name", "weight"}, "a vertex is not a name and a weight, with perhaps a pin")
            expect(type(vertex["name"]) in (int, str), "a name is neither text nor a whole number")
            expect(vertex.get("pin", "in") in ("in", "out"), 'a pin is neither "in" nor "out"')
        self.names = [json.dumps(vertex["name"]) for vertex in vertices]  # Printable ASCII, whatever they are
        self.numbers = {name: v for v, name in enumerate(self.names)}
        expect(len({str(each["name"]) for each in vertices}) == len(vertices), "vertices have the same name")
        self.required = [v for v, vertex in enumerate(vertices) if vertex.get("pin") == "in"]
        self.forbidden = [v for v, vertex in enumerate(vertices) if vertex.get("pin") == "out"]
        weights, above, below = [exact(vertex["weight"]) for vertex in vertices], 0, 1
        for weight in weights:
            above = gcd(above, weight.numerator)
            below *= weight.denominator // gcd(below, weight.denominator)
            expect(below <= 10**400 and weight <= 10**400, "the weights need more than 400 digits")
        self.unit = Fraction(above or 1, below)
        self.weights = [int(weight / self.unit) for weight in weights]
        expect(all(type(edge) is list and len(edge) == 2 for edge in edges), "an edge is not a pair")
        self.edges = [(self.number(u), self.number(v)) for u, v in edges]
        self.adjacent, self.doubled = [0] * len(vertices), [0] * len(vertices)
        for u, v in self.edges:
            for a, b in {(u, v), (v, u)}:
                self.doubled[a] |= self.adjacent[a] & 1 << b
                self.adjacent[a] |= 1 << b

    def number(self, name: Any) -> int:
        v = self.numbers.get(json.dumps(name), -1) if type(name) in (int, str) else -1
        expect(v >= 0, "an edge or the solution names a vertex that is not listed")
        return v

    def weigh(self, names: Any, connected: bool) -> int:
        expect(type(names) is list, "the solution is not a list")
        leader = {v: v for v in map(self.number, names)}
        require(len(leader) == len(names), "the solution lists a vertex twice")
        require(all(v in leader for v in self.required), "the solution lacks a required vertex")
        require(not any(v in leader for v in self.forbidden), "the solution holds a forbidden vertex")

        def find(v: int) -> int:
            while leader[v] != v:
                leader[v] = leader[leader[v]]
                v = leader[v]
            return v

        inside = [(u, v) for u, v in self.edges if u in leader and v in leader]
        for u, v in inside:
            require(find(u) != find(v), f"the solution has a cycle through {self.names[u]}")
            leader[find(u)] = find(v)
        require(not connected or len(leader) - len(inside) <= 1, "the solution is not connected")
        return sum(self.weights[v] for v in leader)

    def compare(self, line: str) -> str:
        """The line must give this graph, with the vertices as they are listed or as their names count."""
        line, n = re.sub("^>>graph6<<", "", line.strip()), len(self.names)
        expect(re.fullmatch("[?-~]+", line), "what it is to be compared with is not a graph6 line")
        bits = "".join(format(ord(letter) - 63, "06b") for letter in line)
        size = format(n, "06b") if n < 63 else "111111" + format(n, "018b")
        length = len(size) + n * (n - 1) // 2
        require(bits.startswith(size) and 0 <= len(bits) - length < 6, "the graph6 line is of another size")
        ones = [place for place, bit in enumerate(bits[len(size) :]) if bit == "1"]
        by_name = sorted(range(n), key=lambda v: (len(self.names[v]), self.names[v]))
        for order, words in ((list(range(n)), "the file"), (by_name, "their names")):
            rank = {v: place for place, v in enumerate(order)}
            pairs = [sorted((rank[u], rank[v])) for u, v in self.edges]
            if ones == sorted(v * (v - 1) // 2 + u if u < v else -1 for u, v in pairs):
                return f", as in the graph6 line, with the vertices in the order of {words}"
        raise Refusal(1, "the graph6 line has other edges")

    def written(self, units: int) -> str:
        weight = units * self.unit
        decimal = Context(prec=3000).divide(weight.numerator, weight.denominator)
        return format(decimal, "f") if Fraction(decimal) == weight else str(weight)


class Goal(NamedTuple):
    """Says that every *completion* weighs less than ``limit``: every set of ``free`` vertices that, with all
    the ``clumps``, induces a forest (or a tree). A clump is a tree of chosen vertices, shrunk to one node. It
    has the number of its newest vertex, and an edge to each of its *contacts*, which are free.
    """

    free: int
    clumps: dict[int, int]
    limit: int
    is_proven_lemma: bool = False


def lemma_key(goal: Goal) -> tuple[bytes, ...]:  # A file could make the hashes of integers collide.
    sets = [goal.free, *sorted(goal.clumps.values())]
    return tuple(s.to_bytes(s.bit_length() // 8 + 1, "big") for s in sets)


def as_set(vertices: Iterable[int]) -> int:
    return sum(1 << v for v in set(vertices))


def amount(word: str) -> int:
    require(re.fullmatch("[0-9]{1,1000}", word), "an amount is not a whole number, or is negative")
    return int(word)


class Proof:
    """Each ``rule_`` takes a goal and a step's words, and returns goals that together imply that goal."""

    def __init__(self, graph: Graph, connected: bool, size: int) -> None:
        self.graph, self.connected = graph, connected
        self.vertex = {str(v): v for v in range(len(graph.names))}
        self.lemmas: dict[tuple[bytes, ...], int] = {}
        self.work_left = (3 * 10**6 + 20 * size) // (1 + len(graph.names) // 4000)

    def spend(self, work: int) -> None:
        self.work_left -= work  # Keeps the time linear in the size of the file. Soundness does not need it.
        expect(self.work_left >= 0, "it takes far more work than a proof of its size may")

    def members(self, vertices: int) -> Iterator[int]:
        while vertices:
            self.spend(1)
            v = vertices.bit_length() - 1
            vertices ^= 1 << v
            yield v

    def moved(self, vertices: int, image: dict[int, int]) -> int:
        return as_set(image[v] for v in self.members(vertices))

    def free_vertices(self, goal: Goal, words: Iterable[str]) -> list[int]:
        vertices = [self.vertex.get(word, -1) for word in words]
        require(all(v >= 0 and goal.free >> v & 1 for v in vertices), "it names a vertex that is not free")
        require(len(set(vertices)) == len(vertices), "it names a vertex twice")
        return vertices

    def goal(self, free: int, clumps: dict[int, int], limit: int) -> Goal:
        """A clump with at most one contact is on no cycle. No weight is negative, so no limit need be."""
        self.spend(1 + len(clumps))
        clumps = {clump: contacts & free for clump, contacts in clumps.items()}
        if not self.connected:
            clumps = {clump: contacts for clump, contacts in clumps.items() if contacts & (contacts - 1)}
        return Goal(free, clumps, max(limit, 0))

    def around(self, goal: Goal, v: int) -> tuple[int, int]:
        """The free vertices with an edge to the clump that choosing v makes, and v's *rivals*: with two."""
        self.spend(1 + len(goal.clumps))
        bit, once, twice = 1 << v, self.graph.adjacent[v], self.graph.doubled[v]
        for contacts in goal.clumps.values():
            if contacts & bit:
                twice |= once & contacts
                once |= contacts
        return once & goal.free & ~bit, twice & goal.free & ~bit

    def drop(self, goal: Goal, vertices: list[int]) -> Goal:
        return self.goal(goal.free & ~as_set(vertices), goal.clumps, goal.limit)

    def choose(self, goal: Goal, vertices: Iterable[int]) -> list[Goal]:
        """The goal for the completions that hold these distinct ``vertices``, or none if none can."""
        for v in vertices:
            if not goal.free >> v & 1:
                return []
            once, rivals = self.around(goal, v)
            clumps = {clump: contacts for clump, contacts in goal.clumps.items() if not contacts >> v & 1}
            free = goal.free & ~rivals & ~(1 << v)
            goal = self.goal(free, {**clumps, v: once}, goal.limit - self.graph.weights[v])
        return [goal]

    def rule_split(self, goal: Goal, words: list[str], *mirrors: str) -> list[Goal]:
        require(len(words) == 1, "a split takes one vertex")
        graph, dropped = self.graph, self.free_vertices(goal, words)
        for mirror in mirrors:
            free, images = sorted(self.members(goal.free)), self.free_vertices(goal, mirror.split(" "))
            require(sorted(images) == free, "a mirror is no permutation of the free vertices")
            image = {u: images[place] for place, u in enumerate(free)}
            kept = sorted(goal.clumps.values()) == sorted(self.moved(c, image) for c in goal.clumps.values())
            for u, v in image.items():
                kept &= graph.weights[u] == graph.weights[v]
                for ends in (graph.adjacent, graph.doubled):
                    kept &= self.moved(ends[u] & goal.free, image) == ends[v] & goal.free
            require(kept, "a mirror does not keep the weights, the edges and the contacts")
            dropped.append(image[dropped[0]])
        return [*self.choose(goal, dropped[:1]), self.drop(goal, dropped)]

    def rule_part(self, goal: Goal, words: list[str]) -> list[Goal]:
        limit, part = amount("".join(words[:1])), as_set(self.free_vertices(goal, words[1:]))
        rest, clumps = goal.free & ~part, goal.clumps
        if self.connected:
            require(not any(self.graph.adjacent[v] & rest for v in self.members(part)), "an edge leaves it")
            touched = [clump for clump, contacts in clumps.items() if contacts & part] or sorted(clumps)[:1]
            require(len(touched) == 1, "there is no clump, or the part touches two")
            clumps = {touched[0]: clumps[touched[0]]}
        return [self.goal(part, clumps, limit), self.goal(rest, goal.clumps, goal.limit - limit + 1)]

    def rule_reach(self, goal: Goal, words: list[str]) -> list[Goal]:
        start = self.vertex.get("".join(words[:1]), -1)
        require(self.connected and start in goal.clumps, "it needs the tree problem, and a clump")
        reached = as_set(self.free_vertices(goal, words[1:]))
        inside = [contacts for c, contacts in goal.clumps.items() if c == start or contacts & reached]
        ends = inside + [self.graph.adjacent[v] for v in self.members(reached)]
        require(not any(each & goal.free & ~reached for each in ends), "an edge leaves it")
        return [self.goal(reached, goal.clumps, goal.limit)] if len(inside) == len(goal.clumps) else []

    def rule_lemma(self, goal: Goal, words: list[str]) -> list[Goal]:
        limit = amount(" ".join(words))
        require(limit <= goal.limit, "the lemma is too weak")
        return [goal._replace(limit=limit), goal._replace(limit=limit, is_proven_lemma=True)]

    def rule_cite(self, goal: Goal, words: list[str]) -> list[Goal]:
        limit = self.lemmas.get(lemma_key(goal))
        require(not words and limit is not None and limit <= goal.limit, "no finished lemma proves this")
        return []

    def rule_sum(self, goal: Goal, words: list[str], *tail: str) -> list[Goal]:
        """Throughout: scale × weight ≤ bound + Σ gain of the nodes held + Σ value of the edges held."""
        require(len(words) == 2 and amount(words[0]) > 0, "a sum takes a positive scale, and a tick")
        (scale, tick), clauses = map(amount, words), dict(clause.partition(" ")[::2] for clause in tail)
        require(len(clauses) == len(tail), "it has a clause twice")
        bound, gain, rivals = 0, dict.fromkeys(goal.clumps, 0), dict.fromkeys(goal.clumps, 0)
        value: dict[int, dict[int, int]] = {}  # Of each edge whose ends are not rivals, at both ends
        for v in self.members(goal.free):
            gain[v], rivals[v] = scale * self.graph.weights[v], self.around(goal, v)[1]
            value[v] = dict.fromkeys(self.members(self.graph.adjacent[v] & goal.free & ~rivals[v]), 0)
        for clump, contacts in goal.clumps.items():
            value[clump] = dict.fromkeys(self.members(contacts), 0)
            for v in value[clump]:
                value[v][clump] = 0

        for kind in ("clique", "two", "cycle", "end"):
            for row in clauses.pop(kind).split(";") if kind in clauses else ():
                first, *names = row.split(" ")
                price, nodes = tick * amount(first), [self.vertex.get(name, -1) for name in names]
                require(len({v for v in nodes if v in gain}) == len(nodes), "a row repeats or invents a node")
                if kind == "cycle":
                    require(len(nodes) >= 3, "a cycle is too short")
                    most, pairs = len(nodes) - 1, [(nodes[i - 1], v) for i, v in enumerate(nodes)]
                elif kind == "end":
                    require(len(nodes) == 2 and nodes[1] in value[nodes[0]], "an end is of no edge")
                    most, pairs, nodes, price = 0, [(nodes[0], nodes[1])], nodes[:1], -price
                else:
                    self.spend(len(nodes) ** 2)
                    most = 1 if kind == "clique" else 2
                    pairs = [(u, v) for i, u in enumerate(nodes) for v in nodes[:i]]
                bound += price * most
                for v in nodes:
                    gain[v] -= price
                for u, v in pairs:
                    if v not in value[u]:
                        require(rivals[u] >> v & 1, "a row has two nodes that are not adjacent or rivals")
                    elif kind in ("clique", "end"):
                        value[u][v] = value[v][u] = value[u][v] + price

        # Each edge of a forest is paid to the end that is farther from its root.
        root = self.vertex.get(clauses["root"], -1) if "root" in clauses else None
        require(clauses.pop("root", None) is None or root in goal.clumps, "the root is not a clump")
        for v, edges in value.items():
            if root in edges:
                gain[v] += edges[root]
            elif v != root:
                best = max(edges.values(), default=0)
                gain[v] += best if self.connected and root is not None else max(best, 0)
            bound += gain[v] if v in goal.clumps else max(gain[v], 0)

        held, dropped = (self.free_vertices(goal, clauses.pop(side, "").split()) for side in ("in", "out"))
        require(not clauses, "it has an unknown clause")
        losses = [max(gain[v], 0) for v in held] + [max(-gain[v], 0) for v in dropped]
        require(bound - min(losses, default=0) < scale * goal.limit, "the sum is not below the limit")
        return self.choose(self.drop(goal, dropped), held) if losses else []

    def follow(self, steps: Iterable[str], limit: int) -> None:
        """Returns only if every solution weighs less than ``limit``. A step works on the last open goal."""
        n, unusable = len(self.vertex), self.graph.forbidden + [u for u, v in self.graph.edges if u == v]
        goals = self.choose(self.drop(Goal((1 << n) - 1, {}, limit), unusable), self.graph.required)
        sets_left = MAX_MEMORY // (200 + n // 7)
        for count, step in enumerate(steps, 1):
            try:
                require(goals, "nothing is left to prove")
                goal, (head, *clauses) = goals.pop(), step.split("|")
                rule, *words = head.split(" ")
                self.spend(1 + len(goal.clumps))
                require(rule in RULES and (rule in ("split", "sum") or not clauses), "there is no such rule")
                new = getattr(self, f"rule_{rule}")(goal, words, *clauses)
            except Refusal as error:
                raise Refusal(error.args[0], f"step {count}, {step[:40]!a}: {error.args[1]}") from None
            goals += reversed(new)
            sets_left -= sum(1 + len(each.clumps) for each in new) - 1 - len(goal.clumps)
            expect(sets_left >= 0, "it takes too much memory")
            while goals and goals[-1].is_proven_lemma:  # All that lay above it is closed.
                limit, key = goals[-1].limit, lemma_key(goals.pop())
                self.lemmas[key] = min(limit, self.lemmas.get(key, limit))
        require(not goals, "the proof ends with a case still open")


def check(data: bytes, graph6: str | None = None, watch: Callable[..., Any] = iter) -> str:
    """The claim in words, if it is proven. The steps pass through ``watch``, which may show progress."""
    content = decode(data)
    expect(type(content) is dict and content.get("format") == "mwif-certificate", "it is no certificate")
    expect(type(content.get("version")) is int and content["version"] == 1, "only version 1 is known here")
    expect(set(content) == set(KEYS.split()), f"its keys are not exactly: {KEYS}")
    problem, solution, steps = content["problem"], content["solution"], content["proof"]
    expect(problem in ("forest", "tree"), 'the problem is neither "forest" nor "tree"')
    expect(type(steps) is list and all(type(step) is str for step in steps), "the proof is no list of texts")
    expect(max(map(len, steps), default=0) <= MAX_STEP, f"a step is longer than {MAX_STEP:,} characters")
    graph = Graph(content["vertices"], content["edges"])
    match = "" if graph6 is None else graph.compare(graph6)
    kind = f"induced {problem}" + (" that respects the pins" if graph.required or graph.forbidden else "")
    limit, claim = 0, f"there is no {kind}"
    if solution is not None or content["weight"] is not None:
        stated, units = exact(content["weight"]), graph.weigh(solution, problem == "tree")
        require(stated == units * graph.unit, f"the solution weighs {graph.written(units)}, not as stated")
        limit, claim = units + 1, f"the solution, of weight {graph.written(units)}, is a heaviest {kind}"
    Proof(graph, problem == "tree", len(data)).follow(watch(steps), limit)
    least, most = (graph.written(pick(graph.weights or [0])) for pick in (min, max))
    return f"""Proven: {claim}.
Graph: {len(graph.names)} vertices, {len(graph.edges)} edges{match}.
Weights: {"all" if least == most else f"from {least} to"} {most}.
Required vertices: {", ".join(graph.names[v] for v in graph.required) or "none"}.
Forbidden vertices: {", ".join(graph.names[v] for v in graph.forbidden) or "none"}."""


def main() -> int:
    parser = argparse.ArgumentParser(description="Check an mwif certificate.")
    parser.add_argument("certificate")
    parser.add_argument("--graph6", metavar="LINE", help="also check that it is about this graph")
    arguments = parser.parse_args()
    try:
        with open(arguments.certificate, "rb") as file:
            code, text = 0, check(file.read(MAX_BYTES + 1), arguments.graph6)
    except (Refusal, OSError, MemoryError) as error:
        code, text = error.args if isinstance(error, Refusal) else (2, f"it cannot be read: {error!a}")
    verdict = [text, f"Not proven: {text}.", f"The file cannot be checked: {text}."][code]
    print(verdict, file=sys.stderr if code == 2 else sys.stdout)
    return code


if __name__ == "__main__":
    sys.exit(main())

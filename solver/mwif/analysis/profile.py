"""``mwif.profile``: the heaviest forest for each way of holding and joining a few vertices."""

import threading
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from typing import Any

import networkx as nx

from mwif.analysis.families import Product
from mwif.analysis.inquiry import Inquiry, UnfinishedError
from mwif.analysis.question import NO_PORTS, Answer, Best
from mwif.errors import InputError

MAX_PORTS = 4


@dataclass(frozen=True)
class PortState:
    """The ports that are held, tree by tree, and the heaviest forest that holds just those in that way."""

    trees: list[list[Hashable]]
    weight: float
    vertices: list[Hashable]


@dataclass(frozen=True)
class Profile:
    """Unless it is ``complete``, ``states`` is None and ``reason`` says why."""

    ports: list[Hashable]
    states: list[PortState] | None
    reason: str | None = None

    @property
    def complete(self) -> bool:
        return self.reason is None

    def to_dict(self) -> dict[str, Any]:
        states = None if self.states is None else [dict(vars(state)) for state in self.states]
        return {"ports": self.ports, "states": states, "complete": self.complete}


def profile(
    graph: nx.Graph,
    ports: Iterable[Hashable],
    weight: Hashable | None = "weight",
    require: Iterable[Hashable] = (),
    forbid: Iterable[Hashable] = (),
    time_limit: float | None = None,
    on_progress: Callable[[str], None] | None = None,
    stop: threading.Event | None = None,
) -> Profile:
    """The heaviest induced forest for each way in which one holds up to four ``ports`` and joins them.

    Ways that no forest has are left out. The other arguments are those of ``optima``.

    >>> import mwif, networkx as nx
    >>> for state in mwif.profile(nx.cycle_graph(5), [0, 2]).states:
    ...     print(state.trees, state.weight)
    [] 3
    [[0]] 4
    [[2]] 4
    [[0], [2]] 3
    [[0, 2]] 4
    """
    inquiry = Inquiry(graph, weight, (require, forbid), time_limit, on_progress, stop)
    ports = _checked(graph, ports)
    if inquiry.translation.conflict:
        return Profile(ports, [])
    number = {vertex: v for v, vertex in enumerate(inquiry.translation.vertices)}
    place = {number[port]: k for k, port in enumerate(ports) if port in number}
    try:
        answers = [inquiry.answer(*part) for part in inquiry.questions(list(place), False, ties=False)]
    except UnfinishedError as error:
        return Profile(ports, None, str(error))
    rest = [answer[NO_PORTS] for answer in answers if answer.keys() == {NO_PORTS}]
    shared = Product([best.sets for best in rest]).member(0)
    whole = {NO_PORTS: Best(sum(best.weight for best in rest), Product([]))}
    for answer in answers:
        whole = whole if answer.keys() == {NO_PORTS} else _side_by_side(whole, answer)
    states = [(sorted(sorted(map(place.__getitem__, tree)) for tree in each), whole[each]) for each in whole]
    return Profile(
        ports,
        [
            PortState(
                [[ports[k] for k in tree] for tree in trees],
                inquiry.exact.to_user(best.weight),
                inquiry.names(shared + best.sets.member(0)),
            )
            for trees, best in sorted(states, key=lambda state: _rank(state[0]))
        ],
    )


def _checked(graph: nx.Graph, ports: Iterable[Hashable]) -> list[Hashable]:
    if isinstance(ports, str) or not isinstance(ports, Iterable):
        raise InputError(f"the ports are a collection of vertices: write ports=[{ports!r}]")
    ports = list(ports)
    for k, port in enumerate(ports):
        if port not in graph:
            raise InputError(f"the graph has no vertex {port!r} to be a port")
        if port in ports[:k]:
            raise InputError(f"the port {port!r} is given twice")
    if not 1 <= len(ports) <= MAX_PORTS:
        raise InputError(f"a profile takes 1 to {MAX_PORTS} ports: got {len(ports)}")
    return ports


def _side_by_side(one: Answer, other: Answer) -> Answer:
    return {
        left | right: Best(first.weight + second.weight, Product([first.sets, second.sets]))
        for left, first in one.items()
        for right, second in other.items()
    }


def _rank(trees: list[list[int]]) -> tuple[object, ...]:
    """By the ports held, fewest first, and then from apart to joined."""
    held = sorted(k for tree in trees for k in tree)
    return len(held), held, -len(trees), trees

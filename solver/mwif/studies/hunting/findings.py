"""``mwif.hunt`` and ``mwif.best``."""

import threading
from collections.abc import Callable, Iterable, Iterator, Mapping
from types import MappingProxyType
from typing import NamedTuple

import networkx as nx

from mwif.formats.faults import Fault, blaming, log_warnings
from mwif.formats.marked.graph6 import Collection, codes_in, graph_of
from mwif.studies.hunting.arithmetic import Number
from mwif.studies.hunting.condition import Condition
from mwif.studies.hunting.search import Leaders, Ranking, Search


class _Found(NamedTuple):
    position: int
    holds: bool | None
    reason: str | None
    graph: nx.Graph | None


class Finding(_Found):
    """What a hunt found of the graph at ``position``, from 0.

    Where ``holds`` is None, ``reason`` says what is unproven. A miss has no ``graph``. The ``values`` of a
    match, if asked for, are those of its quantities by name, and None where unproven. ``score`` is what
    ``best`` ranked it by. These two are attributes only, so a finding unpacks as the other four.
    """

    values: Mapping[str, Number | None] = MappingProxyType({})
    score: Number | None = None


def hunt(
    graphs: Iterable[nx.Graph],
    condition: Condition | str,
    time_limit: float | None = None,
    stop: threading.Event | None = None,
    values: bool = False,
) -> Iterator[Finding]:
    """Test ``graphs`` one by one, and yield a finding for each, until they end or ``stop`` is set.

    ``graphs`` may be endless, or the ``collection`` of a loaded file. ``time_limit`` is for each quantity of
    each graph. With ``values``, a match has those of all quantities in the condition.

    >>> sum(finding.holds for finding in hunt(nx.graph_atlas_g(), "n == 6 and connected and forest > tree"))
    10
    >>> next(hunt([nx.petersen_graph()], "regular and girth > diameter", values=True)).values
    {'regular': True, 'girth': 5, 'diameter': 2}
    """
    return _findings(graphs, Search(condition, time_limit, values), stop, lambda _: True)


def best(
    graphs: Iterable[nx.Graph],
    count: int = 10,
    least: str | None = None,
    greatest: str | None = None,
    condition: Condition | str = "True",
    time_limit: float | None = None,
    stop: threading.Event | None = None,
    on_progress: Callable[[Finding, list[Finding]], None] | None = None,
) -> list[Finding]:
    """The ``count`` matches where the expression ``least`` is least, or ``greatest`` is greatest, best first.

    Of equals, the earlier comes first. Once ``stop`` is set, the best so far are returned. ``on_progress``
    gets each graph's finding, and the best so far; a match that does not join them has no ``graph``. Without
    it, a warning is logged if any graph is unproven, as that might be better. The rest is as for ``hunt``.

    >>> [found] = best(nx.graph_atlas_g(), 1, least="forest / n", condition="n > 4 and planar")
    >>> found.values
    {'n': 6, 'planar': True, 'forest': 3, 'forest / n': Fraction(1, 2)}
    """
    ranking = Ranking.checked(least, greatest, count)
    leaders, kept, unproven = Leaders[Finding](ranking), [], 0
    for finding in _findings(graphs, Search(condition, time_limit, True, ranking), stop, leaders.admits):
        if finding.score is not None:
            leaders.add(finding.score, finding)
            kept = leaders.items()
        unproven += finding.holds is None
        if on_progress:
            on_progress(finding, kept)
    if unproven and not on_progress:
        log_warnings("best", [f"{unproven:,} of the graphs could not be proven, and were left out"])
    return kept


def _findings(
    graphs: Iterable[nx.Graph], search: Search, stop: threading.Event | None, admits: Callable[..., bool]
) -> Iterator[Finding]:
    # Decoding a collection's misses into networkx graphs would take most of the time.
    lines = codes_in(graphs.text) if isinstance(graphs, Collection) else enumerate(graphs, 1)
    with blaming(getattr(graphs, "source", "the graphs")):
        for position, (line, graph) in enumerate(lines):
            try:
                holds, reason, values = search.judge(graph, stop)
            except Fault as fault:
                raise Fault(fault.cause, line) from None
            if stop and stop.is_set():
                return
            if holds is False or (holds and not admits(values.get("score"))):
                yield Finding(position, holds, reason, None)
                continue
            finding = Finding(position, holds, reason, graph_of(graph) if isinstance(graph, str) else graph)
            if holds and search.shows:
                finding.values, finding.score = search.row(values), values.get("score")
            yield finding

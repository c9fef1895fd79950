"""``mwif.Condition``, and the expressions that it is one of."""

import threading

import networkx as nx

from mwif.formats.faults import blaming
from mwif.studies.hunting.arithmetic import Undecided
from mwif.studies.hunting.evaluation import Values, evaluator
from mwif.studies.hunting.quantities import Quantities, SmallQuantities, quantities_of
from mwif.studies.hunting.syntax import names_in, parse


class Expression:
    """A number, or where ``truth`` is set a statement, over the quantities of a graph."""

    def __init__(self, expression: str, truth: bool = False) -> None:
        tree = parse(expression, truth)
        self.expression, self._names = expression, names_in(tree)
        self._evaluators = {
            kind: evaluator(tree, kind.CHEAPEST_FIRST) for kind in (Quantities, SmallQuantities)
        }

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.expression!r})"

    def __reduce__(self) -> tuple[type, tuple[str]]:
        return type(self), (self.expression,)


class Condition(Expression):
    """A statement about a graph, in arithmetic, comparisons and logic over its quantities.

    The numbers are ``forest``, ``tree``, ``optima``, ``tree_optima``, ``n``, ``m``, ``min_degree``,
    ``max_degree``, ``degeneracy``, ``girth``, ``diameter``, ``triangles``, ``connectivity``, ``independence``
    and ``clique``. The truths are ``planar``, ``bipartite``, ``connected`` and ``regular``. Anything else
    raises ``InputError``.

    >>> Condition("forest > tree and not planar").holds(nx.petersen_graph())
    False
    """

    def __init__(self, expression: str) -> None:
        super().__init__(expression, truth=True)

    def holds(
        self, graph: nx.Graph, time_limit: float | None = None, stop: threading.Event | None = None
    ) -> bool | None:
        """True or false, or None where that is unproven: a quantity that it hangs on met ``time_limit`` or
        ``stop``, or it divides by zero. Vertex weights count, and pins do not.
        """
        with blaming("the graph"):
            return verdict(self, graph, time_limit, stop)[0]


def as_condition(condition: Condition | str) -> Condition:
    return condition if isinstance(condition, Condition) else Condition(condition)


def verdict(
    condition: Condition, graph: nx.Graph | str, time_limit: float | None, stop: threading.Event | None
) -> tuple[bool | None, str | None, Values]:
    """Whether ``condition`` holds of a graph or a graph6 code, why that is unproven, and the values."""
    quantities = quantities_of(graph, time_limit, stop)
    values = Values(quantities)
    try:
        return bool(condition._evaluators[type(quantities)](values)), None, values
    except Undecided as undecided:
        return None, str(undecided), values

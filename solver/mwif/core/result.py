"""What a solve tells its caller, while it runs and at the end."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any


def _gap(weight: float | None, bound: float | None) -> float | None:
    if weight is None or bound is None:
        return None
    return (bound - weight) / bound if bound else 0.0


@dataclass(frozen=True)
class Progress:
    """The state of a solve at one moment. ``weight`` never falls and ``bound`` never rises.

    ``vertices`` is set only where this event brings a new incumbent, and ``message`` only where it
    brings a line for the log, which may be a ``warning``. Where ``compiling`` is true, ``message``
    tells how far first-time compiling is. After the solve, ``certifying`` tells how far its certificate is.
    """

    seconds: float
    weight: float | None
    bound: float
    nodes: int = 0
    cuts: Mapping[str, int] = field(default_factory=dict)
    vertices: list[Hashable] | None = None
    message: str | None = None
    compiling: bool = False
    warning: bool = False
    certifying: str | None = None

    @property
    def gap(self) -> float | None:
        return _gap(self.weight, self.bound)


@dataclass(frozen=True)
class Result:
    """The best solution found, checked against the caller's graph.

    ``status`` is ``optimal``, ``time_limit``, ``stopped``, ``feasible`` or ``infeasible``. ``weight`` is
    None where required vertices leave no solution, or none found yet. ``notes`` say what ran and why,
    or why the pins cannot hold; ``cycle`` is then the cycle that they close, if that is the cause.
    ``certificate`` is the path of the one that was written, if any.
    """

    status: str
    problem: str
    method: str
    engine: str | None
    weight: float | None
    bound: float | None
    root_bound: float | None
    nodes: int | None
    seconds: float
    vertices: list[Hashable] = field(repr=False)
    removed: list[Hashable] = field(repr=False)
    cuts: Mapping[str, int] = field(repr=False)
    history: list[Progress] = field(repr=False)
    notes: list[str] = field(repr=False)
    warnings: list[str] = field(repr=False)
    cycle: list[Hashable] = field(repr=False)
    certificate: str | None = field(default=None, repr=False)

    @property
    def gap(self) -> float | None:
        """(bound − weight) / bound, or 0 where the bound is 0."""
        return _gap(self.weight, self.bound)

    def to_dict(self) -> dict[str, Any]:
        """Everything but the history, as plain data."""
        keys = (
            *("status", "problem", "method", "engine", "weight", "bound", "gap", "root_bound", "nodes"),
            *("seconds", "vertices", "removed", "cuts", "notes", "warnings", "cycle", "certificate"),
        )
        return {key: getattr(self, key) for key in keys}

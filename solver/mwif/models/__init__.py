"""``mwif.model``: a formulation as an LP or MPS file, for a solver of the user's own.

The engines' writers do not serve: SCIP rounds weights to 15 digits, and Gurobi is optional.
"""

import threading
from collections.abc import Hashable, Iterable, Iterator
from itertools import islice
from pathlib import Path

import networkx as nx

from mwif.catalogue import METHODS, MODELS, PROBLEMS
from mwif.core.job import Job
from mwif.core.translation import Translation
from mwif.errors import InputError
from mwif.formats.faults import Fault, blaming
from mwif.formats.files.atomic import replace_file
from mwif.formats.loading import FilePath
from mwif.models import lp, mps
from mwif.models.programme import programme_of
from mwif.solving import check_choice, checked_job

_WRITERS = {".lp": lp.lines, ".mps": mps.lines}
_LINES_AT_ONCE = 10_000


def model(
    graph: nx.Graph,
    path: FilePath,
    method: str = "flow",
    problem: str = "forest",
    weight: Hashable | None = "weight",
    require: Iterable[Hashable] = (),
    forbid: Iterable[Hashable] = (),
    time_limit: float | None = None,
    stop: threading.Event | None = None,
) -> dict[str, Hashable] | None:
    """Write the formulation ``method``, one of ``MODELS``, to a file that ends in ``.lp`` or ``.mps``.

    Returns the name of each vertex's variable, with that vertex: the solution is those whose variable is 1.
    ``weight`` and the pins are as for ``solve``. At ``time_limit`` seconds, or once ``stop`` is set, nothing
    is written and None is returned. An existing file is replaced whole or not at all.

    >>> model(nx.Graph([("Oslo", "Köln")]), "roads.lp", "mtz")
    {'y_Oslo': 'Oslo', 'y_#2': 'Köln'}
    """
    _check_method(method)
    check_choice("problem", problem, PROBLEMS)
    job = checked_job(time_limit=time_limit, stop=stop)
    with blaming(path):
        if not (writer := _WRITERS.get(Path(path).suffix.lower())):
            raise Fault(f"the name of a model must end in {' or '.join(_WRITERS)}")
        translation = Translation(graph, weight, require, forbid, keeps_unusable=True)
        if translation.conflict:
            raise InputError(f"no model was written, as the pins cannot hold: {translation.conflict.reason}")
        programme = programme_of(translation, method, problem)
        try:
            replace_file(Path(path), _blocks(writer(programme), job))
        except _Stopped:
            return None
    return dict(zip(programme.names, translation.vertices, strict=False))


class _Stopped(Exception):
    pass


def _check_method(method: str) -> None:
    if method in MODELS:
        return
    if not isinstance(method, str) or method not in METHODS:
        cause = "there is no such method"
    elif METHODS[method].uses_engine:
        cause = "its rows against cycles are exponentially many, and are added lazily during the search"
    else:
        cause = "it is an algorithm, not a formulation"
    raise InputError(f"cannot write {method!r} as a model: {cause}; choose {' or '.join(MODELS)}")


def _blocks(lines: Iterator[str], job: Job) -> Iterator[bytes]:
    while block := list(islice(lines, _LINES_AT_ONCE)):
        if job.is_over():
            raise _Stopped
        yield "\n".join([*block, ""]).encode("ascii")

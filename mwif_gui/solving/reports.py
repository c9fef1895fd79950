"""A solution and the table of runs, as text, rows and JSON."""

import json
from collections.abc import Iterator, Sequence

from mwif_gui.basics import wording
from mwif_gui.document.drawing import Drawing
from mwif_gui.solving.answers import Pick
from mwif_gui.solving.run import Run

Row = Sequence[object]


def solution_text(run: Pick | Run, drawing: Drawing) -> str:
    chosen, removed = _sides(run, drawing)
    status = run.status_text[0].lower() + run.status_text[1:]
    return (
        f"{run.options.problem.title()} of weight {wording.number(run.weight)} ({status})\n"
        f"Vertices: {', '.join(chosen)}\nRemoved: {', '.join(removed)}\n"
    )


def solution_rows(run: Pick | Run, drawing: Drawing) -> Iterator[Row]:
    yield "vertex", "weight", "chosen"
    for key, vertex in sorted(drawing.vertices.items()):
        yield vertex.name, vertex.weight, int(key in (run.chosen or ()))


def solution_json(run: Pick | Run, drawing: Drawing) -> str:
    """The keys of ``mwif solve --json``. A pick, or a run that is still at work, has only some of them."""
    chosen, removed = _sides(run, drawing)
    result = run.result if isinstance(run, Run) else None
    known = result.to_dict() if result else {"problem": run.options.problem, "weight": run.weight}
    size = {"vertices": len(drawing.vertices), "edges": len(drawing.edges)}
    return json.dumps(known | {"vertices": chosen, "removed": removed, "graph": size}, indent=2) + "\n"


def run_rows(runs: Sequence[Run], revision: int) -> Iterator[Row]:
    keys = (
        "method",
        "problem",
        "engine",
        "status",
        "weight",
        "bound",
        "root_bound",
        "gap",
        "nodes",
        "seconds",
    )
    yield *keys, "root_gap", "graph"
    for run in runs:
        known = run.options._asdict() | {"status": run.status} | (run.result.to_dict() if run.result else {})
        yield *map(known.get, keys), run.root_gap, "current" if run.revision == revision else "earlier"


def _sides(run: Pick | Run, drawing: Drawing) -> tuple[list[str], list[str]]:
    """Under their present names, which may have changed since the run."""
    chosen = run.chosen or frozenset()
    return drawing.names(sorted(chosen)), drawing.names(sorted(drawing.vertices.keys() - chosen))

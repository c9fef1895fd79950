"""The stated rows are the paper's: no row is missing, and none has been added."""

from importlib import import_module

import networkx as nx
import pytest

from mwif.core.translation import Translation

INSTANCE = Translation(nx.path_graph(2), None, (), ()).instance
S_ROWS = ["x01 + xs1 = y1", "x10 + xs0 = y0", "xs0 <= y0", "xs1 <= y1"]
ARC_ROWS = [*S_ROWS, "x01 + x10 <= y1", "x01 + x10 <= y0", "y0 + y1 <= 1 + x01 + x10"]
ARCS = "y0 y1 x01 x10 xs0 xs1"

# On the single edge 01, where |V_s| = 3.
PAPER = {
    "cyc": ("y0 y1", [], []),
    "dcut": (ARCS, ARC_ROWS, ["xs0 + xs1 <= 1"]),
    "flow": (
        f"{ARCS} f01 f10 fs0 fs1",
        [
            *ARC_ROWS,
            *("fs0 + fs1 = y0 + y1", "fs0 + f10 = y0 + f01", "fs1 + f01 = y1 + f10"),
            *(f"x{arc} <= f{arc}" for arc in ("01", "10", "s0", "s1")),
            *(f"f{arc} <= 2*x{arc}" for arc in ("01", "10", "s0", "s1")),
        ],
        ["xs0 + xs1 <= 1"],
    ),
    "mtz": (
        f"{ARCS} p0 p1",
        [
            *ARC_ROWS,
            *("p0 + 3*x01 + x10 <= 2 + p1", "p1 + 3*x10 + x01 <= 2 + p0"),
            *("3*xs0 <= 2 + p0", "3*xs1 <= 2 + p1", "y0 <= p0", "y1 <= p1"),
        ],
        ["xs0 + xs1 <= 1"],
    ),
    "tcyc": (
        "y0 y1 z zs0 zs1",
        ["z + zs0 + zs1 = y0 + y1", "z <= y0", "z <= y1", "zs0 <= y0", "zs1 <= y1", "y0 + y1 <= 1 + z"],
        ["zs0 + zs1 <= 1"],
    ),
}


def parsed(row):
    """Its terms, its limit and whether it is an equation."""
    terms = {}
    for sign, side in zip((1, -1), row.replace("<=", "=").split(" = "), strict=True):
        for term in side.split(" + "):
            factor, _, name = f"{term}*".rpartition("*") if term.isdigit() else term.rpartition("*")
            terms[name] = sign * int(factor or 1)
    limit = -terms.pop("", 0)
    return sorted(terms.items()), limit, "<=" not in row


@pytest.mark.parametrize("problem", ["forest", "tree"])
@pytest.mark.parametrize("method", PAPER)
def test_rows_on_one_edge(method, problem):
    names, rows, tree_rows = PAPER[method]
    model = import_module(f"mwif.mip.formulations.{method}").formulate(INSTANCE, problem)
    names = names.split()
    stated = [
        (
            sorted(zip([names[at] for at in row.columns], row.coefficients, strict=True)),
            row.limit,
            row.equation,
        )
        for row in model.rows()
    ]
    assert sorted(stated) == sorted(map(parsed, rows + tree_rows * (problem == "tree")))
    assert [(column.integer, column.upper) for column in model.columns] == [
        (False, 2) if name[0] in "fp" else (True, 1) for name in names
    ]

"""Shrinks an instance to independent parts, and maps their answers and progress back."""

from mwif.core.run import Run
from mwif.reductions.forest_parts import ForestParts
from mwif.reductions.parts import Parts
from mwif.reductions.tree_parts import TreeParts


def split(run: Run) -> Parts:
    return ForestParts(run) if run.problem == "forest" else TreeParts(run)

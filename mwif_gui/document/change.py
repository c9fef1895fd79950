"""The difference that one edit makes, which is all that the undo stack keeps."""

from dataclasses import dataclass, field
from functools import cached_property

from mwif_gui.document.drawing import Drawing, Edge, Vertex


@dataclass(frozen=True)
class Change:
    """A vertex only in ``before`` is deleted, one only in ``after`` is added, one in both is altered.

    After a change that ``reframes``, and after undoing it, the view is fitted to the graph.
    """

    title: str
    before: dict[int, Vertex] = field(default_factory=dict)
    after: dict[int, Vertex] = field(default_factory=dict)
    removed_edges: set[Edge] = field(default_factory=set)
    added_edges: set[Edge] = field(default_factory=set)
    reframes: bool = False

    @property
    def is_empty(self) -> bool:
        return self.before == self.after and not self.removed_edges and not self.added_edges

    @property
    def added_vertices(self) -> list[int]:
        return [key for key in self.after if key not in self.before]

    @cached_property
    def alters_structure(self) -> bool:
        return bool(self.removed_edges or self.added_edges) or self.before.keys() != self.after.keys()

    @cached_property
    def alters_answer(self) -> bool:
        return self.alters_structure or any(
            (old.weight, old.pin) != (self.after[key].weight, self.after[key].pin)
            for key, old in self.before.items()
        )

    @property
    def renames(self) -> bool:
        return any(key in self.after and old.name != self.after[key].name for key, old in self.before.items())

    def inverse(self) -> "Change":
        return Change(
            self.title, self.after, self.before, self.added_edges, self.removed_edges, self.reframes
        )

    def then(self, later: "Change") -> "Change":
        """Both changes as one. Neither may alter the structure."""
        return Change(self.title, later.before | self.before, self.after | later.after)

    def apply(self, drawing: Drawing) -> None:
        for key in self.before.keys() - self.after.keys():
            del drawing.vertices[key]
        drawing.vertices.update(self.after)
        drawing.edges -= self.removed_edges
        drawing.edges |= self.added_edges

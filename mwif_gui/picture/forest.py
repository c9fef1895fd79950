"""The trees of an answer, and the reason why a vertex is not in it."""

from collections.abc import Collection

import numpy as np

from mwif_gui.picture.geometry import Geometry

REMOVED = -1


class Forest:
    """``tree`` has the number of each row's tree, largest first, or ``REMOVED``."""

    def __init__(self, geometry: Geometry, chosen: Collection[int]) -> None:
        self._geometry = geometry
        rows = sorted(geometry.row[key] for key in chosen)
        kept = np.zeros(len(geometry.keys), bool)
        kept[rows] = True
        around: dict[int, list[int]] = {row: [] for row in rows}
        for u, v in geometry.ends[kept[geometry.ends[:, 0]] & kept[geometry.ends[:, 1]]].tolist():
            around[u].append(v)
            around[v].append(u)
        self._parent: dict[int, int] = {}
        trees = [self._grow(root, around) for root in rows if root not in self._parent]
        self.tree = np.full(len(kept), REMOVED)
        for number, tree in enumerate(sorted(trees, key=len, reverse=True)):
            self.tree[tree] = number

    def holds(self, key: int) -> bool:
        return bool(self.tree[self._geometry.row[key]] != REMOVED)

    def cycle_closed_by(self, key: int) -> list[int]:
        """A shortest cycle that the removed vertex ``key`` would close, starting there; empty if none."""
        row, ends = self._geometry.row[key], self._geometry.ends
        neighbours = np.concatenate([ends[ends[:, 0] == row, 1], ends[ends[:, 1] == row, 0]]).tolist()
        if row in neighbours:
            return [key]
        best: list[int] = []
        climbed: dict[int, tuple[int, list[int]]] = {}
        for neighbour in sorted(filter(self._parent.__contains__, neighbours)):
            path = self._path_to_root(neighbour)
            for height, step in enumerate(path):
                other_height, other = climbed.get(step, (len(self._parent), []))
                if other and (not best or height + other_height + 1 < len(best)):
                    best = path[: height + 1] + other[:other_height][::-1]
                if height < other_height:
                    climbed[step] = height, path
        return [key, *(self._geometry.keys[step] for step in best)] if best else []

    def _grow(self, root: int, around: dict[int, list[int]]) -> list[int]:
        self._parent[root] = root
        tree = [root]
        for row in tree:
            children = [child for child in around[row] if child not in self._parent]
            self._parent.update(dict.fromkeys(children, row))
            tree += children
        return tree

    def _path_to_root(self, row: int) -> list[int]:
        path = [row]
        while self._parent[path[-1]] != path[-1]:
            path.append(self._parent[path[-1]])
        return path

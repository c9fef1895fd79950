"""What the user asked the generator for."""

from typing import NamedTuple

import networkx as nx

import mwif

_PHRASES = {
    "Edges": " with {} edges",
    "Degree": " of degree {}",
    "Max degree": ", degree ≤ {}",
    "Min girth": ", girth ≥ {}",
}


class Recipe(NamedTuple):
    """A graph of one of ``mwif.FAMILIES``, with unit weights or random ones in the range ``weights``."""

    family: str
    sizes: tuple[int, ...] = ()
    weights: tuple[int, int] | None = None
    seed: int = 1

    @property
    def title(self) -> str:
        family = mwif.FAMILIES[self.family]
        sizes = "".join(
            _PHRASES.get(size.title, "×{}" if index else " {}").format(value)
            for index, (size, value) in enumerate(zip(family.sizes, self.sizes, strict=True))
        )
        return family.title + sizes + f", seed {self.seed}" * bool(self.weights or family.is_random)

    def graph(self) -> nx.Graph:
        return mwif.generate("_".join(map(str, [self.family, *self.sizes, *(self.weights or ())])), self.seed)

"""Keys and names for new vertices."""

from collections.abc import Iterator
from itertools import count, product
from string import ascii_lowercase

from mwif_gui.document.drawing import Drawing


def fresh_keys(drawing: Drawing) -> Iterator[int]:
    return count(max(drawing.vertices, default=-1) + 1)


def fresh_names(taken: set[str]) -> Iterator[str]:
    """Numbers where the vertices are numbered. Otherwise letters, which cannot be taken for weights."""
    if taken and all(name.isdecimal() for name in taken):
        names = (str(number) for number in count(1))
    else:
        names = ("".join(word) for length in count(1) for word in product(ascii_lowercase, repeat=length))
    return (name for name in names if name not in taken)

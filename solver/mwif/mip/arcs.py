"""The directed version of an instance."""

import numpy as np

from mwif.core.arrays import Ints
from mwif.core.instance import Instance


class Arcs:
    """Edge ``e = uv`` gives the arcs ``2e = (u, v)`` and ``2e + 1 = (v, u)``."""

    def __init__(self, instance: Instance) -> None:
        self.count = 2 * instance.m
        self.tail: Ints = instance.edges.ravel()
        self.head: Ints = instance.edges[:, ::-1].ravel()
        self.reverse: Ints = np.arange(self.count) ^ 1

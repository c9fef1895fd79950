"""``auto``: chooses the methods."""

from mwif.methods.lagrange import solve

__all__ = ["solve"]

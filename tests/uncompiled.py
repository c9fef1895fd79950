"""A first start, without the minute of compiling: the full cache is made to look empty."""

from mwif.kernels import compiling
from mwif.kernels.cache import children, entries


class Compilers:
    """Seem to be at work on every module until it is finished by hand."""

    def __init__(self, monkeypatch):
        compiling.prepare()
        self.missing = {*compiling.SOLVER, *compiling.FEATURES}
        monkeypatch.setattr(compiling, "_prepared", set())
        monkeypatch.setattr(compiling, "_POLL_SECONDS", 0.005)
        monkeypatch.setattr(compiling, "is_ready", lambda it: it not in self.missing and entries.is_ready(it))
        monkeypatch.setattr(children, "is_under_way", lambda module: True)

    def finish(self, *modules):
        self.missing = self.missing - set(modules or self.missing)

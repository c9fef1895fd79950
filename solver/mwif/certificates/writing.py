"""Follows a solve with a certificate: proves its answer, checks the proof, and puts the file in place."""

import math
import os
from collections.abc import Callable, Collection, Hashable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np

from mwif.certificates import checker
from mwif.certificates.claim import Claim
from mwif.certificates.search import TooLargeError, prove
from mwif.core.job import Job
from mwif.core.reporter import ROUNDED_WEIGHTS
from mwif.core.result import Progress, Result
from mwif.core.translation import Translation
from mwif.errors import InputError
from mwif.formats.files.atomic import replace_file

_EVENT_SECONDS = 0.1
_MAX_DIGITS = 400


class _NoCertificateError(Exception):
    """Gives the reason."""


class _TimeIsUpError(_NoCertificateError):
    pass


def checked_path(path: object, checkpoint: str | os.PathLike[str] | None) -> Path:
    """Before the solve, so that a slip of the pen costs no time."""
    if not isinstance(path, str | os.PathLike) or not (name := os.fspath(path)) or "\0" in name:
        raise InputError(f"the certificate must be the path of a file: got {path!r}")
    target = os.path.realpath(name)
    folder = os.path.dirname(target)
    if not os.path.isdir(folder):
        cause = "there is no such folder"
    elif os.path.exists(target) and not os.path.isfile(target):
        cause = "this is not a plain file"
    elif not all(os.access(each, os.W_OK) for each in (folder, target) if os.path.exists(each)):
        cause = "it is read-only"
    elif isinstance(checkpoint, str | os.PathLike) and target == os.path.realpath(checkpoint):
        cause = "this is also the checkpoint"
    else:
        return Path(name).absolute()
    raise InputError(f"cannot write the certificate {name}: {cause}")


class Certifier:
    def __init__(
        self, path: Path, translation: Translation, job: Job, on_progress: Callable[[Progress], None] | None
    ) -> None:
        self._path, self._translation, self._job, self._on_progress = path, translation, job, on_progress
        self._told_at = -math.inf

    def certify(
        self,
        graph: nx.Graph,
        weight: Hashable | None,
        require: Collection[Hashable],
        forbid: Collection[Hashable],
        result: Result,
    ) -> Result:
        """``result`` with its certificate, or else with a warning that tells why there is none."""
        self._result = result
        try:
            self._go_on("Writing the proof", 0.0)
            if set(require) & set(forbid):
                raise _NoCertificateError("it cannot say that a vertex is both required and forbidden")
            if len(graph) > checker.MAX_VERTICES:
                raise _NoCertificateError(f"it can hold at most {checker.MAX_VERTICES:,} vertices")
            self._write(Claim(graph, result.problem, weight, require, forbid))
        except _NoCertificateError as reason:
            older = ", so the file of that name is as it was" if os.path.exists(self._path) else ""
            self._warn(f"no certificate was written{older}: {reason}")
        return replace(self._result, seconds=self._job.seconds)

    def _write(self, claim: Claim) -> None:
        if claim.unit.denominator > 10**_MAX_DIGITS:
            raise _NoCertificateError(f"the weights' common denominator has more than {_MAX_DIGITS} digits")
        result, (board, start) = self._result, claim.set_up()
        solution = None if result.weight is None else [claim.number[vertex] for vertex in result.vertices]
        steps: list[str] = []
        if start:
            known = None if solution is None else set(solution)
            try:
                found = prove(board, start, known, partial(self._go_on, "Writing the proof"))
            except TooLargeError as reason:
                raise _NoCertificateError(reason) from None
            steps = found.steps
            solution = sorted(claim.required + found.vertices) if found.weight >= 0 else None
        text = claim.text(solution, steps)
        is_checked = self._check(text)  # The solution is checked in any case.
        if solution is not None:
            self._adopt([claim.vertices[v] for v in solution], claim)
        try:
            replace_file(self._path, text)
        except OSError as error:
            raise _NoCertificateError(f"{self._path}: {error.strerror}") from None
        warnings = [warning for warning in result.warnings if warning != ROUNDED_WEIGHTS]
        self._result = replace(self._result, certificate=str(self._path), warnings=warnings)
        if not is_checked:
            self._warn("the time ran out before the certificate was checked: run mwif verify on it")
        else:
            status = "infeasible" if solution is None else "optimal"
            self._result = replace(self._result, status=status, bound=self._result.weight)
        if claim.is_renamed:
            self._warn("two names read alike, so the certificate numbers the vertices from 0 in their order")

    def _adopt(self, vertices: list[Hashable], claim: Claim) -> None:
        """The proof is exact, so it may come with a solution that the solve's tolerance let pass."""
        result, chosen = self._result, set(vertices)
        if chosen == set(result.vertices):
            return
        weight = self._translation.weight(np.array([v in chosen for v in self._translation.vertices], bool))
        bound, removed = max(result.bound or 0, weight), [v for v in claim.vertices if v not in chosen]
        event = Progress(self._job.seconds, weight, bound, result.nodes or 0, result.cuts)
        result = replace(result, weight=weight, bound=bound, history=[*result.history, event])
        self._result = replace(result, vertices=vertices, removed=removed)
        self._tell(vertices=vertices)

    def _check(self, text: bytes) -> bool:
        """False if the time ran out first."""

        def watched(steps: list[str]) -> Iterator[str]:
            for done, step in enumerate(steps):
                self._go_on("Checking the proof", done / len(steps))
                yield step

        try:
            checker.check(text, watch=watched)
        except _TimeIsUpError:
            return False
        except checker.Refusal as refusal:
            raise _NoCertificateError(f"the checker refuses it: {refusal.args[1]}") from None
        return True

    def _go_on(self, stage: str, share: float) -> None:
        job = self._job
        if job.stop.is_set():
            raise _NoCertificateError("it was stopped")
        if job.is_over():
            raise _TimeIsUpError("the time ran out")
        if job.seconds - self._told_at >= _EVENT_SECONDS:
            self._told_at = job.seconds
            self._tell(certifying=f"{stage}: {int(100 * share)}%")

    def _warn(self, warning: str) -> None:
        self._result = replace(self._result, warnings=[*self._result.warnings, warning])
        self._tell(message=warning, warning=True)

    def _tell(self, **news: Any) -> None:
        result = self._result
        if self._on_progress:
            figures = self._job.seconds, result.weight, result.bound or 0, result.nodes or 0, result.cuts
            self._on_progress(Progress(*figures, **news))

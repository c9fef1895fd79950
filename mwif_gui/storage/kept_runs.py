"""Runs that ended without a proof, kept so that they can go on after a restart.

Each has a folder under ``runs``, named after its graph, with the solver's checkpoint, the run's options and
what it has plotted and logged.
"""

import hashlib
import json
import shutil
import time
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

import mwif
from mwif_gui.document.drawing import Drawing
from mwif_gui.storage.files import write_bytes

VERSION = 1
_MOST_KEPT = 50
_MOST_POINTS = 1000


class Past(NamedTuple):
    """What a run had done before it went on."""

    status: str = "stopped"
    seconds: float = 0.0
    nodes: int = 0
    curve: tuple["mwif.Progress", ...] = ()
    log: tuple[str, ...] = ()


class KeptRun:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self.checkpoint = folder / "proof.checkpoint"
        self._options_file, self._past_file = folder / "run.json", folder / "past.json"

    @classmethod
    def fresh(cls, state_folder: Path, drawing: Drawing) -> "KeptRun":
        """Makes room by dropping the runs that were left alone longest."""
        for old in _folders(state_folder, "")[: 1 - _MOST_KEPT]:
            cls(old).discard()
        # On Windows the runs of one comparison start within one tick of the time of day.
        moment = f"{time.time_ns()}-{time.perf_counter_ns()}"
        return cls(state_folder / "runs" / f"{_graph_name(drawing)}-{moment}")

    def write_options(self, problem: str, method: str, engine: str) -> None:
        self._folder.mkdir(parents=True, exist_ok=True)
        fields = {"version": VERSION, "problem": problem, "method": method, "engine": engine}
        write_bytes(self._options_file, json.dumps(fields).encode())

    def read_options(self) -> tuple[str, str, str] | None:
        """None for a run of another version, or one that ended before its first checkpoint."""
        with suppress(OSError, ValueError, KeyError, TypeError):
            fields = json.loads(self._options_file.read_bytes())
            if fields["version"] == VERSION and fields["method"] in mwif.METHODS and self.checkpoint.exists():
                return fields["problem"], fields["method"], fields["engine"]
        return None

    def write_past(self, past: Past) -> None:
        """For the interface thread, so it does not wait for the disk. No proof depends on it."""
        events = past.curve[: -1 : len(past.curve) // _MOST_POINTS + 1] + past.curve[-1:]
        fields = past._asdict() | {"curve": [(each.seconds, each.weight, each.bound) for each in events]}
        with suppress(OSError):
            scratch = self._past_file.with_suffix(".tmp")
            scratch.write_text(json.dumps(fields))
            scratch.replace(self._past_file)

    def read_past(self) -> Past:
        try:
            fields = json.loads(self._past_file.read_bytes())
            curve, log = tuple(map(_point, fields["curve"])), tuple(map(str, fields["log"]))
            return Past(str(fields["status"]), float(fields["seconds"]), int(fields["nodes"]), curve, log)
        except (OSError, ValueError, KeyError, TypeError):
            return Past()

    def discard(self) -> None:
        shutil.rmtree(self._folder, ignore_errors=True)


def has_kept_runs(state_folder: Path) -> bool:
    return bool(_folders(state_folder, ""))


def kept_runs(state_folder: Path, drawing: Drawing) -> list[KeptRun]:
    """Those of this graph, oldest first."""
    return [KeptRun(folder) for folder in _folders(state_folder, _graph_name(drawing))]


def _point(values: Any) -> "mwif.Progress":
    seconds, weight, bound = values
    return mwif.Progress(float(seconds), None if weight is None else weight + 0, bound + 0)


def _folders(state_folder: Path, graph_name: str) -> list[Path]:
    """In the order of their last work. Merely looking at a run writes its checkpoint, but not its options."""
    dated = []
    for file in state_folder.glob(f"runs/{graph_name}*/run.json"):
        with suppress(OSError):
            dated.append((file.stat().st_mtime_ns, file.parent))
    return [folder for _, folder in sorted(dated)]


def _graph_name(drawing: Drawing) -> str:
    """Names and positions do not bear on a proof."""
    number = {key: at for at, key in enumerate(sorted(drawing.vertices))}
    vertices = [(float(drawing.vertices[key].weight), drawing.vertices[key].pin) for key in number]
    digest = hashlib.sha256(json.dumps(vertices).encode())
    # One by one, so that the interface thread gets its turns.
    for code in sorted(number[u] * len(number) + number[v] for u, v in drawing.edges):
        digest.update(code.to_bytes(8, "little"))
    return digest.hexdigest()[:24]

"""Checks that an install needs no compiler, on each system and with each Python that we claim.

python3 packaging/check_wheels.py

pip takes the newest version of a library, and builds it if it has no wheel. So it is not enough that some
versions have wheels: resolving with and without source distributions must give the same ones.
"""

from __future__ import annotations

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import product

from environment import ROOT, project
from foreign import uv

_MACOS = "13.0"
# As uv names them.
_SYSTEMS = {
    "Linux x86-64, glibc 2.28": "x86_64-manylinux_2_28",
    "Linux x86-64, glibc 2.39": "x86_64-manylinux_2_39",
    "Linux ARM64, glibc 2.31": "aarch64-manylinux_2_31",
    "Linux ARM64, glibc 2.39": "aarch64-manylinux_2_39",
    "Windows x86-64": "x86_64-pc-windows-msvc",
    "Windows ARM64": "aarch64-pc-windows-msvc",
    f"macOS {_MACOS} Intel": "x86_64-apple-darwin",
    f"macOS {_MACOS} ARM64": "aarch64-apple-darwin",
}
# What docs/installing.md lists, with the library that has no wheel. A gap that closes fails the check too.
_KNOWN_GAPS = {
    ("Linux x86-64, glibc 2.28", "3.14"): "pyside6-essentials",
    ("Linux ARM64, glibc 2.31", "3.14"): "pyside6-essentials",
    ("Windows ARM64", "3.11"): "numba",
    ("Windows ARM64", "3.12"): "pyscipopt",
    ("Windows ARM64", "3.13"): "pyscipopt",
    ("Windows ARM64", "3.14"): "pyscipopt",
    (f"macOS {_MACOS} Intel", "3.14"): "numba",
}


def _resolve(system: str, python: str, *options: str) -> subprocess.CompletedProcess[str]:
    target = ("--python-platform", _SYSTEMS[system], "--python-version", python)
    plain = ("--quiet", "--no-header", "--no-annotate")
    command = [
        uv(),
        "pip",
        "compile",
        *plain,
        *target,
        *options,
        "--extra",
        "cluster",
        ROOT / "pyproject.toml",
    ]
    settings = {**os.environ, "MACOSX_DEPLOYMENT_TARGET": _MACOS}
    return subprocess.run(command, capture_output=True, encoding="utf-8", env=settings)


def obstacle(system: str, python: str) -> str | None:
    wheels = _resolve(system, python, "--only-binary", ":all:")
    newest = wheels if wheels.returncode else _resolve(system, python)
    if newest.returncode:
        return " ".join(newest.stderr.partition("hint:")[0].split())
    others = sorted(set(newest.stdout.split()) - set(wheels.stdout.split()))
    return f"pip would take {', '.join(others)}, of which some have no wheel" if others else None


def judge(case: tuple[str, str]) -> tuple[bool, str]:
    """Whether a system and a Python fare as we say, and how."""
    found, gap = obstacle(*case), _KNOWN_GAPS.get(case)
    if found is None:
        return gap is None, "wheels" if gap is None else "wheels, though it is listed as a gap"
    return (True, f"no wheel of {gap}, as listed") if gap and gap in found else (False, found)


if __name__ == "__main__":
    pythons = [each.split()[-1] for each in project()["project"]["classifiers"] if ":: Python :: 3." in each]
    cases, surprises = list(product(_SYSTEMS, pythons)), 0
    uv()  # Installed once, before the threads want it.
    with ThreadPoolExecutor(len(pythons)) as pool:
        for (system, python), (is_expected, outcome) in zip(cases, pool.map(judge, cases), strict=True):
            print(f"{'ok  ' if is_expected else 'FAIL'} {system}, Python {python}: {outcome}", flush=True)
            surprises += not is_expected
    sys.exit(surprises > 0)

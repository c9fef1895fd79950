"""Runs the vector kernels against brute force on a processor that qemu emulates. Needs Linux on x86-64.

python3 packaging/run_emulated.py arm64|no-avx [PYTEST ARGUMENTS]
"""

from __future__ import annotations

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

from environment import ROOT, run
from foreign import home, provide_python
from system import install_packages

_ARM_ROOT = Path("/usr/aarch64-linux-gnu")
_ARM_LIBRARIES = {"libc.so.6": "libc6-arm64-cross", "libstdc++.so.6": "libstdc++6-arm64-cross"}
# Qt's system libraries are not there for the other processor, so its plugin and its setting go unused.
_WITHOUT_QT = ("-p", "no:pytest-qt", "-W", "ignore::pytest.PytestConfigWarning")
_TESTS = (*_WITHOUT_QT, "tests/solver/methods/test_lanes.py")
_ASK_TARGET = """
import json
from numba.core.registry import cpu_target
print(json.dumps(cpu_target.target_context.codegen().magic_tuple()))
"""
_POSE_AS_TARGET = """
import sys, llvmlite.binding, numba.core.codegen, pytest
llvmlite.binding.get_host_cpu_name = lambda: sys.argv[1]
numba.core.codegen.get_host_cpu_features = lambda: sys.argv[2]
sys.exit(pytest.main(sys.argv[3:]))
"""


def on_arm64(folder: Path) -> list[object]:
    if missing := {
        name: deb for name, deb in _ARM_LIBRARIES.items() if not (_ARM_ROOT / "lib" / name).exists()
    }:
        install_packages(missing)
    provide_python(folder / "python", "linux-aarch64", "aarch64-manylinux_2_34")
    # LLVM would look the processor up in /proc/cpuinfo, which describes the host.
    os.environ.update(NUMBA_CPU_NAME="neoverse-n1", NUMBA_CPU_FEATURES="+neon")
    python = [_qemu("aarch64"), "-cpu", "neoverse-n1", "-L", _ARM_ROOT, folder / "python" / "bin" / "python"]
    triple, _, _ = _target(python)
    if not triple.startswith("aarch64"):
        sys.exit("That is not ARM64.")
    return python


def without_avx(folder: Path) -> list[object]:
    provide_python(folder / "python", "linux-64", "x86_64-manylinux_2_34")
    native = folder / "python" / "bin" / "python"
    python = [_qemu("x86_64"), "-cpu", "Nehalem", native]
    _, name, features = _target(python)
    if "+avx" in features:
        sys.exit("That processor has AVX.")
    # Compiling for it at full speed leaves the emulator only to load that code and run it.
    print("First on this processor, with the code for that one.", flush=True)
    run(native, "-c", _POSE_AS_TARGET, name, features, *_TESTS, "--quiet", cwd=ROOT)
    return python


def _qemu(processor: str) -> str:
    program = f"qemu-{processor}-static"
    if not shutil.which(program):
        install_packages({program: "qemu-user-static"})
    return program


def _target(python: list[object]) -> list[str]:
    """The triple, the processor and the features for which numba compiles in ``python``."""
    triple, name, features = json.loads(subprocess.check_output([*map(str, python), "-c", _ASK_TARGET]))
    present = " ".join(feature[1:] for feature in features.split(",") if feature.startswith("+"))
    print(f"LLVM compiles for {triple}, {name}: {present}", flush=True)
    return [triple, name, features]


if __name__ == "__main__":
    processors = {"arm64": on_arm64, "no-avx": without_avx}
    if len(sys.argv) < 2 or sys.argv[1] not in processors:
        sys.exit(__doc__)
    folder = home(sys.argv[1])
    os.environ["MWIF_CACHE_DIR"] = str(folder / "cache")
    os.environ.setdefault("MWIF_SEEDS", "5")
    run(*processors[sys.argv[1]](folder), "-m", "pytest", *_TESTS, *sys.argv[2:], cwd=ROOT)

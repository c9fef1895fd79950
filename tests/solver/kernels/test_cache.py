"""The cache and its children, on a stand-in package with two tiny kernels."""

import errno
import os
import shutil
import subprocess
import sys
import tempfile
import time
from importlib import import_module
from pathlib import Path

import pytest

from mwif.kernels import compiling
from mwif.kernels.cache import children, entries, places

MODULE = "stand_in"
SOURCE = """
import os, time
from pathlib import Path
from mwif.kernels.jit import kernel

@kernel
def double(x):
    return 2 * x

@kernel
def square(x):
    return x * x

def exercise():
    if gate := os.environ.get("GATE"):
        Path(f"{gate}-{os.getpid()}").touch()
        while not Path(gate).exists():
            time.sleep(0.02)
    assert (double(3), square(3)) == (6, 9)
"""
# Leaves at the first sign of progress, as a short command does.
COMMAND = f"""
from mwif.kernels import compiling
compiling.SOLVER = compiling.FEATURES = ()
assert compiling.Compilation(["{MODULE}"]).advance()
"""


def restart():
    """What a new process would know."""
    sys.modules.pop(MODULE, None)
    for memory in (entries._held, compiling._prepared, children._started_for):
        memory.clear()
    entries._folder_of.cache_clear()
    entries.module_entry.cache_clear()


def compiled_kernels():
    """Make the stand-in ready in a seemingly new process, and count what that had to compile."""
    restart()
    was_ready = entries.is_ready(MODULE)
    children.compile_module(MODULE)
    module = import_module(MODULE)
    count = sum(len(each.stats.cache_misses) for each in (module.double, module.square))
    assert not (was_ready and count)
    return count


def until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    for folder in (f"site/{MODULE}", "temporary"):
        (tmp_path / folder).mkdir(parents=True)
    (tmp_path / "site" / MODULE / "__init__.py").write_text(SOURCE, "utf-8")
    monkeypatch.syspath_prepend(tmp_path / "site")
    monkeypatch.setenv("MWIF_CACHE_DIR", str(tmp_path / "cache"))
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "temporary"))
    monkeypatch.setenv("TMPDIR", tempfile.tempdir)
    monkeypatch.setattr(entries, "_held", {})
    monkeypatch.setattr(compiling, "_prepared", set())
    monkeypatch.setattr(children, "_started_for", {})
    yield tmp_path / "cache"
    for child in children._started_for.values():
        child.kill()
        child.wait()
    restart()


def _flip_a_bit(path):
    content = bytearray(path.read_bytes())
    content[len(content) // 2] ^= 1
    path.write_bytes(content)


DAMAGES = {
    "emptied": lambda path: path.write_bytes(b""),
    "truncated": lambda path: path.write_bytes(path.read_bytes()[:-9]),
    "zeroed": lambda path: path.write_bytes(bytes(path.stat().st_size)),
    "one bit": _flip_a_bit,
    "another's content": lambda path: shutil.copy(next(path.parent.glob("*square*")), path),
    "deleted": Path.unlink,
    "a folder": lambda path: (path.unlink(), path.mkdir()),
}


@pytest.mark.parametrize(("pattern", "lost"), [("*double*", 1), ("*.ready", 0)])
def test_damage_is_noticed_and_only_that_is_mended(cache, pattern, lost):
    assert compiled_kernels() == 2
    for name, damage in DAMAGES.items():
        damage(next(cache.rglob(pattern)))
        restart()
        assert not entries.is_ready(MODULE), name
        assert compiled_kernels() == lost, name
        restart()
        assert entries.is_ready(MODULE), name


def test_what_was_found_ready_loads_though_the_cache_is_deleted(cache):
    compiled_kernels()
    restart()
    assert entries.is_ready(MODULE)
    shutil.rmtree(cache)
    double = import_module(MODULE).double
    assert (double(4), len(double.stats.cache_hits), len(double.stats.cache_misses)) == (8, 1, 0)


def test_only_content_and_setting_count(tmp_path, monkeypatch):
    compiled_kernels()
    source = tmp_path / "elsewhere" / MODULE / "__init__.py"
    source.parent.mkdir(parents=True)
    source.write_text(SOURCE, "utf-8")
    monkeypatch.syspath_prepend(source.parents[1])
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    monkeypatch.setattr(sys, "executable", "another program")
    assert compiled_kernels() == 0
    assert import_module(MODULE).__file__ == str(source)
    source.with_name("callee.py").write_text("CONSTANT = 1", "utf-8")
    assert compiled_kernels() == 2
    monkeypatch.setattr("numba.__version__", "0.1")
    monkeypatch.setattr(entries, "_setting", entries._setting.__wrapped__)
    restart()
    assert not entries.is_ready(MODULE)


def test_an_unwritable_folder_gives_way_to_a_spare_which_is_said_once(cache, monkeypatch, tmp_path):
    cache.touch()
    monkeypatch.setenv("MWIF_CACHE_DIR", str(cache / "under a file"))
    lines = []
    for _ in range(2):
        restart()
        assert compiling.prepare_modules([MODULE], lines.append)
    warning, progress = lines
    assert warning.startswith(f"cannot write to {cache / 'under a file'} (")
    assert f"is kept in {tmp_path / 'temporary'}" in warning
    assert progress.endswith("0 of 1")
    assert compiled_kernels() == 0


def test_an_unwritable_folder_that_holds_everything_is_no_cause_for_a_warning(monkeypatch):
    compiled_kernels()
    monkeypatch.setattr(places, "_trouble_with", lambda root: "Read-only file system")
    restart()
    lines = []
    assert compiling.prepare_modules([MODULE], lines.append)
    assert lines == []


def test_a_full_disk_gives_way_to_the_spare_and_keeps_no_scraps(cache, monkeypatch):
    def write_bytes(path, content, write=Path.write_bytes):
        if cache in path.parents:
            write(path, b"")
            raise OSError(errno.ENOSPC, "No space left on device")
        return write(path, content)

    monkeypatch.setattr(Path, "write_bytes", write_bytes)
    assert (compiled_kernels(), compiled_kernels()) == (2, 0)
    assert "(No space left on device)" in places.news_of_spare()
    assert not list(cache.rglob("*.part"))


def test_with_nowhere_to_write_the_process_compiles_for_itself(cache, monkeypatch):
    cache.touch()
    monkeypatch.setattr(tempfile, "tempdir", str(cache))
    lines = []
    assert compiling.prepare_modules([MODULE], lines.append)
    assert "every start compiles again" in lines[0]
    assert import_module(MODULE).double.signatures
    assert not children._started_for


def test_where_no_child_starts_the_process_compiles_for_itself(monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "absent"))
    assert compiling.prepare_modules([MODULE])
    assert compiled_kernels() == 0


@pytest.mark.skipif(sys.platform == "win32", reason="there the temporary folder is the user's own")
def test_the_spare_is_in_no_folder_that_others_control(tmp_path, monkeypatch):
    def spare_parent():
        return list(places.roots(create=True))[1].parent

    opened = spare_parent()
    opened.chmod(0o777)
    linked = spare_parent()
    linked.rename(tmp_path / "target")
    linked.symlink_to(tmp_path / "target")
    private = spare_parent()
    assert len({opened, linked, private}) == 3
    assert private.stat().st_mode & 0o777 == 0o700
    monkeypatch.setattr(os, "getuid", lambda: 4242)
    # They all belong to the real user now.
    assert len(list(places.roots(create=True))) == 1


def test_only_our_folders_that_were_long_unused_are_removed(cache):
    compiled_kernels()
    (used,) = cache.iterdir()
    unused, foreign = (shutil.copytree(used, cache / f"{name}-{'0' * 16}") for name in ("old", "thesis"))
    (foreign / "chapter.tex").touch()
    for folder in (used, unused, foreign):
        os.utime(folder, (1e9, 1e9))
    compiled_kernels()
    places.prune()
    assert set(cache.iterdir()) == {used, foreign}


def test_one_child_outlives_short_commands_and_holds_none_of_their_pipes(tmp_path):
    gate = tmp_path / "gate"
    settings = {"GATE": str(gate), "MWIF_COMPILE_IN_BACKGROUND": "1", "PYTHONPATH": os.pathsep.join(sys.path)}
    try:
        subprocess.run(
            [sys.executable, "-c", COMMAND], env=os.environ | settings, capture_output=True, check=True
        )
        until(lambda: any(tmp_path.glob("gate-*")))
        compilation = compiling.Compilation([MODULE])
        assert compilation.advance()
        assert not children._started_for
        assert not children._compile_next([MODULE])
    finally:
        gate.touch()
    assert compilation.wait(None, lambda: False)
    assert compiled_kernels() == 0


@pytest.mark.skipif(sys.platform == "win32", reason="there an open lock file cannot be deleted")
def test_a_child_ends_with_a_deleted_cache_and_a_waiting_caller_starts_another(cache, tmp_path, monkeypatch):
    monkeypatch.setenv("GATE", str(tmp_path / "gate"))
    compilation = compiling.Compilation([MODULE])
    compilation.advance()
    until(lambda: any(tmp_path.glob("gate-*")))
    shutil.rmtree(cache)
    until(lambda: children._started_for[MODULE].poll() is not None)
    assert not cache.exists()
    monkeypatch.delenv("GATE")
    assert compilation.wait(None, lambda: False)
    assert compiled_kernels() == 0

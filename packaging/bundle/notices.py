"""Gathers the licence of everything that went into the bundle."""

import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterator
from importlib.metadata import Distribution, distributions
from pathlib import Path

_HERE = Path(__file__).parent
_LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice", re.I)


def write_notices(sources: list[str], bundle: Path) -> None:
    """``sources`` are the files that the bundle was made from."""
    folder = bundle / "licences"
    shutil.copytree(_HERE / "licences", folder)
    shutil.copy(_HERE.parents[1] / "LICENSE", folder / "mwif.txt")
    (folder / "Python.txt").write_bytes(_python_licence().read_bytes())
    listed = [f"Python {sys.version.split()[0]}"]
    for distribution in _distributions_of(set(sources)):
        listed.append(f"{distribution.name} {distribution.version}")
        if texts := list(_licences_of(distribution)):
            (folder / f"{distribution.name}.txt").write_bytes(b"\n\n".join(texts))
    for package in _debian_packages_of(sources):
        listed.append(f"{package} (from the building system)")
        shutil.copy(f"/usr/share/doc/{package}/copyright", folder / f"{package}.txt")
    notice = (_HERE / "NOTICE.txt").read_text("utf-8") + "".join(f"  {line}\n" for line in listed)
    (bundle / "NOTICE.txt").write_text(notice, "utf-8")


def _python_licence() -> Path:
    places = (sysconfig.get_path("stdlib"), sys.base_prefix)
    return next(path for place in places if (path := Path(place, "LICENSE.txt")).exists())


def _distributions_of(sources: set[str]) -> list[Distribution]:
    used = {
        distribution.name.lower(): distribution
        for distribution in distributions()
        if any(str(file.locate()) in sources for file in distribution.files or ())
    }
    return [used[name] for name in sorted(used)]


def _licences_of(distribution: Distribution) -> Iterator[bytes]:
    for file in distribution.files or ():
        if _LICENCE_FILE.search(file.name) and file.suffix not in (".py", ".pyc"):
            yield f"==== {file}\n".encode() + file.read_binary()


def _debian_packages_of(sources: list[str]) -> list[str]:
    if not shutil.which("dpkg-query"):
        return []
    libraries = [f"*/{Path(source).name}" for source in sources if re.match(r"(/usr)?/lib.*\.so", source)]
    owners = subprocess.run(["dpkg-query", "--search", *libraries], capture_output=True, text=True).stdout
    packages = {line.partition(":")[0] for line in owners.splitlines()}
    return sorted(package for package in packages if Path(f"/usr/share/doc/{package}/copyright").exists())

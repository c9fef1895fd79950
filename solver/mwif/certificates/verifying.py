"""``mwif.verify``, and copies of the checker."""

import os
from dataclasses import dataclass
from pathlib import Path

from mwif.certificates import checker
from mwif.errors import InputError
from mwif.formats.faults import Fault, blaming
from mwif.formats.files.atomic import replace_file

_COPY_NAME = "check_mwif_certificate.py"


@dataclass(frozen=True)
class Verdict:
    """True if ``proven``. The ``message`` is then the claim in words, and otherwise the first wrong step."""

    proven: bool
    message: str

    def __bool__(self) -> bool:
        return self.proven


def verify(certificate: str | os.PathLike[str], graph6: str | None = None) -> Verdict:
    """Check the file ``certificate``, and that it is about the graph of the line ``graph6`` if that is given.

    Raises ``InputError`` if the file is no certificate.

    >>> import mwif, networkx as nx, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     result = mwif.solve(nx.petersen_graph(), certificate=f"{folder}/proof.json")
    ...     print(mwif.verify(result.certificate).message.splitlines()[0])
    Proven: the solution, of weight 7, is a heaviest induced forest.
    """
    if not isinstance(certificate, str | os.PathLike) or "\0" in str(certificate):
        raise InputError(f"the certificate must be the path of a file: got {type(certificate).__name__}")
    if not isinstance(graph6, str | None):
        raise InputError(f"graph6 must be a line of text: got {type(graph6).__name__}")
    with blaming(certificate), open(certificate, "rb") as file:
        try:
            return Verdict(True, checker.check(file.read(checker.MAX_BYTES + 1), graph6))
        except MemoryError:
            raise Fault("there is not enough memory to check it") from None
        except checker.Refusal as refusal:
            code, complaint = refusal.args
            if code == 2:
                raise Fault(f"cannot be checked: {complaint}") from None
            return Verdict(False, f"Not proven: {complaint}.")


def save_checker(certificate: str | os.PathLike[str]) -> Path:
    """Put a copy of the checker beside the file ``certificate``, and return its path.

    The copy runs on any Python from 3.7, with nothing installed.
    """
    copy = Path(certificate).parent / _COPY_NAME
    with blaming(copy):
        if Path(certificate).name.lower() == _COPY_NAME:
            raise Fault("the certificate has the name of the checker")
        replace_file(copy, Path(checker.__file__).read_bytes())
    return copy

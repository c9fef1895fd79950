"""The lines of a graph6 or plantri stream as they arrive, in constant memory."""

import codecs
import io
import sys
from collections.abc import Iterable, Iterator
from itertools import chain

from mwif.formats.faults import Fault, blaming
from mwif.formats.files import planar_code
from mwif.formats.files.text import UNPACKING_ERRORS, unpacker, wide_encoding
from mwif.formats.limits import check_size
from mwif.formats.marked import plantri

_BLOCK = 2**15


def source_of(path: str) -> str:
    """What messages call ``path``."""
    return "standard input" if path == "-" else path


def blocks_at(path: str) -> Iterator[list[str]]:
    """The blocks of a file, or of standard input for ``-``."""
    # Python aborts as it exits if a thread still waits in ``sys.stdin`` itself.
    name = sys.stdin.fileno() if path == "-" else path
    with blaming(source_of(path)), open(name, "rb", closefd=path != "-") as file:
        yield from blocks_of_lines(file)


def blocks_of_lines(file: io.BufferedReader) -> Iterator[list[str]]:
    """What each read brings, so that a slow producer's graphs are not held back. The file may be packed."""
    try:
        opener = unpacker(file.peek())
        stream = opener(file) if opener else file
        start = stream.read1(_BLOCK)
        while start and planar_code.HEADER_START.startswith(start) and (more := stream.read1(_BLOCK)):
            start += more
        chunks = chain([start], iter(lambda: stream.read1(_BLOCK), b""))
        for lines in (
            planar_code.blocks_of_lines(chunks) if planar_code.starts(start) else _blocks(chunks, start)
        ):
            yield list(map(plantri.as_graph6, lines)) if any(" " in line for line in lines[:2]) else lines
    except UNPACKING_ERRORS as error:
        raise Fault(f"the packed data is damaged or cut short ({error})") from None


def _blocks(chunks: Iterable[bytes], start: bytes) -> Iterator[list[str]]:
    wide = wide_encoding(start)
    letters = codecs.getincrementaldecoder(wide or "utf-8")("replace" if wide else "surrogateescape")
    decoder = io.IncrementalNewlineDecoder(letters, translate=True)
    unfinished: list[str] = []
    size = 0
    for data in chunks:
        *lines, rest = decoder.decode(data).replace("\ufeff", "").split("\n")
        if lines:
            lines[0] = "".join([*unfinished, lines[0]])
            unfinished, size = [], 0
            yield lines
        unfinished.append(rest)
        size += len(rest)
        check_size(size)
    yield ["".join([*unfinished, decoder.decode(b"", final=True)]).rstrip("\x1a")]

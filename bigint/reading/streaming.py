"""A file or a pipe as lines of plain text, one at a time."""

from collections.abc import Iterable, Iterator
from io import BufferedIOBase, BytesIO
from itertools import chain
from typing import IO

from bigint.control import checkpoint
from bigint.errors import ReadError
from bigint.reading.choices import AmbiguousError, Choices
from bigint.reading.decoding import decode, is_narrow_text
from bigint.reading.reader import decoded
from bigint.reading.sources import CHUNK, is_archive, unpack


def read_lines(stream: IO[bytes]) -> Iterator[bytes]:
    """Without their line ends. Plain text is passed on as it arrives, as someone may be typing."""
    first = stream.readline(CHUNK)
    if is_archive(first):
        try:
            source = unpack(BytesIO(first + stream.read()), Choices())
        except AmbiguousError as question:
            raise ReadError("{fault} Unpack the one to use.", fault=question.message) from None
        return _split(decoded(source))
    read = stream.read1 if isinstance(stream, BufferedIOBase) else stream.read
    if not is_narrow_text(first):
        return _split(
            decode(chain([first + stream.read(CHUNK)], iter(lambda: read(CHUNK), b"")), [])
        )
    lines = _split(chain([first], iter(lambda: read(CHUNK), b"")))
    return (line if line.isascii() else b"".join(decode(iter([line]), [])) for line in lines)


def _split(chunks: Iterable[bytes]) -> Iterator[bytes]:
    unfinished: list[bytes] = []
    after_return = False
    for chunk in filter(None, chunks):
        checkpoint()
        if after_return:
            chunk = chunk.removeprefix(b"\n")
        after_return = chunk.endswith(b"\r")
        lines = chunk.splitlines()
        rest = [lines.pop()] if lines and not chunk.endswith((b"\n", b"\r")) else []
        if lines:
            lines[0], unfinished = b"".join([*unfinished, lines[0]]), []
            yield from lines
        unfinished += rest
    if last := b"".join(unfinished).removesuffix(b"\x1a"):  # DOS ends a text file with Ctrl+Z.
        yield last

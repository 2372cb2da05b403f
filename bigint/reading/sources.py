"""From a file or a stream to chunks of bytes, unpacked if they are compressed."""

import bz2
import gzip
import io
import lzma
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import IO

from bigint.control import checkpoint
from bigint.errors import FileError, Message, ReadError
from bigint.reading.choices import MAX_OPTIONS, AmbiguousError, Choices, Option

# One call on a chunk holds the GIL for a millisecond or two at most.
CHUNK = 1 << 18

_COMPRESSIONS = {b"\x1f\x8b": "gzip", b"BZh": "bzip2", b"\xfd7zXZ\x00": "xz"}
_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_DAMAGE = (EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile)


@dataclass
class Source:
    files: list[Iterator[bytes]]  # The chunks of each. Only a zip that is joined has several.
    choices: Choices  # Without any that were used up in choosing the file of a zip.
    size: int = 0  # The unpacked size where it is known beforehand.
    notices: list[Message] = field(default_factory=list)


@contextmanager
def open_file(path: Path) -> Iterator[IO[bytes]]:
    """Open a file to read, and put into words whatever the system then objects to."""
    name = path.name or str(path)
    try:
        if path.is_dir():
            raise FileError("“{name}” is a folder, not a file.", name=name)
        with path.open("rb") as stream:
            yield stream
    except FileNotFoundError:
        raise FileError("There is no file “{name}”.", name=str(path)) from None
    except OSError as error:
        reason = error.strerror or str(error)
        raise FileError("Can't read “{name}”: {reason}.", name=name, reason=reason) from None


def is_archive(head: bytes) -> bool:
    return head.startswith((*_ZIP, *_COMPRESSIONS))


def unpack(stream: IO[bytes], choices: Choices) -> Source:
    """The text in a stream, whose container is told by its first bytes."""
    if stream.seekable():
        start = stream.tell()
        head = stream.read(8)
        size = max(stream.seek(0, io.SEEK_END) - start, 0)
        stream.seek(start)
    else:
        head, size = stream.read(8), 0
        rest = _chunks(stream)
        if not is_archive(head):
            return Source([_prepend(head, rest)], choices)
        stream = io.BytesIO(b"".join(_prepend(head, rest)))  # Archives need to seek.
        return unpack(stream, choices)

    def progress() -> float:
        return stream.tell() / size if size else 0

    if head.startswith(_ZIP):
        return _unzip(stream, choices, progress)
    for magic, name in _COMPRESSIONS.items():
        if head.startswith(magic):
            declared = _declared_size(stream, name, size)
            notice = Message("unpacked {format}", format=name)
            return Source(
                [_guarded(name, _inflate(stream, name, progress))], choices, declared, [notice]
            )
    return Source([_chunks(stream, progress)], choices, size)


def _inflate(stream: IO[bytes], name: str, progress: Callable[[], float]) -> Iterator[bytes]:
    if name == "gzip":
        with gzip.GzipFile(fileobj=stream, mode="rb") as packed:
            yield from _chunks(packed, progress)
        return
    # One file may hold several streams. BZ2File and LZMAFile take a damaged later stream for
    # trailing rubbish, and silently stop short.
    data = stream.read(CHUNK)
    while data:
        inflater = (
            bz2.BZ2Decompressor() if name == "bzip2" else lzma.LZMADecompressor(lzma.FORMAT_XZ)
        )
        while not inflater.eof:
            checkpoint(progress())
            if inflater.needs_input and not (data := data or stream.read(CHUNK)):
                raise EOFError
            if chunk := inflater.decompress(data, CHUNK):
                yield chunk
            data = b""
        data = inflater.unused_data.lstrip(b"\0")  # Zeros between streams are padding.
        while not data and (more := stream.read(CHUNK)):
            data = more.lstrip(b"\0")


def _chunks(
    stream: IO[bytes] | gzip.GzipFile, progress: Callable[[], float] = float
) -> Iterator[bytes]:
    while chunk := stream.read(CHUNK):
        checkpoint(progress())
        yield chunk


def _prepend(head: bytes, chunks: Iterator[bytes]) -> Iterator[bytes]:
    yield head + next(chunks, b"")
    yield from chunks


@contextmanager
def _reporting_damage(name: str) -> Iterator[None]:
    try:
        yield
    except (RuntimeError, NotImplementedError):
        raise ReadError("The zip archive is encrypted, or packed in an unknown way.") from None
    except (*_DAMAGE, OSError, ValueError, OverflowError) as error:
        if isinstance(error, OSError) and error.errno not in (None, 22):
            raise  # The disk's fault, not the archive's: 22 is a seek to a damaged offset.
        raise ReadError("The {format} archive is damaged or cut short.", format=name) from None


def _guarded(name: str, chunks: Iterator[bytes]) -> Iterator[bytes]:
    with _reporting_damage(name):
        yield from chunks


def _declared_size(stream: IO[bytes], name: str, size: int) -> int:
    """The least that an archive says it unpacks to, or 0 if it doesn't say so believably."""
    start = stream.tell()
    try:
        stream.seek(-min(size, CHUNK), io.SEEK_END)
        tail = stream.read()
        if name == "xz":
            return _xz_size(tail)
        if name == "gzip":
            stream.seek(start)
            head = stream.read(CHUNK)
            # The size is in the last four bytes, which are noise in a file that was cut short.
            # So believe it only as far as the opening compresses well enough to bear it out.
            inflater = zlib.decompressobj(wbits=31)
            unpacked = len(inflater.decompress(head, 16 * CHUNK))
            projected = size * unpacked // (len(head) - len(inflater.unconsumed_tail))
            declared = int.from_bytes(tail[-4:], "little")
            declared += max(round((projected - declared) / 2**32), 0) * 2**32
            return declared if 0.9 * projected < declared < 1.1 * projected else 0
        return 0
    except zlib.error:
        return 0  # Unpacking will find the damage again, and report it.
    finally:
        stream.seek(start)


def _xz_size(tail: bytes) -> int:
    """Add up the unpacked sizes in the index that ends an xz stream."""
    index = tail[-12 - 4 * (int.from_bytes(tail[-8:-4], "little") + 1) : -12]
    if not tail.endswith(b"YZ") or zlib.crc32(index[:-4]).to_bytes(4, "little") != index[-4:]:
        return 0
    numbers, value, shift = [], 0, 0
    for byte in index[:-4]:
        value, shift = value | (byte & 0x7F) << shift, (shift + 7) % 70
        if byte < 0x80:
            numbers.append(value)
            value = shift = 0
    return sum(numbers[3::2])  # A marker, a count, then packed and unpacked sizes in turn.


def _unzip(stream: IO[bytes], choices: Choices, progress: Callable[[], float]) -> Source:
    with _reporting_damage("zip"):
        archive = zipfile.ZipFile(stream)
    if {"[Content_Types].xml", "mimetype"} & set(archive.namelist()):
        raise ReadError("This is a workbook or an office document. Save the number as plain text.")
    members = [
        info
        for info in archive.infolist()
        if not info.filename.endswith(("/", ".DS_Store")) and "__MACOSX/" not in info.filename
    ]
    if not members:
        raise ReadError("The zip archive is empty.")
    if len(members) > 1:
        if choices.member is None and choices.pick is not None:
            choices = replace(choices, member=choices.pick, pick=None)
        if choices.member is not None:
            if not 1 <= choices.member <= len(members):
                raise ReadError("The zip archive holds only {count:,} files.", count=len(members))
            members = [members[choices.member - 1]]
        elif not choices.join:
            raise _which_member(archive, members, choices)

    def chunks(member: zipfile.ZipInfo) -> Iterator[bytes]:
        with archive.open(member) as packed:
            yield from _chunks(packed, progress)

    names = ", ".join(member.filename[-60:] for member in members[:3]) + "…" * (len(members) > 3)
    notice = Message("unpacked {names} from a zip", names=names)
    size = sum(member.file_size for member in members)
    return Source([_guarded("zip", chunks(member)) for member in members], choices, size, [notice])


def _which_member(
    archive: zipfile.ZipFile, members: list[zipfile.ZipInfo], choices: Choices
) -> AmbiguousError:
    options = []
    for number, member in enumerate(members[:MAX_OPTIONS], 1):
        with _reporting_damage("zip"), archive.open(member) as packed:
            opening = packed.read(80).decode("ascii", "ignore")
        preview = "".join(filter(str.isprintable, opening))[:24] + "…" * (member.file_size > 24)
        label = Message("File {number}: {name}", number=number, name=member.filename[-60:])
        options.append(Option(label, preview, replace(choices, member=number)))
    joined = Option(Message("Join them all"), "", replace(choices, join=True))
    question = AmbiguousError("The zip archive holds {count:,} files.", count=len(members))
    return question.offering(*options, joined)

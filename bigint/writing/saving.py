"""Saving a file so that, whatever happens, it holds either its old contents or all the new."""

import gzip
import os
import secrets
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from bigint.control import checkpoint, memory_guard
from bigint.errors import WriteError

# Flushing to the disk this often keeps the last flush, which can't be cancelled, short.
_FLUSH_BYTES = 1 << 24


def save(path: Path, chunks: Iterable[bytes]) -> None:
    """Write the chunks to a file, compressed if its name ends in .gz."""
    try:
        with memory_guard(), _opened(path) as stream:
            if path.suffix.lower() == ".gz":
                # Digits are close to noise: harder searching gains little and takes far longer.
                with gzip.GzipFile(path.name, "wb", 1, stream, mtime=0) as packed:
                    for chunk in chunks:
                        packed.write(chunk)
            else:
                _write(stream, chunks)
    except OSError as error:
        reason = error.strerror or str(error)
        raise WriteError(
            "Can't save “{name}”: {reason}.", name=path.name or path, reason=reason
        ) from None


def _write(stream: IO[bytes], chunks: Iterable[bytes]) -> None:
    is_file = stat.S_ISREG(os.fstat(stream.fileno()).st_mode)
    unflushed = 0
    for chunk in chunks:
        unflushed += stream.write(chunk)
        if is_file and unflushed >= _FLUSH_BYTES:
            os.fsync(stream.fileno())
            unflushed = 0


@contextmanager
def _opened(path: Path) -> Iterator[IO[bytes]]:
    """A stream to a new file that takes the place of `path` once it is complete."""
    try:
        old = path.stat()
    except FileNotFoundError:
        old = None
    if old and (not stat.S_ISREG(old.st_mode) or _names_a_descriptor(path)):
        with path.open("ab") as stream:  # A device or a pipe can't be replaced.
            yield stream
        return
    target = path.resolve()  # Replace what a link points to, not the link.
    if old:
        os.close(os.open(target, os.O_WRONLY))  # Renaming alone would ignore write protection.
    draft = target.with_name(f".{target.name[:40]}.{secrets.token_hex(4)}.part")
    mode = stat.S_IMODE(old.st_mode) if old else 0o666
    try:
        with open(draft, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as stream:
            if old:
                if hasattr(os, "chown"):
                    with suppress(PermissionError):
                        os.chown(draft, old.st_uid, old.st_gid)
                with suppress(PermissionError):  # Some file systems have no permissions.
                    draft.chmod(mode)
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        checkpoint()
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def _names_a_descriptor(path: Path) -> bool:
    """Whether this is /dev/stdout or the like, which may lead to a file the shell holds open."""
    return path.absolute().as_posix().startswith(("/dev/std", "/dev/fd/", "/proc/self/fd/"))

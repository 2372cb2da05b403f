import errno
import gzip
import os
import stat
import subprocess
import sys

import pytest

from bigint.errors import CancelledError, WriteError
from bigint.writing.saving import save

posix = pytest.mark.skipif(os.name != "posix", reason="needs links, modes and pipes")


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "number.txt"
    path.write_bytes(b"old")
    return path


def test_a_name_in_gz_is_compressed(tmp_path):
    save(tmp_path / "n.gz", [b"12", b"3\n"])
    assert gzip.decompress((tmp_path / "n.gz").read_bytes()) == b"123\n"


@pytest.mark.parametrize(
    ("fault", "reported", "words"),
    [
        (OSError(errno.ENOSPC, "No space left on device"), WriteError, "number.txt.*No space"),
        (CancelledError("Cancelled."), CancelledError, "Cancelled"),
    ],
)
def test_a_failure_leaves_the_old_file_and_nothing_else(old, fault, reported, words):
    def chunks():
        yield b"1" * 100_000
        raise fault

    with pytest.raises(reported, match=words):
        save(old, chunks())
    assert [path.read_bytes() for path in old.parent.iterdir()] == [b"old"]


def test_a_kill_leaves_the_old_file(old):
    program = """if True:
        import os, pathlib, sys
        from bigint.writing.saving import save
        save(pathlib.Path(sys.argv[1]), (os._exit(9) if i else b"1" * 10**5 for i in (0, 1)))"""
    assert subprocess.run([sys.executable, "-c", program, old]).returncode == 9
    assert old.read_bytes() == b"old"


def test_a_missing_folder_is_reported(tmp_path):
    with pytest.raises(WriteError, match=r"n\.txt"):
        save(tmp_path / "absent" / "n.txt", [b"1"])


@posix
@pytest.mark.parametrize("mode", [0o600, 0o666])
def test_links_and_permissions_are_kept(old, mode):
    old.chmod(mode)
    link = old.with_name("link")
    link.symlink_to(old.name)
    save(link, [b"new"])
    assert link.is_symlink()
    assert (old.read_bytes(), stat.S_IMODE(old.stat().st_mode)) == (b"new", mode)


@posix
def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    with os.fdopen(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as other_end:
        save(pipe, [b"123"])
        assert other_end.read() == b"123"
    assert pipe.is_fifo()

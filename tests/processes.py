"""Watching the child processes that FLINT's long calls run in."""

from contextlib import suppress
from pathlib import Path

import psutil
from gmpy2 import next_prime

# The curves give up on this within a second, and the sieve then takes many.
SIEVED = next_prime(3 * 10**32) * next_prime(7 * 10**33)


def sieving(ancestor):
    """A descendant that has a sieve's file open, with that file; or None."""
    for process in psutil.Process(ancestor).children(recursive=True):
        with suppress(psutil.Error):
            for file in process.open_files():
                if "siqs" in file.path:
                    return process, Path(file.path)
    return None


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True

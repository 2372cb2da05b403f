"""Running independent blocks on all cores. NumPy releases the GIL, so threads are enough."""

import os
from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

from bigint.control import checkpoint

# Past eight threads, memory and the GIL set the pace.
THREADS = min(
    8, len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
)

_pool = ThreadPoolExecutor(THREADS, thread_name_prefix="bigint")


def for_each(task: Callable[[slice], object], parts: Sequence[slice]) -> None:
    """Run task on every part, in any order. When this returns or raises, no task is running."""
    if len(parts) == 1:
        checkpoint()
        task(parts[0])
        return
    waiting = deque(parts)

    def work() -> None:
        while True:
            checkpoint(1 - len(waiting) / len(parts))  # Only the calling thread is watched.
            try:
                part = waiting.popleft()
            except IndexError:
                return
            task(part)

    # The caller works too and never waits for a helper that hasn't begun, so the job gets done
    # even where no thread can start: short of memory, after a fork, or as Python shuts down.
    helpers = []
    with suppress(RuntimeError):
        for _ in range(min(THREADS, len(parts)) - 1):
            helpers.append(_pool.submit(work))
    try:
        work()
    finally:
        waiting.clear()
        failures = [helper.exception() for helper in helpers if not helper.cancel()]
    for failure in filter(None, failures):
        raise failure

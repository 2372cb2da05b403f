"""How much memory a calculation can have."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import psutil

_MEMBERSHIP, _GROUPS = Path("/proc/self/cgroup"), Path("/sys/fs/cgroup")

# For each version of cgroups: its folder, the files of the limit and the use, and the cache's name.
_VERSIONS = {
    "": ("", "memory.max", "memory.current", "{}_file"),
    "memory": ("memory", "memory.limit_in_bytes", "memory.usage_in_bytes", "total_{}_file"),
}


def free_bytes() -> int:
    memory = psutil.virtual_memory()
    if psutil.MACOS:  # It compresses or swaps out all that isn't wired, so it keeps little free.
        return int(memory.total - getattr(memory, "wired"))  # noqa: B009  Only macOS has it.
    return min([memory.available, *_room_in_groups()])


def _room_in_groups() -> Iterator[int]:
    """A container or a service is killed at the limit of any control group that it is in."""
    with suppress(OSError):
        for line in _MEMBERSHIP.read_text(errors="replace").splitlines():
            _, controllers, group = line.split(":", 2)
            for version in _VERSIONS.keys() & controllers.split(","):
                root, limit, use, cache = _VERSIONS[version]
                path = Path(group.lstrip("/"))
                for folder in (_GROUPS / root / each for each in (path, *path.parents)):
                    with suppress(OSError, ValueError):  # There is no limit here.
                        room = int((folder / limit).read_text()) - int((folder / use).read_text())
                        facts = dict(
                            map(str.split, (folder / "memory.stat").read_text().splitlines())
                        )
                        yield room + sum(
                            int(facts.get(cache.format(k), 0)) for k in ("active", "inactive")
                        )

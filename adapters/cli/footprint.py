"""Keeps a long-running server small. Does nothing on systems other than Linux with glibc."""

import asyncio
import ctypes
import mmap
import platform
import sys
from collections.abc import Iterator
from pathlib import Path

# From glibc's malloc.h.
_M_MMAP_THRESHOLD, _M_ARENA_MAX = -3, -8

_LARGE_FILE = 100_000_000
_MOST_MAPPED = 160_000_000
_SECONDS_BETWEEN_LOOKS = 0.5
_MAPS, _SIZES = Path("/proc/self/maps"), Path("/proc/self/statm")


def _is_supported() -> bool:
    return platform.libc_ver()[0] == "glibc" and _MAPS.exists()


def stay_small() -> None:
    """Call it before any thread starts, and before the chat libraries are imported."""
    # httpx loads its own command line, and rich with it, unless that import fails.
    sys.modules.setdefault("httpx._main", None)  # type: ignore[arg-type]
    if _is_supported():
        # Otherwise each thread keeps a heap of its own, and large blocks are kept once freed.
        mallopt = ctypes.CDLL(None).mallopt
        mallopt(_M_ARENA_MAX, 1)
        mallopt(_M_MMAP_THRESHOLD, 64 * 1024)


def mapped_bytes() -> int:
    return int(_SIZES.read_text().split()[2]) * mmap.PAGESIZE


def release_large_files() -> None:
    """Their pages stay in the system's file cache, and come back when they are next read."""
    madvise = ctypes.CDLL(None).madvise
    for start, end in _large_read_only_mappings():
        madvise(ctypes.c_void_p(start), ctypes.c_size_t(end - start), mmap.MADV_DONTNEED)


def _large_read_only_mappings() -> Iterator[tuple[int, int]]:
    for line in _MAPS.read_bytes().splitlines():
        addresses, permissions = line.split()[:2]
        start, end = (int(address, 16) for address in addresses.split(b"-"))
        if permissions == b"r--s" and end - start > _LARGE_FILE:
            yield start, end


async def keep_releasing() -> None:
    """The tokenizer maps a 200 MB dictionary, and the process would keep every page that it ever read."""
    if not _is_supported():
        return
    while True:
        await asyncio.sleep(_SECONDS_BETWEEN_LOOKS)
        if mapped_bytes() > _MOST_MAPPED:
            release_large_files()

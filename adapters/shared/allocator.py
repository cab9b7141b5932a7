"""Lets the server's threads reuse each other's freed memory."""

import ctypes
import os
import platform

_M_ARENA_MAX = -8


def share_one_heap() -> None:
    """glibc gives each thread a heap, which stays as large as that thread's largest check.

    Python's threads take turns anyway, so they lose nothing by sharing. Call it before any is started.
    """
    if platform.libc_ver()[0] == "glibc" and "MALLOC_ARENA_MAX" not in os.environ:
        ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)

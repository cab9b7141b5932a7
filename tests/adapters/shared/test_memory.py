import gc
import os
import platform
import subprocess
import sys
import weakref

import pytest

from adapters.shared import collector


class Cycle:
    def __init__(self):
        self.itself = self


def test_a_cycle_left_out_of_collections_is_freed_in_the_end(monkeypatch):
    monkeypatch.setattr(collector, "_LONGEST_SECONDS", -1)
    monkeypatch.setattr(collector, "_FREEZES_BETWEEN_THAWS", 3)
    gc.disable()
    try:
        with collector.short_collections():
            cycle = Cycle()
            gc.collect()
            watched = weakref.ref(cycle)
            del cycle
            gc.collect()
            assert watched()
            for _ in range(3):
                gc.collect()
            assert not watched()
    finally:
        gc.enable()


@pytest.mark.skipif(platform.libc_ver()[0] != "glibc", reason="only glibc has a heap for each thread")
@pytest.mark.parametrize(("settings", "heaps"), [({}, 1), ({"MALLOC_ARENA_MAX": "2"}, 2)])
def test_threads_share_a_heap_unless_the_operator_says_otherwise(settings, heaps):
    program = """
import ctypes, threading
from adapters.shared.allocator import share_one_heap
share_one_heap()
thread = threading.Thread(target=bytearray, args=(10_000,))
thread.start()
thread.join()
ctypes.CDLL(None).malloc_stats()
"""
    environ = {"PYTHONPATH": os.pathsep.join(sys.path), **settings}
    done = subprocess.run([sys.executable, "-c", program], env=environ, capture_output=True, check=True)
    assert done.stderr.count(b"Arena ") == heaps


@pytest.mark.parametrize(("used", "unused"), [("telegram", "discord"), ("discord", "telegram")])
def test_only_the_library_in_use_is_loaded(used, unused):
    program = f"import sys, adapters.serve; adapters.serve._load('{used}'); print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, text=True, check=True
    ).stdout
    assert {used, unused} & set(loaded.split()) == {used}

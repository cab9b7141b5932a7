"""Keeps Python's garbage collector from stalling the loop."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from time import thread_time

_LONGEST_SECONDS = 0.015
_OLDEST_GENERATION = 2
_FREEZES_BETWEEN_THAWS = 100


@contextmanager
def short_collections() -> Iterator[None]:
    """A full collection scans every cache. Once that takes long, what survived it is left out of later ones.

    Objects left out are still freed by their reference counts. Cycles among them are not, so once in
    tens of thousands of messages everything is scanned again.
    """
    started, freezes = 0.0, 0

    def watch(phase: str, details: dict[str, int]) -> None:
        nonlocal started, freezes
        if phase == "start":
            started = thread_time()
        elif details["generation"] == _OLDEST_GENERATION and thread_time() - started > _LONGEST_SECONDS:
            freezes += 1
            if freezes % _FREEZES_BETWEEN_THAWS:
                gc.freeze()
            else:
                gc.unfreeze()

    thresholds = gc.get_threshold()
    # Collected more often, the oldest generation cannot grow far past the limit unnoticed.
    gc.set_threshold(thresholds[0], thresholds[1], 2)
    gc.freeze()
    gc.callbacks.append(watch)
    try:
        yield
    finally:
        gc.callbacks.remove(watch)
        gc.unfreeze()
        gc.set_threshold(*thresholds)

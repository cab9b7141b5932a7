"""For the worker processes that share out long jobs."""

import multiprocessing
import os
import signal
import threading


def follow_parent() -> None:
    """The parent handles Ctrl-C, and no worker outlives it, even if it is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def wait() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=wait, daemon=True).start()

import threading

import pytest

from bot.tutor import Tutor
from corpus_db.usage.reader import Usage


@pytest.fixture(autouse=True)
def no_counts_read_on_the_event_loop(monkeypatch):
    """Holds in every conversation. A cached read counts too, since the cache may be empty another time."""
    handling, on_the_loop, handle = [], [], Tutor.handle

    async def watched_handle(self, event):
        handling.append(event)
        try:
            return await handle(self, event)
        finally:
            handling.remove(event)

    def watch(read):
        def watched(*arguments, **options):
            if handling and threading.current_thread() is threading.main_thread():
                on_the_loop.append(read.__name__)
            return read(*arguments, **options)

        monkeypatch.setattr(Usage, read.__name__, watched)

    monkeypatch.setattr(Tutor, "handle", watched_handle)
    for read in (Usage.count, Usage.partners, Usage.totals, Usage.word, Usage.words, Usage.lemmas_for):
        watch(read)
    yield
    assert not on_the_loop

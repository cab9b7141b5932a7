"""A semaphore that lets in the oldest event first."""

import asyncio
import heapq
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

_LONGEST_STAY_SECONDS = 0.25


class Admission:
    """A chat's events ask one by one: served in order of asking, each would rejoin the queue's end."""

    def __init__(self, places: int) -> None:
        self._places = places
        self._inside: set[asyncio.Future[None]] = set()
        self._waiting: list[tuple[int, asyncio.Future[None]]] = []

    @asynccontextmanager
    async def place(self, arrival: int) -> AsyncIterator[None]:
        """An event that stays long is waiting, not computing, so it gives up its place and carries on."""
        loop = asyncio.get_running_loop()
        admitted = loop.create_future()
        heapq.heappush(self._waiting, (arrival, admitted))
        # Never at once, so that the loop turns even between events that wait for nothing.
        loop.call_soon(self._admit)
        try:
            await admitted
            loop.call_later(_LONGEST_STAY_SECONDS, self._leave, admitted)
            yield
        finally:
            self._leave(admitted)

    def _leave(self, admitted: asyncio.Future[None]) -> None:
        self._inside.discard(admitted)
        self._admit()

    def _admit(self) -> None:
        while len(self._inside) < self._places and self._waiting:
            _, admitted = heapq.heappop(self._waiting)
            if not admitted.cancelled():
                self._inside.add(admitted)
                admitted.set_result(None)

"""The fake Discord's gateway: sessions that can be dropped and resumed."""

import asyncio
import json
from dataclasses import dataclass, field

from aiohttp import web

PRIVILEGED_INTENTS = 1 << 1 | 1 << 8 | 1 << 15


@dataclass
class Session:
    events: list[dict] = field(default_factory=list)
    outgoing: asyncio.Queue | None = None
    shard: int = 0

    def dispatch(self, kind, data):
        self.events.append({"op": 0, "t": kind, "s": len(self.events) + 1, "d": data})
        if self.outgoing:
            self.outgoing.put_nowait(self.events[-1])


class Gateway:
    def __init__(self, greeting, on_change, shards_required):
        self.sessions: list[Session] = []
        self.intents = 0
        self.resumes = 0
        self._greeting, self._on_change = greeting, on_change
        self._shards_required = shards_required
        self._sockets = {}
        self.refusals = 0
        """How many of the next attempts to connect fail."""

    @property
    def listeners(self):
        return sum(session.outgoing is not None for session in self.sessions)

    def dispatch(self, kind, data):
        for session in self.sessions:
            if session.shard == 0:
                session.dispatch(kind, data)

    async def drop(self, code=4000):
        for socket in list(self._sockets):
            for session in self.sessions:
                session.outgoing = None
            await socket.close(code=code)

    async def serve(self, request):
        if self.refusals:
            self.refusals -= 1
            return web.Response(status=503)
        socket = web.WebSocketResponse()
        await socket.prepare(request)
        outgoing = self._sockets[socket] = asyncio.Queue()
        outgoing.put_nowait({"op": 10, "d": {"heartbeat_interval": 41250}})
        writer = asyncio.create_task(_write(socket, outgoing))
        try:
            async for frame in socket:
                await self._receive(socket, outgoing, **json.loads(frame.data))
        finally:
            writer.cancel()
            del self._sockets[socket]
            for session in self.sessions:
                if session.outgoing is outgoing:
                    session.outgoing = None
            self._on_change()
        return socket

    async def _receive(self, socket, outgoing, op, d):
        if op == 1:
            outgoing.put_nowait({"op": 11, "d": None})
        elif op == 2:
            self.intents = d["intents"]
            if self.intents & PRIVILEGED_INTENTS:
                await socket.close(code=4014)
                return
            shard, shards = d.get("shard", (0, 1))
            if shards < self._shards_required():
                await socket.close(code=4011)
                return
            self.sessions.append(Session(outgoing=outgoing, shard=shard))
            for kind, data in self._greeting(str(len(self.sessions) - 1), shard, shards):
                self.sessions[-1].dispatch(kind, data)
        elif op == 6:
            self.resumes += 1
            session = self.sessions[int(d["session_id"])]
            session.outgoing = outgoing
            for missed in session.events[d["seq"] :]:
                outgoing.put_nowait(missed)
            session.dispatch("RESUMED", {})
        self._on_change()


async def _write(socket, outgoing):
    while not socket.closed:
        frame = await outgoing.get()
        try:
            await socket.send_json(frame)
        except ConnectionError:
            return

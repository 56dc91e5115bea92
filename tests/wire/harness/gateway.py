"""One shard's gateway. A session keeps its events, so that it can be resumed."""

import asyncio
import json
import secrets
from collections import deque
from contextlib import suppress

from aiohttp import WSMsgType, web

from tests.wire.harness.world import BOT

_HEARTBEAT, _IDENTIFY, _RESUME, _INVALID_SESSION, _HELLO, _ACK = 1, 2, 6, 9, 10, 11
_KEPT = 5000  # events


class Gateway:
    def __init__(self, discord):
        self._discord = discord
        self._session, self._sequence, self._events = None, 0, deque(maxlen=_KEPT)
        self._outgoing = self._transport = None
        self.identified = self.resumed = 0
        self.twice = False  # deliver every event twice
        self.open = asyncio.Event()  # while it is clear, a connection waits for its greeting
        self.open.set()

    @property
    def connected(self):
        return self._outgoing is not None

    def dispatch(self, event, data):
        """Without a session the event is lost, as it is for a bot that is down."""
        if self._session:
            for _ in range(2 if self.twice else 1):
                self._sequence += 1
                frame = json.dumps({"op": 0, "t": event, "s": self._sequence, "d": data})
                self._events.append((self._sequence, frame))
                if self._outgoing:
                    self._outgoing.put_nowait(frame)

    def drop(self, resumable=True):
        if self._transport:
            self._transport.abort()
        self._outgoing = self._transport = None
        if not resumable:
            self._session = None

    async def serve(self, request):
        socket, outgoing = web.WebSocketResponse(compress=False), asyncio.Queue()
        await socket.prepare(request)
        await self.open.wait()
        outgoing.put_nowait(json.dumps({"op": _HELLO, "d": {"heartbeat_interval": 41_250}}))
        writer = asyncio.create_task(self._write(socket, outgoing))
        try:
            async for frame in socket:
                if frame.type is WSMsgType.TEXT:
                    self._received(frame.json(), outgoing, request.transport)
        finally:
            writer.cancel()
            if self._outgoing is outgoing:
                self._outgoing = self._transport = None
        return socket

    async def _write(self, socket, outgoing):
        with suppress(ConnectionError):
            while not socket.closed:
                await socket.send_str(await outgoing.get())

    def _received(self, frame, outgoing, transport):
        if frame["op"] == _HEARTBEAT:
            outgoing.put_nowait(json.dumps({"op": _ACK}))
        elif frame["op"] == _IDENTIFY:
            self._outgoing, self._transport = outgoing, transport
            self._identify()
        elif frame["op"] == _RESUME and frame["d"]["session_id"] != self._session:
            outgoing.put_nowait(json.dumps({"op": _INVALID_SESSION, "d": False}))
        elif frame["op"] == _RESUME:
            self._outgoing, self._transport = outgoing, transport
            for sequence, missed in self._events:
                if sequence > frame["d"]["seq"]:
                    outgoing.put_nowait(missed)
            self.dispatch("RESUMED", {})
            self.resumed += 1

    def _identify(self):
        self._session, self._sequence = secrets.token_hex(8), 0
        self._events.clear()
        guilds = [guild for guild in self._discord.guilds.values() if guild.has_bot]
        ready = {
            "v": 10,
            "user": BOT,
            "guilds": [{"id": str(guild.id), "unavailable": True} for guild in guilds],
            "session_id": self._session,
            "resume_gateway_url": self._discord.gateway_url,
            "shard": [0, 1],
            "application": {"id": BOT["id"], "flags": 0},
        }
        self.dispatch("READY", ready)
        for guild in guilds:
            self.dispatch("GUILD_CREATE", guild.json() | {"unavailable": False})
        self.identified += 1

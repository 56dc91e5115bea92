"""A Discord on loopback, with faults to order."""

import asyncio
import json
import time
from collections import Counter
from dataclasses import dataclass
from functools import partial

from aiohttp import web

from tests.wire.harness.checking import problems
from tests.wire.harness.gateway import Gateway
from tests.wire.harness.people import User
from tests.wire.harness.rest import ROUTES, Call, Refused
from tests.wire.harness.world import Guild

TOKEN = "a-token-for-the-stand-in"
_EPOCH = 1_420_070_400_000


@dataclass
class Fault:
    method: str
    path: str  # a part of it
    status: int | None = None  # none only holds the request; 0 cuts the connection
    code: int = 0
    times: float = 1
    after: bool = False  # the request is carried out first, and it is the reply that fails
    hold: asyncio.Event | None = None  # the request waits for this
    hits: int = 0

    def clear(self):
        self.times = 0
        if self.hold:
            self.hold.set()


def _reply(body, status=200):
    if body is None:
        return web.Response(status=204)
    # discord.py wants a content type with no charset, and takes a 429 without `Via` for a ban.
    headers = {"Content-Type": "application/json", "Via": "1.1 google"}
    # Without these it sends one request at a time on each route.
    headers |= {"X-RateLimit-Limit": "50", "X-RateLimit-Remaining": "49", "X-RateLimit-Reset-After": "1"}
    return web.Response(body=json.dumps(body).encode(), status=status, headers=headers)


async def _read(request):
    if request.content_type != "multipart/form-data":
        raw = await request.read()
        return json.loads(raw) if raw else None, {}
    parts = {part.filename: bytes(await part.read()) async for part in await request.multipart()}
    return json.loads(parts.pop(None)), parts


class Discord:
    """With `validate` off, for load, payloads are not checked and the bot's files are not kept."""

    def __init__(self, validate=True):
        self.validate, self.violations = validate, []
        self.guilds, self.channels, self.users = {}, {}, {}
        self.commands, self.answers, self.nonces, self.files = {}, {}, {}, {}
        self.faults = []
        self.requests = Counter()  # by method and route
        self.refusals = Counter()  # by path
        self.skew, self._last_id = 0, 0
        self.gateway = Gateway(self)

    async def __aenter__(self):
        app = web.Application(client_max_size=2**25)
        app.router.add_get("/ws", self.gateway.serve)
        app.router.add_get("/files/{id}", self._download)
        for method, template, handler in ROUTES:
            app.router.add_route(method, template, partial(self._serve, template, handler))
        app.router.add_route("*", "/{rest:.*}", self._unknown)
        self._runner = web.AppRunner(app, access_log=None, shutdown_timeout=0.1)
        await self._runner.setup()
        await web.TCPSite(self._runner, "127.0.0.1", 0).start()
        self.port = self._runner.addresses[0][1]
        self.url, self.gateway_url = f"http://127.0.0.1:{self.port}", f"ws://127.0.0.1:{self.port}/ws"
        return self

    async def __aexit__(self, *error):
        await self.close()
        assert not self.violations, self.violations

    async def close(self):
        if self._runner.server:
            await self._runner.cleanup()

    def now(self):
        return time.time() + self.skew

    def skip(self, seconds):
        """Let time pass while the bot is down: it takes our clock when it starts."""
        self.skew += seconds
        self.lapse_nonces()

    def lapse_nonces(self):
        self.nonces.clear()

    def snowflake(self):
        self._last_id = max(self._last_id + 1, (int(self.now() * 1000) - _EPOCH) << 22)
        return self._last_id

    def guild(self):
        guild = Guild(self)
        self.guilds[guild.id] = guild
        guild.invite_bot()
        return guild

    def user(self, name="someone", id=None):
        id = id or self.snowflake()
        if id not in self.users:
            self.users[id] = User(self, id, name)
        return self.users[id]

    def attachment(self, name, content, keep=False):
        id = str(self.snowflake())
        if keep or self.validate:
            self.files[id] = content
        url = f"{self.url}/files/{id}"
        return {"id": id, "filename": name, "size": len(content), "url": url, "proxy_url": url}

    def fail(self, method, path, status=None, **how):
        self.faults.append(fault := Fault(method, path, status, **how))
        return fault

    def hold(self, method, path, **how):
        """Keep such requests waiting until the fault is cleared."""
        return self.fail(method, path, hold=asyncio.Event(), **{"times": float("inf")} | how)

    async def _download(self, request):
        return web.Response(body=self.files[request.match_info["id"]])

    async def _unknown(self, request):
        self.violations.append(f"No route for {request.method} {request.path}")
        return _reply({"message": "404: Not Found", "code": 0}, 404)

    async def _serve(self, template, handler, request):
        if "{token}" not in template and request.headers.get("Authorization") != f"Bot {TOKEN}":
            return _reply({"message": "401: Unauthorized", "code": 0}, 401)
        self.requests[request.method, template] += 1
        try:
            call = Call(self, request.match_info, request.query, *await _read(request))
        except ConnectionError:  # the bot died in mid-request
            return _reply(None)
        method, path = request.method, request.path
        fault = next(
            (f for f in self.faults if f.hits < f.times and f.method == method and f.path in path), None
        )
        if fault is None:
            return self._carry_out(template, handler, request, call)
        fault.hits += 1
        done = self._carry_out(template, handler, request, call) if fault.after else None
        if fault.hold:
            await fault.hold.wait()
        if fault.status is None:
            return done if fault.after else self._carry_out(template, handler, request, call)
        if fault.status == 0 and request.transport:
            request.transport.abort()
        error = {"message": "Injected", "code": fault.code, "retry_after": 0.05, "global": False}
        return _reply(error, fault.status or 500)

    def _carry_out(self, template, handler, request, call):
        try:
            checked = self.validate and call.body is not None
            if checked and (found := problems(request.method, template, call.body, call.files)):
                self.violations.append(f"{request.method} {template}: {found}")
                raise Refused(400, 50035)
            return _reply(handler(call))
        except Refused as refused:
            self.refusals[request.path] += 1
            return _reply({"message": "Refused", "code": refused.code}, refused.status)

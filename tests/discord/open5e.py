"""A stand-in for Open5e on loopback."""

import asyncio
import json
from pathlib import Path

from aiohttp import web
from aiohttp.test_utils import TestServer

SHARED = Path(__file__).parents[3] / "shared" / "open5e"
BOG_LURKER = {
    "key": "srd-2024_bog-lurker",
    "name": "Bog Lurker",
    "armor_class": 12,
    "hit_points": 37,
    "size": {"key": "large", "name": "Large"},
    "speed": {"walk": 20, "unit": "feet"},
    "initiative_bonus": 1,
    "actions": [
        {
            "name": "Maw",
            "action_type": "ACTION",
            "desc": "Melee Attack Roll: +6, reach 10 ft. 9 (2d4 + 4) Piercing damage.",
        }
    ],
}


class StandIn:
    """Pages of 50, whatever the limit asked for. `fault` answers in their place."""

    def __init__(self):
        self.books = {"srd-2024": [BOG_LURKER]}
        self.requests, self.fault, self.next_host = [], None, None
        app = web.Application()
        app.router.add_get("/v2/creatures/", self._creatures)
        self.server = TestServer(app, host="127.0.0.1")

    def serve_real_pages(self):
        for book in ("srd-2024", "srd-2014"):
            pages = sorted(SHARED.glob(f"creatures-{book}-*.json"))
            self.books[book] = [
                result for page in pages for result in json.loads(page.read_bytes())["results"]
            ]

    async def _creatures(self, request):
        self.requests.append(dict(request.query))
        if self.fault == "silent":
            await asyncio.Event().wait()
        elif self.fault:
            return web.Response(status=self.fault, text="<html>Oh dear</html>", content_type="text/html")
        wanted, page = request.query.get("name__iexact", "").lower(), int(request.query.get("page", 1))
        found = [
            c
            for c in self.books.get(request.query["document__key__in"], [])
            if wanted in ("", c["name"].lower())
        ]
        if fields := request.query.get("fields"):
            found = [{key: creature[key] for key in fields.split(",")} for creature in found]
        following = request.url.update_query(page=page + 1)
        if self.next_host:
            following = following.with_port(self.next_host.server.port)
        more = str(following) if len(found) > page * 50 else None
        return web.json_response(
            {"count": len(found), "next": more, "results": found[(page - 1) * 50 : page * 50]}
        )

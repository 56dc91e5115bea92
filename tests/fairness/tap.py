"""Every request that the bot makes of Discord, with who gets to read it."""

import hashlib
import json
import re
from dataclasses import dataclass

from simcord.http import router

EPHEMERAL = 64
_CHOICES, _FORM, _THINKING, _UPDATE = 8, 9, 5, 7


@dataclass
class Sent:
    reader: int | None  # none is the whole channel
    text: str


class Tap:
    def __init__(self, server, monkeypatch):
        self.backend, self.sent, self._thinking_aloud = server.env.backend, [], set()
        dispatch = router.dispatch

        def listen(backend, method, path, *, json=None, files=None, **rest):
            if json or files:
                self._note(method, path, json or {}, files or [])
            return dispatch(backend, method, path, json=json, files=files, **rest)

        monkeypatch.setattr(router, "dispatch", listen)

    def _note(self, method, path, payload, files):
        parts = [method, json.dumps(payload, ensure_ascii=False), *map(_contents, files)]
        self.sent.append(Sent(self._reader(path.strip("/").split("/"), payload), "\n".join(parts)))

    def _reader(self, path, payload):
        """Whatever is not known to be private counts as public."""
        if path[0] == "channels":
            direct = self.backend.get_channel(int(path[1])).recipient_ids
            return next((user for user in direct if user != self.backend.bot_user.id), None)
        if path[0] not in ("interactions", "webhooks"):
            return None
        token = path[2]
        user = next(one.user_id for one in reversed(self.backend.interactions.values()) if one.token == token)
        private = (payload.get("data", payload).get("flags") or 0) & EPHEMERAL
        if path[0] == "interactions":
            if payload["type"] == _THINKING and not private:
                self._thinking_aloud.add(token)
            private = payload["type"] in (_CHOICES, _FORM) or (private and payload["type"] != _UPDATE)
        elif token in self._thinking_aloud:
            # The first follow-up takes the place of "thinking", whatever its own flags say.
            self._thinking_aloud.remove(token)
            private = False
        return user if private else None

    def take(self):
        taken, self.sent = self.sent, []
        return taken


def _contents(file):
    at = file.fp.tell()
    content = file.fp.read()
    file.fp.seek(at)
    # A picture is compared, not read. Its digest is in capitals and without digits, to match no secret.
    picture = re.sub(r"\d", lambda d: "GHIJKLMNOP"[int(d[0])], hashlib.sha256(content).hexdigest().upper())
    return f"{file.filename}\n{file.description}\n{picture if content[1:4] == b'PNG' else content.decode()}"


class Secrets:
    """Patterns, each with those who may read it."""

    def __init__(self):
        self.kept, self.delivered = {}, set()

    def keep(self, pattern, *readers):
        self.kept[pattern] = {reader.id for reader in readers}
        return pattern

    def release(self, pattern):
        del self.kept[pattern]

    def leaks(self, sent):
        found = []
        for one in sent:
            for pattern, readers in self.kept.items():
                if hit := re.search(pattern, one.text, re.IGNORECASE):
                    if one.reader in readers:
                        self.delivered.add(pattern)
                    else:
                        around = one.text[max(0, hit.start() - 150) : hit.end() + 80]
                        found.append(f"{pattern} reached {one.reader or 'everyone'}: {around}")
        return found

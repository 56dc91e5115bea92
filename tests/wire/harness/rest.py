"""The REST routes that the bot uses. Each takes a `Call` and returns the reply's JSON."""

from dataclasses import dataclass

from tests.wire.harness.world import BOT, EPHEMERAL, member, stamp

ROUTES = []
_MESSAGE = "/channels/{channel}/messages/{message}"


class Refused(Exception):
    def __init__(self, status, code=0):
        self.status, self.code = status, code


@dataclass(slots=True)
class Call:
    discord: object
    path: dict
    query: dict
    body: object
    files: dict

    def channel(self, *needed):
        channel = self.discord.channels.get(int(self.path["channel"]))
        if channel is None:
            raise Refused(404, 10003)
        if channel.guild and not (channel.guild.has_bot and channel.permissions.view_channel):
            raise Refused(403, 50001)
        if not all(getattr(channel.permissions, name) for name in needed):
            raise Refused(403, 50013)
        return channel

    def message(self, *needed):
        channel = self.channel(*needed)
        if int(self.path["message"]) not in channel.messages:
            raise Refused(404, 10008)
        if channel.archived:
            raise Refused(400, 50083)
        return channel, channel.messages[int(self.path["message"])]

    def needs(self):
        return ["embed_links"] * bool(self.body.get("embeds")) + ["attach_files"] * bool(self.files)

    def shown(self, body):
        """The fields of a message that this request sets."""
        fields = {key: body[key] or [] for key in ("embeds", "components") if key in body}
        fields |= {"content": body["content"] or ""} if "content" in body else {}
        if self.files or "attachments" in body:
            fields["attachments"] = [self.discord.attachment(*file) for file in self.files.items()]
        return fields


def route(method, template):
    def register(handler):
        ROUTES.append((method, template, handler))
        return handler

    return register


@route("GET", "/users/@me")
def _me(call):
    return BOT


@route("GET", "/oauth2/applications/@me")
def _application(call):
    return {"id": BOT["id"], "name": "Roundkeeper", "description": "", "icon": None, "owner": BOT} | {
        "bot_public": True,
        "bot_require_code_grant": False,
        "verify_key": "",
    }


@route("GET", "/gateway/bot")
def _gateway(call):
    return {"url": call.discord.gateway_url, "shards": 1, "session_start_limit": {}}


@route("PUT", "/applications/{application}/commands")
def _sync(call):
    call.discord.commands = {command["name"]: command for command in call.body}
    return []


@route("POST", "/users/@me/channels")
def _open_direct(call):
    return call.discord.user(id=int(call.body["recipient_id"])).dms.json()


@route("GET", "/guilds/{guild}/members/{user}")
def _member(call):
    guild, user = call.discord.guilds.get(int(call.path["guild"])), int(call.path["user"])
    if guild is None or not guild.has_bot:
        raise Refused(404, 10004)
    if user in guild.left:
        raise Refused(404, 10007)
    return member(call.discord.user(id=user).json)


@route("PATCH", "/channels/{channel}")
def _reopen(call):
    channel = call.channel("send_messages_in_threads")
    if channel.locked:
        raise Refused(403, 50013)
    channel.archive(call.body["archived"])
    return channel.json()


@route("GET", "/channels/{channel}/messages")
def _history(call):
    channel, limit = call.channel(), int(call.query.get("limit", 50))
    if not channel.permissions.read_message_history:
        return []  # and no error, as Discord documents
    after, before = int(call.query.get("after", 0)), int(call.query.get("before", 2**64))
    found = [message for id, message in channel.messages.items() if after < id < before]
    return (found[:limit] if "after" in call.query else found[-limit:])[::-1]


@route("POST", "/channels/{channel}/messages")
def _send(call):
    channel, nonces = call.channel(), call.discord.nonces
    call.channel("send_messages_in_threads" if channel.parent else "send_messages", *call.needs())
    if channel.refusal:
        raise Refused(403, channel.refusal)
    if channel.locked:
        raise Refused(400, 50083)
    if channel.archived:
        channel.archive(False)
    key = (channel.id, call.body.get("nonce"))
    if not (call.body.get("enforce_nonce") and key in nonces):
        fields, about = call.shown(call.body), call.body.get("message_reference")
        if about and int(about["message_id"]) in channel.messages:
            fields |= {"type": 19, "message_reference": about}
        nonces[key] = channel.add(channel.compose(BOT, **fields))
    return nonces[key]


@route("PATCH", _MESSAGE)
def _edit(call):
    channel, message = call.message(*call.needs())
    message |= call.shown(call.body) | {"edited_timestamp": stamp(call.discord.now())}
    channel.announce("MESSAGE_UPDATE", message)
    return message


@route("DELETE", _MESSAGE)
def _delete(call):
    channel, message = call.message()
    channel.remove(message)


@route("PUT", "/channels/{channel}/messages/pins/{message}")
def _pin(call):
    call.message("pin_messages")[1]["pinned"] = True


@route("DELETE", "/channels/{channel}/messages/pins/{message}")
def _unpin(call):
    call.message("pin_messages")[1]["pinned"] = False


def _answer(call):
    if call.path["token"] not in call.discord.answers:
        raise Refused(404, 10062)
    return call.discord.answers[call.path["token"]]


def _reply(call, answer, body):
    origin = {"id": answer.id, "type": 2, "user": answer.user.json, "authorizing_integration_owners": {}}
    fields = call.shown(body) | {"webhook_id": BOT["id"], "interaction_metadata": origin}
    message = answer.channel.compose(BOT, flags=body.get("flags") or 0, **fields)
    answer.messages.append(message)
    return message if message["flags"] & EPHEMERAL else answer.channel.add(message)


@route("POST", "/interactions/{interaction}/{token}/callback")
def _callback(call):
    answer, kind, data = _answer(call), call.body["type"], call.body.get("data") or {}
    if answer.kind:
        call.discord.violations.append("An interaction was acknowledged twice.")
        raise Refused(400, 40060)
    if kind == 4:
        _reply(call, answer, data)
    answer.acknowledge(kind, data)
    return {"interaction": {"id": answer.id, "type": 2}}


@route("POST", "/webhooks/{application}/{token}")
def _follow_up(call):
    return _reply(call, _answer(call), call.body)

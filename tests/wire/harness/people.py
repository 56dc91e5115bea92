"""Users, who type commands, press buttons, fill in forms and write to the bot."""

import asyncio
import time
from functools import cached_property

from tests.wire.harness.waiting import PATIENCE, until
from tests.wire.harness.world import BOT, GRANTED, Channel, controls, member, stamp, text_of

_COMMAND, _PRESS, _AUTOCOMPLETE, _SUBMIT = 2, 3, 4, 5
_DEFERRED = 5
_USER, _ATTACHMENT = 6, 11


class Answer:
    """An interaction that is under way. Await it for the acknowledgement."""

    def __init__(self, user, channel):
        self.user, self.channel, self.id = user, channel, str(user.discord.snowflake())
        self.kind = self.data = self.latency = None  # of the acknowledgement; a form is in `data`
        self.messages = []
        self._sent, self._acknowledged = time.perf_counter(), asyncio.Event()

    def acknowledge(self, kind, data):
        self.kind, self.data, self.latency = kind, data, time.perf_counter() - self._sent
        self._acknowledged.set()

    def __await__(self):
        return self._wait().__await__()

    async def _wait(self):
        async with asyncio.timeout(PATIENCE):
            await self._acknowledged.wait()
        if self.kind == _DEFERRED:
            await until(lambda: self.messages)
        return self

    @property
    def text(self):
        return "\n".join(map(text_of, self.messages))


class User:
    def __init__(self, discord, id, name):
        self.discord, self.id = discord, id
        self.json = {"id": str(id), "username": name, "discriminator": "0", "avatar": None}

    @cached_property
    def dms(self):
        return Channel(self.discord, recipient=self)

    def slash(self, channel, command, /, **options):
        """A file is given as its name and bytes, and a user as a `User`."""
        return self._interact(channel, _COMMAND, self._command(command, options))

    def complete(self, channel, command, /, **options):
        """Ask for choices for the last option."""
        return self._interact(channel, _AUTOCOMPLETE, self._command(command, options, [*options][-1]))

    def press(self, message, label, *values):
        """A button by its label, or a menu by its placeholder."""
        control = next(c for c in controls(message) if label in (c.get("label"), c.get("placeholder")))
        data = {"custom_id": control["custom_id"], "component_type": control["type"]}
        data |= {"values": list(values)} if values else {}
        return self._interact(
            self.discord.channels[int(message["channel_id"])], _PRESS, data, message=message
        )

    def submit(self, shown, **values):
        """Fill in the form that an answer showed. A menu's values are given in a list."""
        rows = []
        for field in (row["component"] for row in shown.data["components"]):
            value = values.get(field["custom_id"], [] if "options" in field else field.get("value", ""))
            filled = {"type": field["type"], "custom_id": field["custom_id"]}
            rows.append(
                {"type": 18, "component": filled | {"values" if "options" in field else "value": value}}
            )
        return self._interact(
            shown.channel, _SUBMIT, {"custom_id": shown.data["custom_id"], "components": rows}
        )

    def write(self, text):
        """Send a direct message, without waiting for the bot."""
        return self.dms.add(self.dms.compose(self.json, content=text))

    def edit(self, letter, text):
        letter |= {"content": text, "edited_timestamp": stamp(self.discord.now())}
        self.dms.announce("MESSAGE_UPDATE", letter)

    def replies_to(self, letter):
        return "\n".join(text_of(post) for post in self.dms.posts if int(post["id"]) > int(letter["id"]))

    async def dm(self, text):
        """Send a direct message, and return what the bot writes back."""
        letter = self.write(text)
        return await until(lambda: self.replies_to(letter))

    def _command(self, command, values, focused=None):
        name, *path = command.split()
        declared, resolved = self.discord.commands[name], {}
        data = node = {"id": "1", "name": name, "type": 1, "resolved": resolved}
        for step in path:
            declared = next(option for option in declared["options"] if option["name"] == step)
            node["options"] = [{"name": step, "type": declared["type"]}]
            node = node["options"][0]
        types, node["options"] = (
            {option["name"]: option["type"] for option in declared.get("options", [])},
            [],
        )
        for option, value in values.items():
            if types[option] in (_USER, _ATTACHMENT):
                found = value.json if types[option] == _USER else self.discord.attachment(*value, keep=True)
                value = found["id"]
                resolved.setdefault("users" if types[option] == _USER else "attachments", {})[value] = found
                if types[option] == _USER:
                    resolved.setdefault("members", {})[value] = member(found, permissions=str(GRANTED))
            node["options"].append(
                {"name": option, "type": types[option], "value": value, "focused": option == focused}
            )
        return data

    def _interact(self, channel, kind, data, **more):
        answer = Answer(self, channel)
        self.discord.answers[f"t{answer.id}"] = answer
        who = (
            {"member": member(self.json, permissions=str(GRANTED))} if channel.guild else {"user": self.json}
        )
        event = {
            "id": answer.id,
            "application_id": BOT["id"],
            "type": kind,
            "token": f"t{answer.id}",
            "version": 1,
            "data": data,
            "channel": channel.json(),
            "channel_id": str(channel.id),
            "app_permissions": str(channel.permissions.value),
            "attachment_size_limit": 10 * 2**20,
            "locale": "en-GB",
        }
        channel.announce("INTERACTION_CREATE", event | who | more)
        return answer

"""A fight with marked secrets in it, and people who press whatever is on offer."""

import random

from bot.panels import panel_for
from bot.store import fights
from tests.discord.server import controls, fields
from tests.fairness import catalogue
from tests.fairness.tap import Secrets

HIDDEN, HIT_POINTS, ARMOUR = "Zyxwraith", r"\b7[89]\d\d\b", r"\b(ac|class)\W{0,4}87\b"
_ORDERS = ("attack the {}", "charge the {}", "move to the {} and attack it", "taunt the {}", "dodge")
_REFUSED = "if the {} moves, attack it, otherwise dodge"
# These would change who may know a secret, or cut the fight short.
_LEFT_OUT = ("gm ", "fight end", "mydata delete", "creature give", "creature hide", "creature re", "join")
_ANSWERS = {"amount": "1d6", "to": "D3", "name": "Dazed", "who": "Ogre", "text": "attack the Ogre"}


async def set_up(server, rules, *, numbers=True, map=False):
    server.env.bot.pace.allows = lambda *_: True
    gm = server.gm
    await server.slash(gm, "fight start", rules=rules, **({"deadline": "10m"} if rules == "chaos" else {}))
    if map:
        await server.slash(gm, "map size", width=8, height=8)
    armed = {"hp": 60, "ac": 8, "attacks": "sword +5 1d8"} if numbers else {}
    await server.slash(server.ann, "join", name="Oren", **armed)
    await server.slash(server.ben, "join", name="Tamsin", **armed)
    await server.slash(gm, "add", name=HIDDEN, hidden=True, **armed)
    await server.slash(gm, "add", name="Ogre", **(armed | {"hp": 7919, "ac": 87} if numbers else {}))
    await server.slash(gm, "add", name="Rat", count=2, **(armed | {"hp": 3} if numbers else {}))


def stored(server):
    store = server.env.bot.store
    return fights.by_id(store, fights.last_in_channel(store, server.channel.id))


def fight_of(server):
    return server.env.bot.keeper.table(stored(server).id).fight


class Crowd:
    def __init__(self, server, seed):
        self.server, self.random, self.secrets = server, random.Random(seed), Secrets()
        self.marks, self.orders, self.trail = 0, {}, []
        self.tree, self.rules = catalogue.tree(server), fight_of(server).rules
        self.commands = [
            name
            for name in catalogue.ALL
            if catalogue.suits(name, self.rules) and not name.startswith(_LEFT_OUT)
        ]
        for pattern in (HIDDEN, HIT_POINTS, ARMOUR):
            self.secrets.keep(pattern, server.gm)
        self.secrets.keep(fight_of(server).seed)

    async def move(self):
        server = self.server
        who = self.random.choice([server.gm] * 4 + [server.ann] * 2 + [server.ben, server.cat])
        moves = [self._press] * 7 + [self._order] * 5 + [self._command] * 3
        moves += [self._complete, self._roll, self._wait, self._onward, self._onward]
        await self.random.choice(moves)(who)
        self._release()

    def _mark(self, *readers):
        self.marks += 1
        mark = "qq" + "".join("bcdfghjklm"[int(digit)] for digit in str(self.marks)) + "qq"
        return self.secrets.keep(mark, *readers) if readers else mark

    def _words(self, who):
        fight, gm = fight_of(self.server), who is self.server.gm
        target = self.random.choice(["Oren", "Tamsin", HIDDEN] if gm else ["Ogre", "Rat 1"])
        text = self.random.choice([*_ORDERS, _REFUSED]).format(target)
        sealed = self.rules == "chaos" or (
            self.rules == "addict" and gm and panel_for(fight).orders_open(fight)
        )
        mark = self._mark(who) if sealed else self._mark()
        if sealed:
            self.orders[mark] = fight.round
        return f'{text} and shout "{mark}"'

    def _release(self):
        """A Chaos order is public only if it stood at its lock: one withdrawn or refused never is."""
        fight = fight_of(self.server)
        if self.rules == "chaos":
            locked = [] if fight.phase == "orders" else [one.order.text for one in fight.sealed.values()]
            shown = " ".join([*locked, *fight.last_orders.values()])
            over = [mark for mark in self.orders if mark in shown]
        else:
            still_open = panel_for(fight).orders_open(fight)
            over = [mark for mark, round in self.orders.items() if round != fight.round or not still_open]
        for mark in over:
            del self.orders[mark]
            self.secrets.release(mark)

    async def _order(self, who):
        creature = self.random.choice(["Ogre", "Rat", HIDDEN]) if who is self.server.gm else None
        text = self._words(who)
        self.trail.append(f"{who.name} orders {creature}: {text}")
        if self.random.random() < 0.3:
            await self.server.dm(who, f"{creature}: {text}" if creature else text)
        else:
            await self.server.slash(who, "order", text=text, **({"creature": creature} if creature else {}))

    async def _command(self, who):
        name, changes = self.random.choice(self.commands), {}
        if catalogue.ALL[name].get("who"):
            changes["who"] = self.random.choice(["Oren", "Ogre", HIDDEN if who is self.server.gm else "foes"])
        if name == "undo" and (turns := await who.autocomplete(self.server.channel, "undo", "turn", "")):
            changes["turn"] = self.random.choice(turns)["value"]
        self.trail.append(f"{who.name}: /{name} {changes}")
        await catalogue.send(self.server, who, name, **changes)

    async def _complete(self, who):
        name = self.random.choice(
            [n for n, c in self.tree.items() if any(p.autocomplete for p in c.parameters)]
        )
        for option in self.tree[name].parameters:
            if option.autocomplete:
                self.trail.append(f"{who.name} completes /{name} {option.display_name}")
                await who.autocomplete(self.server.channel, name, option.display_name, "")

    async def _roll(self, who):
        await self.server.slash(who, "roll", reason=self._mark(who), private=True)

    async def _wait(self, who):
        self.trail.append("time passes")
        await self.server.wait(self.random.choice([20, 400]))

    async def _onward(self, who):
        fight = fight_of(self.server)
        name = "fight resolve" if panel_for(fight).orders_open(fight) else "next"
        self.trail.append(f"gm: /{name}")
        await self.server.slash(self.server.gm, name)

    async def _press(self, who):
        server = self.server
        recent = [server.board_message, *server.channel.history(viewer=who)[-4:], *server.dms(who)[-1:]]
        offers = [
            (m, c) for m in recent for c in controls(m) if ":join" not in c.custom_id and not c.disabled
        ]
        message, control = self.random.choice(offers)
        self.trail.append(f"{who.name} presses {control.custom_id}")
        presser = who if message.channel.id == server.channel.id else who.user
        if options := getattr(control, "options", None):
            result = await presser.select(
                message, [self.random.choice(options).value], custom_id=control.custom_id
            )
        else:
            result = await presser.click(message, custom_id=control.custom_id)
        assert result.acknowledged
        if result.modal:
            answers = {name: self._answer(who, result, name, field) for name, field in fields(result).items()}
            self.trail.append(f"and fills in {answers}")
            await presser.submit_modal(result, {name: value for name, value in answers.items() if value})

    def _answer(self, who, shown, name, field):
        if "options" in field:
            return [self.random.choice(field["options"])["value"]]
        if ":written:" in shown.modal["custom_id"]:
            return self._words(who)
        return _ANSWERS.get(name, "3") if field.get("required") else None

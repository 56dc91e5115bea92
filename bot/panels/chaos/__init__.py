"""Chaos Initiative in Discord."""

from bot.pages import Prompt
from bot.panels.chaos import buttons, wording
from bot.panels.panel import Draft, Panel
from bot.panels.rulings import onward, ruling_prompt, secret_ruling
from bot.posts import Button, Post, Rows, said
from bot.store.letters import Letter
from bot.table import Table
from bot.wording.events import tell
from bot.wording.roster import by_side, by_unit, unit_line
from bot.wording.text import clipped, countdown, mention, names
from engine import Event
from engine.core.command import Command
from engine.core.creature import Creature
from engine.core.events import Resumed, RoundOpened, Undone
from engine.core.views import view_roster
from engine.rulesets.chaos.commands import Withdraw
from engine.rulesets.chaos.events import Locked, Reminded
from engine.rulesets.chaos.resolving import note_reactions
from engine.rulesets.chaos.sealing import own_creatures
from engine.rulesets.chaos.state import ChaosFight
from engine.rulesets.chaos.views import view_own_orders, view_places

_MARKS = {"writing": "✏️", "sealed": "✅", "coming": "▫️", "acting": "▶️", "done": "✔️"}
_EXAMPLE = "move next to the nearest enemy and attack it, or else dodge"
_THE_REST = "Reveal the rest"
_BRIEFED_LINES = 40


class ChaosPanel(Panel[ChaosFight]):
    welcome = "Each round, send me your order as a direct message, or press **Write orders**."
    page_turners = (Locked,)

    def phase(self, fight: ChaosFight) -> str:
        if fight.phase != "orders":
            return "orders locked, resolving"
        # A countdown to the lock would give away a hidden creature that holds it up.
        if fight.sealed and all(place.state == "sealed" for place in view_places(fight, None).values()):
            return "orders are in, and lock shortly" if not fight.lock_undone else "orders are open again"
        return "write your orders" + (
            f", locking {countdown(fight.deadline_at)}" if fight.deadline_at else ""
        )

    def roster(self, fight: ChaosFight, reader: int | None) -> list[str]:
        creatures, places = view_roster(fight, reader), view_places(fight, reader)
        if fight.phase == "orders" or fight.status == "ended":
            shown = {unit: place for unit, place in places.items() if fight.status != "ended"}
            early = fight.status == "setup"
            return by_side(
                creatures, {u: _MARKS[p.state] for u, p in shown.items() if not early or p.state == "sealed"}
            )
        units = by_unit(creatures)
        lines = [
            unit_line(units.pop(u), f"{_MARKS[place.state]} `{place.total:>2}`")
            for u, place in places.items()
        ]
        return ["", *lines, *map(unit_line, units.values())]

    def controls(self, table: Table[ChaosFight]) -> Rows:
        if table.fight.phase != "orders":
            return onward(table, _THE_REST)
        return [[*buttons.writing(table), table.button("Resolve", "resolve")]]

    def prompt(self, table: Table[ChaosFight]) -> Prompt | None:
        return ruling_prompt(table, _THE_REST)

    def call(self, table: Table[ChaosFight], events: list[Event]) -> Post | None:
        fight = table.fight
        if fight.phase != "orders" or not any(isinstance(e, RoundOpened | Resumed | Undone) for e in events):
            return None
        opened = any(isinstance(event, RoundOpened) for event in events)
        owing = [creature for creature in fight.waiting() if opened and not creature.hidden]
        users = list(dict.fromkeys(user for creature in owing for user in fight.commanders(creature)))[:60]
        closing = f" They lock {countdown(fight.deadline_at)}." if fight.deadline_at else ""
        content = f"**Round {fight.round}:** write your orders.{closing} {' '.join(map(mention, users))}"
        return Post(content=content.strip(), pings=users, rows=self.controls(table))

    def alert(self, table: Table[ChaosFight], event: Event) -> Post | None:
        if isinstance(event, Reminded):
            return Post(content=tell(event)[0], pings=event.users[:60], rows=[buttons.writing(table)])
        return None

    def briefings(self, table: Table[ChaosFight], events: list[Event]) -> dict[int, list[Post]]:
        fight = table.fight
        if fight.status != "running" or not any(isinstance(event, RoundOpened) for event in events):
            return {}
        return {
            user: self._briefing(table, user) for user in fight.participants() if self._briefed(fight, user)
        }

    def _briefed(self, fight: ChaosFight, user: int) -> bool:
        return user in fight.gms or bool(self.addresses(fight, user))

    def _briefing(self, table: Table[ChaosFight], user: int) -> list[Post]:
        fight = table.fight
        own = {
            c.unit: c.unit_name for c in fight.creatures.values() if fight.commands(user, c) and not c.dead
        }
        lines = [
            f"**Round {fight.round}** of {table.heading}",
            f"You command {names([*own.values()]) or 'nobody'}.",
        ]
        roster = self.roster(fight, user)
        lines += roster[:_BRIEFED_LINES] + ["… and more under **My view**."] * (len(roster) > _BRIEFED_LINES)
        if not own:
            return said(lines)
        how = "your order, such as:" if len(own) == 1 else "orders, a line each, such as:"
        example = _EXAMPLE if len(own) == 1 else f"{self.addresses(fight, user)[0]}: {_EXAMPLE}"
        closing = f" Orders lock {countdown(fight.deadline_at)}." if fight.deadline_at else ""
        lines += ["", f"Reply with {how} {wording.example(example)}.{closing}"]
        return said(lines, [[*buttons.writing(table), table.button("My view", "view")]])

    def private(self, fight: ChaosFight, reader: int) -> list[str]:
        lines = wording.own_orders(view_own_orders(fight, reader, max(1, fight.round)))
        if fight.phase != "orders" and reader in fight.gms:
            lines += ["", *tell(note_reactions(fight))]
        return lines

    def private_controls(self, table: Table[ChaosFight], reader: int) -> Rows:
        if self.orders_open(table.fight) and self.addresses(table.fight, reader):
            return [[*buttons.writing(table), buttons.withdrawal(table)]]
        return secret_ruling(table, reader)

    def question(self, table: Table[ChaosFight], event: Event) -> Rows:
        return buttons.for_held(table, event)

    def offers(self, table: Table[ChaosFight], event: Event) -> list[Button]:
        return buttons.for_receipt(table, event)

    def addresses(self, fight: ChaosFight, user: int) -> list[str]:
        own = [c for c in fight.creatures.values() if fight.commands(user, c) and not c.dead]
        return list(dict.fromkeys([*(c.group or c.name for c in own), *(c.unit_name for c in own)]))

    def orders_open(self, fight: ChaosFight) -> bool:
        return fight.phase == "orders"

    def order_round(self, fight: ChaosFight) -> int:
        return fight.open_round

    def draft(self, fight: ChaosFight, user: int, chosen: list[Creature]) -> Draft:
        own = own_creatures(fight, user)
        several = len({creature.unit for creature in own}) > 1
        own = [creature for creature in own if creature in chosen] or own
        orders = view_own_orders(fight, user, fight.open_round)
        texts = {name: sealed.order.text for sealed in orders if sealed.order for name in sealed.names}
        groups: dict[str, dict[str, str]] = {}
        for creature in own:
            name = creature.unit_name
            groups.setdefault(name if chosen else creature.group or name, {})[name] = texts.get(name, "")
        lines = []
        for group, members in groups.items():
            alike = {group: next(iter(members.values()))} if len(set(members.values())) == 1 else members
            lines += [f"{name}: {text}" if several else text for name, text in alike.items()]
        return Draft(
            title=f"Orders for round {fight.open_round}",
            label="A line for each" if several else clipped(f"What {own[0].unit_name} does", 45),
            text="\n".join(lines),
            example=_EXAMPLE,
            hint="Move, action, bonus action, object, reactions. No “if”; one “or else” each.",
        )

    def retraction(self, fight: ChaosFight, letter: Letter) -> Command | None:
        if any(sealed.source == letter.id for sealed in fight.orders.get(fight.open_round, {}).values()):
            return Withdraw(by=letter.user, round=fight.open_round, source=letter.id)
        return None

    def help(self, fight: ChaosFight, gm: bool) -> list[str]:
        return wording.help_lines(fight, gm)

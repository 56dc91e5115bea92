"""The ADDICT procedure in Discord."""

from bot.pages import Prompt
from bot.panels.addict import buttons, controls, deeds, gm_forms, guidance, menus, wording
from bot.panels.panel import Draft, Panel
from bot.panels.rulings import ruling_prompt
from bot.posts import Menu, Post, Rows, said
from bot.table import Table
from bot.wording.roster import by_side
from bot.wording.text import countdown, mention, names, safe
from engine import Event
from engine.core.creature import Creature
from engine.core.lookup import seen_by
from engine.core.refusals import Illegal
from engine.core.views import view_roster
from engine.rulesets.addict.declaring import fingerprint, occasion, owing
from engine.rulesets.addict.distances import unit_of_length
from engine.rulesets.addict.events import CalledOn, DiceRolled, Narrated, Puzzled, Recovering, SegmentOpened
from engine.rulesets.addict.planning import entries
from engine.rulesets.addict.state import AddictFight
from engine.rulesets.addict.understanding import read_back

__all__ = ["AddictPanel", "buttons", "gm_forms"]  # importing these registers their handlers


class AddictPanel(Panel[AddictFight]):
    welcome = "When you are called on, send me your action as a direct message, or press **Declare**."
    game = "adnd"
    initiative_label = "Reaction modifier (Dexterity)"
    initiative_key = "reaction"
    page_turners = (DiceRolled, SegmentOpened, Recovering, Narrated)

    def stage(self, fight: AddictFight) -> str:
        if fight.segment:
            return f"Surprise, segment {fight.segment}"
        return f"Round {fight.round}" if fight.round else "Opening"

    def phase(self, fight: AddictFight) -> str:
        if fight.phase == "declaring":
            who = "the players declare" if fight.gm_done else "the GM declares"
            return f"{who}, until {countdown(fight.deadline_at)}" if fight.deadline_at else who
        later = {"resolving": "resolving", "recovery": "the recovery turn"}
        return later.get(fight.phase, f"{fight.phase} check")

    def roster(self, fight: AddictFight, reader: int | None) -> list[str]:
        marks = {}
        if fight.phase == "declaring" and fight.status != "ended":
            marks = {c.unit: "✅" for c in fight.creatures.values() if c.id in fight.declarations and c.up}
            marks |= {creature.unit: "✏️" for creature in owing(fight, gms=True) + owing(fight, gms=False)}
        sides = {creature.side for creature in seen_by(fight, reader)}
        facts = []
        if fight.distance is not None and not fight.melees and not any(fight.closed.values()):
            facts.append(f"Distance {fight.distance} {unit_of_length(fight)}")
        if dice := [f"{safe(side)} {die}" for side, die in fight.dice.items() if side in sides]:
            facts.append(f"Initiative: {', '.join(dice)}")
        return [*facts, *by_side(view_roster(fight, reader), marks)]

    def controls(self, table: Table[AddictFight]) -> Rows:
        return controls.for_phase(table)

    def prompt(self, table: Table[AddictFight]) -> Prompt | None:
        fight = table.fight
        if fight.rulings and fight.rulings[0].text and (asking := ruling_prompt(table, "Play the rest")):
            if fight.phase == "resolving" and len(asking.rows) <= 3:
                return Prompt(asking.text, [*asking.rows, controls.amending(table)])
            return asking
        return Prompt(guidance.awaited(fight), self.controls(table)) if fight.status == "running" else None

    def call(self, table: Table[AddictFight], events: list[Event]) -> Post | None:
        called = next((event for event in reversed(events) if isinstance(event, CalledOn)), None)
        if called is None or table.fight.phase != "declaring" or not called.users:
            return None
        what = "the GM declares" if called.gm else f"declare for {names(called.names[:20])}"
        users = called.users[:40]
        return Post(
            content=f"**{self.stage(table.fight)}:** {what}. {' '.join(map(mention, users))}", pings=users
        )

    def briefings(self, table: Table[AddictFight], events: list[Event]) -> dict[int, list[Post]]:
        fight = table.fight
        called = next((event for event in reversed(events) if isinstance(event, CalledOn)), None)
        posts = {}
        for user in called.users if called and fight.phase == "declaring" else []:
            waiting = menus.undeclared(fight, user)
            own, units = (
                names([c.name for c in waiting]),
                list(dict.fromkeys(c.group or c.name for c in waiting)),
            )
            how = f"one action, such as *{guidance.EXAMPLE}*."
            if len(units) > 1:
                how = f"a line for each, such as *{safe(units[0])}: attack the nearest enemy*."
            lines = [
                f"**{self.stage(fight)}** of {table.heading}",
                f"Declare for {own}. Reply with {how}",
                *guidance.clock_warning(fight),
            ]
            posts[user] = said(lines, [[*controls.declaring(table), table.button("My view", "view")]])
        return posts

    def private(self, fight: AddictFight, reader: int) -> list[str]:
        if fight.phase == "resolving":
            shown = {creature.id for creature in seen_by(fight, reader)}
            return ["", "**STILL TO COME**", *wording.beat_lines(entries(fight, shown), reader in fight.gms)]
        own = [
            c for c in fight.creatures.values() if fight.commands(reader, c) and c.id in fight.declarations
        ]
        lines = [f"{names([c.name])} {deeds.action(read_back(fight, fight.declarations[c.id]))}" for c in own]
        return ["", "**YOUR DECLARATIONS**", *lines] if lines else []

    def question(self, table: Table[AddictFight], event: Event) -> Rows:
        if not isinstance(event, Puzzled):
            return []
        mark = fingerprint(event.text)
        if event.kind is None:
            return [Menu(id=table.control("addict.sort", mark), label="Which action?", options=menus.KINDS)]
        return [[table.button("Give its numbers", "addict.teach", f"{event.kind} {mark}", "primary")]]

    def addresses(self, fight: AddictFight, user: int) -> list[str]:
        own = [c for c in fight.creatures.values() if fight.commands(user, c) and c.up]
        return list(dict.fromkeys([*(c.group or c.name for c in own), *(c.name for c in own)]))

    def orders_open(self, fight: AddictFight) -> bool:
        return fight.phase == "declaring"

    def order_round(self, fight: AddictFight) -> int:
        return occasion(fight)

    def draft(self, fight: AddictFight, user: int, chosen: list[Creature]) -> Draft:
        own = [c for c in menus.undeclared(fight, user) if c in chosen or not chosen]
        if not own:
            raise Illegal(menus.DECLARED)
        lines = list(dict.fromkeys(f"{c.name if chosen else c.group or c.name}: " for c in own))
        several = len(lines) > 1 or bool(chosen)
        label = "A line for each" if several else f"What {own[0].group or own[0].name} does"
        return Draft(
            f"Declare: {self.stage(fight)}",
            label,
            "\n".join(lines) if several else "",
            guidance.EXAMPLE,
            "One action. It cannot be changed.",
        )

    def help(self, fight: AddictFight, gm: bool) -> list[str]:
        return guidance.help_lines(fight, gm)

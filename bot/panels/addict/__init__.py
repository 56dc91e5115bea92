"""The ADDICT procedure in Discord."""

from bot.pages import Prompt
from bot.panels.addict import buttons, wording
from bot.panels.panel import Draft, Panel
from bot.panels.rulings import ruling_prompt
from bot.posts import Button, Menu, Post, Rows, said
from bot.table import Table
from bot.wording.roster import by_side
from bot.wording.text import countdown, joined, mention, names, safe
from engine import Event
from engine.core.creature import Creature
from engine.core.lookup import seen_by
from engine.core.refusals import Illegal
from engine.core.views import view_roster
from engine.rulesets.addict.declaring import declarers, occasion, owing
from engine.rulesets.addict.distances import unit_of_length
from engine.rulesets.addict.events import CalledOn, DiceRolled, Narrated, Puzzled, Recovering, SegmentOpened
from engine.rulesets.addict.planning import entries
from engine.rulesets.addict.state import AddictFight
from engine.rulesets.addict.understanding import read_back

_EXAMPLE = "attack the orc with my long sword"
_OPENING = {
    "reaction": "**Phase 1, reaction.** How does the other party take this?",
    "surprise": "**Phase 2, surprise.** A side that is aware of the other cannot be surprised.",
    "distance": "**Phase 3, distance.** Where does this happen?",
    "morale": "**Phase 4, opening morale.** Does anyone waver before a blow is struck?",
}


class AddictPanel(Panel[AddictFight]):
    welcome = "When you are called on, send me your action as a direct message, or press **Declare**."
    initiative_label = "Reaction modifier (Dexterity)"
    initiative_key = "reaction"
    page_turners = (DiceRolled, SegmentOpened, Recovering, Narrated)

    def stage(self, fight: AddictFight) -> str:
        return (
            f"Surprise, segment {fight.segment}"
            if fight.segment
            else f"Round {fight.round}"
            if fight.round
            else "Opening"
        )

    def phase(self, fight: AddictFight) -> str:
        if fight.phase == "declaring":
            return ("the players declare" if fight.gm_done else "the GM declares") + (
                f", until {countdown(fight.deadline_at)}" if fight.deadline_at else ""
            )
        return {"resolving": "resolving", "recovery": "the recovery turn"}.get(
            fight.phase, f"{fight.phase} check"
        )

    def roster(self, fight: AddictFight, reader: int | None) -> list[str]:
        marks = {}
        if fight.phase == "declaring" and fight.status != "ended":
            marks = {c.unit: "✅" for c in fight.creatures.values() if c.id in fight.declarations and c.up}
            marks |= {creature.unit: "✏️" for creature in owing(fight, gms=True) + owing(fight, gms=False)}
        sides = {creature.side for creature in seen_by(fight, reader)}
        facts = [
            f"Distance {fight.distance} {unit_of_length(fight)}"
            if fight.distance is not None and not fight.melees
            else "",
            "Initiative: " + ", ".join(f"{safe(s)} {die}" for s, die in fight.dice.items() if s in sides)
            if fight.dice
            else "",
        ]
        return [*filter(None, facts), *by_side(view_roster(fight, reader), marks)]

    def controls(self, table: Table[AddictFight]) -> Rows:
        fight, button = table.fight, table.button
        skips = [button("Skip", "addict.skip"), button("Skip to declarations", "addict.skip", "all")]
        roll = button("Roll", "next", style="primary")
        match fight.phase:
            case "reaction":
                return [
                    [
                        roll,
                        button("Roll in private", "addict.reaction"),
                        button("Type it", "addict.form", "reaction"),
                    ],
                    skips,
                ]
            case "surprise":
                seen = {creature.side for creature in seen_by(fight, None)}
                aware = {
                    n: side in fight.wariness and fight.wariness[side].aware
                    for n, side in enumerate(fight.sides())
                    if side in seen
                }
                toggles = [
                    button(
                        f"{fight.sides()[n].title()} aware{' ✓' * on}",
                        "addict.aware",
                        n,
                        "success" if on else "secondary",
                    )
                    for n, on in aware.items()
                ]
                return [[roll, button("Range or typed roll", "addict.form", "wariness")], toggles[:5], skips]
            case "distance":
                terrains = [
                    button(t.title(), "addict.terrain", t, "primary")
                    for t in ("indoors", "plain", "scrub", "forest", "marsh")
                ]
                return [terrains, [button("Set it", "addict.form", "distance"), *skips]]
            case "morale":
                return [
                    [
                        button("Check morale", "addict.form", "morale", "primary"),
                        button("No check", "addict.skip"),
                    ]
                ]
            case "declaring":
                return [self._declaring(table), self._calling(table)]
            case "recovery":
                return [
                    [
                        button("Bind wounds", "addict.bind", style="primary"),
                        button("Recap", "addict.form", "narrate"),
                        button("Fight on", "next"),
                    ]
                ]
        onward = [button("Next", "next", style="primary"), button("Play the rest", "next", "all")]
        return [onward, self._amending(table)]

    def _declaring(self, table: Table[AddictFight]) -> list[Button]:
        return [
            table.button("Declare", "write", occasion(table.fight), "primary"),
            table.button("By menu", "addict.menus"),
        ]

    def _calling(self, table: Table[AddictFight]) -> list[Button]:
        fight, stopped = table.fight, table.fight.clock_stopped_at is not None
        row = [
            table.button("Pass over" if fight.gm_done else "GM is done", "next"),
            table.button("Resolve", "resolve"),
        ]
        row += [table.button("Recap", "addict.form", "narrate")] * (fight.round > 1)
        clock = table.button(
            "Start the clock" if stopped else "Stop the clock", "addict.clock", "go" if stopped else "stop"
        )
        return row + [clock] * fight.settings.clock

    def _amending(self, table: Table[AddictFight]) -> list[Button]:
        row = [
            table.button("Cancel mine", "addict.cancel"),
            table.button("Reorder", "addict.form", "reorder"),
        ]
        return row + [table.button("Type the dice", "addict.form", "dice")] * (
            not table.fight.under_way and not table.fight.segment
        )

    def prompt(self, table: Table[AddictFight]) -> Prompt | None:
        fight = table.fight
        if fight.rulings and fight.rulings[0].text and (asking := ruling_prompt(table)):
            amend = fight.phase == "resolving" and len(asking.rows) <= 3
            return Prompt(asking.text, [*asking.rows, *[self._amending(table)] * amend])
        if fight.status != "running":
            return None
        return Prompt(_OPENING.get(fight.phase) or self._awaited(fight), self.controls(table))

    def _awaited(self, fight: AddictFight) -> str:
        if fight.phase == "resolving":
            return "An action can still be cancelled. *GM:* press **Next** to play on."
        if fight.phase == "recovery":
            return "*GM:* `/fight end` closes the fight."
        if not fight.gm_done:
            return "The GM declares first, in private."
        waiting = [c for c in owing(fight, gms=False) if not c.hidden]
        order = [c.unit_name for unit in fight.queue for c in waiting if c.unit == unit]
        if fight.settings.all_at_once or len(order) < 2:
            return f"To declare: {names(order) or 'others'}."
        return f"{names(order[:1])} declares, then {safe(joined(order[1:10]))}."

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
            own = names([c.name for c in declarers(fight, user) if c.id not in fight.declarations])
            lines = [
                f"**{self.stage(fight)}** of {table.heading}",
                f"Declare for {own}. Reply with one action, such as *{_EXAMPLE}*.",
            ]
            posts[user] = said(lines, [[*self._declaring(table), table.button("My view", "view")]])
        return posts

    def private(self, fight: AddictFight, reader: int) -> list[str]:
        if fight.phase == "resolving":
            shown = {creature.id for creature in seen_by(fight, reader)}
            return ["", "**STILL TO COME**", *wording.beat_lines(entries(fight, shown), reader in fight.gms)]
        own = [
            c for c in fight.creatures.values() if fight.commands(reader, c) and c.id in fight.declarations
        ]
        lines = [
            f"{names([c.name])} {wording.action(read_back(fight, fight.declarations[c.id]))}" for c in own
        ]
        return ["", "**YOUR DECLARATIONS**", *lines] if lines else []

    def question(self, table: Table[AddictFight], event: Event) -> Rows:
        if not isinstance(event, Puzzled):
            return []
        if event.kind is None:
            return [
                Menu(
                    id=table.control("addict.sort"),
                    label="Which action?",
                    options=dict(buttons.KINDS.items()),
                )
            ]
        return [[table.button("Give its numbers", "addict.teach", event.kind, "primary")]]

    def addresses(self, fight: AddictFight, user: int) -> list[str]:
        own = [c for c in fight.creatures.values() if fight.commands(user, c) and c.up]
        return list(dict.fromkeys([*(c.group or c.name for c in own), *(c.name for c in own)]))

    def orders_open(self, fight: AddictFight) -> bool:
        return fight.phase == "declaring"

    def order_round(self, fight: AddictFight) -> int:
        return occasion(fight)

    def draft(self, fight: AddictFight, user: int, chosen: list[Creature]) -> Draft:
        own = [
            c
            for c in declarers(fight, user)
            if c.id not in fight.declarations and (c in chosen or not chosen)
        ]
        if not own:
            raise Illegal("You have declared. That cannot be changed, only cancelled during resolution.")
        lines = list(dict.fromkeys(f"{c.name if chosen else c.group or c.name}: " for c in own))
        several = len(lines) > 1 or bool(chosen)
        label = "A line for each" if several else f"What {own[0].group or own[0].name} does"
        return Draft(
            f"Declare: {self.stage(fight)}",
            label,
            "\n".join(lines) if several else "",
            _EXAMPLE,
            "One action. It cannot be changed.",
        )

    def help(self, fight: AddictFight, gm: bool) -> list[str]:
        lines = ["Everyone declares, each side rolls a d6, and I work out who goes first and why."]
        if fight.phase in _OPENING:
            return [
                *lines,
                _OPENING[fight.phase],
                *["**GM:** roll it, type it or skip it with the buttons under the log."] * gm,
            ]
        if fight.phase == "declaring":
            lines += [
                "**Declare one action** by direct message, with `/order`, or with **Declare** or **By menu**.",
                f"- *{_EXAMPLE}* · *cast sleep on the goblins* · *charge the ogre with my lance*",
                "- *flee* · *set my spear against a charge* · *bind Ada's wounds*",
                "- To prepare it, give the case: *shoot anything that comes through the door*",
                "It cannot be changed, only cancelled during resolution.",
            ]
            return (
                lines + ["**GM:** you go first, a line each: *Orcs: attack Ada*. **Resolve** closes it."] * gm
            )
        if fight.phase == "recovery":
            return [*lines, "**The recovery turn.** Wounds can be bound; `/hp` records healing."]
        return [
            *lines,
            "**The sequence is set.** **Cancel mine** drops your action.",
            *["**GM:** **Next** plays on; **Reorder** and `/addict morale` overrule me."] * gm,
        ]

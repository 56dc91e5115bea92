"""Dynamic Initiative in Discord."""

from bot.pages import Prompt
from bot.panels.dynamic import buttons, wording  # noqa: F401  (the buttons register themselves)
from bot.panels.panel import Panel
from bot.panels.rulings import outcomes, ruling_prompt
from bot.posts import Button, Post, Rows, Style
from bot.table import Table
from bot.wording.roster import by_unit, unit_line
from bot.wording.text import bold, mention
from engine import Event
from engine.core.creature import PARTY, Creature
from engine.core.lookup import seen_by
from engine.core.views import view_roster
from engine.fifth.conditions import can_react, unable
from engine.fifth.routes import feet_left
from engine.rulesets.dynamic.events import TurnPassed
from engine.rulesets.dynamic.state import DynamicFight
from engine.rulesets.dynamic.turns import able_players

_IN_PROMPT = 8


class DynamicPanel(Panel[DynamicFight]):
    welcome = "On the players' turn, act with the buttons under the log, in any order, then press **Done**."

    def stage(self, fight: DynamicFight) -> str:
        return f"Round {fight.round}, cycle {fight.cycle}"

    def phase(self, fight: DynamicFight) -> str:
        return "the round resets" if fight.phase == "reset" else f"the {fight.phase}' turn"

    def _hand(self, fight: DynamicFight, player: Creature) -> str:
        hand = fight.hands[player.id]
        parts = [
            wording.tiles(hand) + "⚡" * can_react(player) or "no tiles",
            f"{feet_left(fight, player)} ft",
        ]
        return " · ".join([*parts, *["holding"] * (hand.held is not None), *["done"] * hand.done])

    def _pool(self, fight: DynamicFight) -> str:
        return f"**Pool** {wording.pool(fight.pool)} · set aside {fight.aside}"

    def roster(self, fight: DynamicFight, reader: int | None) -> list[str]:
        if fight.status in ("setup", "ended"):
            return super().roster(fight, reader)
        players, enemies = ["", "**PLAYERS**"], ["", "**ENEMIES**", self._pool(fight)]
        for members in by_unit(view_roster(fight, reader)).values():
            creatures = [fight.creatures[member.id] for member in members]
            if members[0].side != PARTY:
                moving = fight.phase == "enemies" and len(members) == 1 and creatures[0].up
                enemies.append(
                    unit_line(members) + (f" · {feet_left(fight, creatures[0])} ft" if moving else "")
                )
                continue
            players.append(unit_line(members))
            players += [f"└ {self._hand(fight, creature)}" for creature in creatures if not creature.dead]
        return [*players, *enemies, "", wording.LEGEND]

    def setup_controls(self, table: Table[DynamicFight]) -> Rows:
        now = max(table.fight.surprise.values(), key=abs, default=0)
        options = (("Players surprise", 1), ("Enemies surprise", -1))
        return [
            [
                table.button(label + " ✓" * (now == bands), "dynamic.surprise", 0 if now == bands else bands)
                for label, bands in options
            ]
        ]

    def controls(self, table: Table[DynamicFight]) -> Rows:
        def press(label: str, deed: str, style: Style = "secondary") -> Button:
            return table.button(label, "dynamic.press", deed, style)

        acts = [
            press("Attack", "attack", "primary"),
            press("Action", "action", "primary"),
            press("Bonus", "bonus"),
            press("Move", "move"),
        ]
        more = [press("Dash", "dash"), press("Reaction", "reaction"), press("Other…", "more")]
        if table.fight.phase == "players":
            done = table.button("Done", "dynamic.done", table.fight.turns, "success")
            gm = [press("Legendary", "legendary"), table.button("End turn", "next")]
            return [
                [*acts, done],
                [*more, press("Hold", "hold"), press("Fleeting", "fleeting")],
                [*gm, *outcomes(table)[:3]],
            ]
        return [
            [*acts, table.button("End turn", "next", style="success")],
            [*more, press("Legendary", "legendary")],
            outcomes(table)[:3],
        ]

    def prompt(self, table: Table[DynamicFight]) -> Prompt | None:
        fight = table.fight
        if fight.rulings or fight.status != "running":
            return ruling_prompt(table)
        players = [
            player for player in seen_by(fight, None) if player.id in fight.hands and not unable(player)
        ]
        hands = [f"{bold(player.name)} {self._hand(fight, player)}" for player in players[:_IN_PROMPT]]
        return Prompt(
            "\n".join([self._pool(fight), *hands * (fight.phase == "players")]), self.controls(table)
        )

    def call(self, table: Table[DynamicFight], events: list[Event]) -> Post | None:
        fight = table.fight
        if not any(isinstance(event, TurnPassed) for event in events) or fight.phase == "reset":
            return None
        acting = (
            [player for player in able_players(fight) if not player.hidden]
            if fight.phase == "players"
            else []
        )
        users = (
            list(dict.fromkeys(user for player in acting for user in fight.commanders(player)))[:60]
            or fight.gms
        )
        return Post(
            content=f"**{self.stage(fight)}:** {self.phase(fight)}. {' '.join(map(mention, users))}",
            pings=users,
        )

    def help(self, fight: DynamicFight, gm: bool) -> list[str]:
        lines = [
            "Each player has two action tiles a round. The tiles that players spend are what the enemies act with."
        ]
        if fight.phase == "players":
            lines += [
                "**The players' turn.** Act in any order, then press **Done**. You can keep a tile for a later cycle.",
                "- **Attack** and **Action** send a tile to the pool. **Bonus** rotates one, and the pool gets nothing.",
                "- **Move** counts over the whole round; **Dash** resets it.",
                "- Only your first Attack action of the round is a multiattack.",
                "- `/order` takes words too: *move next to the troll and attack it*.",
            ]
        else:
            lines.append(
                "**The enemies' turn.** An action costs 2 tiles, a bonus action, a common action or one attack of a multiattack 1. Players can use their **Reaction**."
            )
        lines.append("The round resets when the players' turn comes and nobody has an action tile left.")
        return (
            lines
            + [
                "**GM:** **End turn** passes play on, `/next all` resets the round, and `/dynamic` overrides anything."
            ]
            * gm
        )

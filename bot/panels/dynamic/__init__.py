"""Dynamic Initiative in Discord."""

from dataclasses import replace

from bot.pages import Prompt
from bot.panels.dynamic import buttons, wording  # noqa: F401  (the buttons register themselves)
from bot.panels.panel import ONE_SIDE_LEFT, Panel, one_side_left
from bot.panels.rulings import outcomes, ruling_prompt
from bot.posts import Button, Post, Rows, Style
from bot.table import Table
from bot.wording.roster import by_unit, unit_line
from bot.wording.text import bold, mention
from engine import Event
from engine.core.creature import PARTY, Creature
from engine.core.views import view_roster
from engine.fifth.conditions import can_react
from engine.fifth.routes import feet_left
from engine.rulesets.dynamic.events import TurnPassed
from engine.rulesets.dynamic.state import WHOLE_SIDE, DynamicFight, Hand
from engine.rulesets.dynamic.turns import able_players

_IN_PROMPT = 8
_MOST_PINGS = 60


class DynamicPanel(Panel[DynamicFight]):
    welcome = "On the players' turn, act with the buttons under the log, in any order, then press **Done**."

    def stage(self, fight: DynamicFight) -> str:
        return f"Round {fight.round}, cycle {fight.cycle}"

    def phase(self, fight: DynamicFight) -> str:
        return "the round resets" if fight.phase == "reset" else f"the {fight.phase}' turn"

    def _hand(self, fight: DynamicFight, player: Creature) -> str:
        # One who changes sides during a pause has no hand until play goes on.
        hand = fight.hands.get(player.id, Hand())
        tiles = (wording.tiles(hand) or "no tiles ") + ("⚡" if can_react(player) else "")
        parts = [tiles.rstrip(), f"{feet_left(fight, player)} ft"]
        marks = {"holding": player.id in fight.held, "✓ done": hand.done}
        return " · ".join([*parts, *(mark for mark, shown in marks.items() if shown)])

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
            # The hand below shows the reaction.
            players.append(unit_line([replace(member, reacted=False) for member in members]))
            players += [f"└ {self._hand(fight, creature)}" for creature in creatures if not creature.dead]
        return [*players, *enemies, "", wording.LEGEND]

    def setup_controls(self, table: Table[DynamicFight]) -> Rows:
        now = table.fight.surprise.get(WHOLE_SIDE, 0)
        options = (("Players surprise", 1), ("Enemies surprise", -1))
        return [
            [
                table.button(label + " ✓" * (now == bands), "dynamic.surprise", 0 if now == bands else bands)
                for label, bands in options
            ]
        ]

    def controls(self, table: Table[DynamicFight], brief: bool = False) -> Rows:
        """`brief` keeps the GM to one row in the players' turn, and leaves the rest to the board."""

        def press(label: str, deed: str, style: Style = "secondary") -> Button:
            return table.button(label, "dynamic.press", deed, style)

        acts = [
            press("Attack", "attack", "primary"),
            press("Cast", "spell", "primary"),
            press("Action", "action", "primary"),
            press("Bonus", "bonus"),
        ]
        more = [
            press("Move", "move"),
            press("Dash", "dash"),
            press("Reaction", "reaction"),
            press("Other…", "more"),
        ]
        # A phone fits four short labels to a row, or three long ones.
        legendary, wounds = press("Legendary", "legendary"), outcomes(table)[:3]
        if table.fight.phase == "players":
            done = table.button("Done", "dynamic.done", table.fight.turns, "success")
            end = table.button("End turn", "next")
            rest = [] if brief else wounds[1:]
            return [acts, more, [done, press("Hold", "hold"), *rest], [end, legendary, wounds[0]]]
        return [acts, more, [table.button("End turn", "next", style="success"), legendary], wounds]

    def prompt(self, table: Table[DynamicFight]) -> Prompt | None:
        fight = table.fight
        if fight.rulings or fight.status != "running":
            return ruling_prompt(table)
        acting = _acting_players(fight)
        lines = [f"{bold(player.name)} {self._hand(fight, player)}" for player in acting[:_IN_PROMPT]]
        if len(acting) > _IN_PROMPT:
            lines.append("The rest are on the board.")
        lines = [self._pool(fight), *lines, *_advice(fight, acting)]
        return Prompt("\n".join(lines), self.controls(table, brief=True))

    def alert(self, table: Table[DynamicFight], event: Event) -> Post | None:
        """The ping is the turn's heading. A turn that is over already stays a line in the log."""
        fight = table.fight
        if not isinstance(event, TurnPassed) or fight.status != "running":
            return None
        if (event.round, event.cycle, event.side) != (fight.round, fight.cycle, fight.phase):
            return None
        players = dict.fromkeys(
            user for player in _acting_players(fight) for user in fight.commanders(player)
        )
        users = list(players)[:_MOST_PINGS] or fight.gms
        mentions = " ".join(map(mention, users))
        return Post(content=f"**{self.stage(fight)}:** {self.phase(fight)}. {mentions}", pings=users)

    def help(self, fight: DynamicFight, gm: bool) -> list[str]:
        turn = wording.PLAYERS_HELP if fight.phase == "players" else wording.ENEMIES_HELP
        return [wording.GIST, *turn, wording.RESET_HELP, *([wording.GM_HELP] if gm else [])]


def _advice(fight: DynamicFight, acting: list[Creature]) -> list[str]:
    """What to do, where the tiles do not make it plain."""
    if fight.phase == "enemies":
        return [ONE_SIDE_LEFT if one_side_left(fight) else wording.PRICES]
    if not acting:
        return [wording.NOBODY_ABLE]
    if one_side_left(fight):
        return [ONE_SIDE_LEFT]
    hands = [fight.hands.get(player.id, Hand()) for player in acting]
    return [] if any(hand.tiles or any(hand.fleeting.values()) for hand in hands) else [wording.NO_TILES]


def _acting_players(fight: DynamicFight) -> list[Creature]:
    """Those whose turn it is, as far as everyone may know."""
    return [player for player in able_players(fight) if not player.hidden] if fight.phase == "players" else []

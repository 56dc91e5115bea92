"""The initiative track in Discord."""

from bot.pages import Prompt
from bot.panels.panel import ONE_SIDE_LEFT, Panel, one_side_left
from bot.panels.rulings import outcomes, ruling_prompt
from bot.panels.track import buttons, wording  # noqa: F401  (both register themselves)
from bot.panels.track.roster import TERMS, roster_lines
from bot.posts import Button, Post, Rows
from bot.table import Table
from bot.wording.events import because
from bot.wording.text import mention, names
from engine import Event
from engine.rulesets.track.events import Up
from engine.rulesets.track.state import TrackFight
from engine.rulesets.track.turns import choosers


class TrackPanel(Panel[TrackFight]):
    welcome = "You are pinged when you are up. Press **Done** at the end of your activation."
    game = "dun"
    initiative_label = "Perception and bonuses"
    terms = TERMS
    armour_label = "Defence (to be hit on 2d6)"
    page_turners = (Up,)

    def stage(self, fight: TrackFight) -> str:
        return f"Turn {fight.round}"

    def phase(self, fight: TrackFight) -> str:
        if fight.commanded:
            return "the sides alternate (Leader or Champion)"
        return "the characters go first" if choosers(fight) else "by the track"

    def roster(self, fight: TrackFight, reader: int | None) -> list[str]:
        return roster_lines(fight, reader)

    def setup_controls(self, table: Table[TrackFight]) -> Rows:
        return [
            [
                table.button("Who revealed it", "track.reveal"),
                table.button("Group", "track.form", "group"),
                table.button("Surprised", "track.form", "surprise"),
            ]
        ]

    def controls(self, table: Table[TrackFight]) -> Rows:
        fight, up = table.fight, table.fight.up_now()
        if choosers(fight) and not up:
            row = [table.button("I go next", "track.go", style="primary")]
        else:
            row = [table.button("Done" if up else "Next turn", "next", style="success")]
        if any(creature.attacks for creature in up):
            row.insert(0, table.button("Attack", "track.act", "attack", "primary"))
        if fight.map and up:
            row.insert(0, table.button("Move", "track.act", "move"))
        marks = [table.button("Hit or kill", "track.form", "mark")] * fight.settings.variable_initiative
        return [row, _with_own_effect(table, outcomes(table)[:3]), marks]

    def prompt(self, table: Table[TrackFight]) -> Prompt | None:
        fight = table.fight
        if fight.rulings or fight.status != "running":
            if ruling := ruling_prompt(table):
                ruling.rows = [_with_own_effect(table, row) for row in ruling.rows if isinstance(row, list)]
            return ruling
        if one_side_left(fight):
            return Prompt(ONE_SIDE_LEFT, self.controls(table))
        if up := fight.up_now():
            # After an undo there is no ping above to say who is meant.
            who = names([creature.name for creature in up])
            return Prompt(f"{who}: act, then press **Done**.", self.controls(table))
        waiting = names([hero.name for hero in choosers(fight)])
        return Prompt(f"Still to act: {waiting}." if waiting else "Nobody is standing.", self.controls(table))

    def alert(self, table: Table[TrackFight], event: Event) -> Post | None:
        """The ping is the activation's heading. One that is over already stays a line in the log."""
        fight = table.fight
        if not isinstance(event, Up) or fight.status != "running":
            return None
        if list(event.names) != [creature.name for creature in fight.up_now() or choosers(fight)]:
            return None
        verb = "is" if len(event.names) == 1 else "are"
        what = "choose who goes next" if event.choosing else f"{names(event.names[:20])} {verb} up"
        users = [] if one_side_left(fight) else event.users[:40]
        heading = f"{self.stage(fight)}: {what}{because(event.why)}."
        return Post(content=" ".join([heading, *map(mention, users)]), pings=users)

    def help(self, fight: TrackFight, gm: bool) -> list[str]:
        lines = ["Each character and each group rolls 2d6 plus Perception once. The highest goes first."]
        if fight.status == "setup":
            lines.append("**Who revealed it** names the character who makes the opposed roll.")
        elif choosers(fight):
            lines.append("**The characters choose their order.** Press **I go next**, act, then **Done**.")
        else:
            lines.append("**Whoever is up** acts, then presses **Done**.")
        if gm:
            lines.append(
                "**GM:** `/add` brings reinforcements, `/initiative` types a total, "
                "and `/track` has groups, Leaders, surprise and variable initiative."
            )
        return lines


def _with_own_effect(table: Table[TrackFight], row: list[Button]) -> list[Button]:
    shared, own = table.button("Effect", "apply", "effect"), table.button("Effect", "track.effect")
    return [own if button == shared else button for button in row]

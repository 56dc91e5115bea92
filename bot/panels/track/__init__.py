"""The initiative track in Discord."""

from bot.pages import Prompt
from bot.panels.panel import Panel
from bot.panels.rulings import outcomes, ruling_prompt
from bot.panels.track import buttons, wording  # noqa: F401  (both register themselves)
from bot.posts import Post, Rows
from bot.table import Table
from bot.wording.roster import by_side, unit_line
from bot.wording.text import bold, mention, names
from engine import Event
from engine.core.views import CreatureView, view_roster
from engine.rulesets.track.events import Up
from engine.rulesets.track.state import TrackFight
from engine.rulesets.track.turns import choosers


class TrackPanel(Panel[TrackFight]):
    welcome = "You are pinged when you are up. Press **Done** at the end of your activation."
    initiative_label = "Perception and bonuses"
    armour_label = "Defence (to be hit on 2d6)"

    def stage(self, fight: TrackFight) -> str:
        return f"Turn {fight.round}"

    def phase(self, fight: TrackFight) -> str:
        if fight.commanded:
            return "a commander is here, so the sides alternate"
        return "the characters go first" if choosers(fight) else "by the track"

    def _mark(self, fight: TrackFight, members: list[CreatureView]) -> str:
        ids = [member.id for member in members if member.health.band != "dead"]
        if any(known in (fight.rushing or fight.active) for known in ids):
            return "▶️"
        return "✔️" if ids and all(known in fight.acted for known in ids) else ""

    def roster(self, fight: TrackFight, reader: int | None) -> list[str]:
        views = {view.id: view for view in view_roster(fight, reader)}
        if fight.status in ("setup", "ended") or fight.commanded:
            marks = {
                view.unit: self._mark(fight, [view]) for view in views.values() if fight.status != "ended"
            }
            return by_side(list(views.values()), marks)
        lines = [""]
        for number, place in enumerate(fight.track, 1):
            members = [views.pop(known) for known in place.members if known in views]
            if len(members) == 1 and members[0].name == place.name:
                lines.append(
                    unit_line(members, f"`{number}` {self._mark(fight, members) or '▫️'}")
                    + f" · *{place.total}*"
                )
            elif members:
                lines.append(
                    f"`{number}` {self._mark(fight, members) or '▫️'} {bold(place.name)} · *{place.total}*"
                )
                lines += [unit_line([member], "└", alone=True) for member in members]
        return [*lines, *(unit_line([view], alone=True) for view in views.values())]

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
        row += [table.button("Attack", "track.act", "attack", "primary")] * any(
            creature.attacks for creature in up
        )
        row += [table.button("Move", "track.act", "move")] * bool(fight.map and up)
        mark = [table.button("Hit or kill", "track.form", "mark")] * fight.settings.variable_initiative
        return [row, [*outcomes(table)[:3], *mark]]

    def prompt(self, table: Table[TrackFight]) -> Prompt | None:
        fight = table.fight
        if fight.rulings or fight.status != "running":
            return ruling_prompt(table)
        if up := fight.up_now():
            return Prompt(
                f"{names([creature.name for creature in up])}: act, then press **Done**.",
                self.controls(table),
            )
        waiting = names([hero.name for hero in choosers(fight)])
        return Prompt(
            f"{waiting}: choose who goes next." if waiting else "Nobody is standing.", self.controls(table)
        )

    def call(self, table: Table[TrackFight], events: list[Event]) -> Post | None:
        up = next((event for event in reversed(events) if isinstance(event, Up)), None)
        # One who has just chosen to go needs no ping.
        if up is None or up.chosen:
            return None
        what = "choose who goes next" if up.choosing else f"{names(up.names[:20])} is up"
        users = up.users[:40]
        return Post(
            content=f"**{self.stage(table.fight)}:** {what}. {' '.join(map(mention, users))}", pings=users
        )

    def help(self, fight: TrackFight, gm: bool) -> list[str]:
        lines = [
            "Each character and each group of creatures rolls 2d6 plus Perception once, and they activate in that order."
        ]
        if fight.status == "setup":
            lines.append("**Who revealed it** names the character who makes the opposed roll.")
        elif choosers(fight):
            lines.append(
                "**The characters choose their order.** Press **I go next**, act, then press **Done**."
            )
        else:
            lines.append("**Whoever is up** acts, then presses **Done**.")
        return (
            lines
            + [
                "**GM:** `/add` brings reinforcements, `/initiative` types a total, and `/track` has groups, Leaders, surprise and variable initiative."
            ]
            * gm
        )

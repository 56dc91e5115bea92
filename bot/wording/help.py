"""`/help`."""

from bot.panels import panel_for
from engine import Fight
from engine.rulesets import RULESETS, ruleset


def help_lines(fight: Fight | None, user: int) -> list[str]:
    if fight is None:
        return [
            "### Roundkeeper",
            "1. The GM types `/fight start` in a channel or thread.",
            "2. Players press **Join**; the GM presses **Add creatures**. Names are enough.",
            "3. The GM presses **Begin**.",
            "Rules: " + ", ".join(f"{rules.title} (`{name}`)" for name, rules in RULESETS.items()) + ".",
            "`/roll` works anywhere. In a fight, `/help` says what to do next.",
        ]
    gm = user in fight.gms
    lines = [f"### {ruleset(fight.rules).title}"]
    if fight.status == "setup":
        lines.append(
            "**Setting up.** Players press **Join** or use `/join`; the GM uses `/add`, then **Begin**."
        )
    elif fight.status == "paused":
        lines.append("**Paused.** The GM resumes it with `/fight resume`.")
    lines += panel_for(fight).help(fight, gm)
    commands = "`/hp`, `/effect`, `/roll`, `/creature`, `/fight status`"
    return [
        *lines,
        f"-# At any time: {commands}" + (", `/add`, `/undo`, `/gm`, `/fight settings`, `/fight end`" * gm),
    ]

"""Every command and button, tried by a player, a bystander and the GM of another fight."""

import re

import discord
import pytest

from bot.inputs.forms import Box, show_form
from bot.inputs.presses import HANDLERS
from engine.core.roster import MOST_OF_ONES_OWN
from tests.discord.server import privately, said
from tests.fairness import catalogue
from tests.fairness.arena import fight_of, set_up, stored
from tests.fairness.catalogue import GM_ONLY, HARMLESS, OWNER_ONLY, RULESETS, suits

# A refusal for any other reason would prove nothing about the guard.
NOT_YOURS = re.compile(
    r"(⚠️|❌).*(Only the GM|not yours|command nobody|Manage Channels|not your |one of yours)"
)

# Each action with a detail, and for a form's answer the fields.
GM_CONTROLS = {
    **{action: {} for action in ("begin", "resume", "resolve", "end", "add", "next all", "answer 0")},
    "added": {"name": "Wolf"},
    "apply damage": {},
    "applied damage": {"who": "Oren", "amount": "3"},
    "applied move": {"who": "Oren", "to": "B2"},
    **{f"addict.{a}": {} for a in ("reaction", "aware 0", "terrain plain", "skip all", "clock stop")},
    "addict.form narrate": {},
    "addict.filled distance": {"distance": "30"},
    "addict.filled morale": {"who": "Ogre"},
    "addict.bound": {"who": "Oren"},
    "dynamic.surprise 1": {},
    "track.form mark": {},
    "track.effect": {},
    "track.filled group": {"who": "Rat", "name": "Vermin"},
    "track.filled surprise": {"who": "Oren"},
    "track.filled mark": {"who": "Oren", "what": "kill"},
}
OWNER_CONTROLS = {
    "addict.cancelled": {"who": "Oren"},
    "addict.declared 1": {"who": "Oren", "action": "melee"},
    "dynamic.filled attack 1": {"who": "Oren"},
    "track.filled reveal": {"who": "Oren"},
    "track.filled go": {"who": "Oren"},
    "track.filled attack": {"who": "Oren", "target_who": "Ogre"},
}
# These name no creature, and act for whoever presses.
OWN_CONTROLS = {
    **{action: {} for action in ("write 1", "same 1", "withdraw 1", "seal 1", "which 1", "draft fight 1")},
    "written 1": {"text": "Oren: dodge"},
    **{f"addict.{a}": {} for a in ("menus 1", "sort x", "cancel", "bind")},
    "addict.taught x": {"speed": "3"},
    **{action: {} for action in ("dynamic.press attack", "dynamic.done 1", "track.go", "track.reveal")},
    "track.act move": {},
}
# Open to all: they show what the presser may see, enter the fight, or concern the presser's own data.
OPEN_ACTIONS = {"view", "help", "dice", "join", "join_as", "joined", "pasted", "sheet", "forget"}
OPEN_ACTIONS |= {"addict.teach"}  # only opens a form, whose answer is tried above


async def arena(server, rules):
    """Oren is Ann's. Ben plays too, Cat looks on, and the rival is a GM next door."""
    await set_up(server, rules)
    rival = server.member("rival")
    await rival.slash(server.guild.create_text_channel("next-door"), "fight start", rules=rules)
    return [server.ben, server.cat, rival]


class Watch:
    def __init__(self, server, tap):
        self.server, self.tap, self.faults = server, tap, []

    async def attempt(self, what, who, doing, expected=None):
        before, _ = stored(self.server), self.tap.take()
        answer = said(await doing)
        after = stored(self.server)
        # A player's misaddressed order is kept, as all their words are. Nothing of an outsider's is.
        if after.state != before.state or (after != before and (who.name, what) != ("ben", "/order")):
            self.faults.append(f"{who.name} changed the fight with {what}: {answer}")
        elif any(sent.reader != who.id for sent in self.tap.take()):
            self.faults.append(f"others heard of {who.name}'s {what}")
        elif expected and not expected.search(answer):
            self.faults.append(f"{who.name} was not refused {what} as another's: {answer}")


async def test_every_command_and_button_is_accounted_for(server):
    assert catalogue.tree(server).keys() == catalogue.ALL.keys()
    listed = {control.split()[0] for control in GM_CONTROLS | OWNER_CONTROLS | OWN_CONTROLS}
    assert HANDLERS.keys() == listed | OPEN_ACTIONS


@pytest.mark.parametrize("rules", RULESETS)
async def test_commands_that_are_not_theirs(server, tap, rules):
    outsiders, watch = await arena(server, rules), Watch(server, tap)

    async def attempt(names, people, expected):
        for name in names:
            for who in people:
                await watch.attempt(f"/{name}", who, catalogue.send(server, who, name), expected)

    def here(names):
        """Shared commands take the same path under every ruleset, bar these three."""
        shared = list(names) if rules == "chaos" else ["order", "next", "fight resolve"]
        return [n for n in names if suits(n, rules) and (n in shared or n.startswith(rules))]

    if rules == "track":
        await server.wait(5)
        await attempt(["track revealer"], outsiders, NOT_YOURS)
    await server.slash(server.gm, "fight begin")
    if rules == "addict":
        await server.slash(server.gm, "addict skip", all=True)
    await server.wait(5)  # for the last edit of the board
    # Ann's own creature is the one named, so she is the player with the best claim.
    await attempt(
        [n for n in here(GM_ONLY) if n != "encounter load"], [server.ann, *outsiders[1:]], NOT_YOURS
    )
    await attempt([n for n in here(OWNER_ONLY) if n != "track revealer"], outsiders, NOT_YOURS)
    await attempt(here(HARMLESS), outsiders[1:2], None)
    assert not watch.faults, "\n".join(watch.faults)


async def test_a_gm_next_door_cannot_load_their_encounter_here(server):
    rival = (await arena(server, "chaos"))[-1]
    await rival.slash(server.guild.channels["next-door"], "add", name="Imp")
    await rival.slash(server.guild.channels["next-door"], "encounter save", name="Cave")
    before = stored(server)
    assert NOT_YOURS.search(privately(await catalogue.send(server, rival, "encounter load")))
    assert stored(server) == before


async def offer(server, monkeypatch, control, answers):
    """Put the control in the channel for all to press, though the bot itself may show it only to the GM."""
    action, _, detail = control.partition(" ")
    custom_id = server.env.bot.keeper.table(stored(server).id).control(action, detail)

    async def open_form(press):
        await show_form(press, custom_id, "Form", [Box(name, name) for name in answers])

    monkeypatch.setitem(HANDLERS, "form", open_form)
    view = discord.ui.View()
    if menu := action == "addict.sort":
        view.add_item(discord.ui.Select(custom_id=custom_id, options=[discord.SelectOption(label="melee")]))
    else:
        view.add_item(discord.ui.Button(label="Try", custom_id="rk:form:0:0:" if answers else custom_id))
    view.stop()
    message = await server.env.bot.get_channel(server.channel.id).send("Try it", view=view)

    async def use(who):
        result = await (server.choose(who, message, "melee") if menu else server.press(who, "Try", message))
        return await who.submit_modal(result, answers) if answers else result

    return use


@pytest.mark.parametrize("rules", RULESETS)
async def test_buttons_and_forms_that_are_not_theirs(server, tap, monkeypatch, rules):
    outsiders, watch = await arena(server, rules), Watch(server, tap)
    await server.slash(server.gm, "fight begin")
    if rules == "addict":
        await server.slash(server.gm, "addict skip", all=True)
    await server.wait(5)  # for the last edit of the board
    for controls, people, expected in (
        (GM_CONTROLS, outsiders, NOT_YOURS),
        (OWNER_CONTROLS, outsiders, re.compile("⚠️")),
        (OWN_CONTROLS, outsiders[1:], re.compile("⚠️")),
    ):
        for control, answers in controls.items():
            if (control.split(".")[0] if "." in control else "chaos") == rules:
                use = await offer(server, monkeypatch, control, answers)
                for who in people:
                    await watch.attempt(control, who, use(who), expected)
    assert not watch.faults, "\n".join(watch.faults)


@pytest.mark.parametrize("rules", ["addict", "track"])
async def test_only_the_gm_makes_a_leader(server, rules):
    await set_up(server, rules)
    assert NOT_YOURS.search(
        privately(await server.slash(server.ann, f"{rules} numbers", who="Oren", leader=True))
    )
    assert not fight_of(server).creatures[1].leader
    await server.slash(server.gm, f"{rules} numbers", who="Oren", leader=True)
    assert fight_of(server).creatures[1].leader


async def test_a_bystanders_roll_stays_out_of_the_fight(server):
    await server.skirmish()
    before = stored(server)
    assert "onlooker" in said(await server.slash(server.cat, "roll"))
    assert stored(server) == before
    assert "onlooker" not in said(await server.slash(server.ann, "roll"))
    assert stored(server).commands == before.commands + 1


async def test_one_person_cannot_fill_the_fight(server):
    await server.slash(server.gm, "fight start")
    for number in range(MOST_OF_ONES_OWN + 1):
        answer = privately(await server.slash(server.cat, "join", name=f"Clone {number}"))
    assert "The GM can /add more" in answer
    assert len(fight_of(server).creatures) == MOST_OF_ONES_OWN

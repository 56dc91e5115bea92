"""Dynamic Initiative through the real client."""

import asyncio

from engine import Refusal, dump_fight
from engine.rulesets.dynamic.commands import Do
from tests.discord.server import fields, privately


async def begin(s, **troll):
    """Oren and Tamsin are in the top band whatever the dice."""
    await s.slash(s.gm, "fight start", rules="dynamic")
    await s.slash(s.ann, "join", name="Oren", hp=200, ac=10, initiative=60)
    await s.slash(s.ben, "join", name="Tamsin", hp=200, ac=10, initiative=60)
    await s.slash(s.gm, "add", name="Troll", hp=90, **troll)
    await s.press(s.gm, "Begin")


def table(s):
    return s.env.bot.keeper.table(int(s.board_message.components[0].children[0].custom_id.split(":")[2]))


async def test_a_whole_fight_survives_a_restart_after_every_step(server):
    s = server
    await begin(s)
    s.restarting = True
    await s.press(s.ann, "Attack")
    await s.submit(s.ann, await s.press(s.ann, "Hold"), text="trip it")
    await s.submit(s.ben, await s.press(s.ben, "Move"), text="20 ft")
    await s.press(s.ben, "Bonus")
    assert "🟥🟥 2" in s.board and "10 ft" in s.board and "holding" in s.board
    await s.press(s.ann, "Done")
    await s.press(s.ben, "Done")
    assert [user.id for user in s.messages()[-1].mentions] == [s.gm.id]
    await s.submit(s.ann, await s.press(s.ann, "Reaction"), deed=["Release the held action"])
    await s.press(s.gm, "Action")
    assert "cycle 2" in s.board and "releases the held action: *trip it*" in s.log
    await s.press(s.ben, "Dash")
    await s.slash(s.gm, "hp", who="Troll", damage="90")
    await s.press(s.gm, "End turn")
    await s.press(s.gm, "End turn")
    assert "Round 2" in s.board and "last side standing" in s.log


async def test_of_three_presses_at_once_only_two_get_a_tile(server):
    await begin(server)
    keeper, fight = server.env.bot.keeper, table(server).id
    presses = [Do(by=server.ann.id, who="Oren", deed="action") for _ in range(3)]
    presses.append(Do(by=server.ben.id, who="Tamsin", deed="action"))
    results = await asyncio.gather(*(keeper.run(fight, press) for press in presses), return_exceptions=True)
    assert [isinstance(result, Refusal) for result in results] == [False, False, True, False]
    assert table(server).fight.pool == 3


async def test_an_illegal_input_gets_a_private_reason_and_changes_nothing(server):
    s = server
    await begin(s)
    before = dump_fight(table(s).fight)
    for who, label, reason in (
        (s.cat, "Attack", "command nobody"),
        (s.gm, "Attack", "players' turn"),
        (s.gm, "Done", "End turn"),
        (s.ann, "Legendary", "Only enemies"),
    ):
        assert reason in privately(await s.press(who, label))
    for feet, reason in (("35", "30 ft"), ("-5", "how many feet"), ("far", "how many feet")):
        assert reason in privately(await s.submit(s.ann, await s.press(s.ann, "Move"), text=feet))
    for command, options in {
        "do": {"who": "Oren", "deed": "action", "cost": 0},
        "tiles": {"tiles": 1},
        "surprise": {"bands": 1},
        "lair": {"who": "Troll"},
        "recharge": {"who": "Troll", "ability": "Boulder"},
        "settings": {"opportunity_attacks": False},
    }.items():
        assert "Only the GM" in privately(await s.slash(s.ann, f"dynamic {command}", **options))
    assert "Join" in privately(await s.slash(s.cat, "dynamic summon", name="Wolf"))
    assert dump_fight(table(s).fight) == before


async def test_the_other_forms_and_commands(server):
    s = server
    await begin(s, attacks="rend +7 2d6")
    await s.slash(s.gm, "add", name="Lurker", hidden=True)
    await s.slash(s.gm, "dynamic surprise", bands=-1, who="Tamsin")
    await s.submit(s.ann, await s.press(s.ann, "Other…"), deed=["Attack"], source=["Action Surge"])
    await s.submit(s.ann, await s.press(s.ann, "Other…"), deed=["Hide"], source=["A fleeting tile"])
    await s.submit(s.ann, await s.press(s.ann, "Cast"), deed=["Cast a levelled spell"])
    await s.slash(s.ben, "dynamic do", who="Tamsin", deed="dodge")
    await s.slash(s.ben, "dynamic summon", name="Wolf")
    await s.submit(s.gm, await s.press(s.gm, "Legendary"), ids=["Lurker"], cost="1")
    assert (table(s).fight.pool, table(s).fight.aside) == (1, 1)
    await s.slash(s.gm, "dynamic tiles", tiles=2)
    await s.slash(s.gm, "dynamic lair", who="Troll")
    await s.press(s.gm, "End turn")
    form = await s.press(s.gm, "Attack")
    assert "target_ids" in fields(form)
    await s.submit(s.gm, form, ids=["Troll"], target_ids=["Oren"])
    await s.slash(s.gm, "next", all=True)
    assert "rend" in s.log and "lair action" in s.last and "Lurker" not in s.seen_by(s.ann)


async def test_a_turn_has_one_heading(server):
    s = server
    await begin(s)
    await s.press(s.ann, "Action")
    await s.press(s.gm, "End turn")
    assert s.log.count("the players' turn") == s.log.count("the enemies' turn") == 1


async def test_with_names_only_haste_and_recharge_are_reached_and_the_prompt_says_what_is_left(server):
    s = server
    await begin(s)
    await s.submit(
        s.ann, await s.press(s.ann, "Cast"), deed=["Cast a levelled spell"], text="haste on Tamsin"
    )
    assert "Haste" in s.line("Tamsin") and "🟨🟨" in s.board
    await s.slash(s.gm, "dynamic recharge", who="Troll", ability="Boulder")
    await s.slash(s.gm, "hp", who="Tamsin", set="0")
    await s.press(s.ann, "Bonus")
    await s.press(s.ann, "Dash")
    assert "Nobody has a tile" in s.last
    await s.slash(s.gm, "dynamic tiles", who="party", tiles=2)
    await s.slash(s.gm, "dynamic tiles", who="party", tiles=0)
    await s.slash(s.gm, "dynamic tiles", tiles=4)
    await s.slash(s.gm, "hp", who="Oren", set="0")
    assert "No player can act" in s.last
    await s.press(s.gm, "End turn")
    await s.submit(s.gm, await s.press(s.gm, "Cast"), spell=["Boulder"])
    form = await s.press(s.gm, "Cast")
    assert not fields(form)["spell"]["required"]
    assert "not recharged" in privately(await s.submit(s.gm, form, spell=["Boulder (not recharged)"]))


async def test_editing_an_old_dm_to_done_does_not_end_the_turn(server):
    s = server
    await begin(s)
    await s.dm(s.ann, "dodge")
    await s.ann.user.edit(s.letter, "done")
    assert "✓ done" not in s.board and "editing it changes nothing" in s.dms(s.ann)[-1].content
    await s.dm(s.ann, "done")
    assert "✓ done" in s.board

"""What every ruleset shares: hit points, effects, rolls, GMs, help and threads."""

import re

import discord
from simcord import ChannelHandle

from tests.discord.server import is_board, labels, privately, said


async def test_one_roll_hurts_several_and_enemies_show_only_a_band(server):
    s = server
    await s.skirmish()
    await s.slash(s.ann, "hp", who="Oren", temp="5")
    await s.slash(s.gm, "hp", who="Oren, tam, Ogre", damage="2d1+6")
    assert "17/20" in s.line("Oren") and "6/14" in s.line("Tamsin") and "hurt" in s.line("Ogre")
    assert "51" not in s.board.partition("FOES")[2]
    assert "51/59" in privately(await s.press(s.gm, "My view"))
    assert "51/59" not in privately(await s.press(s.ann, "My view"))


async def test_a_dying_hero_rolls_a_death_save_at_the_lock(server):
    s = server
    await s.skirmish()
    await s.slash(s.gm, "hp", who="Tamsin", damage="14")
    assert "dying" in s.line("Tamsin")
    await s.slash(s.gm, "fight resolve")
    assert "**Tamsin**, death save [" in s.log


async def test_an_effect_counts_down_and_the_summary_says_when_it_ends(server):
    s = server
    await s.skirmish()
    await s.slash(s.gm, "effect", who="Ogre", name="Slowed", rounds=2, concentration="Tamsin")
    assert "Slowed (2r, conc.)" in s.line("Ogre")
    await s.slash(s.gm, "fight resolve")
    assert "gained Slowed" in s.last
    await s.slash(s.gm, "fight resolve")
    assert "Slowed ended" in s.last and "Slowed" not in s.board


async def test_the_gm_is_asked_for_a_heros_concentration_save(server):
    s = server
    await s.skirmish()
    await s.slash(s.ben, "effect", who="Tamsin", name="Bless", concentration="Tamsin")
    await s.slash(s.gm, "hp", who="Tamsin", damage="3")
    assert "DC 10" in s.last
    await s.press(s.gm, "Failed")
    assert "Bless" not in s.board


async def test_a_roll_is_public_unless_private_and_needs_no_fight(server):
    s = server
    public = await s.slash(s.ann, "roll", dice="3d1+2", reason="luck")
    assert not public.ephemeral and "[1, 1, 1]+2 = **5**" in said(public)
    await s.skirmish()
    assert "= **77**" in privately(await s.slash(s.gm, "roll", dice="d1+76", private=True))
    assert "**77**" not in s.seen_by(s.ann)
    assert "cannot read the dice" in privately(await s.slash(s.ann, "roll", dice="2d"))


async def test_the_gm_gets_the_reactions_before_the_first_step_even_with_closed_dms(server):
    s = server
    s.close_dms(s.gm)
    await s.skirmish()
    await s.dm(s.ann, "dodge")
    await s.dm(s.ben, "dodge. Reaction: Shield when I am hit")
    await s.slash(s.gm, "order", text="dodge")
    await s.wait(16)
    view = privately(await s.press(s.gm, "My view"))
    assert (
        "**Tamsin**: Shield when I am hit" in view
        and "First opportunity attack: **Oren** and **Ogre**" in view
    )
    assert "Shield" not in s.seen_by(s.ann)
    await s.submit(s.gm, await s.press(s.gm, "Reaction"), ids=["Tamsin"])
    assert "spent" in s.line("Tamsin")


async def test_creatures_are_renamed_handed_over_and_removed(server):
    s = server
    await s.skirmish()
    await s.slash(s.gm, "creature rename", who="Ogre", name="Grum")
    await s.slash(s.gm, "creature give", who="Grum", player=s.cat)
    assert "Sealed for **Grum**" in await s.dm(s.cat, "attack Oren")
    await s.slash(s.ann, "creature remove", who="Oren")
    assert "Oren" not in s.board and "not in a fight" in await s.dm(s.ann, "dodge")


async def test_a_co_gm_can_run_the_fight_and_a_takeover_needs_manage_channels(server):
    s = server
    await s.skirmish()
    await s.slash(s.gm, "gm add", user=s.cat)
    await s.slash(s.cat, "fight resolve")
    assert "Round 2" in s.board
    assert "Manage Channels" in privately(await s.slash(s.ann, "gm takeover"))
    role = s.guild.create_role("mods", permissions=discord.Permissions(manage_channels=True))
    mod = s.member("mod", roles=[role])
    await s.slash(mod, "gm takeover")
    assert "mod has taken over" in s.last
    assert "Only the GM" in privately(await s.slash(s.gm, "fight resolve"))
    await s.slash(mod, "gm handover", user=s.gm)
    assert re.findall(r"<@(\d+)>", s.board) == [str(s.gm.id)]


async def test_help_follows_the_phase(server):
    s = server
    assert "/fight start" in privately(await s.slash(s.ann, "help"))
    await s.skirmish()
    assert "Write your order" in privately(await s.slash(s.ann, "help"))
    await s.dm(s.ann, "dodge")
    await s.slash(s.gm, "fight resolve")
    assert "orders are locked" in privately(await s.slash(s.ann, "help"))


async def test_a_thread_holds_a_fight_of_its_own(server):
    s = server
    await s.skirmish()
    assert "has a fight already" in privately(await s.slash(s.ann, "fight start"))
    thread = s.env.backend.create_thread(s.channel.id, "cellar", s.gm.id)
    await s.env.settle()
    s.channel = ChannelHandle(s.env, s.guild, thread)
    await s.skirmish(name="Cellar")
    await s.slash(s.gm, "fight resolve")
    assert "Cellar" in s.board and "Round 1 summary" in s.last


async def test_a_stale_button_changes_nothing(server):
    s = server
    await s.skirmish()
    opener = s.messages()[-1]
    await s.press(s.gm, "Resolve", opener)
    assert "moved on" in privately(await s.press(s.gm, "Resolve", opener))
    assert "closed" in privately(await s.press(s.ann, "Write orders", opener))
    assert "Round 2" in s.board


async def test_a_deleted_board_is_posted_again(server):
    s = server
    await s.skirmish()
    role = s.guild.create_role("mods", permissions=discord.Permissions(manage_messages=True))
    await s.member("mod", roles=[role]).delete(s.board_message)
    assert "Ogre" in s.board and "Write orders" in labels(s.board_message)
    await s.slash(s.gm, "fight board")
    assert [is_board(m) for m in s.messages()] == [False, False, True]


async def test_an_encounter_file_sets_the_fight_up_or_is_refused_whole(server):
    s = server
    bad = await s.slash(s.gm, "fight start", encounter=("den.toml", b'[[creature]]\nname = "Wolf"\nhpp = 3'))
    assert "hpp" in privately(bad) and not s.messages()
    await s.slash(s.gm, "fight start", encounter=("den.toml", b'[[creature]]\nname = "Wolf"\ncount = 2'))
    assert "Wolf 2" in s.board

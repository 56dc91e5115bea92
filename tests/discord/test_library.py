"""Saved characters, bestiaries and encounters, the starter set, limits, and a user's own data."""

import json
import sqlite3
from contextlib import closing

from bot import pace
from bot.store import shelves
from tests.discord.server import fields, labels, privately, said

ORC = 'Orc: AC 6; MV 9"; HD 1; hp 5; #AT 1; D 1-8'


async def make(s, who, name="Oren", **boxes):
    return await s.submit(who, await s.slash(who, "character new"), name=name, **boxes)


async def end(s):
    await s.press(s.gm, "End the fight", (await s.slash(s.gm, "fight end")).response)


async def test_a_character_comes_back_in_its_form_as_it_was_saved_and_can_be_renamed(server):
    s = server
    boxes = {"hp": "20", "ac": "15", "attacks": "axe +5 1d12+3 slashing", "more": "speed = 25"}
    await make(s, s.ann, **boxes)
    form = await s.slash(s.ann, "character edit", name="oren")
    assert {key: fields(form)[key]["value"].strip() for key in boxes} == boxes
    await s.submit(s.ann, form, name="Oren Ash", **boxes)
    assert [c["name"] for c in await s.ann.autocomplete(s.channel, "character edit", "name", "")] == [
        "Oren Ash"
    ]
    assert await s.ben.autocomplete(s.channel, "character edit", "name", "") == []


async def test_a_fault_in_the_form_is_named_and_the_words_are_handed_back(server):
    refusal = privately(await make(server, server.ann, attacks="axe +5 1d12", more="sped = 25"))
    assert "sped" in refusal and "> axe +5 1d12" in refusal
    assert "You have none" in said(await server.slash(server.ann, "character list"))


async def test_the_form_takes_plain_lines_and_a_weapon_by_its_name(server):
    saved = privately(await make(server, server.ann, attacks="Longsword +5", more="Init: +2\nSpeed = 25"))
    assert "Speed 25 ft · Init +2" in saved and "+5, 1d8 slashing" in saved


async def test_a_starter_hero_survives_the_form_whole(server):
    s = server
    for choice in await s.ann.autocomplete(s.channel, "character new", "like", ""):
        form = await s.slash(s.ann, "character new", like=choice["value"])
        filled = {key: box["value"] for key, box in fields(form).items() if box.get("value")}
        await s.submit(s.ann, form, **filled)
        again = await s.slash(s.ann, "character edit", name=filled["name"])
        assert {key: box["value"] for key, box in fields(again).items() if box.get("value")} == filled


async def test_hit_points_and_slots_carry_between_fights_until_a_rest(server):
    s = server
    await make(s, s.ann, hp="20", more='spells = ["Magic Missile"]\nslots = [2]')
    await s.slash(s.ann, "character carry", name="Oren")
    await s.skirmish()
    await s.slash(s.gm, "hp", who="Oren", damage="7")
    await s.slash(s.gm, "act", who="Oren", text="cast magic missile at the ogre")
    await end(s)
    for left, slots in (("13/20", "slots 1"), ("20/20", "slots 2")):
        await s.slash(s.gm, "fight start")
        await s.press(s.ann, "Join")
        assert left in s.line("Oren") and slots in privately(await s.slash(s.ann, "fight status"))
        await end(s)
        await s.slash(s.ann, "character rest", name="Oren")


async def test_join_offers_saved_characters_and_the_gms_unplayed_heroes(server):
    s = server
    await make(s, s.ann)
    await s.slash(s.gm, "fight start")
    await s.slash(s.gm, "add", name="Pregen", side="party", hp=31)
    choice = await s.press(s.ann, "Join")
    assert labels(choice.response) == ["Oren", "Pregen", "Someone new"]
    await s.press(s.ann, "Pregen", choice.response)
    assert "Sealed for **Pregen**" in await s.dm(s.ann, "dodge") and "31/31" in s.line("Pregen")
    assert "already in the fight" in privately(await s.slash(s.ben, "join", name="Pregen"))


async def test_a_bare_name_has_no_numbers_and_a_starter_creature_has(server):
    s = server
    await s.slash(s.gm, "fight start")
    offered = [choice["value"] for choice in await s.gm.autocomplete(s.channel, "add", "name", "Ogre")]
    assert offered[:2] == ["Ogre", "Ogre · starter"]
    await s.slash(s.gm, "add", name="Wolf")
    await s.slash(s.gm, "add", name="Ogre · starter", count=2)
    view = privately(await s.slash(s.gm, "fight status"))
    assert "**Wolf** unhurt\n" in view + "\n" and "AC 11" in view and "Ogre 2" in view
    assert "switched off" in privately(await s.slash(s.gm, "add", name="Ogre · srd-2024"))


async def test_a_bestiary_is_saved_only_on_the_press_and_is_private(server):
    s = server
    read = await s.submit(s.gm, await s.slash(s.gm, "bestiary paste"), text=ORC)
    assert "You have none" in said(await s.slash(s.gm, "bestiary list"))
    await s.press(s.gm, "Save to my bestiary", read.response)
    await s.slash(s.gm, "fight start", rules="addict")
    await s.slash(s.gm, "add", name="Orc · saved", count=2)
    assert "5/5 · AC 6" in privately(await s.slash(s.gm, "fight status"))
    assert "You have no saved" in privately(await s.slash(s.ann, "bestiary list", name="Orc"))
    assert "> lunch" in privately(await s.submit(s.gm, await s.slash(s.gm, "bestiary paste"), text="lunch"))


async def test_numbers_of_the_other_game_are_warned_of(server):
    s = server
    for rules, own, other in (("chaos", "Orc\nAC 13\nHP 15", ORC), ("addict", ORC, "Orc\nAC 13\nHP 15")):
        await s.slash(s.gm, "fight start", rules=rules)
        for text in (own, other):
            read = await s.submit(s.gm, await s.slash(s.gm, "bestiary paste"), text=text)
            loaded = await s.slash(s.gm, "encounter import", file=("orc.txt", text.encode()))
            assert ["armour class" in privately(reply) for reply in (read, loaded)] == [text == other] * 2
        await end(s)
        started = await s.slash(s.gm, "fight start", rules=rules, encounter=("orc.txt", other.encode()))
        assert "armour class" in privately(started)
        await end(s)


async def test_a_saved_or_exported_set_up_starts_the_same_fight(server):
    s = server
    await s.slash(s.gm, "fight start", name="Den")
    await s.slash(s.gm, "map size", width=9, height=9)
    await s.slash(s.gm, "add", name="Wolf · starter", count=3, formation=True, at="B2, B3, B4")
    await s.slash(s.gm, "add", name="Lurker", hidden=True, at="H8", hp=9)
    before = privately(await s.slash(s.gm, "fight status")).partition("**LATELY")[0]
    await s.slash(s.gm, "encounter save", name="Den")
    assert "Only the GM" in privately(await s.slash(s.ann, "encounter export"))
    file = (await s.slash(s.gm, "encounter export")).response.attachments[0]
    for source in ({"saved": "den"}, {"encounter": (file.filename, await file.read())}):
        await end(s)
        await s.slash(s.gm, "fight start", **source)
        assert privately(await s.slash(s.gm, "fight status")).startswith(before.strip())


async def test_what_is_past_a_limit_is_refused_with_the_limit(server, monkeypatch):
    s = server
    await s.slash(s.gm, "fight start")
    await s.slash(s.gm, "add", name="Rat", count=500)
    assert "at most 500" in privately(await s.slash(s.gm, "add", name="Cat"))
    assert "1,000,000" in privately(
        await s.slash(s.gm, "encounter import", file=("big.csv", b"a" * 1_000_001))
    )
    assert "4,000" in privately(await s.slash(s.gm, "order", text="a" * 4001))
    assert "1,000 dice" in privately(await s.slash(s.gm, "roll", dice="1001d6"))
    monkeypatch.setitem(shelves.MOST, "character", 1)
    await make(s, s.ann)
    assert "You can keep 1" in privately(await make(s, s.ann, name="Second"))
    assert "Second" not in said(await s.slash(s.ann, "character list"))


async def test_one_who_sends_too_fast_is_told_and_others_are_not_slowed(server, monkeypatch):
    s = server
    monkeypatch.setattr(pace, "BURST", 3)
    monkeypatch.setattr(pace, "PER_SECOND", 0.001)
    answers = [said(await s.slash(s.ann, "roll")) for _ in range(5)]
    assert ["too fast" in answer for answer in answers[:2] + answers[3:]] == [False, False, True, True]
    assert "too fast" in await s.dm(s.ann, "dodge") and not await s.dm(s.ann, "dodge")
    assert "rolls" in said(await s.slash(s.ben, "roll"))


async def test_a_user_can_export_and_then_delete_all_that_is_stored_about_them(server):
    s = server
    await make(s, s.ann, name="Sable")
    await s.skirmish()
    await end(s)
    await s.skirmish()
    await s.dm(s.ann, "attack the ogre")
    await s.dm(s.ben, "hide in the barrel")
    exported = await (await s.slash(s.ann, "mydata export")).response.attachments[0].read()
    assert b"Sable" in exported and b"attack the ogre" in exported and b"barrel" not in exported
    assert len(json.loads(exported)["fights"]) == 2
    assert "only GM" in privately(
        await s.press(s.gm, "Delete my data", (await s.slash(s.gm, "mydata delete")).response)
    )
    await s.press(s.ann, "Delete my data", (await s.slash(s.ann, "mydata delete")).response)
    with closing(sqlite3.connect(s.database)) as db:
        dump = "\n".join(db.iterdump())
    assert str(s.ben.id) in dump and str(s.ann.id) not in dump and "Sable" not in dump
    assert "Sealed for **Oren**" in await s.dm(s.gm, "Oren: dodge")

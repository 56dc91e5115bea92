"""What version 1 stored must open, whole, in every later release. Its files are never written again."""

import shutil
from pathlib import Path

import pytest

from bot.board import board
from bot.keeper import Keeper
from bot.library.characters import character
from bot.posts import Post
from bot.store import fights, shelves
from bot.store.database import Store
from data.tables import tables
from engine import Entry
from engine.commands import Next, Resolve
from engine.core.transition import Undo
from engine.encounter import Encounter
from engine.record import read_record, replay_record

KEPT = Path(__file__).with_name("version-1.sqlite")
GM, PLAYER = 11, 12
CHAOS, ADDICT, DYNAMIC, TRACK, SEALED = range(101, 106)


@pytest.fixture
async def keeper(tmp_path):
    store = Store(shutil.copy(KEPT, tmp_path / "fights.db"))
    yield Keeper(store, lambda address: None, lambda at: None)
    await store.close()


def creature(keeper, fight, name):
    return next(c for c in keeper.table(fight).fight.creatures.values() if c.name == name)


@pytest.mark.parametrize("fight", [CHAOS, ADDICT, DYNAMIC, TRACK])
async def test_a_fight_in_mid_round_plays_on_and_can_be_undone_to_its_start(keeper, fight):
    assert keeper.table(fight).fight.round == 1 and board(keeper.table(fight))
    await keeper.run(fight, Next(by=GM, all=True))
    assert keeper.table(fight).fight.round == 2
    await keeper.run(fight, Undo(by=GM, labels=[""] * 50))
    assert keeper.table(fight).fight.status == "setup"


async def test_each_rulesets_own_state_is_as_it_was_left(keeper):
    assert "oak" in keeper.table(CHAOS).fight.rulings[0].text
    await keeper.run(CHAOS, Next(by=GM))
    assert creature(keeper, CHAOS, "Fighter").at == (7, 4)
    assert keeper.table(ADDICT).fight.dice == {"party": 3, "foes": 5}
    assert keeper.table(DYNAMIC).fight.pool == 1
    assert creature(keeper, TRACK, "Knight").hp == creature(keeper, TRACK, "Knight").max_hp - 2


async def test_a_sealed_order_and_the_messages_owed_are_still_there(keeper):
    assert fights.of_user(keeper.store, PLAYER) == [SEALED]
    owed = [
        Post.model_validate_json(row[0])
        for row in keeper.store.read("SELECT payload FROM posts WHERE payload IS NOT NULL")
    ]
    assert any("Sealed for **Rogue**" in post.content for post in owed)
    assert "hide behind the cart" in "\n".join((await keeper.run(SEALED, Resolve(by=GM))).news.log)


async def test_what_users_saved_is_still_there(keeper):
    assert "Shield" in [spell.name for spell in character(keeper.store, PLAYER, "Wizard").arriving().spells]
    assert Entry.model_validate_json(shelves.get(keeper.store, GM, "creature", "Ogre")).ac == 11
    assert Encounter.model_validate_json(shelves.get(keeper.store, GM, "encounter", "Ford")).map.width == 14


def test_an_exported_fight_still_verifies():
    findings = replay_record(read_record(KEPT.with_suffix(".json").read_bytes()), tables())
    assert len(findings.undos) == 1 and findings.dice > 4

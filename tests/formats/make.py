"""Write a new format version's sample database and export, once: python -m tests.formats.make"""

import asyncio
import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path

from bot.closing import record_of
from bot.inputs.origin import Origin
from bot.keeper import Keeper
from bot.library.characters import as_character
from bot.library.pasting import as_creature
from bot.store import shelves
from bot.store.database import Store
from bot.store.schema import VERSION
from data.samples import load_sample
from data.starter import starter
from engine import commands as c
from engine.core.transition import Undo
from engine.rulesets.addict.commands import Skip, TypeDice

GM, PLAYER = 11, 12
FIGHTS = {"chaos": 101, "addict": 102, "dynamic": 103, "track": 104, "names": 105}
ENDED = 106


def steps():
    """Each leaves its fight in mid-round."""
    addict = load_sample("addict").encounter.scripts()[0].orders
    return {
        "chaos": [
            c.Begin(by=GM),
            c.SetInitiative(by=GM, who="Fighter", total=50),
            c.GiveOrder(by=GM, text="Fighter: swing from the oak, then move to the ford"),
            c.GiveOrder(by=GM, text="Wizard: dodge. Reaction: Shield when I am hit"),
            c.Resolve(by=GM),
        ],
        "addict": [
            c.Begin(by=GM),
            Skip(by=GM, all=True),
            TypeDice(by=GM, dice={"party": 3, "foes": 5}),
            *(c.GiveOrder(by=GM, creature=name, text=text) for name, text in addict.items()),
        ],
        "dynamic": [
            c.SetInitiative(by=GM, who="party", total=15),
            c.SetInitiative(by=GM, who="foes", total=10),
            c.Begin(by=GM),
            c.GiveOrder(by=GM, text="Fighter: dodge"),
        ],
        "track": [c.Begin(by=GM), c.ChangeHitPoints(by=GM, who="Knight", change="damage", amount="2")],
        "names": [
            c.HandOver(by=GM, who="Rogue", to=PLAYER),
            c.Begin(by=GM),
            c.GiveOrder(by=PLAYER, text="hide behind the cart"),
        ],
    }


async def fill(store):
    keeper = Keeper(store, lambda address: None, lambda at: None)
    for name, commands in steps().items():
        await keeper.start(
            FIGHTS[name], 1, FIGHTS[name] + 100, load_sample(name).encounter.set_up(GM), Origin()
        )
        for command in commands:
            await keeper.run(FIGHTS[name], command)
    await keeper.start(ENDED, 1, ENDED + 100, load_sample("names").encounter.set_up(GM), Origin())
    hit = c.ChangeHitPoints(by=GM, who="Ogre", change="damage", amount="2d6")
    for command in [*steps()["names"], c.Resolve(by=GM), hit, Undo(by=GM, labels=[""]), hit, c.End(by=GM)]:
        await keeper.run(ENDED, command)

    def shelve(db):
        shelves.put(db, PLAYER, "character", [as_character(starter("heroes")["Wizard"], "5e").item()])
        shelves.put(db, GM, "creature", [as_creature(starter("5e")["Ogre"])])
        saved = load_sample("chaos").encounter.model_dump_json(exclude={"round"}, exclude_defaults=True)
        shelves.put(db, GM, "encounter", [shelves.Item("Ford", saved)])

    await store.write(shelve)
    return record_of(store, keeper.table(ENDED))


async def main():
    with tempfile.TemporaryDirectory() as folder:
        store = Store(Path(folder) / "fights.db")
        record = await fill(store)
        await store.close()
        kept = Path(__file__).with_name(f"version-{VERSION}.sqlite")
        with closing(sqlite3.connect(store.path)) as db:
            db.execute("VACUUM INTO ?", (str(kept),))
    return kept, record


if __name__ == "__main__":
    database, exported = asyncio.run(main())
    database.with_suffix(".json").write_text(exported.model_dump_json(), encoding="utf-8")

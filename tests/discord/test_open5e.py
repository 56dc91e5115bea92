"""Creatures from Open5e, and an empty server taken to a resolved round with no numbers typed into options."""

import pytest

from bot.library.open5e import Open5e, Unreachable
from bot.store.database import Store
from tests.discord.open5e import BOG_LURKER, SHARED, StandIn
from tests.discord.server import privately, said

BLOCK = """Cellar Imp
Small fiend, neutral evil
Armor Class 13
Hit Points 10 (3d4 + 3)
Speed 20 ft.
STR DEX CON INT WIS CHA
6 (−2) 17 (+3) 13 (+1) 11 (+0) 12 (+1) 14 (+2)
Actions
Barb. Ranged Weapon Attack: +5 to hit, range 30/120
ft., one target. Hit: 5 (1d4 + 3) piercing damage."""
ROSTER = "Guards of the mill\r\n\r\nName;Hit Points;AC;Qty\r\nSentry;11;16;2\r\n".encode("utf-16")


@pytest.fixture
async def open5e(server):
    stand_in = StandIn()
    async with stand_in.server:
        server.open5e = str(stand_in.server.make_url("/v2/"))
        await server.restart()
        yield stand_in


async def offered(s, typed):
    return [choice["value"] for choice in await s.gm.autocomplete(s.channel, "add", "name", typed)]


async def test_an_empty_server_reaches_a_resolved_round_from_all_four_sources(server, open5e):
    s = server
    form = await s.slash(s.ann, "character new")
    await s.submit(s.ann, form, name="Oren", hp="200", ac="16", attacks="longbow +5 1d8+3 range 150/600")
    await s.slash(s.gm, "fight start")
    assert "Oren" in privately(await s.press(s.ann, "Join")) and "200/200" in s.line("Oren")
    await s.slash(s.gm, "map size", width=12, height=8)
    assert "Maw" in privately(await s.slash(s.gm, "add", name=(await offered(s, "bog"))[1]))
    read = await s.submit(s.gm, await s.slash(s.gm, "bestiary paste"), text=BLOCK)
    assert "Barb" in privately(read) and "Cellar Imp" not in s.board
    await s.restart()
    await s.press(s.gm, "Add to the fight", read.response)
    await s.slash(s.gm, "encounter import", file=("roster.csv", ROSTER))
    await s.press(s.gm, "Begin")
    await s.dm(s.ann, "shoot Sentry 1")
    await s.dm(s.gm, "Bog Lurker: dash toward Oren\nCellar Imp: shoot Oren\nSentries: dodge")
    await s.wait(16)
    assert "Oren, longbow [" in s.log and "Cellar Imp, Barb [" in s.log and "Bog Lurker moves" in s.log
    assert "Round 1 summary" in s.last


async def test_a_creature_is_fetched_once_and_then_works_with_open5e_down(server, open5e):
    s = server
    await s.slash(s.gm, "fight start")
    await s.slash(s.gm, "add", name="Bog Lurker · srd-2024")
    open5e.fault, asked = 500, len(open5e.requests)
    await s.restart()
    assert "Bog Lurker · srd-2024" in await offered(s, "lurk")
    await s.slash(s.gm, "add", name="bog lurker", book="srd-2024", hp=5)
    view = privately(await s.slash(s.gm, "fight status"))
    assert "37/37" in view and "5/5" in view and len(open5e.requests) == asked


async def test_autocomplete_answers_from_what_it_has_while_the_list_is_still_coming(server, open5e):
    s = server
    open5e.fault = 500
    await s.slash(s.gm, "fight start")
    open5e.fault = None
    await s.wait(301)
    assert await offered(s, "bog") == ["bog"]
    assert await offered(s, "bog") == ["bog", "Bog Lurker · srd-2024"]


@pytest.mark.parametrize(
    ("fault", "told"),
    [
        (404, "404"),
        (429, "slow down"),
        (500, "500"),
        (200, "not a list"),
        (None, "no creature"),
    ],
)
async def test_a_fault_is_named_and_the_creature_can_still_be_added_by_name(server, open5e, fault, told):
    s = server
    await s.slash(s.gm, "fight start")
    open5e.fault = fault
    refusal = privately(await s.slash(s.gm, "add", name="Wyrm · srd-2024"))
    assert told in refusal and "by name alone" in refusal and "Wyrm" not in s.board
    await s.slash(s.gm, "add", name="Wyrm")
    assert "Wyrm" in s.board


async def test_a_server_that_never_answers_is_given_up_on(tmp_path):
    """Outside simcord, whose clock would hold the time-out back."""
    stand_in, store = StandIn(), Store(tmp_path / "cache.db")
    stand_in.fault = "silent"
    async with stand_in.server:
        client = Open5e(store, str(stand_in.server.make_url("/v2")))
        client.timeout = 0.1
        with pytest.raises(Unreachable, match="did not answer in time"):
            await client.creature("srd-2024", "Bog Lurker")
    await store.close()


async def test_the_next_page_is_followed_only_on_the_configured_host(server, open5e):
    elsewhere = StandIn()
    async with elsewhere.server:
        open5e.books["srd-2024"] = [BOG_LURKER | {"name": f"Newt {n}"} for n in range(60)]
        open5e.next_host = elsewhere
        await server.slash(server.gm, "fight start")
        assert len(open5e.requests) == 1 and not elsewhere.requests
        open5e.next_host = None
        await server.wait(301)
        await offered(server, "")
        assert "Newt 59 · srd-2024" in await offered(server, "newt 59")


@pytest.mark.skipif(not SHARED.is_dir(), reason="needs Open5e's recorded replies in ../shared")
async def test_the_real_pages_give_2024_by_default_and_2014_as_a_setting(server, open5e):
    s = server
    open5e.serve_real_pages()
    await s.slash(s.gm, "fight start")
    assert "Zombie · srd-2024" in await offered(s, "zombie") and "Zombie · srd-2014" not in await offered(
        s, "zombie"
    )
    assert "srd-2014" in said(await s.slash(s.gm, "fight settings", books="srd-2014"))
    await offered(s, "")
    assert "Troll · srd-2014" in await offered(s, "troll")
    assert "84" in privately(await s.slash(s.gm, "add", name="Troll · srd-2014"))
    assert "94" in privately(await s.slash(s.gm, "add", name="Troll · srd-2024"))

"""Two fights that differ only in a secret look the same to everyone else, picture and all."""

import re

import pytest

from tests.fairness.arena import set_up

_IDS_AND_TIMES = re.compile(r'\d{10,}|"nonce": "[^"]*"')


async def seen_by_others(server, tap, rules, insider, secret_doing):
    server.channel = server.guild.create_text_channel("twin")
    await set_up(server, rules, map=True)
    await server.slash(server.gm, "fight begin")
    if rules == "addict":
        await server.slash(server.gm, "addict skip", all=True)
    # Edits of the board are coalesced, so each is waited for.
    await server.wait(5)
    tap.take()
    await secret_doing()
    await server.wait(5)
    for who in (server.gm, server.ann, server.ben, server.cat):
        for command in ("fight status", "fight log", "help"):
            await server.slash(who, command)
        await who.autocomplete(server.channel, "undo", "steps", "")
    await server.slash(server.ben, "order", text="attack the Ogre")
    await server.wait(5)
    await server.slash(server.gm, "fight board")
    await server.wait(5)
    seen = [(s.reader, _IDS_AND_TIMES.sub("", s.text)) for s in tap.take() if s.reader != insider.id]
    return sorted(seen, key=lambda sent: sent[0] or 0)


@pytest.mark.parametrize(
    ("rules", "writer", "creature", "orders"),
    [
        ("chaos", "ann", "Oren", ["dodge", "move to H8 and attack the Ogre; reaction: cast shield when hit"]),
        ("chaos", "gm", "Ogre", ["attack Oren", "ready an attack for when the Zyxwraith moves"]),
        ("addict", "gm", "Ogre", ["charge Oren", "cast sleep on Tamsin"]),
    ],
)
async def test_sealed_orders_look_alike(server, tap, use_seed, rules, writer, creature, orders):
    use_seed("twins")
    who, views = getattr(server, writer), []
    for text in orders:

        async def give(text=text):
            await server.slash(who, "order", creature=creature, text=text)

        views.append(await seen_by_others(server, tap, rules, who, give))
    assert views[0] == views[1]
    assert {None, server.cat.id} <= {reader for reader, _ in views[0]}

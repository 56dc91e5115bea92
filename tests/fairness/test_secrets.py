"""Random fights through the real client, with all that it sends searched for secrets."""

import logging
import os

import pytest

from bot.store import fights
from engine.core.play import Play
from tests.fairness.arena import HIDDEN, HIT_POINTS, Crowd, fight_of, set_up, stored
from tests.fairness.catalogue import RULESETS
from tests.fairness.tap import Sent

SEEDS = range(int(os.environ.get("FAIRNESS_SEEDS", 2)))
MOVES = int(os.environ.get("FAIRNESS_MOVES", 40))


async def play(server, tap, rules, seed, moves):
    """The crowd, and the first leaks. Odd seeds have names only, and every fourth a map."""
    await set_up(server, rules, numbers=seed % 2 == 0, map=seed % 4 == 0)
    crowd = Crowd(server, f"{rules} {seed}")
    await server.slash(server.gm, "fight begin")
    for _ in range(moves):
        await crowd.move()
        if leaks := crowd.secrets.leaks(tap.take()):
            return crowd, leaks
    for who in (server.gm, server.ann, server.cat):
        for command in ("fight status", "fight log", "mydata export", "fight export"):
            await server.slash(who, command)
    await server.wait(5)  # for the last edit of the board
    return crowd, crowd.secrets.leaks(tap.take())


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("rules", RULESETS)
async def test_a_secret_reaches_only_its_readers(server, tap, use_seed, caplog, rules, seed):
    caplog.set_level(logging.INFO)
    caplog.set_level(logging.DEBUG, "roundkeeper")
    use_seed(f"5eed{seed}5eed")
    crowd, leaks = await play(server, tap, rules, seed, MOVES)
    assert not leaks, "\n".join([*crowd.trail[-6:], *leaks])
    assert not crowd.secrets.leaks([Sent(None, caplog.text)])
    # The search does find them where they belong.
    assert crowd.secrets.delivered >= ({HIDDEN} if seed % 2 else {HIDDEN, HIT_POINTS})

    crowd.secrets.release(fight_of(server).seed)
    await server.press(server.gm, "End the fight", (await server.slash(server.gm, "fight end")).response)
    await server.slash(server.ann, "fight export")
    await server.slash(server.ann, "mydata export")
    assert not crowd.secrets.leaks(tap.take())


@pytest.mark.parametrize("rules", RULESETS)
async def test_a_seen_creatures_words_do_not_name_a_hidden_one(server, tap, rules):
    await set_up(server, rules, numbers=False)
    secrets = Crowd(server, 0).secrets
    await server.slash(server.gm, "fight begin")
    text = f"taunt the {HIDDEN}"
    if rules == "addict":
        await server.slash(server.gm, "addict skip", all=True)
        text = f"if the {HIDDEN} moves, attack Oren"
    if rules == "dynamic":
        text = f"{HIDDEN}'s cue"
        await server.slash(server.gm, "dynamic do", who="Ogre", deed="action", text=text, forced=True, cost=0)
    else:
        await server.slash(server.gm, "order", creature="Ogre", text=text)
        await server.slash(server.gm, "fight resolve")
    await server.slash(server.gm, "fight log")
    await server.wait(5)
    assert any(text in command for command, _ in fights.proofs(server.env.bot.store, stored(server).id))
    assert not secrets.leaks(tap.take())


async def test_the_search_finds_a_hidden_creature_that_is_announced(server, tap, use_seed, monkeypatch):
    use_seed("5eed5eed")
    monkeypatch.setattr(Play, "tell", lambda play, event, *about: play.events.append(event))
    _, leaks = await play(server, tap, "chaos", 1, MOVES)
    assert leaks and leaks[0].startswith(f"{HIDDEN} reached everyone")


async def test_the_search_finds_an_order_sent_to_the_wrong_person(server, tap, use_seed, monkeypatch):
    use_seed("5eed5eed")
    whisper = Play.whisper
    monkeypatch.setattr(Play, "whisper", lambda play, to, event: whisper(play, "gm", event))
    _, leaks = await play(server, tap, "chaos", 1, MOVES)
    assert leaks and leaks[0].startswith("qq") and f"reached {server.gm.id}" in leaks[0]

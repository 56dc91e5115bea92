"""`kill -9` at random moments. For the long form: KILLS=200 pytest -s tests/wire/test_kills.py"""

import asyncio
import json
import os
import re
import secrets
import sqlite3
from collections import Counter
from contextlib import closing, suppress
from random import Random

from bot.pages import LOG_COLOUR
from bot.posts import Post
from bot.store.database import Store
from data.tables import tables
from engine.record import Proof, Recorded, make_record, replay_record
from engine.rulesets import RULESETS
from tests.wire.crowd import Crowd
from tests.wire.harness import Discord, text_of, until
from tests.wire.harness.forking import ForkingBot

KILLS = int(os.environ.get("KILLS", 8))
# The outbox forgets a message once it is sent, so the test keeps its own list of all that was ever owed.
LEDGER = """
CREATE TABLE ledger (id INTEGER PRIMARY KEY, address, payload);
CREATE TRIGGER owed AFTER INSERT ON posts
    BEGIN INSERT INTO ledger VALUES (new.id, new.address, new.payload); END;
CREATE TRIGGER changed AFTER UPDATE OF payload ON posts
    BEGIN UPDATE ledger SET payload = new.payload WHERE id = new.id; END;
"""


async def play_until_killed(bot, crowds, random):
    await bot.start()
    playing = [asyncio.create_task(crowd.play(200)) for crowd in crowds]
    await asyncio.sleep(random.uniform(0, 0.9))
    # Chance alone would seldom find the worst moment, when Discord has a message and the bot does not know.
    if random.random() < 0.5:
        unanswered = bot.discord.hold("POST", "/messages", after=True)
        await until(lambda: unanswered.hits)
    await bot.kill()
    for fault in bot.discord.faults:
        fault.clear()
    for task in playing:
        task.cancel()
    for task in playing:
        with suppress(asyncio.CancelledError):
            await task


def log_of(message):
    return "\n".join(embed["description"] for embed in message["embeds"] if embed["color"] == LOG_COLOUR)


def check_messages(bot, address, channel):
    owed = bot.read("SELECT payload FROM ledger WHERE address = ? AND payload NOT NULL ORDER BY id", address)
    posts = [Post.model_validate_json(payload) for (payload,) in owed]
    texts = ["\n".join(filter(None, [post.content, *(card.text for card in post.cards)])) for post in posts]
    assert [text_of(message) for message in channel.posts] == texts


def check_orders(bot, crowd):
    sql = "SELECT command FROM commands JOIN fights ON id = fight WHERE channel = ?"
    taken = Counter(json.loads(command).get("text") for (command,) in bot.read(sql, crowd.channel.id))
    confirmed = [text for text, answer in crowd.orders.items() if answer.text and answer.text[0] != "⚠"]
    assert [text for text in confirmed if not taken[text]] == []
    assert [text for text, times in taken.items() if text and times > 1] == []
    # A direct message reaches its fight, unless its writer has since ordered otherwise and is told so.
    astray = {id for (id,) in bot.read("SELECT id FROM letters WHERE fight IS NULL")}
    late = [letter for letter in crowd.letters if int(letter["id"]) in astray]
    assert sum(player.dms.text.count("I found this late") for player in crowd.players) == len(late)
    return len(confirmed)


def check_rounds(bot, crowd):
    """Each fight replays from its seed, and sums each round up once."""
    rounds = 0
    for fight, state in bot.read("SELECT id, state FROM fights WHERE channel = ?", crowd.channel.id):
        rows = bot.read("SELECT command, proof, log FROM commands WHERE fight = ? ORDER BY number", fight)
        steps = [Recorded(command=json.loads(c), proof=Proof.model_validate_json(p)) for c, p, _ in rows]
        replay_record(make_record(json.loads(state)["seed"], steps), tables())
        ended = re.findall(r"### \w+ (\d+) summary", "\n".join(log for *_, log in rows))
        assert [int(number) for number in ended] == list(range(1, len(ended) + 1))
        rounds += len(ended)
    return rounds


async def test_no_kill_loses_an_order_repeats_a_round_or_doubles_a_message(tmp_path):
    seed = os.environ.get("KILLS_SEED") or secrets.token_hex(4)
    print(f"KILLS_SEED={seed}")
    random, database, seen = Random(seed), tmp_path / "fights.db", []
    await Store(database).close()
    with closing(sqlite3.connect(database)) as db:
        db.executescript(LEDGER)
    async with Discord() as discord, ForkingBot(discord, database) as bot:
        crowds = [Crowd(bot, rules, random) for rules in RULESETS]
        await bot.start()
        await asyncio.gather(*(crowd.play(8) for crowd in crowds))
        await bot.kill()
        for _ in range(KILLS):
            await play_until_killed(bot, crowds, random)
            seen += [(post, log_of(post)) for crowd in crowds for post in crowd.channel.posts[-3:]]
            for crowd in random.sample(crowds, 2):
                if (crowd.fight or {}).get("status") == "running":
                    crowd.write()
            if random.random() < 0.5:
                discord.skip(600)  # past the deadlines, and Discord's memory of nonces

        await bot.start()
        for crowd in crowds:
            if crowd.fight:
                await crowd.end()
        await bot.settled()
        assert await bot.stop() == 0

    assert "ERROR" not in bot.log, bot.log
    assert bot.read("PRAGMA integrity_check") == [("ok",)]
    assert [log for post, log in seen if not log_of(post).startswith(log)] == []
    for crowd in crowds:
        check_messages(bot, crowd.channel.id, crowd.channel)
        for user in (crowd.gm, *crowd.players):
            check_messages(bot, user.id, user.dms)
        confirmed, rounds = check_orders(bot, crowd), check_rounds(bot, crowd)
        assert crowd.channel.boards
        assert KILLS < 50 or (confirmed and rounds)
        print(
            f"{crowd.sample.encounter.rules}: {rounds} rounds, {confirmed} orders confirmed, "
            f"{len(crowd.letters)} direct messages, {len(crowd.channel.posts)} messages in the channel"
        )

"""The bot or its gateway goes down, and the players carry on."""

import asyncio

import pytest

from tests.wire.harness import text_of, until
from tests.wire.skirmish import Skirmish

pytestmark = pytest.mark.asyncio(loop_scope="module")


async def test_messages_sent_edited_and_deleted_while_down_count_before_an_overdue_deadline(bot, discord):
    table = await Skirmish(bot).begin(deadline="5m")
    edited, deleted = table.ann.write("hide"), table.ben.write("disengage")
    await until(lambda: len(table.sealed) == 2)
    await bot.kill()
    table.ann.edit(edited, "dash")
    table.ben.dms.remove(deleted)
    table.gm.write("hide")
    table.gm.write("attack Oren")
    discord.skip(3600)
    await bot.start()
    await until(lambda: table.locks)
    await table.settled()
    assert "The deadline has passed" in table.channel.text
    assert table.sealed == {table.ann: "dash", table.gm: "attack Oren"}
    assert "Withdrawn for **Tamsin**" in table.ben.dms.text


async def test_a_first_ever_message_is_found_though_the_fight_has_moved_on_since(bot, discord):
    table = Skirmish(bot)
    await table.slash("fight start")
    await table.ann.slash(table.channel, "join", name="Oren")
    await bot.kill()
    letter = table.ann.write("dash")
    discord.skip(3600)
    slow = discord.hold("POST", "/users/@me/channels")
    await bot.start()
    await table.slash("add", name="Ogre")
    slow.clear()
    await until(lambda: "Sealed for **Oren**" in table.ann.replies_to(letter))


async def test_a_deadline_waits_for_messages_that_cannot_be_fetched_and_holds_up_no_other(bot, discord):
    stuck, other = await Skirmish(bot).begin(deadline="4m"), await Skirmish(bot).begin(deadline="5m")
    await bot.kill()
    stuck.ann.write("dash")
    discord.skip(270)
    history = discord.hold("GET", f"/{stuck.ann.dms.id}/", status=503)
    await bot.start()
    await until(lambda: history.hits)
    await other.slash("fight settings", lock_delay=0)
    await asyncio.gather(*(other.order(who, "dodge") for who in (other.gm, other.ann, other.ben)))
    await until(lambda: other.locks)
    assert not stuck.locks
    history.clear()
    await until(lambda: stuck.locks)
    assert "dash" in [command.get("text") for command in stuck.commands[:-1]]
    bot.log = ""  # the timer's failure is rightly logged


async def test_a_new_message_does_not_bury_a_missed_one_that_cannot_be_fetched_yet(bot, discord, table):
    await bot.kill()
    table.ann.write("hide")
    history = discord.fail("GET", f"/{table.ann.dms.id}/", 503, times=1000)
    await bot.start()
    table.ann.write("dash")
    assert "the orders stay open" in (await table.slash("fight resolve")).text
    history.clear()
    await until(lambda: table.sealed == {table.ann: "dash"})
    assert [command["text"] for command in table.commands if "text" in command] == ["hide", "dash"]


async def test_a_message_found_late_does_not_replace_a_newer_order(bot, discord, table):
    await bot.kill()
    letter = table.ann.write("hide")
    history = discord.hold("GET", f"/{table.ann.dms.id}/")
    await bot.start()
    await table.order(table.ann, "dash")
    history.clear()
    assert "I found this late" in await until(lambda: table.ann.replies_to(letter))
    assert table.sealed == {table.ann: "dash"}


@pytest.mark.parametrize("resumable", [True, False])
async def test_a_dropped_gateway_loses_no_message(discord, table, resumable):
    gateway = discord.gateway
    resumed, identified = gateway.resumed, gateway.identified
    await table.ann.dm("status")
    gateway.open.clear()
    gateway.drop(resumable)
    table.ann.write("hide")
    gateway.open.set()
    await until(lambda: gateway.connected)
    table.ann.write("dash")
    await until(lambda: table.sealed == {table.ann: "dash"})
    assert [command["text"] for command in table.commands if "text" in command] == ["hide", "dash"]
    assert (gateway.resumed - resumed, gateway.identified - identified) == ((1, 0) if resumable else (0, 1))


async def test_a_lock_that_falls_due_without_a_gateway_looks_for_messages_first(discord, table):
    await table.slash("fight settings", lock_delay=2)
    await table.ann.dm("hide")
    await asyncio.gather(table.order(table.gm, "dodge"), table.order(table.ben, "dodge"))
    discord.gateway.open.clear()
    discord.gateway.drop(resumable=False)
    table.ann.write("dash")
    await until(lambda: table.locks)
    assert "dash" in [command.get("text") for command in table.commands]
    discord.gateway.open.set()
    await until(lambda: discord.gateway.connected)


@pytest.mark.parametrize("lapsed", [False, True])
async def test_a_send_cut_off_by_a_kill_is_not_repeated(bot, discord, table, lapsed):
    if not lapsed:
        table.channel.deny("read_message_history")  # so that the nonce alone must do
    unanswered = discord.hold("POST", f"/{table.channel.id}/messages", after=True)
    await table.slash("fight resolve")
    await until(lambda: unanswered.hits)
    await bot.kill()
    unanswered.clear()
    if lapsed:
        discord.skip(3600)
    await bot.start()
    await table.settled()
    assert table.locks == [1]
    assert table.channel.text.count("Round 1 summary") == 1


async def test_a_board_lost_while_a_send_is_in_doubt_is_not_mistaken_for_it(discord, table):
    unanswered = discord.hold("POST", f"/{table.channel.id}/messages", status=0, after=True, times=1)
    await table.slash("fight resolve")
    await until(lambda: unanswered.hits)
    (board,) = table.channel.boards
    table.channel.remove(board)
    await until(lambda: not table.bot.read("SELECT 1 FROM posts WHERE message = ?", int(board["id"])))
    discord.lapse_nonces()
    unanswered.clear()
    await table.settled()
    assert table.locks == [1]
    assert ["**Round 2**" in text_of(board) for board in table.channel.boards] == [True]


async def test_a_board_replaced_while_its_send_is_in_doubt_is_not_left_behind(discord, table):
    unanswered = discord.hold("POST", f"/{table.channel.id}/messages", status=0, after=True, times=1)
    await table.slash("fight board")
    await until(lambda: unanswered.hits)
    await table.slash("fight board")
    unanswered.clear()
    await table.settled()
    assert len(table.channel.boards) == 1


async def test_sigterm_answers_the_input_in_hand_and_leaves_no_send_in_doubt(bot, discord, table):
    sending = discord.hold("POST", f"/{table.channel.id}/messages", after=True, times=1)
    answering = discord.hold("POST", "/callback", times=1)
    resolving = table.slash("fight resolve")
    await until(lambda: sending.hits and answering.hits)
    stopping = asyncio.create_task(bot.stop())
    for _ in range(100):
        if "Nothing was saved: the bot is stopping" in (await table.slash("help")).text:
            break
    else:
        pytest.fail("It went on taking commands.")
    answering.clear()
    sending.clear()
    assert await stopping == 0
    assert resolving.kind
    assert bot.read("SELECT message FROM last_sent WHERE address = ?", table.channel.id) == [
        (int(table.channel.posts[-1]["id"]),)
    ]
    await bot.start()
    await table.settled()
    assert table.locks == [1]

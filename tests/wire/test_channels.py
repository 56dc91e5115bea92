"""Channels, servers and players go out of the bot's reach."""

import asyncio

import pytest

from tests.wire.harness import text_of, until
from tests.wire.skirmish import Skirmish

pytestmark = pytest.mark.asyncio(loop_scope="module")


async def happens(bot, while_down, act):
    if while_down:
        await bot.kill()
    act()
    if while_down:
        await bot.start()


@pytest.mark.parametrize("while_down", [False, True])
async def test_a_deleted_board_is_posted_and_pinned_again(bot, table, while_down):
    await happens(bot, while_down, lambda: table.channel.remove(table.channel.boards[0]))
    if while_down:
        await table.order(table.ann, "dodge")
    await until(lambda: table.channel.boards)
    await table.settled()
    assert [board["pinned"] for board in table.channel.boards] == [True]


async def test_a_board_deleted_in_mid_edit_is_posted_again(bot, discord, table):
    (board,) = table.channel.boards
    editing = discord.hold("PATCH", board["id"], after=True)
    await table.order(table.ann, "dodge")
    await until(lambda: editing.hits)
    table.channel.remove(board)
    await until(lambda: not bot.read("SELECT 1 FROM posts WHERE message = ?", int(board["id"])))
    editing.clear()
    await table.settled()
    assert len(table.channel.boards) == 1


@pytest.mark.parametrize("gone", ["channel", "thread", "thread's parent", "channel, while down"])
async def test_a_deleted_channel_ends_the_fight_and_the_gm_gets_the_log(bot, discord, gone):
    table = await Skirmish(bot, in_thread="thread" in gone).begin()
    await table.slash("fight resolve")
    await table.settled()
    await happens(bot, "down" in gone, (table.channel.parent if "parent" in gone else table.channel).delete)
    if "down" in gone:
        table.ann.write("dodge")
    await table.gm_is_told("was deleted")
    await table.settled()
    assert table.state["status"] == "ended"
    (log,) = (
        file for post in table.gm.dms.posts for file in post["attachments"] if ".txt" in file["filename"]
    )
    assert b"The GM locked the orders" in discord.files[log["id"]]


async def test_an_archived_thread_is_reopened_for_an_edit_or_a_deletion(bot):
    table = await Skirmish(bot, in_thread=True).begin()
    table.channel.archive()
    await table.ann.dm("dodge")
    await table.settled()
    assert "✅ **Oren**" in text_of(table.channel.boards[0])
    table.channel.archive()
    await table.slash("fight board")
    await table.settled()
    assert len(table.channel.boards) == 1
    assert "⚠️" not in table.gm.dms.text


async def test_a_locked_thread_is_reported_and_catches_up_once_reopened(bot):
    table = await Skirmish(bot, in_thread=True).begin()
    table.channel.archive(locked=True)
    await table.ann.dm("dodge")
    await table.gm_is_told("the thread is archived and locked")
    table.channel.archive(False)
    await table.settled()
    assert "✅ **Oren**" in text_of(table.channel.boards[0])


@pytest.mark.parametrize(
    ("lost", "named"),
    [
        ("view_channel", "View Channel"),
        ("send_messages", "Send Messages"),
        ("embed_links", "Embed Links"),
        ("send_messages_in_threads", "Send Messages in Threads"),
    ],
)
async def test_the_gm_is_told_once_which_permission_is_lost_and_the_log_waits(bot, lost, named):
    table = await Skirmish(bot, in_thread="thread" in lost).begin()
    parent = table.channel.parent or table.channel
    parent.deny(lost)
    for _ in range(3):
        await table.slash("fight resolve")
    await table.gm_is_told(f"I lack **{named}** there")
    await asyncio.sleep(0.3)  # three times the wait before a retry
    assert 1 <= table.refusals <= 3, "One try for each command, and no loop."
    parent.deny()
    await table.settled()
    assert table.locks == [1, 2, 3]
    assert table.gm.dms.text.count("I lack") == 1


async def test_a_file_waits_for_leave_to_attach_it(table):
    table.channel.deny("attach_files")
    await table.gm.press((await table.slash("fight end")).messages[0], "End the fight")
    await table.gm_is_told("I lack **Attach Files** there")
    table.channel.deny()
    await table.settled()
    assert table.channel.posts[-1]["attachments"]


async def test_closed_direct_messages_are_not_retried_and_the_order_stands(discord, table):
    table.ann.dms.refusal = 50007
    table.ann.write("dash")
    await until(lambda: table.sealed == {table.ann: "dash"})
    await table.settled()
    assert discord.refusals[f"/channels/{table.ann.dms.id}/messages"] == 1


async def test_the_creature_of_a_player_who_left_goes_to_the_gm(table):
    table.guild.left.add(table.ann.id)
    table.ann.dms.refusal = 50278
    await table.slash("fight resolve")
    await until(lambda: table.commands[-1]["by"] == table.ann.id)
    order = await table.slash("order", text="dodge", creature="Oren")
    assert "Sealed for **Oren**" in order.text
    assert "not in a fight" not in await table.ben.dm("status")


@pytest.mark.parametrize("while_down", [False, True])
async def test_a_fight_pauses_while_the_bot_is_out_of_its_server(bot, table, while_down):
    await happens(bot, while_down, table.guild.remove_bot)
    table.ann.write("dash")
    await table.gm_is_told("I was removed from the server")
    await until(lambda: table.sealed and table.refusals)
    assert table.state["status"] == "paused"
    table.guild.invite_bot()
    await table.slash("fight resume")
    await table.slash("fight resolve")
    await table.settled()
    assert table.locks == [1]
    assert table.gm.dms.text.count("⚠️") == 1


@pytest.mark.parametrize("status", [None, 429, 503], ids=["hangs", "429", "503"])
async def test_one_broken_channel_delays_no_other(bot, discord, table, status):
    broken = await Skirmish(bot).begin()
    path = f"/{broken.channel.id}/messages"
    fault = discord.fail("POST", path, status, times=1000) if status else discord.hold("POST", path)
    await broken.slash("fight resolve")
    await until(lambda: fault.hits)
    await table.slash("fight resolve")
    await table.settled()
    assert (table.locks, broken.locks) == ([1], [])
    fault.clear()
    await broken.settled()
    assert broken.locks == [1]

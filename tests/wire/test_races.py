"""Discord stumbles or repeats itself, and people act at the same moment."""

import asyncio

import pytest

from tests.wire.harness import until
from tests.wire.skirmish import Skirmish

pytestmark = pytest.mark.asyncio(loop_scope="module")


@pytest.mark.parametrize(
    ("status", "after", "times"),
    [(429, False, 7), (500, False, 1), (500, True, 1), (503, True, 2), (0, True, 2)],
    ids=["429", "500", "500 though it arrived", "503 though it arrived", "cut off though it arrived"],
)
async def test_a_failed_send_arrives_once_and_in_order(discord, table, status, after, times):
    fault = discord.fail("POST", f"/{table.channel.id}/messages", status, after=after, times=times)
    for _ in range(2):
        await table.slash("fight resolve")
    await table.settled()
    assert fault.hits == times
    assert table.locks == [1, 2]


async def test_a_message_that_discord_will_never_take_holds_up_no_other(discord, table):
    discord.fail("POST", f"/{table.channel.id}/messages", 413, code=40005)
    for _ in range(2):
        await table.slash("fight resolve")
    await table.settled()
    assert table.locks == [2]


async def test_every_event_delivered_twice_is_acted_on_once(discord, table):
    await table.ann.dm("status")
    before, discord.gateway.twice = len(table.commands), True
    letter = table.ann.write("hide")
    table.ann.edit(letter, "dash")
    await until(lambda: table.sealed == {table.ann: "dash"})
    table.ann.dms.remove(letter)
    await until(lambda: not table.sealed)
    await table.ben.submit(await table.ben.slash(table.channel, "order"), text="dodge")
    await table.slash("hp", who="Ogre", damage="7")
    await table.gm.press(table.channel.offering("Resolve"), "Resolve")
    table.channel.remove(table.channel.boards[0])
    await until(lambda: table.channel.boards)
    await table.settled()
    assert len(table.commands) - before == 6
    assert (table.locks, len(table.channel.boards)) == ([1], 1)
    assert not discord.violations


async def test_of_two_presses_at_once_one_acts_and_the_other_is_told(table):
    message = table.channel.offering("Resolve")
    answers = await asyncio.gather(*(table.gm.press(message, "Resolve") for _ in range(2)))
    await table.settled()
    assert sorted("moved on" in answer.text for answer in answers) == [False, True]
    assert table.locks == [1]


async def test_two_players_at_once_both_seal_their_orders(table):
    message, players = table.channel.offering("Write orders"), (table.ann, table.ben)
    forms = await asyncio.gather(*(player.press(message, "Write orders") for player in players))
    await asyncio.gather(*(form.user.submit(form, text="dash") for form in forms))
    assert table.sealed == dict.fromkeys(players, "dash")


@pytest.mark.parametrize("lead", [-0.02, 0, 0.02])
async def test_an_order_racing_the_lock_is_in_the_round_or_its_writer_is_told(table, lead):
    form = await table.ann.slash(table.channel, "order")

    async def after(seconds, act):
        await asyncio.sleep(max(0, seconds))
        return await act()

    _, order = await asyncio.gather(
        after(lead, lambda: table.slash("fight resolve")),
        after(-lead, lambda: table.ann.submit(form, text="disengage")),
    )
    await table.settled()
    assert table.locks == [1]
    assert ("Sealed for **Oren**" in order.text) == ("disengage" in table.channel.text.lower())
    assert "disengage" in order.text.lower()
    assert not table.state.get("orders", {}).get("2"), "It must not slip into the next round."


async def test_a_message_sent_just_before_the_lock_is_in_the_round(table):
    table.ann.write("hide")
    table.ann.write("disengage")
    await table.slash("fight resolve")
    await table.settled()
    assert "disengage" in table.channel.text.lower()
    assert [command["kind"] for command in table.commands[-3:]] == ["order", "order", "resolve"]


async def test_a_message_deleted_as_soon_as_it_is_sent_leaves_no_order(table):
    await table.ann.dm("status")
    table.ann.dms.remove(table.ann.write("dash"))
    await until(lambda: "Withdrawn" in table.ann.dms.text)
    assert not table.sealed


async def test_boards_that_wait_their_turn_all_come_up_to_date(bot):
    tables = await asyncio.gather(*(Skirmish(bot).begin() for _ in range(8)))
    for _ in range(6):
        await asyncio.gather(*(table.slash("hp", who="Oren", damage="1") for table in tables))
    await asyncio.gather(*(table.settled() for table in tables))
    assert all("194/200" in str(table.channel.boards[0]) for table in tables)

from types import SimpleNamespace

from bot import board_edits
from bot.board_edits import BoardEdits


def test_boards_beyond_the_allowance_are_called_in_turn_and_once_each(monkeypatch):
    clock, timers, called = SimpleNamespace(now=100.0), [], []
    loop = SimpleNamespace(call_later=lambda pause, *call: timers.append((pause, call)))
    monkeypatch.setattr(board_edits, "time", SimpleNamespace(monotonic=lambda: clock.now))
    monkeypatch.setattr(board_edits, "asyncio", SimpleNamespace(get_running_loop=lambda: loop))
    edits = BoardEdits(called.append)
    edits.per_second = 4
    assert [edits.admits(channel) for channel in (1, 2, 3, 4, 5, 6, 5, 1)] == [True] * 4 + [False] * 4
    while timers:
        pause, (call, *arguments) = timers.pop()
        clock.now += pause
        call(*arguments)
        assert edits.admits(called[-1])
    assert (called, clock.now) == ([5, 6, 1], 100.75)
    clock.now += 1
    assert edits.admits(7)

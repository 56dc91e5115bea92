"""Long computations, away from the event loop.

A thread shares the interpreter's lock with the loop, and halves its speed.
So `roundkeeper run` has a second process.
"""

import asyncio
import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from contextlib import contextmanager
from typing import Any, TypeVar

from bot.faults import log

T = TypeVar("T")
_processes: list[ProcessPoolExecutor] = []


@contextmanager
def second_process() -> Iterator[None]:
    """Enter it before there is any thread or open database, since a fork would copy them."""
    # Elsewhere forking is unsafe, and a fresh interpreter would double the memory.
    if sys.platform != "linux":
        yield
        return
    gc.freeze()  # or each collection would copy the shared pages that it walks
    with ProcessPoolExecutor(1, multiprocessing.get_context("fork"), _settle_in) as process:
        process.submit(int)  # which forks it now
        _processes.append(process)
        try:
            yield
        finally:
            _processes.clear()


async def aside(work: Callable[..., T], *arguments: object) -> T:
    """`work` must change nothing but what it returns, since it may be done twice."""
    if _processes:
        try:
            if done := await asyncio.wrap_future(_processes[0].submit(_attempt, work, *arguments)):
                result: T = done[0]
                return result
        except BrokenExecutor:
            log.warning("The second process has gone. Large rounds and pictures now use threads.")
            _processes.clear()
    return await asyncio.to_thread(work, *arguments)


def _attempt(work: Callable[..., object], *arguments: object) -> list[Any]:
    """A failure is repeated in the bot's own process, where it is raised with its traceback."""
    try:
        return [work(*arguments)]
    except Exception:
        return []


def _settle_in() -> None:
    # It ends when the bot does, and not at a signal that the bot takes some seconds over.
    signal.set_wakeup_fd(-1)
    for stop in signal.SIGINT, signal.SIGTERM:
        signal.signal(stop, signal.SIG_IGN)
    threading.Thread(target=_follow_the_bot, daemon=True).start()


def _follow_the_bot() -> None:
    if bot := multiprocessing.parent_process():
        bot.join()
    os._exit(0)

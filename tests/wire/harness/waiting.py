import asyncio
import time

PATIENCE = 60  # seconds; only a failing test waits this long


async def until(condition, patience=PATIENCE):
    """Wait for the condition to hold, and return what it gave."""
    give_up = time.monotonic() + patience
    while not (found := condition()):
        if time.monotonic() > give_up:
            raise TimeoutError("What was waited for did not happen.")
        await asyncio.sleep(0.01)
    return found

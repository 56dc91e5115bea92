"""Where a command came from."""

from dataclasses import dataclass, field

from bot.store.letters import Letter


@dataclass(slots=True)
class Origin:
    """The default is the clock."""

    asker: int | None = None  # who waits for a reply on the spot
    people: dict[int, str] = field(default_factory=dict)  # display names that came with it
    letter: Letter | None = None  # remembered in the same transaction

"""What the reader of an order may know about the fight."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Scene:
    """The names in play. All are optional: without them, any name is taken as written."""

    actor: tuple[str, ...] = ()  # what the ordered creature goes by: its name and its group's
    creatures: tuple[str, ...] = ()  # every creature and group that the writer can see
    landmarks: tuple[str, ...] = ()
    weapons: tuple[str, ...] = ()  # the actor's attacks
    spells: tuple[str, ...] = ()  # the actor's spells and breath weapons

"""What a ruleset's panel must provide, and what it may override."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar, Generic

from bot.library.characters import Game
from bot.pages import Prompt
from bot.panels.rulings import ruling_prompt, secret_ruling
from bot.posts import Button, Post, Rows
from bot.store.letters import Letter
from bot.table import Table
from bot.wording.numbers import USUAL, Terms
from bot.wording.roster import by_side
from engine import Event, Fight
from engine.battlefield.chart import Chart
from engine.battlefield.views import view_chart
from engine.core.command import Command
from engine.core.creature import Creature
from engine.core.play import F
from engine.core.refusals import Illegal
from engine.core.views import view_roster

ONE_SIDE_LEFT = "Only one side is standing.\n*GM:* `/fight end`, or `/add` reinforcements."


def one_side_left(fight: Fight) -> bool:
    """The hidden do not count, or a ping would give them away."""
    seen = [creature for creature in fight.creatures.values() if not creature.hidden]
    return len({c.side for c in seen if c.up}) == 1 and len({c.side for c in seen}) > 1


@dataclass(slots=True)
class Draft:
    """The form for writing orders."""

    title: str
    label: str
    text: str
    example: str
    hint: str = ""


class Panel(ABC, Generic[F]):
    welcome: ClassVar[str]  # for a player who has just joined
    game: ClassVar[Game] = "5e"  # whose ready-made creatures suit it
    terms: ClassVar[Terms] = USUAL
    initiative_label: ClassVar[str] = "Initiative modifier"
    armour_label: ClassVar[str] = "Armour class"
    initiative_key: ClassVar[str] = "initiative"  # the number that a creature's "initiative" is here
    page_turners: ClassVar[tuple[type[Event], ...]] = ()  # events that start a new message

    @abstractmethod
    def phase(self, fight: F) -> str:
        """What is going on, for the board of a running fight."""

    @abstractmethod
    def controls(self, table: Table[F]) -> Rows:
        """At most four rows for the board."""

    @abstractmethod
    def help(self, fight: F, gm: bool) -> list[str]:
        """The ruleset in a few lines, and what to do now."""

    def call(self, table: Table[F], events: list[Event]) -> Post | None:
        """The ping, if these public events mean that someone new must act."""
        return None

    def stage(self, fight: F) -> str:
        return f"Round {fight.round}"

    def roster(self, fight: F, reader: int | None) -> list[str]:
        return by_side(view_roster(fight, reader), {})

    def chart(self, fight: F, reader: int | None) -> Chart | None:
        chart = view_chart(fight, reader)
        return chart and chart.model_copy(update={"bands": self.terms.bands})

    def setup_controls(self, table: Table[F]) -> Rows:
        return []

    def prompt(self, table: Table[F]) -> Prompt | None:
        """What stands under the log."""
        return ruling_prompt(table)

    def alert(self, table: Table[F], event: Event) -> Post | None:
        """A public event that is a ping of its own, and not a line on the page."""
        return None

    def briefings(self, table: Table[F], events: list[Event]) -> dict[int, list[Post]]:
        """Direct messages, by user."""
        return {}

    def private(self, fight: F, reader: int) -> list[str]:
        """What My view adds to the roster."""
        return []

    def private_controls(self, table: Table[F], reader: int) -> Rows:
        return secret_ruling(table, reader)

    def question(self, table: Table[F], event: Event) -> Rows:
        """The answers to a private event that asks something. It then gets a message of its own."""
        return []

    def offers(self, table: Table[F], event: Event) -> list[Button]:
        """Buttons to put under any other private event."""
        return []

    def addresses(self, fight: F, user: int) -> list[str]:
        """The names under which the user can write orders; none where orders are not written."""
        return []

    def orders_open(self, fight: F) -> bool:
        return False

    def order_round(self, fight: F) -> int:
        """The round that words written now are for."""
        return fight.round

    def draft(self, fight: F, user: int, chosen: list[Creature]) -> Draft:
        raise Illegal("This fight is played in the open. Use the buttons, or give /order some text.")

    def retraction(self, fight: F, letter: Letter) -> Command | None:
        """What deleting this direct message undoes."""
        return None

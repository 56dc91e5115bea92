"""The channel's log, a page to a message. The last page grows in place and carries the prompt."""

from dataclasses import dataclass, field

from bot.posts import CARD, CARDS, Card, Post, Rows
from bot.store.outbox import Owed
from bot.table import AnyTable
from bot.wording.text import broken, clipped, packed
from engine.core.model import Model

LOG_COLOUR = 0x5865F2
PROMPT_COLOUR = 0xF0B232
_PROMPT = 700


@dataclass(slots=True)
class Prompt:
    """What the table is waiting for, and the buttons for it."""

    text: str
    rows: Rows = field(default_factory=list)


class Desk(Model):
    """What the bot remembers of a fight's messages."""

    people: dict[int, str] = {}  # display names
    boards: int = 0
    number: int = 0
    head: Post | None = None  # of the open page: its ping, or the summary that it starts with
    lines: list[str] = []
    dice: tuple[int, int] | None = None  # the first and last commands whose dice the page only sums up


class Pages:
    def __init__(self, desk: Desk, table: AnyTable) -> None:
        self.desk, self.table = desk, table
        self.owed: list[Owed] = []
        self._unsent = False
        self._size = sum(len(line) + 1 for line in desk.lines)

    def turn(self, head: Post | None = None) -> None:
        """Start a new message, which people notice as they do not an edit."""
        self.close()
        self.desk.number += 1
        self.desk.head, self._unsent = head or Post(), True

    def close(self) -> None:
        if self.desk.head is not None:
            self._owe(None, last=True)
        self.desk.head, self.desk.lines, self.desk.dice, self._size = None, [], None, 0

    def write(self, lines: list[str], dice: int | None = None) -> None:
        for line in (piece for whole in lines for piece in broken(whole, CARD // 4)):
            head = self.desk.head
            if (
                head is None
                or self._size + len(line) + sum(len(c.text) for c in head.cards) > CARDS - _PROMPT
            ):
                self.turn()
            self.desk.lines.append(line)
            self._size += len(line) + 1
            if dice:
                self.desk.dice = (self.desk.dice[0] if self.desk.dice else dice, dice)

    def call(self, call: Post) -> None:
        """Ping, on the page that this step has just begun or else on a new one. Its buttons stay for good."""
        head = self.desk.head
        if head is None or not self._unsent or head.content:
            self.turn(call)
        else:
            self.desk.head = call.model_copy(update={"cards": head.cards})
        if call.rows:
            self.close()

    def finish(self, prompt: Prompt | None) -> list[Owed]:
        if prompt and self.desk.head is None:
            self.turn()
        if self.desk.head is not None:
            self._owe(prompt, last=False)
        return self.owed

    def _owe(self, prompt: Prompt | None, last: bool) -> None:
        head = self.desk.head or Post()
        cards = [*head.cards, *(Card(text=text, colour=LOG_COLOUR) for text in packed(self.desk.lines, CARD))]
        if prompt:
            cards.append(Card(text=clipped(prompt.text, _PROMPT), colour=PROMPT_COLOUR))
        rows = [*(prompt.rows if prompt else head.rows)]
        if self.desk.dice:
            rows.append([self.table.button("Dice", "dice", "{}-{}".format(*self.desk.dice))])
        post = head.model_copy(update={"cards": cards, "rows": rows})
        blank = not (cards or post.content)
        self.owed.append(
            Owed(self.table.channel, None if blank else post, slot=f"page {self.desk.number}", last=last)
        )

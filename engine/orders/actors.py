"""Who does each deed: the ordered creature, or another that the order speaks of."""

from engine.core.names import matches
from engine.orders.cursor import Cursor, typed
from engine.orders.deeds import Deed
from engine.orders.lexicon import BE, OWNERS, listed
from engine.orders.scene import Scene
from engine.orders.steps import Who
from engine.orders.targets import read_who
from engine.orders.tokens import Token
from engine.orders.verbs import Verb

_ONESELF = listed(
    "character char pc guy dude toon hero barbarian bard cleric druid fighter monk paladin ranger rogue "
    "sorcerer warlock wizard"
)


class Actors:
    def __init__(self, scene: Scene, *, narrates: bool) -> None:
        self.scene = scene
        self.narrates = narrates  # the writer acts as "I", so "the orc" is someone else
        self._subject: str | None = None  # what the order calls its own creature
        self._headed: Who | None = None  # named by the last heading, if it is another creature
        self._last: Who | None = None
        self._acted = False

    def take_heading(self, name: str) -> None:
        """The first heading names the ordered creature, and a later one hands over to another."""
        if self.scene.actor and matches(name, self.scene.actor):
            self._headed = None
        elif self._acted or matches(name, self.scene.creatures):
            self._headed = None if matches(name, [self._subject or ""]) else Who(text=name, name=name)
        else:
            self._subject = name

    def note(self, deeds: list[Deed]) -> None:
        for deed in deeds:
            deed.step.actor = deed.step.actor or self._headed
            self._acted = self._acted or deed.known

    def only_tells(self, subject: list[Token], cursor: Cursor) -> bool:
        """Whether the clause reports another's deed: "the orc shot me", "Brom is fighting the ogre"."""
        verb = cursor.verb
        if verb and verb.form == "past" and cursor.peek(-1).word in BE:  # "I'm surrounded"
            return [token.word for token in cursor.rest()[1:3]] != ["by", "me"]
        if verb is None or not subject or subject[0].word in OWNERS:
            return False
        done_to_me = cursor.peek(1).word in ("me", "my") or cursor.peek(2).word == "me"
        if verb.form not in ("past", "ing") and cursor.word != "hit":
            return False
        name = typed(cursor.text, subject)
        stranger = (
            self.scene.actor and matches(name, self.scene.creatures) and not matches(name, self.scene.actor)
        )
        return bool(self.narrates or stranger or (done_to_me and verb.form != "ing"))

    def other(self, subject: Cursor, opening: Verb | None) -> Who | None:
        """Who acts, if it is not the ordered creature. "And bites" goes on with the last subject."""
        if opening is None or opening.form != "s":
            self._last = self._named(subject)
        return self._last

    def _named(self, subject: Cursor) -> Who | None:
        first, scene = subject.word, self.scene
        who = read_who(subject) if first else None
        if (
            who is None
            or who.name is None
            or (first == "my" and who.name.lower() in _ONESELF)
            or matches(who.name, scene.actor)
        ):
            return None
        in_play = scene.actor and matches(who.name, scene.creatures, typos=False)
        if first in OWNERS or in_play or (self.narrates and first == "the"):
            return who
        self._subject = self._subject or who.name
        same = matches(who.name, [self._subject]) or matches(self._subject, [who.name])
        return None if same else who

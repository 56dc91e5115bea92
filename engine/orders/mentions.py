"""Creatures that are named only in passing, to whom a later "him" or "it" refers."""

from engine.core.names import matches
from engine.orders.cursor import Cursor
from engine.orders.deeds import Deed
from engine.orders.lexicon import BE, OWNERS, SCENERY, SUBJECTS
from engine.orders.scene import Scene
from engine.orders.steps import Who
from engine.orders.subjects import find_verb, is_deed_word
from engine.orders.targets import read_who
from engine.orders.tokens import Token
from engine.orders.verbs import VERBS

_EYEING = ("glare", "stare", "snarl", "growl", "sneer", "hiss", "reach")


class Mentions:
    """In "shove the knight, then stab him" no step aims at the knight, so "him" must carry the name."""

    def __init__(self, text: str, scene: Scene, *, narrates: bool) -> None:
        self.text = text
        self.scene = scene
        self.narrates = narrates
        self.aimed = False  # some step has gone for a creature, so a pronoun has one to mean
        self._mentioned: Who | None = None  # named only in colour or in a ruling
        self._told: Who | None = None  # whom the last statement was about
        self._eyed: Who | None = None  # "glares at the orc": the target of an attack that names none
        self._group: str | None = None  # of which "the closest one" is one

    def follow(self, tokens: list[Token], deeds: list[Deed]) -> None:
        subject, at = find_verb(tokens) if self._told else ([], len(tokens))
        verb = VERBS.get(tokens[at].word) if at < len(tokens) and not subject else None
        if self._told and verb and verb.form == "base" and not self.aimed:
            self._mentioned = self._told  # "the orc is hurt, finish him"
        for step in (deed.step for deed in deeds):
            if step.target:
                step.target = self._meant(step.target)
                if step.kind == "attack" and (step.target.name or "").lower() in SCENERY:
                    step.kind, step.target, step.weapon, step.style = "ruling", None, None, None
            elif step.kind == "attack" and self._eyed and not self.aimed:
                step.target = self._eyed.model_copy()
            elif step.place and step.place.who:
                step.place.who = self._meant(step.place.who)
        if all(deed.step.kind in ("ruling", "wait") for deed in deeds):
            self._note(tokens, deeds)
        elif any(deed.step.aim for deed in deeds):
            # One does not go for whom one moves away from, so "him" must carry that name too.
            place = deeds[-1].step.place
            fled = place.who if place and place.how == "away" else None
            self._mentioned, self.aimed = fled if fled and not fled.same else None, True

    def note_trigger(self, condition: list[Token]) -> None:
        """In "counterspell if the hag casts, and shoot her" only the trigger names her."""
        if len(condition) > 2 and not self.aimed:
            self._mentioned = _find_subject(Cursor(self.text, condition, 1)) or self._mentioned

    def _meant(self, who: Who) -> Who:
        words = who.text.lower().split()
        # Only the GM knows who is "the caster" outside a reaction, or "the same orc" as in an earlier round.
        if who.same and (words[-1] in ("caster", "attacker") or ("same" in words and not self.aimed)):
            return Who(text=who.text, name=who.text)
        if who.same and self._mentioned:
            return self._mentioned.model_copy()
        if who.pick and not (who.name or who.side) and words[-1] == "one":
            who.name = self._group
        self._group = who.name if who.name and who.name.islower() and who.name.endswith("s") else None
        return who

    def _note(self, tokens: list[Token], deeds: list[Deed]) -> None:
        alone = 1 < len(tokens) < 4 and not any(map(is_deed_word, tokens))  # "the orc, I shoot him"
        told = _find_subject(Cursor(self.text, tokens)) if (alone or not deeds) and not self.aimed else None
        self._told = None if told and matches(told.name or "", self.scene.actor) else told
        # Whoever writes "I" is not the subject of "Brom is down"; in the third person it could be they.
        found = self._told if self.narrates else None
        found = found or _find_mention(Cursor(self.text, tokens, find_verb(tokens)[1] + 1))
        self._mentioned = found or self._mentioned
        eyes = any((verb := VERBS.get(token.word)) and verb.lemma in _EYEING for token in tokens[:4])
        self._eyed = found if eyes and found and found.text.lower().startswith("the ") else None


def _find_mention(cursor: Cursor) -> Who | None:
    """The first creature that the rest of a clause seems to name."""
    while not cursor.done:
        token = cursor.peek()
        pointed = token.word == "this" and cursor.peek(1).kind == "word" and cursor.peek(2).kind == "mark"
        if token.word == "the" or pointed or token.capital or token.kind == "name":
            return _read_short(cursor)
        cursor.at += 1
    return None


def find_aim(cursor: Cursor) -> Who | None:
    """Whom a clause that is not understood points at: "flicks a spark at the rat"."""
    while not cursor.done:
        if cursor.next().word in ("at", "toward", "on", "against", "upon", "into"):
            who = None if cursor.word in OWNERS else read_who(cursor)
            return who if cursor.done else None
    return None


def _find_subject(cursor: Cursor) -> Who | None:
    """Whom a statement is about: "Brom is down", "the ogre bit me"."""
    token = cursor.peek()
    proper = token.kind == "name" or cursor.peek(1).word in (*BE, "looks", "seems")
    if not (token.word in ("the", "that") or proper) or token.word in (*SUBJECTS, "this", "there", "what"):
        return None
    who = _read_short(cursor)
    return who if who and who.name else None


def _read_short(cursor: Cursor) -> Who | None:
    first = 1 + (cursor.word in ("the", "that", "this"))
    end = next((n for n in range(first, 5) if _ends(cursor.peek(n), cursor.peek(n - 1))), 5)
    return read_who(Cursor(cursor.text, cursor.tokens[cursor.at : cursor.at + end]))


def _ends(token: Token, before: Token) -> bool:
    word, capital, verb = token.word, token.capital, VERBS.get(token.word)
    if (before.capital or before.kind == "name") and not capital and token.kind == "word":
        return True
    acts = verb is not None and not capital and (verb.family != "stunt" or verb.form != "base")
    return acts or word in BE or word in ("prone", "over", "aside", "has", "looks", "missed", "fall")

"""Reading one clause whole: its subject, its deeds, and what becomes of any words left over."""

from engine.core.names import matches
from engine.orders.actions import natural_slot, read_action
from engine.orders.attacks import read_attack
from engine.orders.colour import is_colour, take_manner
from engine.orders.cursor import Cursor, typed
from engine.orders.deeds import Deed, ruling
from engine.orders.lexicon import DETERMINERS, NEGATIONS, NOTHING, OWNERS, PICKS, PREPOSITIONS, RELATIVES
from engine.orders.moves import read_move
from engine.orders.scene import Scene
from engine.orders.slots import without_slot
from engine.orders.steps import Slot, Step, Who
from engine.orders.subjects import find_verb, is_deed_word
from engine.orders.targets import read_who
from engine.orders.tokens import Token
from engine.orders.verbs import VERBS

_LINKS = (",", "and", "-", "(", ")", ":", "/")
_MOST_DEEDS = 6  # in one clause; the rest of a longer run goes to the GM in one piece


class Phrasing:
    """Reads the clauses of one order in turn, and keeps its colour."""

    def __init__(self, text: str, scene: Scene) -> None:
        self.text = text
        self.scene = scene
        self.story: list[str] = []
        self._subject: str | None = None
        self._slot: Slot | None = None  # named by a clause of its own: "As a bonus action, ..."

    def read(
        self, tokens: list[Token], like: Step | Slot | None = None, *, reacting: bool = False
    ) -> list[Deed]:
        """The deeds in a clause. `like` is the step or slot that a clause without a verb takes after."""
        kept, slot = without_slot(tokens)
        if all(token.kind == "mark" for token in kept[find_verb(kept)[1] :]) and slot:
            self._slot = slot
            return []
        slot, self._slot = slot or self._slot, None
        deeds = self._read_run(kept, tokens, slot or like, reacting or slot == "reaction")
        if slot and deeds:
            give_slot(deeds, slot, tokens[0].start)
        return deeds

    def _read_run(
        self, tokens: list[Token], whole: list[Token], like: Step | Slot | None, reacting: bool
    ) -> list[Deed]:
        deeds: list[Deed] = []
        for _ in range(_MOST_DEEDS):
            if not tokens:
                return deeds
            found, rest = self._read_one(tokens, like, reacting)
            own = [token for token in whole if not rest or token.start < rest[0].start]
            while own and own[-1].word in ("and", "to"):
                own.pop()
            for deed in found:
                deed.step.text = deed.step.text or typed(self.text, own)
            deeds += found
            whole = [token for token in whole if rest and token.start >= rest[0].start]
            tokens, like = rest, None
        return [*deeds, ruling(typed(self.text, tokens), known=False)] if typed(self.text, tokens) else deeds

    def _read_one(
        self, tokens: list[Token], like: Step | Slot | None, reacting: bool
    ) -> tuple[list[Deed], list[Token]]:
        if isinstance(like, str) and all(token.word in NOTHING or token.kind == "mark" for token in tokens):
            return [Deed(Step(slot=like, kind="wait", text=""), spends=False)], []
        subject, at = find_verb(tokens)
        cursor = Cursor(self.text, tokens, at)
        while take_manner(cursor) or cursor.take(","):
            pass
        verb, start = cursor.verb, cursor.at
        wielded = bool(subject) and subject[0].word in OWNERS and subject[-1].kind == "weapon"
        if verb and verb.family == "ready":
            return self._read_ready(cursor), []
        if subject and subject[0].word in OWNERS and not wielded and is_colour(subject):
            deeds = []
        else:
            deeds = read_action(cursor, reacting=reacting)
        if not deeds and like and not subject:
            cursor = Cursor(self.text, tokens, start)
            deeds = _read_like(cursor, like)
        if not deeds:
            return self._leave(tokens, start), []
        rest = self._settle(deeds, cursor)
        if rest is None:
            moving = deeds[-1].step.slot == "movement" or verb is None
            return [ruling("", deeds[-1].step.slot if moving else natural_slot(verb))], []
        if wielded and deeds[-1].step.kind == "attack":
            deeds[-1].step.weapon = deeds[-1].step.weapon or typed(self.text, subject[1:])
        elif actor := self._other_actor(subject):
            for deed in deeds:
                deed.step.actor = actor
        return deeds, rest

    def _leave(self, tokens: list[Token], verb_at: int) -> list[Deed]:
        """Words that were not understood are colour, or else the GM's."""
        if is_colour(tokens):
            if words := typed(self.text, tokens):
                self.story.append(words)
            return []
        known = verb_at < len(tokens) and is_deed_word(tokens[verb_at])
        return [ruling("", natural_slot(VERBS.get(tokens[verb_at].word) if known else None), known=known)]

    def _read_ready(self, cursor: Cursor) -> list[Deed]:
        lemma = VERBS[cursor.next().word].lemma
        deed = Deed(Step(slot="action", kind="ready", text=""))
        cursor.take("myself", "herself", "himself", "themselves")
        cursor.take("to", ",", ":")
        rest = [token for token in cursor.rest() if token.word not in ("for", "action")]
        if lemma.endswith(("attack", "shot")):
            deed.step.readied = [Step(slot="action", kind="attack", text=cursor.since(cursor.at - 1))]
        if not rest:
            return [deed]
        bare = rest[rest[0].word in DETERMINERS :]
        inner = Cursor(self.text, bare)
        found = read_action(inner)
        if not found or self._settle(found, inner) != []:
            found = [ruling("")]
        for one in found:
            one.step.text = one.step.text or typed(self.text, rest)
        deed.step.readied = [one.step for one in found]
        if (
            all(token.kind == "weapon" or token.word in ("shield", "and") for token in bare[-1:])
            and rest[0].word not in VERBS
        ):
            deed.open = "brandish"
            if bare and bare[-1].word == "shield" and bare is not rest and rest[0].word in OWNERS:
                deed.step.readied = [ruling(typed(self.text, rest)).step]
        return [deed]

    def _settle(self, deeds: list[Deed], cursor: Cursor) -> list[Token] | None:
        """Deal with the words after a deed. Gives those that start another, or None if they spoil it."""
        while take_manner(cursor) or cursor.take("after attacking", ")"):
            pass
        step, start = deeds[-1].step, cursor.at
        cursor.skip(_LINKS)
        rest, linked = cursor.rest(), cursor.at > start
        if not rest:
            return []
        if is_colour(rest):
            self.story.append(typed(self.text, rest))
            return []
        purpose = cursor.word == "to" and step.kind in ("move", "interact", "stand", "ruling")
        first = cursor.peek(purpose)
        verb = VERBS.get(first.word)
        if (
            is_deed_word(first)
            and first.word not in NEGATIONS
            and not (verb and verb.family in ("wait", "light", "stunt"))
        ):
            return rest[purpose:]
        modifies = first.word in PREPOSITIONS or first.word in NEGATIONS or first.word in RELATIVES
        if linked and not modifies and not first.word.endswith(("ing", "ly")):
            return rest
        if step.kind == "attack" and step.target:
            extra = ruling(typed(self.text, rest))
            extra.aside = True
            deeds.insert(0, extra)
            return []
        if step.kind == "cast" and step.target and step.target.name and not linked:
            step.target.name += " " + typed(self.text, rest)
            return []
        return None

    def _other_actor(self, subject: list[Token]) -> Who | None:
        if not subject:
            return None
        who = read_who(Cursor(self.text, subject))
        if who is None or who.name is None:
            return None
        if subject[0].word in OWNERS:
            return who
        if matches(who.name, self.scene.actor):
            return None
        if self.scene.actor and matches(who.name, self.scene.creatures, typos=False):
            return who
        self._subject = self._subject or who.name
        same = matches(who.name, [self._subject]) or matches(self._subject, [who.name])
        return None if same else who


def _read_like(cursor: Cursor, like: Step | Slot) -> list[Deed]:
    """A clause that borrows its verb: "or else 30 feet west", "Move: D7", "then the other goblin"."""
    if like == "movement" or (isinstance(like, Step) and like.kind in ("move", "dash")):
        start = cursor.at
        deeds = read_move(cursor, VERBS["move"])
        if (
            cursor.at == start
            and isinstance(like, Step)
            and like.place
            and like.place.who
            and _is_noun(cursor)
        ):
            place = like.place.model_copy(update={"who": read_who(cursor), "count": None, "edge": None})
            return [Deed(Step(slot="movement", kind="move", text="", place=place))] if place.who else []
        return deeds if cursor.at > start else []
    if not isinstance(like, Step) or like.kind not in ("attack", "cast", "help"):
        return []
    cursor.take("at", "on", "against")
    if not _is_noun(cursor):
        return []
    deeds = read_attack(cursor, None)
    for deed in deeds:
        step = deed.step
        if step.kind == "attack" and step.weapon is None:
            step.kind, step.slot, step.spell, step.level = like.kind, like.slot, like.spell, like.level
            step.weapon, step.style = like.weapon, like.style
    return deeds


def _is_noun(cursor: Cursor) -> bool:
    token, after = cursor.peek(), cursor.peek(1)
    if (
        token.word in DETERMINERS
        or token.word in PICKS
        or token.word in ("myself", "me", "whoever", "anyone")
    ):
        return True
    return (
        token.capital
        or token.kind in ("name", "square")
        or after.kind == "number"
        or token.word[-1:].isdigit()
    )


def give_slot(deeds: list[Deed], slot: Slot, at: int) -> None:
    """Give a named slot to the deed that it must mean: in "BA: draw a dagger and throw it", the throw."""
    free = [deed for deed in deeds if deed.label is None and not deed.aside]
    if not free:
        return
    if slot in ("movement", "object"):
        deed = free[0]
        if deed.step.kind in ("ruling", "wait") and not deed.spends:
            deed.step.slot = slot
        return
    deed = next((d for d in free if d.step.slot not in ("movement", "object")), free[0])
    if deed.step.kind == "move" and slot != "reaction":
        deed.step = Step(slot=slot, kind="ruling", text=deed.step.text)
        deed.open = None
    for one in deeds:
        if one is deed or one.aside or (one.step.kind == "attack" and one.step.text == deed.step.text):
            one.step.slot, one.label = slot, at
    deed.known = True
    deed.spends = deed.step.kind != "wait" and "surge" not in deed.step.text.lower()

"""Reading one clause whole: its slot, its subject and its deeds."""

from engine.orders.actions import read_action
from engine.orders.actors import Actors
from engine.orders.attacks import IN_HAND
from engine.orders.colour import is_colour, take_manner
from engine.orders.cursor import Cursor, typed
from engine.orders.deeds import Deed, aside, natural_slot, ruling
from engine.orders.ellipsis import read_like
from engine.orders.glosses import share_target
from engine.orders.leftovers import settle_leftovers
from engine.orders.lexicon import ANY_WEAPON, DETERMINERS, NOTHING, OWNERS
from engine.orders.mentions import Mentions
from engine.orders.scene import Scene
from engine.orders.slots import give_slot, without_slot
from engine.orders.steps import Slot, Step
from engine.orders.subjects import find_verb, is_adverbial, is_deed_word
from engine.orders.tokens import Token
from engine.orders.verbs import VERBS

_MOST_DEEDS = 6  # in one clause; the rest of a longer run goes to the GM in one piece
_TAKING_UP = ("draw", "unsheathe", "pull out", "take out", "equip", "unsling", "wield", "pick up", "grab")
Like = Step | Slot | None


class Phrasing:
    """Reads the clauses of one order in turn, and keeps its colour."""

    def __init__(self, text: str, scene: Scene, *, narrates: bool) -> None:
        self.text = text
        self.story: list[str] = []
        self.actors = Actors(scene, narrates=narrates)
        self.mentions = Mentions(text, scene, narrates=narrates)
        self._slot: Slot | None = None  # named by a clause of its own: "As a bonus action, ..."
        self._in_hand: str | None = None  # the weapon that the order has just drawn

    def read(self, tokens: list[Token], like: Like = None, *, reacting: bool = False) -> list[Deed]:
        """The deeds in a clause. `like` is the step or slot that a clause without a verb takes after."""
        kept, slot = without_slot(tokens)
        if slot and all(token.kind == "mark" for token in kept[find_verb(kept)[1] :]):
            self._slot = slot
            return []
        slot, self._slot = slot or self._slot, None
        deeds = self._read_run(kept, tokens, slot or like, reacting or slot == "reaction")
        self.actors.note(deeds)
        if slot and deeds:
            give_slot(deeds, slot, tokens[0].start)
        if not reacting:
            self.mentions.follow(kept, deeds)
        return deeds

    def remark(self, tokens: list[Token]) -> None:
        self.story.append(typed(self.text, tokens))
        # In "run to the door to stop the orc, and stab him" he is not the door.
        purpose = tokens[0].word == "to" and any(token.word == "the" for token in tokens)
        if purpose or (tokens[0].word not in ("(", "instead of", "rather than") and not self.mentions.aimed):
            self.mentions.follow(tokens, [])

    def _read_run(self, tokens: list[Token], whole: list[Token], like: Like, reacting: bool) -> list[Deed]:
        """Deeds can follow each other with no link: "move to D7 attack the orc"."""
        deeds: list[Deed] = []
        joined = False
        for _ in range(_MOST_DEEDS):
            if not tokens:
                return deeds
            found, rest = self._read_one(tokens, like, reacting)
            if deeds and found and joined:
                share_target(deeds, found)
            if not reacting and [token.word for token in rest] == ["shield"]:  # "with sword and shield"
                rest = []
            own = [token for token in whole if not rest or token.start < rest[0].start]
            whole, joined = whole[len(own) :], bool(own) and own[-1].word == "and"
            while len(own) > 1 and own[-1].word in ("and", "to", "with"):
                own.pop()
            for deed in found:
                deed.step.text = deed.step.text or typed(self.text, own)
            deeds += [deed for deed in found if deed.step.text]
            tokens, like = rest, found[-1].step if found and found[-1].step.kind == "attack" else None
        words = typed(self.text, tokens)
        return [*deeds, ruling(words, known=False)] if words else deeds

    def _read_one(self, tokens: list[Token], like: Like, reacting: bool) -> tuple[list[Deed], list[Token]]:
        if isinstance(like, str) and all(token.word in NOTHING or token.kind == "mark" for token in tokens):
            return [Deed(Step(slot=like, kind="wait", text=""), spends=False)], []
        if _is_for_later(tokens):
            return [ruling("", known=False)], []
        if size := _means_size(tokens):
            self._note_weapon(tokens[:size])
            tokens = tokens[size:]
        subject, at = find_verb(tokens)
        cursor = Cursor(self.text, tokens, at)
        while take_manner(cursor) or cursor.take(","):
            pass
        how = [cursor.next()] if is_adverbial(tokens, cursor.at) else []
        verb, start = cursor.verb, cursor.at
        if self.actors.only_tells(subject, cursor):
            self.story.append(typed(self.text, tokens))
            return [], []
        if verb and verb.family == "ready":
            return [self._read_ready(cursor)], []
        owned = bool(subject) and subject[0].word in OWNERS
        wielded = len(subject) > 1 and subject[-1].kind == "weapon" and (owned or len(subject) == 2)
        deeds = [] if owned and is_colour(subject) else read_action(cursor, reacting=reacting)
        if not deeds and like and not subject:
            cursor = Cursor(self.text, tokens, start)
            deeds = read_like(cursor, like)
        if not deeds:
            return self._leave(tokens, start, reacting=like == "reaction"), []
        step, told = deeds[-1].step, len(self.story)
        rest = settle_leftovers(deeds, cursor, self.story)
        if wielded and step.kind == "attack":
            step.weapon = step.weapon or typed(self.text, subject[1:])
        if rest is None or (wielded and step.kind != "attack") or not self._arm(deeds):
            del self.story[told:]
            slot = natural_slot(tokens[start:]) if step.kind == "attack" else deeds[0].step.slot
            return [ruling("", slot)], []
        if verb and step.kind == "interact" and (verb.lemma in _TAKING_UP or _changes_to(tokens[start:])):
            self._note_weapon(cursor.tokens[start : cursor.at])
        if not wielded and (actor := self.actors.other(Cursor(self.text, subject), None if at else verb)):
            for deed in deeds:
                deed.step.actor = actor
        return ([aside(typed(self.text, how)), *deeds] if how else deeds), rest

    def _note_weapon(self, tokens: list[Token]) -> None:
        weapons = [token for token in tokens if token.kind == "weapon" and token.word not in ANY_WEAPON]
        self._in_hand = typed(self.text, weapons) if len(weapons) == 1 else None

    def _arm(self, deeds: list[Deed]) -> bool:
        """An attack that names no weapon uses the one just drawn. False if "it" refers to none."""
        for deed in deeds:
            step = deed.step
            if step.kind == "attack" and step.weapon in (None, IN_HAND):
                if step.weapon and self._in_hand is None:
                    return False
                shoots = (self._in_hand or "").lower().rstrip("s").endswith(("bow", "sling", "gun"))
                suits = step.weapon or step.style is None or shoots == (step.style == "ranged")
                step.weapon, self._in_hand = self._in_hand if suits else None, None
        return True

    def _leave(self, tokens: list[Token], verb_at: int, *, reacting: bool) -> list[Deed]:
        """Words that were not understood are colour, or else the GM's."""
        if is_colour(tokens) and not reacting:
            self.story.append(typed(self.text, tokens))
            self._note_weapon(tokens)
            return []
        known = verb_at < len(tokens) and is_deed_word(tokens[verb_at])
        return [ruling("", natural_slot(tokens[verb_at:]) if known else "action", known=known)]

    def _read_ready(self, cursor: Cursor) -> Deed:
        verb = cursor.next()
        ready = Deed(Step(slot="action", kind="ready", text=""))
        cursor.take("myself", "herself", "himself", "themselves")
        cursor.skip(("to", ",", ":", "(", "-"))
        rest = cursor.rest()
        while rest and (rest[-1].word == "for" or rest[-1].kind == "mark"):
            rest.pop()
        if not rest:
            if VERBS[verb.word].lemma.endswith(("attack", "shot")):
                ready.readied = [Deed(Step(slot="action", kind="attack", text=typed(self.text, [verb])))]
                ready.open = "brandish"
            return ready
        words, owned = typed(self.text, rest), rest[0].word in OWNERS
        inner = Cursor(self.text, rest[rest[0].word in DETERMINERS :])
        found = [] if owned and inner.word == "shield" else read_action(inner)
        if not found or settle_leftovers(found, inner, self.story) != [] or not self._arm(found):
            found = [ruling(words)]
        for deed in found:
            deed.step.text = deed.step.text or words
        ready.readied = found
        if rest[0].word not in VERBS and (rest[-1].kind == "weapon" or rest[-1].word == "shield"):
            ready.open = "brandish"
        return ready


def _changes_to(tokens: list[Token]) -> bool:
    return len(tokens) > 2 and tokens[1].word == "to"  # "switch to my axe"


def _means_size(tokens: list[Token]) -> int:
    """The size of a weapon named ahead of its attack: "with my axe I hit the orc"."""
    if tokens[0].word not in ("with", "using") or len(tokens) < 5 or tokens[2].kind != "weapon":
        return 0
    size = 3 + (tokens[3].word == ",")
    at = find_verb(tokens, size)[1]
    verb = VERBS.get(tokens[at].word) if at < len(tokens) else None
    return size if verb and verb.family == "attack" else 0


def _is_for_later(tokens: list[Token]) -> bool:
    """Whether a clause ends in "next turn", and not in "until my next turn"."""
    words = [token.word for token in tokens[-3:]]
    return words[-1] == "next round" and {"until", "of", "for"}.isdisjoint(words)

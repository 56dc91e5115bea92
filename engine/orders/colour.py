"""Telling colour, which changes nothing, from words that might."""

from itertools import pairwise

from engine.orders.cursor import Cursor
from engine.orders.lexicon import (
    BE,
    DETERMINERS,
    NOTHING,
    OWNERS,
    PREPOSITIONS,
    PRONOUNS,
    SLOT_WORDS,
    SUBJECTS,
    listed,
)
from engine.orders.spells import EVERYDAY
from engine.orders.tokens import Token
from engine.orders.verbs import FEATURES, RIDERS, VERBS

MANNERS = listed(
    "quickly swiftly fiercely furiously angrily savagely viciously wildly bravely boldly grimly calmly "
    "desperately hastily slowly steadily mightily gleefully eagerly wearily nervously reluctantly brutally "
    "deftly nimbly gracefully suddenly promptly directly straight hard fast again now too also just please "
    "briskly confidently frantically menacingly ferociously hungrily firmly coldly smoothly instantly "
    "carefully cautiously warily gently valiantly defiantly first finally anyway instead regardless "
    "headlong headfirst wordlessly blindly"
)
_MOODS = listed(
    "roar snarl grin smile growl shout yell cry scream laugh sigh grunt curse prayer flourish wink howl "
    "bellow fury anger glee gusto abandon hesitation vengeance determination smirk sneer hiss nod oath "
    "all_@_might might strength word thought battlecry warcry relish contempt disgust everything"
)
_BODY = listed(
    "teeth eyes eye heart blood sweat face jaw brow lips hair cloak breath voice knuckles pulse tears wind "
    "rain dust smoke thunder hands muscles fear anger fury adrenaline fangs nostrils robes cape gaze pain "
    "arm arms legs lightning frost flames sparks energy magic power shadows silence time mist steam"
)
VITALS = listed("face head chest throat neck gut heart ribs skull belly eye leg knee arm shoulder guts")
_STATES = listed(
    "furious enraged angry terrified frightened determined undaunted undeterred desperate exhausted "
    "bleeding bloodied wounded breathless shaken annoyed battered weary grim silent unfazed panicked"
)
CHATTER = listed(
    "thanks thank thx ty ok okay k kk lol lmao haha hah ha hi hello hey yes yeah yep yup sure sorry oops "
    "hmm hm um uh oh ah ugh well alright right cool nice great good gg gl luck brb afk wow damn welp so "
    "you guys everyone all gm dm fine here goes cheers please pls night morning game one sec huzzah "
    "ooh yay yikes oof aw eh meh"
)
_REAL_LIFE = listed(
    "phone mobile busy dinner lunch delay bot tonight tomorrow weekend wifi internet typo typos autocorrect "
    "discord irl laptop posting homework driving idea kids meeting"
)
_ASIDES = listed("as_if brb afk")
_LIFTED = listed(
    "raised lowered high drawn bared gleaming flashing ready hand blazing glinting aloft at_the_ready"
)
_HANDLING = listed(
    "raise heft brandish level grip steady twirl adjust straighten scratch lick plant spin hold_up lower"
)
_HARMLESS = MANNERS | _MOODS | CHATTER | NOTHING | DETERMINERS | {"and", "i", "with", "after attacking"}


def take_manner(cursor: Cursor) -> bool:
    """Pass a word or phrase of manner: "fiercely", "with a mighty roar"."""
    if cursor.word in MANNERS:
        cursor.at += 1
        return True
    if (
        cursor.word in ("in", "across", "through")
        and cursor.peek(2).word in VITALS
        and cursor.peek(1).word == "the"
    ):
        cursor.at += 3
        return True
    if cursor.word in ("with", "in", "without"):
        for ahead in range(1, 5):
            token = cursor.peek(ahead)
            if cursor.word == "with" and ahead > 1 and token.word in ("raised", "high", "aloft", "blazing"):
                cursor.at += ahead + 1
                return True
            if token.kind in ("mark", "name") or token.word in PREPOSITIONS:
                break
            if token.word in _MOODS and cursor.peek(ahead + 1).kind != "weapon":
                cursor.at += ahead + 1
                if cursor.word == "of" and cursor.peek(1).kind == "word":
                    cursor.at += 2
                return True
    return False


def might_act(token: Token, before: str) -> bool:
    if before in DETERMINERS and (token.kind != "spell" or token.word == "light"):
        return False
    verb = VERBS.get(token.word)
    if verb:
        return verb.family != "colour"
    if token.kind == "spell":
        return token.word not in EVERYDAY
    return token.kind == "square" or token.word in FEATURES or token.word in RIDERS or token.word == "feet"


def is_idle_denial(tokens: list[Token]) -> bool:
    """Whether a "no" or "not" refuses no deed and no target: "not sure", "no idea"."""
    if len(tokens) < 2 or tokens[0].word not in ("no", "not"):
        return False
    second = tokens[1]
    named = second.capital or second.kind != "word" or second.word in DETERMINERS | PREPOSITIONS | PRONOUNS
    return not named and not any(token.word in VERBS or token.word in SLOT_WORDS for token in tokens)


def is_colour(tokens: list[Token]) -> bool:
    """Whether the words surely ask for nothing to be done."""
    tokens = [token for token in tokens if token.kind != "mark"]
    words = [token.word for token in tokens]
    if all(word in _HARMLESS or word in _STATES for word in words):
        return True
    if len(words) <= 5 and words[-1] in _LIFTED and any(t.kind in ("weapon", "spell") for t in tokens[:2]):
        return words[0] not in VERBS
    if words[0] in _ASIDES or words[:2] == ["like", "a"]:
        return True
    if any(might_act(token, before) for token, before in zip(tokens, ["", *words], strict=False)):
        return False
    aimed = any(one.kind == "weapon" and two.word in ("at", "against") for one, two in pairwise(tokens))
    if aimed and not any(word in VERBS for word in words):  # "crossbow at the ghoul"
        return False
    if not _REAL_LIFE.isdisjoint(words) or is_idle_denial(tokens):
        return True
    cursor = Cursor("", tokens)
    while take_manner(cursor):
        pass
    if cursor.at > 1 and words[0] == "with" and cursor.word == "to":  # "with a prayer to Lathander"
        return True
    cursor.skip(DETERMINERS)
    if (
        cursor.done
        or cursor.word in _BODY
        or cursor.word in _STATES
        or cursor.peek(1).word in _STATES - {"bloodied"}
    ):
        return True
    if words[0] == "for" and len(words) <= 4:  # a battle cry without its quotation marks
        return True
    if words[:2] == ["with", "a"] and "of" in words:  # "with a flick of the wrist"
        return True
    for at, word in enumerate(words[cursor.at : cursor.at + 4], cursor.at):
        if word in VERBS and (at == 0 or words[at - 1] not in DETERMINERS):
            # One can raise an axe, but also an alarm or the dead.
            held = any(token.kind == "weapon" or token.word in OWNERS for token in tokens[at : at + 3])
            return held or VERBS[word].lemma not in _HANDLING
        if word in BE or word in ("has", "have", "had"):
            goes_on = "so" in words[at + 2 : -1]  # "I'm cornered so ..." may end in a deed
            return (
                at > 0 and not goes_on and not any(later.endswith("ing") for later in words[at + 1 : at + 3])
            )
        if at > cursor.at and (word in DETERMINERS or word in PREPOSITIONS or word in SUBJECTS):
            break
    return False

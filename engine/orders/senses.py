"""Words whose sense depends on their neighbours: "n" for "and", "its" for "it is", "2" for "to"."""

from engine.orders.lexicon import (
    ANYONE,
    AUXILIARIES,
    OWNERS,
    PREPOSITIONS,
    SCENERY,
    SUBJECTS,
    WEAPONS,
    listed,
)
from engine.orders.tokens import Token
from engine.orders.verbs import VERBS

_COUNTING = ("second", "third", "secondly", "thirdly")
TWO_FACED = listed("its ill id n w 2 after closet he she go").union(_COUNTING)
_NEVER_OWNED = listed("getting coming not still too already almost nearly down")
_ERRANDS = ("attack", "cast", "help", "hide", "stand")
_AFTER_IS = listed(
    "dead down alive still not too in out gone there already a an the my up adjacent nearly almost really "
    "very so hurt prone bloodied possible going closest nearest"
)


def sense(word: str, before: list[Token], after: str) -> tuple[str, ...]:
    """The words that this one stands for here; none if it stands for itself."""
    last, verb = before[-1].word if before else "", VERBS.get(after)
    if word.endswith("'s"):  # "the orc's getting close"
        return (word[:-2], "is") if after in _NEVER_OWNED else ()
    if word == "its":
        return ("it", "is") if after in _AFTER_IS else ()
    if word in ("ill", "id"):
        return ("i",) if verb or after in AUXILIARIES else ()
    if word == "n":
        return ("and",) if verb and _is_no_direction(before) else ()
    if word == "w":
        means = after in WEAPONS or after in OWNERS or after in ("a", "everything")
        return ("with",) if means and _is_no_direction(before) else ()
    if word == "2":
        return ("to",) if after == "the" and last in VERBS and VERBS[last].family == "move" else ()
    if word in ("he", "she"):
        attacked = last in VERBS and VERBS[last].family == "attack" and after in ("with", "")
        return ("him" if word == "he" else "her",) if attacked else ()
    if word == "go":  # "go help Ada"
        return ("will",) if verb and verb.form == "base" and verb.family in _ERRANDS else ()
    if word == "closet":
        thing = after.isalpha() and after not in SCENERY and after not in PREPOSITIONS
        return ("closest",) if thing and after not in ("and", "then", "or") else ()
    if word == "after":  # "move to the orc and after I attack him"
        afterwards = last in ("and", ",") and verb is not None and verb.form == "base"
        return ("then",) if afterwards or (last == "and" and after in ("i", "we")) else ()
    opening = not before or before[-1].kind == "mark"
    return ("then",) if opening and after in ("i", "we", ",") else ()


def _is_no_direction(before: list[Token]) -> bool:
    """Whether an "n" or "w" after these words is "and" or "with", and no direction."""
    last = before[-1] if before else None
    if last is None or last.kind == "mark":
        return False
    if last.kind == "number":  # "goblin 2 n dodge", but "move 10 n"
        return last.value % 5 != 0
    verb = VERBS.get(last.word)
    return not (verb and verb.family in ("move", "dash", "charge")) and last.word not in (
        "feet",
        "squares",
        "to",
        "the",
        "toward",
        "due",
    )


def is_the_second(tokens: list[Token], at: int) -> bool:
    """Whether this is "the second he moves", and not "the second goblin"."""
    words = [token.word for token in tokens[at + 1 : at + 4]]
    starts = len(words) == 3 and (words[1] in SUBJECTS - {"i"} or words[1] in ANYONE)
    return words[:1] == ["second"] and (starts or words[1:2] in (["the"], ["an"]))

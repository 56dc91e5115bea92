"""Recognising words: phrases become one token, slips are mended, and the names in play are set apart."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from engine.orders import lexicon
from engine.orders.lexicon import DETERMINERS, NUMBERS, SAME_AS, WEAPONS
from engine.orders.scene import Scene
from engine.orders.senses import TWO_FACED, is_the_second, sense
from engine.orders.spells import SPELLINGS
from engine.orders.tokens import Token, TokenKind, cut
from engine.orders.typos import DESCRIPTIONS, mended
from engine.orders.verbs import CORRECTIONS, FEATURES, RIDERS, SECOND_ACTION, VERBS

_KNOWN = frozenset[str]().union(
    VERBS, FEATURES, RIDERS, SECOND_ACTION, SPELLINGS, SAME_AS, SAME_AS.values(), NUMBERS, WEAPONS,
    DETERMINERS, lexicon.SUBJECTS, lexicon.AUXILIARIES, lexicon.NOTHING, lexicon.PREPOSITIONS,
    lexicon.CONDITION_WORDS, lexicon.OTHERWISE, lexicon.SLOT_WORDS, lexicon.DIRECTIONS, lexicon.EDGES,
    lexicon.PICKS, lexicon.SIDES, lexicon.IDIOMS, lexicon.PRONOUNS, lexicon.MYSELF, CORRECTIONS,
    ("or", "but", "should", "once", "either", "else", "after", "before"),
)  # fmt: skip


_TITLES = lexicon.listed("sir lord lady captain king queen brother sister father mother dame mr dr sergeant")
_LINKS = lexicon.listed("and then or or_else with if when unless")


def _openings(phrases: Iterable[str]) -> frozenset[str]:
    split = [phrase.split() for phrase in phrases]
    return frozenset(" ".join(words[:n]) for words in split for n in range(1, len(words)))


_OPENINGS = _openings(_KNOWN)


@dataclass(frozen=True)
class _Names:
    kinds: dict[str, tuple[TokenKind, str]]
    openings: frozenset[str]
    words: frozenset[str]


@lru_cache(maxsize=4096)
def _spelt(name: str) -> str:
    return " ".join(token.word for token in cut(name)[0])


@lru_cache(maxsize=256)
def _names(scene: Scene) -> _Names:
    groups: dict[TokenKind, tuple[str, ...]] = {
        "weapon": scene.weapons,
        "spell": scene.spells,
        "name": scene.actor + scene.creatures + scene.landmarks,
    }
    kinds = {_spelt(name): (kind, name) for kind, names in groups.items() for name in names}
    return _Names(kinds, _openings(kinds), frozenset(word for name in kinds for word in name.split()))


def recognise(tokens: list[Token], scene: Scene) -> list[Token]:
    names = _names(scene)
    _mend(tokens, names)
    found: list[Token] = []
    at = 0
    while at < len(tokens):
        token = tokens[at]
        word, size = token.word, 1
        if token.kind != "name":
            word, size = _longest(tokens, at, names)
        if word == "the" and is_the_second(tokens, at):
            word, size = "when", 2
        if size > 1:
            token = Token(word, token.start, tokens[at + size - 1].end, capital=token.capital)
        at += size
        before = found[-1].word if found else ""
        after = tokens[at].word if at < len(tokens) else ""
        if (
            (word in TWO_FACED or word[-2:] == "'s")
            and word not in names.kinds
            and (meant := sense(word, found, after))
        ):
            found += [Token(one, token.start, token.end) for one in meant]
            continue
        if token.capital and before in _TITLES and found[-1].capital and _is_surname(word, after):
            token.kind, token.word = "name", f"<{word}>"  # "Sir Dodge"
        elif word in names.kinds and (word not in _KNOWN or _is_meant_as_name(token, before, after, names)):
            token.kind, name = names.kinds[word]
            if token.kind == "spell":
                token.spell = name
            elif token.kind == "name":
                token.word = f"<{word}>"  # so that no rule takes it for a keyword
        elif token.kind == "word":
            token.word = word = SAME_AS.get(word, word)
            if word in SPELLINGS:
                token.kind, token.spell = "spell", SPELLINGS[word]
            elif word in WEAPONS:
                token.kind = "weapon"
            elif word in NUMBERS:
                token.kind, token.value = "number", NUMBERS[word]
        found.append(token)
    return found


def _is_surname(word: str, after: str) -> bool:
    """Whether a keyword after a title ends a name, and does not start the next part of the order."""
    ends = not after[:1].isalnum() or after in _LINKS
    return ends and word in _KNOWN and " " not in word and word not in _LINKS and after != ":"


def _mend(tokens: list[Token], names: _Names) -> None:
    before = ""
    for token in tokens:
        word = token.word
        if token.kind == "word" and word not in _KNOWN and word not in names.words and not token.capital:
            keyword = mended(word)
            if before not in ("the", "a", "an") or keyword in DESCRIPTIONS or keyword.endswith("action"):
                token.word = keyword
        before = token.word


def _longest(tokens: list[Token], at: int, names: _Names) -> tuple[str, int]:
    phrase = tokens[at].word
    best, size = (phrase, 1), 1
    while (phrase in _OPENINGS or phrase in names.openings) and at + size < len(tokens):
        phrase += " " + tokens[at + size].word
        size += 1
        if phrase in _KNOWN or phrase in names.kinds:
            after = tokens[at + size].word if at + size < len(tokens) else ""
            # In "BA: hold Action: dodge" the word "action" is a label, not the end of a phrase.
            labels = after == ":" and phrase.endswith(" action") and phrase not in lexicon.SLOT_WORDS
            labels = labels and at > 0 and tokens[at - 1].word == ":"
            if not labels and not (phrase == "after attacking" and after[:1].isalpha()):
                best = phrase, size
    return best


def _is_meant_as_name(token: Token, before: str, after: str, names: _Names) -> bool:
    """Whether a word that is both a name in play and a keyword is the name here."""
    if names.kinds[token.word][0] != "name":
        return True
    if after in DETERMINERS or after in lexicon.SUBJECTS or after == ":":
        return False
    verb, next_verb = VERBS.get(before), VERBS.get(after)
    if next_verb and next_verb.form == "s":
        return True
    follows_attack = verb is not None and verb.family in ("attack", "help", "charge")
    placed = before in DETERMINERS or before in ("at", "on", "toward", "against", "from")
    return token.capital or follows_attack or placed

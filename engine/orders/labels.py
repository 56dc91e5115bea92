"""Sentences, and the labels that head them: "Move:", "BA:", "Reaction 2:"."""

from dataclasses import dataclass, field
from typing import Literal

from engine.orders.label_forms import FALLBACKS, lead_with_ready, plain_labels
from engine.orders.lexicon import DETERMINERS, PREPOSITIONS, SLOT_WORDS, table
from engine.orders.scene import Scene
from engine.orders.steps import Slot
from engine.orders.tokens import STOPS, Token, cut
from engine.orders.vocabulary import recognise

Label = Slot | Literal["trigger", "verb", "story", "detail", "heading"]
_OTHERS: dict[Label, str] = {
    "movement": "move moves",
    "action": "actions act main standard",
    "object": "object objects obj interaction interactions interact item free oi",
    "reaction": "react rxn",
    "trigger": "trigger",
    "verb": "ready readied attack attacks cast spell",
    "story": "ooc rp flavor flavour speech dialogue damage",
    "detail": "target weapon",
    "heading": "order orders round turn ic edit response plan note priority "
    "next tactic tactics strategy goal ps",
}
_LABELS: dict[str, Label] = {**SLOT_WORDS, **table(_OTHERS)}
_LABEL_STARTS = {*_LABELS, "(", "first", "second", "third"}
_AS_VERB = {"readied": "ready", "spell": "cast"}


@dataclass(slots=True)
class Sentence:
    tokens: list[Token] = field(default_factory=list)
    label: Label | None = None
    labelled_at: int = 0
    inherited: bool = False  # the label is an earlier sentence's, and holds only if this one suits it
    question: bool = False


def is_label(text: str) -> bool:
    """Whether words before a colon name a part of an order, and so are not a creature's name."""
    tokens = [token for token in recognise(cut(text[:80])[0], Scene()) if token.kind != "mark"]
    if len(tokens) == 1 and tokens[0].word in FALLBACKS:
        return True
    return bool(tokens) and _label_size(tokens, 0) == len(tokens)


def _label_size(tokens: list[Token], at: int) -> int:
    start = at
    if tokens[at].kind == "ordinal" or tokens[at].word in ("first", "second", "third"):
        at += 1
    if at >= len(tokens) or tokens[at].word not in _LABELS:
        return 0
    extends = tokens[at].word in ("ready", "readied", "attack", "object", "bonus action")
    at += 1
    if at < len(tokens):
        after = tokens[at]
        numbered = (after.kind == "number" and after.value < 100) or after.word[0] == "#"
        at += numbered or (extends and after.word in ("action", "interactions"))
    return at - start


def _label_end(tokens: list[Token], at: int, opening: bool) -> int:
    """Where the label that starts here ends, mark and all; 0 if none starts here."""
    bracketed = opening and tokens[at].word == "(" and at + 1 < len(tokens)
    size = _label_size(tokens, at + bracketed)
    end = at + bracketed + size
    if not size or end >= len(tokens):
        return 0
    mark, word = tokens[end].word, tokens[at + bracketed].word
    if bracketed:
        return end + 1 if mark == ")" else 0
    if opening:
        dashed = mark in ("-", "->", "\n") and _LABELS.get(word) != "verb"
        slipped = mark == ";" and end + 1 < len(tokens) and tokens[end + 1].word in PREPOSITIONS
        return end + 1 if mark == ":" or dashed or slipped else 0
    before = tokens[at - 1].word
    if (
        before in DETERMINERS
        or before.endswith("'s")
        or before in ("ready", "readies", "as", "to", "will", "i", "is")
    ):
        return 0
    return end + 1 if mark == ":" or (mark == "-" and word in SLOT_WORDS) else 0


def split_sentences(tokens: list[Token]) -> list[Sentence]:
    tokens = plain_labels(tokens)
    sentences = [Sentence()]
    at, listing = 0, False
    while at < len(tokens):
        token, current = tokens[at], sentences[-1]
        could_label = token.word in _LABEL_STARTS or token.kind == "ordinal"
        if could_label and (end := _label_end(tokens, at, not current.tokens)):
            name = token if token.word in _LABELS else tokens[at + 1]
            listing = name.word == "reactions" or "\n" in [t.word for t in tokens[end - 1 : end + 1]]
            _open_section(sentences, name)
            at = end
            continue
        at += 1
        if token.word not in STOPS:
            if current.tokens or token.kind != "mark":
                current.tokens.append(token)
        elif current.tokens:
            current.question = token.word == "?"
            carries = current.label == "reaction" and (listing or token.word != "\n")
            sentences.append(Sentence(label="reaction" if carries else None, inherited=carries))
    for sentence in sentences:
        lead_with_ready(sentence.tokens)
    return [sentence for sentence in sentences if sentence.tokens]


def _open_section(sentences: list[Sentence], name: Token) -> None:
    label = _LABELS[name.word]
    if not sentences[-1].tokens:
        empty = sentences.pop()
        if label == "verb" and empty.label and not empty.inherited:  # "BA: cast: hex"
            sentences.append(Sentence([name], empty.label, empty.labelled_at))
            return
    if label == "detail" and sentences:
        sentences[-1].tokens.append(Token("at" if name.word == "target" else "with", name.start, name.end))
    elif label == "verb":
        verb = Token(_AS_VERB.get(name.word, name.word), name.start, name.end)
        sentences.append(Sentence([verb]))
    else:
        sentences.append(
            Sentence(label=None if label in ("heading", "detail") else label, labelled_at=name.start)
        )

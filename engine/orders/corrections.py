"""An order that takes itself back: "stab the orc, no wait, the goblin"."""

from engine.orders.cursor import typed
from engine.orders.deeds import Deed, ruling
from engine.orders.tokens import Token
from engine.orders.verbs import CORRECTIONS


def corrected(text: str, tokens: list[Token], deeds: list[Deed]) -> Deed | None:
    """The whole order as one ruling, if it is corrected: only a person can tell how much was taken back."""
    first = next((text.find(deed.step.text) for deed in deeds if deed.known), len(text))
    offers_choice = any(token.word in ("or", "or else", "else") for token in tokens)
    for at, token in enumerate(tokens):
        if not at or token.start <= first:
            continue
        opening = tokens[at - 1].kind == "mark" or tokens[at - 1].word in ("or", "no", "wait")
        replaces = token.word == "instead" and not offers_choice and _acts_twice(deeds)
        if (
            replaces
            or token.word in CORRECTIONS
            or (opening and token.word in ("actually", "edit", "correction"))
        ):
            return ruling(typed(text, tokens))
    return None


def _acts_twice(deeds: list[Deed]) -> bool:
    slots = [deed.step.slot for deed in deeds if deed.spends]
    return len(set(slots)) < len(slots)

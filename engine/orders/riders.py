"""An attack's tail that waits on its hit: "attack the orc, knocking it prone on a hit"."""

from engine.orders.conditions import is_on_hit
from engine.orders.deeds import Deed
from engine.orders.tokens import Token


def with_rider(text: str, deeds: list[Deed], condition: list[Token]) -> list[Deed]:
    """The deeds with the tail as a rider after the attack; none if they are no attack with such a tail."""
    if len(deeds) < 2 or not condition or not is_on_hit(condition):
        return []
    tail, attack = deeds[0], deeds[-1].step
    words = tail.step.text
    start = text.rfind(words, 0, condition[0].start)
    doing = any(word.lower().endswith("ing") for word in words.split()[:2])
    if not (tail.aside and doing and attack.kind == "attack" and attack.text.endswith(words)) or start < 0:
        return []
    attack.text = attack.text.removesuffix(words).rstrip(" ,-–—(:").removesuffix(" and")
    tail.step.text, tail.step.on_hit = text[start : condition[-1].end], True
    return [*deeds[1:], tail]

"""An attack roll, in the wording of 2014 or 2024 or as a player notes it."""

import re

from engine.core.stats import Attack, Damage
from engine.statblocks.prose import (
    DICE,
    FEET,
    KINDS,
    clip,
    damage_at,
    notation,
    number,
    remainder,
    short_name,
)

OPENING = re.compile(
    r"(?:(?:Melee|Ranged)(?: or (?:Melee|Ranged))?(?: Weapon| Spell)? Attack(?: Roll)? ?[:.,]? ?"
    r"|^(?:(?:Melee|Ranged|(?:Weapon )?Attack)[:,] )?(?=[+-]\d{1,2} to hit))"
    r"(?P<bonus>[+-]? ?\d{1,2})\b(?: to hit)?",
    re.I,
)
_RANGE = re.compile(rf"\branged? (\d{{1,4}})(?: ?{FEET})?(?: ?/ ?(\d{{1,4}}))?(?: ?{FEET})?", re.I)
_REACH = re.compile(rf"\breach (\d{{1,3}})(?: ?{FEET})?", re.I)
_PLAIN_TARGET = re.compile(r"\b(?:one|a|1) (?:target|creature)(?: or object)?\b|\bor\b|[,.]", re.I)
_MORE = re.compile(r"(?:,? |-)(?:plus|and|\+) ", re.I)
# Another figure for the same blow, which may stand between the damage and its extra damage.
_OTHERWISE = re.compile(r"(?:,? \(?|-)or (?=\d)")
_WHEN = re.compile(r"[^.,]{0,120}?(?=,|[ -]plus \d|\.|$)")
_OWN_CHOICE = re.compile(
    r" (?:if|when) (?:used|wielded) (?:with|in) two hands(?: to make a melee attack)?\)?"
)


def read_attack(name: str, text: str) -> Attack | None:
    opening = OPENING.search(text, 0, 200)
    if opening is None:
        return None
    aim, hit = _split(text[opening.end() :])
    reach, distance = _REACH.search(aim), _RANGE.search(aim)
    parts, rest = _damage(hit)
    notes = [text[: opening.start()].strip(), _condition(aim), rest]
    feet = int(reach[1]) if reach else None
    span = _span(distance)
    if span is None and opening[0].lower().startswith("ranged") and " or " not in opening[0]:
        if reach is None:
            return None
        feet, span = None, (int(reach[1]), int(reach[1]))
    return Attack(
        name=name,
        to_hit=int(opening["bonus"].replace(" ", "")),
        damage=parts[0].damage if parts else None,
        damage_type=parts[0].damage_type if parts else "",
        extra=parts[1:],
        reach=feet,
        range=span,
        note=clip(" ".join(filter(None, notes))),
    )


def _span(distance: re.Match[str] | None) -> tuple[int, int] | None:
    return (int(distance[1]), int(distance[2] or distance[1])) if distance else None


def _condition(aim: str) -> str:
    """Whatever stands beside the distances, such as "one prone creature"."""
    pieces = (piece.strip(" .") for piece in _REACH.sub("", _RANGE.sub("", aim)).split(","))
    kept = ", ".join(piece for piece in pieces if _PLAIN_TARGET.sub("", piece).strip())
    return kept and f"{remainder(kept)}."


def _split(text: str) -> tuple[str, str]:
    """At `Hit:`, or where the distances end in a text that has lost the word."""
    if hit := re.search(r"\bHit(?: ?[:.] ?| (?=\d))", text[:300]):
        return text[: hit.start()], text[hit.end() :]
    ends = [found.end() for pattern in (_REACH, _RANGE) if (found := pattern.search(text[:200]))]
    end = max(ends, default=0)
    if target := re.match(r",? one [^.]{1,100}\.", text[end:]):
        end += target.end()
    return text[:end], text[end:].lstrip(" ,.")


def _damage(text: str) -> tuple[list[Damage], str]:
    """What every hit deals, and the words left over."""
    first = damage_at(text)
    if first is None:
        return [], text
    parts, end, aside = [first[0]], first[1], ""
    while len(parts) < 6:
        if (more := _MORE.match(text, end)) and (found := damage_at(text, more.end())):
            if re.match(r" (?:if|when|while|against|at the|on a|to) ", text[found[1] :]):
                break
            parts.append(found[0])
            end = found[1]
        elif not aside and (other := _OTHERWISE.match(text, end)) and (found := damage_at(text, other.end())):
            if grip := _OWN_CHOICE.match(text, found[1]):
                # One hand is always allowed, so this is no reason to stop the round.
                end = grip.end()
            elif (when := _WHEN.match(text, found[1])) and re.match(r"(?:,? |-)plus \d", text[when.end() :]):
                aside, end = f"{remainder(text[end : when.end()])}. ", when.end()
            else:
                break
        else:
            break
    return parts, (aside + remainder(text[end:])).strip()


def read_jotted(text: str) -> Attack | None:
    """`Longbow +5, 1d8+3 piercing, range 150/600`."""
    found = re.match(r"([^+]{1,60}?)[ :,(]+([+-]\d{1,2})\b(?!d)(?: to hit)?", text, re.I)
    if not found:
        return None
    rest = text[found.end() :]
    reach = number(_REACH.pattern, rest)
    distance = _RANGE.search(rest) or re.search(rf"\b(\d{{1,4}})/(\d{{1,4}})(?: ?{FEET})?", rest)
    rest = _REACH.sub("", rest.replace(distance[0], "") if distance else rest)
    blow = re.compile(rf"\b({DICE}|\d{{1,3}}(?= (?:{KINDS}|damage)))(?: ({KINDS}))?(?: damage)?", re.I)
    parts = []
    while (part := blow.search(rest)) and _only_filler(rest[: part.start()]):
        if re.match(r" (?:if|when|against|on) ", rest[part.end() :]):
            break
        parts.append(Damage(damage=notation(part[1]), damage_type=part[2] or ""))
        rest = rest[part.end() :]
    return Attack(
        name=short_name(found[1]),
        to_hit=int(found[2]),
        damage=parts[0].damage if parts else None,
        damage_type=parts[0].damage_type if parts else "",
        extra=parts[1:],
        reach=reach,
        range=_span(distance),
        note="" if _only_filler(rest) else clip(remainder(rest)),
    )


def _only_filler(text: str) -> bool:
    return set(re.findall(r"\w+", text.lower())) <= {"plus", "and", "or", "for", "damage", "dmg", "hit"}

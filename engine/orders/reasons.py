"""Words that say why or when a deed is done, or what is not done, and so change nothing."""

import re

from engine.orders.lexicon import listed
from engine.orders.tokens import Token
from engine.orders.verbs import VERBS

_ARRIVAL = re.compile(
    r"i (get|am|arrive|reach)( there| (to |adjacent )?(it|him|her|them)| adjacent"
    r"| close( enough)?| in (range|reach|melee|squares))|there|adjacent|in (range|reach|melee|squares)"
)
_AIM = re.compile(
    r"to ((protect|defend|cover|save|buy|stop|keep|slow|soften|weaken|avenge|punish|teach|show|be safe) ?.*"
    r"|(get|have|gain) .*(shot|view|angle|cover|line of sight|distance|attention)( .*)?|take cover"
    r"|(break|draw|disrupt|end) .*(concentration|attention|fire|aggro))"
    r"|(so|so that) (it|he|they) (stops?|dies|stays?|has to|have to|leaves?|will) ?.*"
)
_ENDS = listed(
    "cover protect defend help assist aid guard support avenge respond retaliate start begin answer"
)
_WISH = re.compile(
    r"i (would|could|wanted|wish|was going to) .* but (no|nah|(\S+ ){1,3}(is|am|are|not|have)|\S+'s)\b"
)


def aim_size(run: list[Token]) -> int:
    """The size of "to protect him" or "so it stops biting Ada", after the deed that it explains."""
    casts = any(token.kind == "spell" or token.word in ("with", "by") for token in run)
    return len(run) if not casts and _AIM.fullmatch(" ".join(token.word for token in run)) else 0


def wish_size(ahead: list[Token]) -> int:
    """The size of "I would attack but I'm out of range"."""
    words = [token.word for token in ahead if token.word != ","]
    if "but" not in words or not _WISH.match(" ".join(words)):
        return 0
    but = next(at for at, token in enumerate(ahead) if token.word == "but")
    ends = (at for at in range(but, len(ahead)) if ahead[at].kind == "mark" or ahead[at].word == "so")
    return next(ends, len(ahead))


def arrival_size(ahead: list[Token]) -> int:
    """After a move, "once I'm next to it" only says what comes next."""
    if ahead[0].word not in ("when", "once"):
        return 0
    sizes = range(min(len(ahead) - 1, 7), 1, -1)
    return next((n for n in sizes if _ARRIVAL.fullmatch(" ".join(t.word for t in ahead[1:n]))), 0)


def purpose_size(run: list[Token]) -> int:
    """In "cover Brom by shooting the orc", all before the shot is its purpose."""
    by = next((at for at, token in enumerate(run[:-1]) if token.word == "by"), 0)
    means = VERBS.get(run[by + 1].word) if by else None
    if not means or means.form != "ing" or means.family not in ("attack", "cast", "move", "charge", "dodge"):
        return 0
    return by + 1 if any(token.word.removesuffix("s") in _ENDS for token in run[: min(by, 3)]) else 0

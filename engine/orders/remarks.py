"""Remarks round an order: table talk, reasons, hopes, dice, and plans for another round.

They often hold a verb or an "if" that is no part of the order, so they come out before clauses are split.
"""

import re

from engine.orders.colour import CHATTER, might_act
from engine.orders.conditions import next_command, starts_condition
from engine.orders.lexicon import BE, DETERMINERS, OTHERWISE, PREPOSITIONS, SLOT_WORDS, SUBJECTS, listed
from engine.orders.reasons import aim_size, arrival_size, purpose_size, wish_size
from engine.orders.tokens import Token
from engine.orders.verbs import VERBS

_LOOKAHEAD = 24
_ENDS = OTHERWISE | {"then", "or else", "but", "so"}
_LINKS = _ENDS | {"and"}
_FIGURES = listed("rolled roll rolls nat natural to hit for damage and a i total ac dc attack crit feet left")
_TALK = re.compile(
    r"(hold on|hang on|wait (what|a sec\w*|a min\w*|for me)|(one|a|just a) (sec|second|min|minute|moment)"
    r"|(let me|lemme|(i )?(need|have) to) (think|see|know|(check|look at|read) (my|the) "
    r"(spells?|sheet|notes|rules|map|spell list|character sheet))( about it)?"
    r"|((let me know|lmk|tell me|correct me|sorry|apologies|not sure) (if|whether|when) .*)"
    r"|if (that|this|it) (is (ok|okay|allowed|alright|all right|fine|cool|legal)|works for you|makes sense)"
    r"( (with|by) .*)?|if (you|the dm|the gm) (will |would )?(allows?|not mind)( it)?"
    r"|if i (may|am (being )?honest|(remember|recall)( \w+)?)( this .*)?"
    r"|(we will |lets )?see (if|how) (it|he|this|that) .*"
    r"|(i )?can not wait|fingers crossed|wish me luck|here goes nothing"
    r"|(that is|that will be) (it|all|my turn|my order)( for me| from me)?|done|end of (my )?turn|my bad"
    r"|(i am|we are) ready|(i am )?running (a bit )?late|without moving|i (guess|think|suppose|hope)|tbh|imo"
    r"|hope for the best|lol|lmao|haha|pls|plz|thx|thanks"
    r"|((i will )?be )?back (later|soon|in (an?|a few|\d+) (hours?|mins?|minutes?|bit|while|sec))"
    r"|no (idea|clue)( what to do)?|will do"
    r"|(\S+ ){1,3}(looks|seems) (?!a?round|up|down|out|in|back|away)\w+"
    r"|(\w+ )?(shoot|cast|throw|give|flash|spare)\w* (\S+ )?an? (\w+ )?(glance|look|glare|smile|wink|nod).*"
    r"|(ok )?(new|change of|same) (plans?|thing|again|deal)( again)?|(quick|tough) one"
    r"|time to (end|finish) this"
    r"|(oof |ow |ouch )?that hurts?|throws? caution to the wind"
    r"|(do|am) i (have|get|in|still) .*|(does|did) (it|he|she|that|this) .*|like (last round|before)"
    r"|forgot to post|stick(ing)? (with|to) the plan|(lets |we will )?get (em|them)"
    r"|go(ing)? with the (obvious|usual|plan)"
    r"|i wonder .*|if i (understand|counted|read|have) .*(right|correctly).*|(as|while) the \S+ is \w+"
    r"|(i am )?back from (lunch|dinner|work|school|holiday|vacation)|my turn|without attacking"
    r"|whatever (happens|.* (does|do))|(no \w+|nobody|nothing) (near|in range|in reach|adjacent|close)( me)?"
    r"|(i am )?back|be right back|no (problem|worries|rush)|go team|we will (go|do this)"
    r"|(good|nice|great) (\w+ )?(luck|job|one|game|call|shot|hit|move|roll)( \w+)?)"
)
# What follows these is about the order, whatever verbs it holds.
_COMMENTS = listed("because since cause cuz coz instead_of rather_than even_if no_matter regardless_of")
# What follows these is talk, unless it names something to do.
_OPENERS = listed(
    "sorry apologies thanks thank thx btw fyi lol brb afk gtg hope hoping hopefully seeing noticing hearing "
    "realizing realising knowing sensing spotting fearing wishing remembering"
)
_MIDWAY = listed("without so so_that if i lol lmao haha pls plz thx thanks tbh imo")
_STARTS = _COMMENTS | _MIDWAY | {"(", "to", "when", "once"}
_PERCEIVING = listed("seeing noticing hearing realizing realising knowing sensing spotting fearing")
_LEADS = _COMMENTS | _OPENERS | {"so", "so that"}


def split_remarks(tokens: list[Token]) -> tuple[list[Token], list[list[Token]]]:
    """A sentence without its remarks, and the remarks."""
    kept: list[Token] = []
    remarks: list[list[Token]] = []
    at, moved = 0, False
    while at < len(tokens):
        opening = not kept or kept[-1].kind == "mark" or kept[-1].word in _LINKS or kept[-1].word in CHATTER
        if tokens[at].word == "next round" and opening and not _starts_now(tokens, at):
            remarks.append(tokens[at:])
            break
        ahead, size = tokens[at : at + _LOOKAHEAD] if opening or tokens[at].word in _STARTS else [], 0
        if ahead and moved and (size := arrival_size(ahead)):
            kept.append(Token("then", tokens[at].start, tokens[at + size - 1].end))
        elif ahead and (size := _remark_size(ahead, opening) or _aim_size(kept, ahead)):
            remarks.append(tokens[at : at + size])
        elif kept or tokens[at].kind != "mark":
            kept.append(tokens[at])
            verb = VERBS.get(tokens[at].word)
            moved = moved or (verb is not None and verb.family in ("move", "dash", "charge"))
        at += size or 1
    while remarks and kept and (kept[-1].word in _LINKS or kept[-1].word in (",", "-", "(")):
        kept.pop()
    return kept, remarks


def _aim_size(kept: list[Token], ahead: list[Token]) -> int:
    # In "move to protect Ada" and "use my action to stop him", the purpose is all that is said of the deed.
    if ahead[0].word not in ("to", "so", "so that") or len(kept) < 2 or kept[-1].word in VERBS:
        return 0
    lead = next((verb for token in kept[:5] if (verb := VERBS.get(token.word))), None)
    told = lead.family in ("move", "charge", "attack", "cast", "dash") if lead else kept[0].kind == "spell"
    aimed = kept[-1].word not in PREPOSITIONS and kept[-1].word not in SLOT_WORDS and kept[-1].kind != "spell"
    run = ahead[: _run_size(ahead)]
    if not (told and aimed and len(run) > 2) or any(starts_condition(run, n, False) for n in range(len(run))):
        return 0
    return aim_size(run)


def _starts_now(tokens: list[Token], at: int) -> bool:
    return any(token.word == "now" for token in tokens[at : at + _LOOKAHEAD])


def _remark_size(ahead: list[Token], opening: bool) -> int:
    word = ahead[0].word
    if word == "(":
        return _bracket_size(ahead)
    if ahead[0].kind == "mark" or not (opening or word in _COMMENTS or word in _MIDWAY):
        return 0
    if opening and word == "i" and (size := wish_size(ahead)):
        return size
    run = ahead[: _run_size(ahead)]
    words = [token.word for token in run]
    repeats = words[:2] == ["same", "as"] and len(run) < len(ahead) - 1  # and goes on to say what that was
    if repeats or _TALK.fullmatch(" ".join(words)):
        return len(run)
    if not opening and word in _MIDWAY - {"so", "so that"}:
        return 0
    if not (word in _LEADS or "by" in words or "last round" in words or "going to" in words):
        return 0
    if any(starts_condition(run, at, False) for at in range(len(run))):
        return 0
    if "by" in words and (size := purpose_size(run)):
        return size
    if word in _COMMENTS or word in _PERCEIVING or (opening and _is_past(words)):
        return next_command(run) if len(run) > 1 and not ahead[0].capital else 0
    acts = any(might_act(token, before) for token, before in zip(run[1:], words, strict=False))
    if word == "so that" or (word == "so" and not {"can", "not", "could"}.isdisjoint(words[:5])):
        # "so he can't hit me" is a reason, but "so I can hit him" may be all that is said of the attack.
        return len(run) if not acts or "not" in words else 0
    if word in ("hope", "hoping", "hopefully") and words[1:2] in (["that"], ["this"], ["it"]):
        return len(run)
    return len(run) if word in _OPENERS and not acts and not ahead[0].capital and word != "hope" else 0


def _run_size(ahead: list[Token]) -> int:
    """How far a remark can run: to a mark, a link, or the writer's own next deed."""
    for at in range(1, len(ahead)):
        token, after = ahead[at], ahead[at + 1].word if at + 1 < len(ahead) else ""
        if token.kind == "mark" or token.word in _LINKS:
            return at
        if at > 1 and token.word in SUBJECTS - {"it"} and (after in VERBS or after == "will"):
            return at
    return len(ahead)


def _is_past(words: list[str]) -> bool:
    """Whether the words tell what is over: "it bit me last round", "I was going to run"."""
    for at, word in enumerate(words[:-1]):
        verb = VERBS.get(word)
        if word in ("was", "were") and words[at + 1] == "going to":
            return True
        if at and (word in BE or word == "missed" or (verb and (verb.form == "past" or word == "hit"))):
            over = word not in ("am", "is", "are") and "last round" in (words[0], words[-1])
            return (
                over and DETERMINERS.isdisjoint(words[at + 2 :]) and not {"like", "as", "from"} & set(words)
            )
        if verb:
            break
    return False


def _bracket_size(ahead: list[Token]) -> int:
    """The size of a bracket that holds only dice and figures, or words out of character."""
    close = next((at for at, token in enumerate(ahead) if token.word == ")"), 0)
    inside = [token for token in ahead[1:close] if token.kind != "mark"]
    if not inside:
        return 0
    if inside[0].word == "ooc":
        return close + 1
    rolled = any(token.word in ("rolled", "nat", "damage", "dc", "left") for token in inside)
    plain = all(token.kind == "number" or token.word in _FIGURES for token in inside)
    return close + 1 if rolled and plain else 0

"""Reading the casting of a spell, or the use of a breath weapon."""

from engine.orders.colour import take_manner
from engine.orders.cursor import Cursor
from engine.orders.deeds import Deed, ruling
from engine.orders.lexicon import DAMAGE_TYPES, DETERMINERS, MYSELF, ORDINALS, PREPOSITIONS, listed
from engine.orders.places import read_place, read_referent, read_route
from engine.orders.spells import SPELL_SLOTS, TELEPORTS, proper_spelling
from engine.orders.steps import Step
from engine.orders.targets import read_more, read_who
from engine.orders.tokens import Token

_AIMS = listed("on at against targeting upon onto into under over around for toward hitting")
_NOTES = listed("cantrip concentration conc ritual scroll wand spell free subtle upcast str dex con wis")
_NEXT_DEEDS = listed("dodge dash disengage hide attack move")
_NAME_ENDS = (PREPOSITIONS - {"of"}) | MYSELF | {"and", "targeting", "centered", "centred", "again"}


def read_cast(cursor: Cursor) -> list[Deed]:
    """Read on from "cast", or from the spell's own name."""
    step = Step(slot="action", kind="cast", text="")
    cursor.tokens = cursor.tokens[: cursor.at] + _without_terms(cursor, step)
    cursor.take(*DETERMINERS, "another")
    cursor.phrase("spell|cantrip", "?:")
    if cursor.take("quickened", "quicken"):
        step.slot = "bonus_action"
    step.spell = _read_name(cursor)
    if step.spell is None:
        return []
    cursor.take("spell", "cantrip")
    if step.slot == "action":
        step.slot = SPELL_SLOTS.get(step.spell, "action")
    step.on_hit = step.spell.endswith("Smite")
    if _is_shared_out(cursor):
        cursor.at = len(cursor.tokens)
        return [ruling("", step.slot, spends=True)]
    _read_aim(cursor, step)
    deed = Deed(step, spends=step.spell in SPELL_SLOTS or step.spell == "breath")
    if step.on_hit and step.target:  # "smite the demon" needs a blow to ride on
        return [Deed(Step(slot="action", kind="attack", text="", target=step.target), open="implied"), deed]
    return [deed]


def read_cast_on(cursor: Cursor) -> list[Deed]:
    """Read a spell that follows its target: "heal Brom with cure wounds"."""
    cursor.take("to")
    who = read_who(cursor)
    if not (who and cursor.phrase("with|using|via", "?a|my|her|his") and cursor.peek().kind == "spell"):
        return []
    if cursor.word == "shield":
        return []
    deeds = read_cast(cursor)
    if len(deeds) != 1 or deeds[0].step.target or deeds[0].step.place:
        return []
    deeds[0].step.target = who
    return deeds


def read_teleport(cursor: Cursor) -> list[Deed]:
    """Read a spell that follows its destination: "teleport to D4 with misty step"."""
    ends = len(cursor.tokens) - 2
    if ends < cursor.at or cursor.tokens[-1].spell not in TELEPORTS:
        return []
    cursor.tokens = [cursor.tokens[-1], *cursor.tokens[cursor.at : ends]]
    cursor.at = 0
    return read_cast(cursor)


def read_breath(cursor: Cursor) -> list[Deed]:
    step = Step(slot="action", kind="cast", text="", spell="breath")
    cursor.phrase("?a", "cone|line|gout|blast|cloud", "of")
    if cursor.word in DAMAGE_TYPES or cursor.word in ("frost", "flame", "flames"):
        word = cursor.next().word
        step.spell = f"{'Fire' if word.startswith('flame') else word.title()} Breath"
    elif cursor.word not in ("on", "at"):
        return []
    _read_aim(cursor, step)
    return [Deed(step)]


def _is_shared_out(cursor: Cursor) -> bool:
    """Whether darts or beams are counted out, which a step cannot hold: "2 at the orc, 1 at the goblin"."""
    marked = cursor.word in (":", ",", "(", "-")
    count, words = cursor.peek(marked), [cursor.peek(marked + n).word for n in (1, 2)]
    return count.kind == "number" and not {"at", "on", "to", "each"}.isdisjoint(words) and "feet" not in words


def _read_name(cursor: Cursor) -> str | None:
    token, after = cursor.peek(), cursor.peek(1)
    # "Light of Dawn" is not Light.
    if token.kind == "spell" and after.word != "of":
        return cursor.next().spell
    start = cursor.at
    while cursor.peek().kind != "mark" and cursor.word not in _NAME_ENDS:
        if cursor.at > start and cursor.word in DETERMINERS and cursor.peek(-1).word != "of":
            break
        cursor.at += 1
    written = cursor.since(start).strip("\"'“”‘’")
    return (proper_spelling(written) or written) if written else None


def _read_aim(cursor: Cursor, step: Step) -> None:
    if step.spell in TELEPORTS:
        route = read_route(cursor)
        step.place, step.feet = route.place, route.feet
        return
    while not cursor.done:
        start = cursor.at
        if (
            take_manner(cursor)
            or cursor.take(")")
            or (step.spell == "Eldritch Blast" and cursor.take("twice"))
        ):
            continue
        if step.target or step.place:
            return
        if cursor.phrase("?,|(|-|:", "all|both"):
            cursor.at += cursor.peek().kind == "number"
            cursor.phrase("?darts|missiles|rays|beams|bolts", "?of", "?them")
            cursor.at = cursor.at if cursor.word in _AIMS else start
        pointed = cursor.take(":", "->", "-") or _is_bracketed_name(cursor)
        cursor.take(",", "(")
        cursor.take("centered", "centred", "aimed", "aiming", "streaking", "flying", "hurtling")
        aimed = cursor.phrase("to", "heal|hit|target") or cursor.take(*_AIMS)
        if cursor.peek().kind == "square" or cursor.word == "squares":
            step.place = read_referent(cursor, "to")
        elif not aimed and cursor.word != "adjacent" and (place := read_place(cursor)):
            to_whom = place.how == "to" and place.who and not place.count  # "fire bolt to the goblin"
            step.target, step.place = (place.who, None) if to_whom else (None, place)
        elif aimed or pointed or (cursor.at == start and cursor.word not in _NEXT_DEEDS):
            step.target = read_who(cursor)
            step.more_targets = read_more(cursor) if step.target else []
        if not (step.target or step.place):
            cursor.at = start
            return


def _is_bracketed_name(cursor: Cursor) -> bool:
    inside = cursor.peek(1)
    closed = cursor.peek(2 + (cursor.peek(2).kind == "number")).word in (")", "")
    note = inside.word in _NOTES or inside.word in DAMAGE_TYPES or inside.word.endswith(("ed", "ing"))
    return cursor.word == "(" and closed and inside.kind in ("word", "name") and not note


def _without_terms(cursor: Cursor, step: Step) -> list[Token]:
    """The remaining tokens, less the terms of the casting (its level, its cost), which can stand anywhere."""
    scan, kept = Cursor(cursor.text, cursor.tokens, cursor.at), []
    while not scan.done:
        start = scan.at
        scan.take(",", "(")
        if not (_take_level(scan, step) or _take_source(scan, step)):
            scan.at = start
            kept.append(scan.next())
    return kept


def _take_level(cursor: Cursor, step: Step) -> bool:
    start = cursor.at
    cursor.take("upcast", "upcasting")
    cursor.take("at", "with", "using", "to", "as")
    cursor.take(*DETERMINERS)
    token, after = cursor.peek(), cursor.peek(1)
    rank = token.value or ORDINALS.get(token.word, 0)
    if token.word == "level" and after.kind == "number":
        rank = after.value
    elif token.kind == "ordinal" and after.kind == "mark":
        cursor.at -= 1
    elif after.word != "level":
        rank = 0
    if not 1 <= rank <= 9:
        cursor.at = start
        return False
    cursor.at += 2
    cursor.phrase("?spell", "?slot", "?)")
    step.level = rank
    return True


def _take_source(cursor: Cursor, step: Step) -> bool:
    if (
        cursor.phrase("?with|using|via|from|through", "?my|her|his|their", "magic initiate", "?feat", "?)")
        or cursor.phrase("without", "?using|spending", "?a", "?spell", "slot")
        or cursor.phrase("for", "free")
    ):
        step.free = True
        return True
    start = cursor.at
    delivered = cursor.phrase("delivered|delivering", "?it")
    if cursor.take("through", "via") or (delivered and cursor.take("by")):
        who = read_who(cursor) if cursor.peek(1).word != "familiar" else None
        if who is None and cursor.phrase("?the|my|her|his|their", "familiar"):
            step.via = "familiar"
            return True
        if who and who.name and (delivered or who.name.lower() == "familiar"):
            step.via = who.name
            return True
    cursor.at = start
    return False

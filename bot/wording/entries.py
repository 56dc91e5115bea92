"""How a creature was read, for checking before it is used."""

from collections import Counter

from bot.wording.text import bold, count, one_line, safe
from engine.core.entry import Entry
from engine.core.stats import Attack, Spell
from engine.statblocks import unread


def entry_lines(entry: Entry) -> list[str]:
    """Its numbers in a few short lines, and last whatever is left to the GM."""
    lines = [
        _dotted(bold(entry.name) + (f" ×{entry.count}" if entry.count > 1 else ""), *_standing(entry)),
        _dotted(*_numbers(entry)),
        _listed("Saves", [f"{ability.title()} {bonus:+}" for ability, bonus in entry.saves.items() if bonus]),
        _listed("Resists", entry.resistances),
        _listed("Immune", entry.immunities),
        _listed("Vulnerable", entry.vulnerabilities),
        _multiattack(entry),
        *(f"- {_attack(attack)}" for attack in entry.attacks),
        *(f"- {bold(spell.name)} {_power(spell)}" for spell in entry.spells if _has_numbers(spell)),
        _listed(
            "Spells", [spell.name for spell in entry.spells if not _has_numbers(spell) and not spell.note]
        ),
        _dotted(*_casting(entry)),
        _listed("Not read, so a ruling for the GM", _left_over(entry)),
    ]
    return [line for line in lines if line]


def _left_over(entry: Entry) -> list[str]:
    names = unread(entry)
    partly = [attack.name for attack in entry.attacks if attack.note]
    partly += [spell.name for spell in entry.spells if spell.note]
    return [*names, *(f"{name} (in part)" for name in partly if name not in names)]


def _dotted(*parts: str) -> str:
    return " · ".join(filter(None, parts))


def _listed(title: str, things: list[str]) -> str:
    return f"{title}: {safe(one_line(', '.join(things), 900))}" if things else ""


def _if(known: object, wording: str) -> str:
    """The wording with the value in it, or nothing where the value is not known."""
    return "" if known in (None, "") else wording.format(known)


def _standing(entry: Entry) -> list[str]:
    at = ", ".join(entry.at) if isinstance(entry.at, list) else entry.at or ""
    return [
        safe(entry.side or ""),
        "" if entry.size == "medium" else entry.size,
        _if(entry.level, "level {}"),
        *(flag for flag in ("formation", "hidden", "leader", "lair") if getattr(entry, flag)),
        _if(safe(one_line(at, 60)), "at {}"),
    ]


def _numbers(entry: Entry) -> list[str]:
    hp = entry.max_hp if entry.hp is None else entry.hp
    shared = [
        _if(hp, "HP {}") + _if(entry.max_hp, "/{}"),
        _if(entry.temp_hp or None, "{} temporary"),
        _if(entry.ac, "AC {}"),
    ]
    if entry.hit_dice is None and entry.thac0 is None:
        initiative = f"Init {entry.initiative:+}" + (" with advantage" if entry.advantage else "")
        return [*shared, f"Speed {entry.speed} ft", initiative, _if(entry.pinned, "pinned at {}")]
    return [
        *shared,
        _if(entry.hit_dice, "HD {}"),
        f'MV {entry.move}"',
        _if(entry.thac0, "THAC0 {}"),
        _if(entry.morale, "Morale {}"),
        _if(entry.reaction or None, "Reaction {:+}"),
    ]


def _multiattack(entry: Entry) -> str:
    if entry.routine:
        blows = Counter(entry.routine).items()
        return _listed("Multiattack", [f"{name} ×{times}" if times > 1 else name for name, times in blows])
    return _dotted(
        f"Multiattack: {count(entry.multiattack, 'attack')}" if entry.multiattack > 1 else "",
        f"Routines a round: {entry.routines}" if entry.routines != "1" else "",
    )


def _dealt(dice: str | None, kind: str) -> str:
    return safe(one_line(f"{dice} {kind}", 200)) if dice else ""


def _attack(attack: Attack) -> str:
    damage = [_dealt(attack.damage, attack.damage_type)]
    damage += [_dealt(extra.damage, extra.damage_type) for extra in attack.extra]
    parts = [
        _if(attack.to_hit, "{:+}"),
        " plus ".join(filter(None, damage)),
        _if(attack.reach if attack.reach != 5 or attack.range else None, "reach {} ft"),
        _if(attack.range, "range {0[0]}/{0[1]} ft"),
        _if(attack.speed_factor, "speed factor {}"),
    ]
    return f"{bold(attack.name)} {', '.join(filter(None, parts))}".strip()


def _has_numbers(spell: Spell) -> bool:
    return bool(spell.damage or spell.healing or spell.save or spell.recharge or spell.legendary)


def _power(spell: Spell) -> str:
    parts = [
        f"{spell.area.size} ft {spell.area.shape}" if spell.area else _if(spell.range or None, "{} ft"),
        "enemies only" if spell.spares_allies else "",
        _if(spell.to_hit, "{:+}"),
        _if(spell.dc, "DC {} ") + spell.save.title() if spell.save else "",
        _dealt(spell.damage, spell.damage_type) + (" (half on a save)" if spell.half else ""),
        _if(safe(spell.healing or ""), "heals {}"),
        safe(one_line(spell.effect.name, 60)) if spell.effect else "",
        _if(spell.recharge, "recharge {}+"),
        "" if spell.uses is None else count(spell.uses, "use"),
        _if(spell.legendary, "legendary, costs {}"),
    ]
    return ", ".join(filter(None, parts))


def _casting(entry: Entry) -> list[str]:
    return [
        _if(entry.spell_attack, "Spell attack {:+}"),
        _if(entry.spell_dc, "Spell DC {}"),
        _if("/".join(map(str, entry.slots)), "Slots {}"),
    ]

"""The words and figures that all stat blocks share."""

import re
import unicodedata
from dataclasses import dataclass
from typing import Literal

from engine.core.names import MAX_NAME, plain
from engine.core.stats import Ability, Damage

MAX_NOTE = 600  # every creature in a fight stores its notes
MAX_READ = 4000  # of one feature's text
ABILITIES: dict[str, Ability] = {
    "strength": "str",
    "dexterity": "dex",
    "constitution": "con",
    "intelligence": "int",
    "wisdom": "wis",
    "charisma": "cha",
}
KINDS = "acid|bludgeoning|cold|fire|force|lightning|necrotic|piercing|poison|psychic|radiant|slashing|thunder"
SIZES = "tiny|small|medium|large|huge|gargantuan"
SIZE_INITIALS = {size[0]: size for size in SIZES.split("|")}
FEET = r"(?:ft\b\.?|feet\b|foot\b|')"
DICE = r"\d{0,3}d\d{1,3}(?: ?[+-] ?(?:\d{1,3}d\d{1,3}|\d{1,3})){0,4}"
# Any word before "damage", unless it says that something other than hit points is lost, or later.
_HOMEBREW = rf"(?!{'|'.join(ABILITIES)}|ability|sanity|ongoing|persistent|less|more)[a-z]{{3,20}}(?= damage)"
_DAMAGE = re.compile(
    rf"(?:(?:\d{{1,4}} ?)?\( ?(?P<dice>{DICE}|\d{{1,4}}) ?\)|(?P<bare>{DICE}|\d{{1,4}}))"
    rf" ?(?:(?:non)?magical |extra |additional )?(?:(?P<kind>{KINDS}|{_HOMEBREW})(?: damage)?\b"
    r"|damage\b|(?<=\))(?=\.?$))",
    re.I,
)
_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1f\x7f\u00ad\u200b\u200e\u200f\u2060\ufeff\ud800-\udfff]")

Section = Literal["trait", "action", "bonus_action", "reaction", "legendary", "lair"]


@dataclass
class Feature:
    """A named paragraph of a stat block."""

    name: str
    text: str
    section: Section = "trait"
    recharge: int | None = None
    uses: int | None = None
    cost: int = 1
    limit: str = ""  # any other condition on its use, such as a form


def normal(text: str) -> str:
    """Without ligatures, typographic marks and invisible characters."""
    # A PDF may put a space after a ligature, though only "ff" ever ends a word.
    text = re.sub("\u00ad\r?\n|(?<=[ﬁﬂﬃﬄ]) (?=[a-z])", "", text)
    return unicodedata.normalize("NFKC", plain(_INVISIBLE.sub("", text))).replace("⁄", "/")


def one_line(text: str) -> str:
    # Open5e's 2024 text has leftovers of the markup that it was converted from.
    text = text.replace("Hitom", "Hit or Miss: ")
    text = re.sub(r"[*_]| \[Area of Effect\]\|XPHB\|\w+", "", text)
    return " ".join(text.split())


def clip(text: str, most: int = MAX_NOTE) -> str:
    return text if len(text) <= most else text[: most - 1].rsplit(" ", 1)[0] + "…"


def short_name(text: str) -> str:
    return clip(one_line(text).strip(" .:"), MAX_NAME)


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def remainder(text: str) -> str:
    """What follows the part that was read, as a sentence."""
    return capital(re.sub(r"^[ ,.;-]*(?:and |plus(?= [a-z]))? ?", "", text).strip())


def notation(dice: str) -> str:
    return re.sub(r"^d", "1d", dice.lower().replace(" ", ""))


def dice_between(low: int, high: int, bonus: int = 0) -> str:
    """2-8 is 2d4 and 2-7 is 1d6+1: common dice with nothing added if possible, else the fewest."""
    fits = [(n, (high - low) // n + 1) for n in range(1, low + 1) if (high - low) % n == 0]
    common = [fit for fit in fits if fit[1] in (4, 6, 8, 10, 12, 20)]
    count, sides = next((fit for fit in common if fit[0] == low), (common or [(1, high - low + 1)])[0])
    return f"{count}d{sides}" + (f"{low + bonus - count:+}" if low + bonus != count else "")


def damage_at(text: str, start: int = 0) -> tuple[Damage, int] | None:
    """`7 (1d8 + 3) slashing damage` exactly here, and where it ends. The entry checks the dice later."""
    found = _DAMAGE.match(text, start)
    if not found:
        return None
    dice, kind = notation(found["dice"] or found["bare"]), (found["kind"] or "").lower()
    return Damage(damage=dice, damage_type=kind), found.end()


def number(pattern: str, text: str) -> int | None:
    found = re.search(pattern, text, re.I)
    return int(found[1].replace(" ", "")) if found else None

"""Slips of the finger in the words that matter."""

import re
from functools import lru_cache

from rapidfuzz import process
from rapidfuzz.distance import OSA

from engine.orders.lexicon import listed

# Words that follow "the", where anything else unknown is taken for a name.
DESCRIPTIONS = listed(
    "nearest closest farthest furthest weakest strongest adjacent bloodied enemy enemies formation "
    "longsword shortsword greatsword greataxe longbow shortbow crossbow javelin dagger scimitar rapier"
)
_LONG = DESCRIPTIONS | listed(
    "attack attacks disengage dodge toward towards behind surround retreat approach charge shoot throw "
    "ready action reaction bonus movement north south otherwise unless depending opportunity against "
    "within range damage healing missile eldritch fireball firebolt counterspell shield wounds sacred "
    "guiding spiritual thunderwave divine squares twice"
)
# One changed letter turns a short word into another word, so these are mended only when two are swapped.
_SHORT = listed("move moves cast casts dash hide help stab then else when with east west feet the and from")
_SWAPPED = {w[:i] + w[i + 1] + w[i] + w[i + 2 :]: w for w in sorted(_SHORT) for i in range(len(w) - 1)}
_SWAPPED |= {"mvoe": "move", "moove": "move", "mve": "move", "els": "else", "wen": "when", "fet": "feet"}
_SWAPPED |= {"fi": "if", "thn": "then", "nd": "and", "th": "the", "tha": "the", "da": "the", "sry": "sorry"}
_SWAPPED |= dict.fromkeys(("wth", "wit", "whit", "wih", "witth", "wif", "wiv"), "with")
_SWAPPED |= dict.fromkeys(("movr", "movw", "mive", "mpve", "nove", "mobe", "moce"), "move")
_DRAWN_OUT = listed("stab cast dash hide move run hit help so ok uh um hm oh ugh no lol then")
_KEYWORDS = sorted(_LONG)
# English words that are one slip from a keyword.
_ENGLISH = listed(
    "cats form dan wets eats fete shad attach attacker attackers attaches closet closets closes dodgy dodger "
    "change charm charger short shout shook shot shoo soot scoot sheet throb throe thrown trow read reads "
    "reedy redly auction actions bones bonds bogus norths sooth rang ranger ranged ranges rangy damaged "
    "damages heating hearing heading heaving heaping heeling missive missiles shields wound wands scared "
    "sacked gliding gilding divide divined diviner squires danger dogger digger rapper enema retread "
    "defending deepening formations firewall neatest redaction movements bloodier blooded behinds "
    "strangest spirituals thro norah"
)


@lru_cache(maxsize=4096)
def mended(word: str) -> str:
    """The keyword that an unknown word is a slip for, or else the word itself."""
    if word in _ENGLISH:
        return word
    if word in _SWAPPED:
        return _SWAPPED[word]
    if (single := re.sub(r"(.)\1+", r"\1", word)) in _DRAWN_OUT:
        return single
    if not 4 <= len(word) <= 14:
        return word
    found = process.extractOne(word, _KEYWORDS, scorer=OSA.distance, score_cutoff=1)
    return found[0] if found and found[0][0] == word[0] else word

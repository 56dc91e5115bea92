"""The names of common spells, and what each takes to cast."""

from rapidfuzz import process
from rapidfuzz.distance import OSA

from engine.orders.lexicon import listed
from engine.orders.steps import Slot

_BY_SLOT: dict[Slot, str] = {
    "action": """Acid Splash, Aid, Animate Dead, Armor of Agathys, Arms of Hadar, Bane, Banishment, Barkskin,
        Beacon of Hope, Bestow Curse, Blade Ward, Bless, Blight, Blindness, Blink, Blur, Booming Blade,
        Burning Hands, Call Lightning, Calm Emotions, Chain Lightning, Chaos Bolt, Charm Person, Chill Touch,
        Chromatic Orb, Cloud of Daggers, Cloudkill, Color Spray, Command, Cone of Cold, Confusion,
        Conjure Animals, Create Bonfire, Crown of Madness, Cure Wounds, Dancing Lights, Darkness, Daylight,
        Death Ward, Detect Magic, Dimension Door, Disguise Self, Disintegrate, Dispel Magic,
        Dissonant Whispers, Dominate Person, Druidcraft, Eldritch Blast, Enhance Ability, Enlarge, Entangle,
        Faerie Fire, False Life, Fear, Finger of Death, Fire Bolt, Fire Shield, Fireball, Flame Strike,
        Flaming Sphere, Fly, Fog Cloud, Frostbite, Goodberry, Grease, Greater Invisibility,
        Greater Restoration, Green-Flame Blade, Guidance, Guiding Bolt, Gust of Wind, Haste, Heat Metal,
        Heroism, Hideous Laughter, Hold Monster, Hold Person, Hunger of Hadar, Hypnotic Pattern, Ice Knife,
        Ice Storm, Inflict Wounds, Invisibility, Knock, Lesser Restoration, Levitate, Light, Lightning Bolt,
        Longstrider, Mage Armor, Mage Hand, Magic Missile, Mass Cure Wounds, Acid Arrow, Message, Mind Sliver,
        Minor Illusion, Mirror Image, Moonbeam, Pass without Trace, Phantasmal Force, Poison Spray, Polymorph,
        Prestidigitation, Produce Flame, Protection from Energy, Protection from Evil and Good,
        Ray of Enfeeblement, Ray of Frost, Ray of Sickness, Resistance, Revivify, Sacred Flame, Scorching Ray,
        Shatter, Shocking Grasp, Silence, Silent Image, Sleep, Sleet Storm, Slow, Spare the Dying,
        Spider Climb, Spike Growth, Spirit Guardians, Starry Wisp, Stinking Cloud, Stoneskin, Suggestion,
        Tasha's Hideous Laughter, Thaumaturgy, Thorn Whip, Thunder Step, Thunderclap, Thunderwave,
        Toll the Dead, True Strike, Vampiric Touch, Vicious Mockery, Wall of Fire, Wall of Force,
        Warding Bond, Web, Witch Bolt, Word of Radiance, Fire Breath, Cold Breath, Acid Breath, Frost Breath,
        Lightning Breath, Poison Breath""",
    "bonus_action": """Blinding Smite, Branding Smite, Compelled Duel, Divine Favor, Divine Smite,
        Dragon's Breath, Ensnaring Strike, Expeditious Retreat, Flame Blade, Hail of Thorns, Healing Spirit,
        Healing Word, Hex, Hunter's Mark, Magic Stone, Magic Weapon, Mass Healing Word, Misty Step, Sanctuary,
        Searing Smite, Shadow Blade, Shield of Faith, Shillelagh, Spiritual Weapon, Thunderous Smite,
        Wrathful Smite, Zephyr Strike""",
    "reaction": """Absorb Elements, Counterspell, Feather Fall, Hellish Rebuke, Protection from Elements,
        Shield, Silvery Barbs""",
}
SPELL_SLOTS: dict[str, Slot] = {
    " ".join(name.split()): slot for slot, names in _BY_SLOT.items() for name in names.split(",")
}
# Spells that are also everyday words, and so need "cast" or a target to count as spells.
EVERYDAY = listed(
    "aid blight blink blur command confusion darkness daylight fear fly grease knock light message "
    "resistance shatter shield silence sleep slow suggestion web haste guidance breath"
)
# A spell with one of these in its name is aimed at an enemy.
AIMED = listed("Bolt Ray Blast Sacred Missile Toll Mockery Chill Hex Mark Hold Orb Grasp Inflict Fireball")
TELEPORTS = frozenset({"Misty Step", "Dimension Door", "Thunder Step"})


def _spellings() -> dict[str, str]:
    found = {}
    for name in SPELL_SLOTS:
        spaced = name.lower().replace("-", " ")
        for spelling in (spaced, spaced.replace("'", ""), spaced.replace("or", "our")):
            found[spelling] = found[spelling.replace(" ", "")] = name
    nicknames = {
        "Divine Smite": "smite smites smiting divine_smites",
        "Misty Step": "misty_steps misty_stepping",
        "Magic Missile": "magic_missiles",
        "Scorching Ray": "scorching_rays",
        "Eldritch Blast": "eb eldritch_blasts",
        "Fireball": "fire_ball fireballs",
        "Fire Bolt": "firebolts fire_bolts",
        "Thunderwave": "thunder_wave",
        "Counterspell": "counter_spell counterspells",
        "Cure Wounds": "cure_wound",
        "Bless": "blesses",
        "Hex": "hexes",
        "breath": "breath breath_weapon breath_attack",
    }
    return found | {spelling: name for name, entries in nicknames.items() for spelling in listed(entries)}


SPELLINGS = _spellings()
_LONG_SPELLINGS = sorted(spelling for spelling in SPELLINGS if len(spelling) >= 7)


def proper_spelling(written: str) -> str | None:
    """The known spell that a mistyped name means, if it is within a slip or two of one."""
    slips = 1 if len(written) < 11 else 2
    found = process.extractOne(written.lower(), _LONG_SPELLINGS, scorer=OSA.distance, score_cutoff=slips)
    return SPELLINGS[found[0]] if found else None

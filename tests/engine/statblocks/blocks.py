"""Invented creatures, as people would paste them."""

OLD = """Bog Tyrant
Large monstrosity, neutral evil
Armor Class 16 (natural armor)
Hit Points 95 (10d10 + 40)
Speed 30 ft., swim 40 ft.
STR DEX CON INT WIS CHA
19 (+4) 8 (−1) 18 (+4) 6 (−2) 13 (+1) 15 (+2)
Saving Throws Con +7,
Wis +4
Damage Vulnerabilities ﬁre
Damage Resistances cold; bludgeoning, piercing, and
slashing from nonmagical attacks
Damage Immunities poison
Condition Immunities poisoned, prone
Senses darkvision 60 ft., passive Perception 11
Languages —
Challenge 6 (2,300 XP)
Mud Skin. Leeches hide it while it lies still.
Spellcasting. The tyrant is a 3rd-level spellcaster. Its ability is
Wisdom (spell save DC 12, +4 to hit with spell attacks):
Cantrips (at will): ﬁre bolt
1st level (4 slots): bless, cure
wounds
2nd level (2 slots): hold person
Actions
Multiattack. The tyrant makes three attacks: one with its
maw and two with its hooks.
Maw. Melee Weapon Attack: +7 to hit, reach 10 ft., one
target. Hit: 15 (2d10 + 4) pierc-
ing damage plus 3 (1d6) acid damage.
Hook. Melee Weapon Attack: +7 to hit, reach 5 ft., one target.
Hit: 2 (1d6 − 1) slashing damage, and the target is muddy.
Silt Breath (Recharge 5–6). The tyrant spews silt in a 30-
foot cone. Each creature there must make a DC 15 Dexterity
saving throw, taking 21 (6d6) acid damage on a failed save, or
half as much damage on a successful one.
Wallow. The tyrant sinks out of sight.
Legendary Actions
The tyrant has 3 legendary actions.
Snap (Costs 2 Actions). The tyrant makes a maw attack.
Lair Actions
On initiative count 20 the water rises.
"""

NEW = """Glass Heron
Medium Elemental, Neutral
AC 14 Initiative +5 (15)
HP 44 (8d8 + 8)
Speed 5 ft., Fly 50 ft. (hover)
MOD SAVE MOD SAVE MOD SAVE
S tr 10 +0 +0 D ex 16 +3 +5 C on 12 +1 +1
I nt 7 −2 −2 W is 14 +2 +4 C ha 9 −1 −1
Resistances Radiant
Immunities Poison; Blinded, Poisoned
CR 3 (XP 700; PB +2)
Traits
Chime. It rings as it moves.
Actions
Multiattack. The heron makes two attacks, using Beak or
Shard in any combination.
Beak. Melee Attack Roll: +5, reach 10 ft. Hit: 7 (1d8 + 3)
Piercing damage.
Shard. Melee or Ranged Attack Roll: +5, reach 5 ft. or range
20/60 ft. Hit: 5 (1d4 + 3) Slashing damage plus 2 (1d4)
Radiant damage.
Spellcasting. The heron casts with Wisdom (spell save DC 12):
At Will: Light
2/Day Each: Guiding Bolt, Shatter
Bonus Actions
Glare (1/Day). Constitution Saving Throw: DC 12, each
creature in a 30-foot-long, 10-foot-wide Line.
Failure: 7 (2d6) Radiant damage.
Success: Half damage.
Reactions
Splinter. Trigger: It is hit. Response: It sheds a feather.
"""

HOMEBREWERY = """{{monster,frame
## Tin Page
*Small construct, unaligned*
___
**Armor Class** :: 13 (plating)
**Hit Points**  :: 9 (2d6 + 2)
**Speed**       :: 25 ft.
___
|  STR  |  DEX  |  CON  |  INT  |  WIS  |  CHA  |
|:-----:|:-----:|:-----:|:-----:|:-----:|:-----:|
|8 (-1)|14 (+2)|12 (+1)|10 (+0)|10 (+0)|6 (-2)|
___
**Condition Immunities** :: charmed
___
***Wind-up key.*** It stops at dusk
:
### Actions
***Tray.*** *Melee Weapon Attack:* +4 to hit, reach 5 ft., one target. *Hit:* 4 (1d4 + 2) bludgeoning damage.
}}
"""

QUOTED = """___
> ## Tin Page
>*Small construct, unaligned*
> ___
> - **Armor Class** 13 (plating)
> - **Hit Points** 9 (2d6 + 2)
> - **Speed** 25 ft.
>|STR|DEX|CON|INT|WIS|CHA|
>|:---:|:---:|:---:|:---:|:---:|:---:|
>|8 (-1)|14 (+2)|12 (+1)|10 (+0)|10 (+0)|6 (-2)|
> - **Condition Immunities** charmed
>
> **Wind-up key**. It stops at dusk
> ### Actions
> **Tray**. _Melee Weapon Attack:_ +4 to hit, reach 5 ft., one target. _Hit:_ 4 (1d4 + 2) bludgeoning damage.
"""

SHEET = """Name: Odile
Class: Cleric
Level: 3
armour class: 18
HP: 20/27
Init: -1
Str: 14
Wis: 16
Saves: Wis +5, Cha +3
Attacks: Mace +4, 1d6+2 bludgeoning; Sling +1, 1d4-1 bludgeoning, range 30/120
Torch: +4, 1 fire
Spells: bless, cure wounds
Slots: 4, 2
Spell DC: 13
Oath: never to lie
"""

LINE = '3 bog men: AC 6; MV 9"; HD 1+1; hp 5, 4, 7; #AT 3; D 1-4/1-4/2-8; SA drown; THAC0 18'

REPLY = {
    "name": "Ash Hound",
    "size": {"name": "Large", "key": "large"},
    "armor_class": 13,
    "hit_points": 30,
    "initiative_bonus": 4,
    "speed": {"walk": 40.0, "unit": "feet", "hover": False},
    "ability_scores": {
        "strength": 16,
        "dexterity": 14,
        "constitution": 12,
        "intelligence": 5,
        "wisdom": 10,
        "charisma": 7,
    },
    "saving_throws": {"dexterity": 4},
    "resistances_and_immunities": {
        "damage_resistances_display": "fire; slashing from nonmagical attacks",
        "damage_resistances": [{"key": "fire"}, {"key": "slashing"}],
        "condition_immunities": [{"name": "Charmed", "key": "charmed"}],
    },
    "traits": [{"name": "Sooty", "desc": "It leaves prints."}],
    "actions": [
        {
            "name": "Fang",
            "desc": "Melee Attack Roll: +5, reach 5 ft. 7 (1d8+3) Piercing damage plus 2 (1d4) Fire damage.",
            "action_type": "ACTION",
            "attacks": [{"to_hit_mod": 99}],
            "usage_limits": None,
        },
        {
            "name": "Cough",
            "desc": "Dexterity Saving Throw: DC 11, each creature in a 10-foot-radius Sphere centered on a "
            "point within 60 feet. Failure: 7 (2d6) Fire damage.",
            "action_type": "BONUS_ACTION",
            "usage_limits": {"type": "RECHARGE", "param": 4},
        },
        {"name": "Lope", "desc": "It moves.", "action_type": "LEGENDARY_ACTION", "legendary_action_cost": 2},
    ],
}

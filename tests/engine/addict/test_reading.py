"""Declarations as players type them. The right readings are model-labelled."""

import pytest

from engine.core.refusals import Illegal, Unknown
from engine.rulesets.addict.commands import Skip
from engine.rulesets.addict.events import Declared, Puzzled
from tests.engine.table import ANN, Table

# words | kind | targets | weapon or spell | anything else
READINGS = """
attack Orc with sword | strike | Orcs | long sword
cast sleep at Orc | spell | Orcs | sleep | time=1
shoot Orc | missile | Orcs
use my wand on Orc | device | Orcs | | time=1
turn undead | turn
set spear against charge | set | | spear
wait | await
grapple Orc | grapple | Orcs
psionic attack on Orc | psionics | Orcs
move to the door | other | | | time=1
I swing my mace at the shaman | strike | Shaman | heavy mace
Ada attacks orc #2 with her shrot sword | strike | Orc 2 | short sword
atack the second orc w/ dagger | strike | Orc 2 | dagger
hit the Stone Giant | strike | Stone Giant
attack the fire beetle with my 2-handed sword | strike | Fire Beetle | two-handed sword
stab the orc shaman | strike | Shaman
attack the orc next to the shaman | strike | Orcs
attack the orc that is casting a spell | strike | Orcs
attack the fleeing orc with my +1 longsword | strike | Orcs | long sword
attack the shaman with all my might | strike | Shaman
draw my dagger and stab orc 3 | strike | Orc 3 | dagger
drop my bow and attack the giant | strike | Stone Giant
punch the shaman | strike | Shaman | fist
halberd on orc 1 | strike | Orc 1 | halberd
attack the shaman if possible | strike | Shaman
sweep the orcs three times with my scimitar | strike | Orcs | scimitar | sweeps=3
wait 2 segments then attack the shaman | strike | Shaman | | delay=2
attack the shaman with my bow | missile | Shaman | bow
fire two arrows at the beetle | missile | Fire Beetle | arrow
throw my hand axe at orc2 | missile | Orc 2 | hand axe
shoot anything that comes around the corner | missile | | | prepared
if the shaman starts casting, I shoot him | missile | Shaman | | prepared
if the shaman moves shoot him | missile | Shaman | | prepared
wait until the giant charges, then throw a javelin | missile | Stone Giant | javelin | prepared
prepare to attack the first orc that comes through | strike | Orcs | | prepared
begin casting fireball if the giant moves | spell | Stone Giant | fireball | prepared time=3
magic missile the shaman | spell | Shaman | magic missile | time=1
cast mm shaman | spell | Shaman | magic missile | time=1
sleep on the orcs | spell | Orcs | sleep | time=1
throw a fireball at the orcs | spell | Orcs | fireball | time=3
cast cure light on Bo | spell | Bo | cure light wounds | time=5
cast magic missle at orc 1 | spell | Orc 1 | magic missile | time=1
cast cleric hold person on the shaman | spell | Shaman | hold person | time=5
cast wall of fire (4 segments) | spell | | wall of fire | time=4
fire my wand of magic missiles at the giant | device | Stone Giant | | time=1
drink a potion of healing | device | | | time=1
read my scroll of sleep, 3 segments | device | | | time=3
present my holy symbol | turn
run away | avoid
RUN! | avoid
turn and flee | avoid
slam the door | avoid
make a fighting withdrawal | avoid
tell the orcs to surrender | parley
"We come in peace!" | parley
try to talk to the shaman | parley | |
hold my ground | await
don't attack, just watch | await
close with the orcs | close | Orcs
run up to the shaman | close | Shaman
charge the giant with my lance | charge | Stone Giant | lance
run at the shaman and charge | charge | Shaman
switch to my bow | other | | | time=1
get the oil out of my backpack | other | | | time=2
pick the lock, takes 6 segments | other | | | time=6
grab the idol | other | | | time=1
light a torch | other | | | time=1
brace my pike for the giant's charge | set | Stone Giant | pole arm
tackle the shaman | grapple | Shaman
mind blast the giant | psionics | Stone Giant
G: orc 1 | strike | Orc 1
C | await
"""


def guard_room(**ada):
    table = Table("addict")
    table.join(ANN, "Ada", **ada)
    table.add("Bo", side="party")
    table.add("Orc", count=3)
    for name in ("Shaman", "Stone Giant", "Fire Beetle"):
        table.add(name)
    table.begin()
    table.gm(Skip, all=True)
    return table


@pytest.fixture(scope="module")
def opening():
    return guard_room().stored


@pytest.fixture
def table(opening):
    table = Table("addict")
    table.stored = opening
    return table


@pytest.mark.parametrize("line", READINGS.strip().splitlines())
def test_words_are_read_as_meant(table, line):
    text, kind, targets, name, rest = [*map(str.strip, line.split("|")), "", "", ""][:5]
    table.order(ANN, text).one(Declared)
    declared = table.fight.declarations[table["Ada"].id]
    aimed = ", ".join(table.fight.creatures[target].name for target in declared.targets)
    numbers = [f"{key}={n}" for key in ("time", "delay", "sweeps") if (n := getattr(declared, key))]
    assert (declared.kind, aimed.replace("Orc 1, Orc 2, Orc 3", "Orcs")) == (kind, targets)
    assert (declared.name or "", ["prepared"] * declared.prepared + numbers) == (name, rest.split())


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("attack the troll", 'called "troll"'),
        ("attack orc 7", 'called "orc 7"'),
        ("shoot the shaman and then flee", "two actions"),
        ("drink my potion and attack the giant", "two actions"),
        ("move to the door and cast sleep", "two actions"),
        ("my fireball goes off if the giant moves", "Only the start"),
        ("cast a spell", "Name the spell"),
        ("sweep the orcs", "how many"),
        ("bind Bo's wounds", "bleeding"),
        ("attack with my bardiche, sf 99", "at most 30"),
    ],
)
def test_bad_words_get_a_reason(table, text, reason):
    with pytest.raises((Illegal, Unknown), match=reason):
        table.order(ANN, text)


@pytest.mark.parametrize(
    ("text", "unknown"),
    [
        ("attack the shaman with my bec de corbin", "bec de corbin"),
        ("cast slow poison on Bo", "slow poison"),
        ("cast protection from fire", "protection from fire"),
        ("cast hold person on the shaman", "hold person"),
        ("raise my shield", ""),
        ("hmm", ""),
    ],
)
def test_what_is_not_plain_is_asked_about(table, text, unknown):
    assert table.order(ANN, text).one(Puzzled).unknown == unknown
    assert not table.fight.declarations


@pytest.mark.parametrize(
    ("text", "name", "number"),
    [
        ("attack the shaman", "short sword +1", 3),
        ("attack the shaman with my sword", "short sword +1", 3),
        ("hit the shaman with Grief", "Grief", 8),
        ("cast grasp on the shaman", "Shocking Grasp", 1),
        ("shocking grasp the shaman", "Shocking Grasp", 1),
    ],
)
def test_a_creatures_own_list_comes_first(text, name, number):
    attacks = [{"name": "short sword +1"}, {"name": "Grief", "speed_factor": 8}]
    table = guard_room(attacks=attacks, spells=[{"name": "Shocking Grasp", "casting_time": 1}])
    reading = table.order(ANN, text).one(Declared).reading
    assert (reading.name, reading.speed_factor or reading.time) == (name, number)

"""What legal orders mean. The orders and their readings are model-labelled."""

import pytest

from engine.orders import Scene, is_label, read_order
from tests.engine.orders.shorthand import reading


def cases(table):
    """An order on one line and its reading on the next."""
    lines = [line.strip().replace("\\n", "\n") for line in table.strip().splitlines()]
    return pytest.mark.parametrize(("text", "meaning"), list(zip(lines[::2], lines[1::2], strict=True)))


@cases(r"""
    move 10 north then 15 east
        move direction n feet=10; move direction e feet=15
    walk 3 squares west and open the door
        move direction w feet=15; interact
    dash to K7
        dash; move to K7
    disenage and retreat 30ft
        disengage; move away feet=30
    move to D4 or else D5
        move to D4 | move to D5
    charge the gnoll
        move to <gnoll>; attack <gnoll>
    charge the nearest foe and attack with my pike
        move to <enemy nearest>; attack weapon=pike
    stab the orc after moving next to it
        move adjacent <orc>; attack <orc> melee
    I step forward and bring my warhammer down on the skeleton
        move to <skeleton>; attack <skeleton> weapon=warhammer
    move within 30 feet of the cleric
        move range <cleric> within=30
    go to the orc and hit it, or else dash toward the gate
        move to <orc>; attack <same> | dash toward <gate>
    stand up from prone, move to G3, Dodge
        stand; move to G3; dodge
""")
def test_movement(text, meaning):
    assert reading(text) == meaning


@cases(r"""
    shoot bandit2 w/ xbow
        attack <bandit2> weapon=xbow ranged
    i atack teh nearset goblin wiht my sword
        attack <goblin nearest> weapon=sword
    bite and claw the paladin
        attack <paladin> weapon=bite; attack <paladin> weapon=claw
    The hydra makes five bite attacks against the nearest enemy
        attack <enemy nearest> weapon=bite times=5
    attack Goblin 1 then attack Goblin 2
        attack <Goblin 1>; attack <Goblin 2>
    attack the nearest bloodied enemy within 30 feet with my longbow
        attack <enemy nearest within=30 bloodied> weapon=longbow
    I draw a dagger and throw it at the imp
        interact; attack <imp> weapon=dagger ranged
    draw my sword and shoot the imp
        interact; attack <imp> ranged
    attack the ogre or else the weakest goblin
        attack <ogre> | attack <goblin weakest>
    My wolf attacks the archer and I shoot the mage
        attack actor=<wolf> <archer>; attack <mage> ranged
    shove the knight prone, then stab him
        ruling 'shove the knight prone'; attack <knight> melee
    Guard 2 attacks the Shield Guardian
        attack <Shield Guardian>
""")
def test_attacks(text, meaning):
    assert reading(text) == meaning


@cases(r"""
    cast bless on Ada, Brom and me
        cast <Ada> <Brom> <myself> Bless
    cure wounds (lvl 2) on Brom
        cast <Brom> Cure Wounds level=2
    Vex hurls a firebolt at the troll
        cast <troll> Fire Bolt
    fireball at G7
        cast to G7 Fireball
    The dragon breathes fire on the soldiers
        cast <soldiers> Fire Breath
    cast Zargle's Doom on the lich
        cast <lich> Zargle's Doom
    shoot the wolf, smite if I hit
        attack <wolf> ranged; bonus_action:cast Divine Smite on_hit
    smite the demon
        attack <demon>; bonus_action:cast <demon> Divine Smite on_hit
    Bonus: Healing Word -> Ada\nAction: Toll the Dead -> ghoul
        bonus_action:cast <Ada> Healing Word; cast <ghoul> Toll the Dead
""")
def test_spells(text, meaning):
    assert reading(text) == meaning


@cases(r"""
    **Move:** to E5\n**Action:** Dodge\n**Reaction:** none
        move to E5; dodge
    1) move north 20 2) shoot the harpy 3) hide as a bonus action
        move direction n feet=20; attack <harpy> ranged; bonus_action:hide
    Action - Javelin at Ogre; Reaction - AoO
        attack <Ogre> weapon=Javelin; reaction:attack {leaves <enemy>}
    use my bonus action to disengage, and use my action to shoot the knight
        bonus_action:disengage; attack <knight> ranged
""")
def test_labels(text, meaning):
    assert reading(text) == meaning


@cases(r"""
    If I get hit I cast shield. Firebolt the nearest kobold.
        reaction:cast Shield {hit <myself>}; cast <kobold nearest> Fire Bolt
    Reaction: Absorb Elements when I take acid, cold, or fire damage
        reaction:cast Absorb Elements {damaged <myself> acid,cold,fire}
    Reaction: Hellish Rebuke on the attacker if I take damage
        reaction:cast <same> Hellish Rebuke {damaged <myself>}
    use reaction to attack any enemy that moves adjacent to me
        reaction:attack {adjacent <enemy>}
    Ready: attack with my spear\nTrigger: an enemy comes within reach
        ready {adjacent <enemy>} (attack weapon=spear)
    hold my action until the ogre moves, then shoot it
        ready {moves <ogre>} (attack <same> ranged)
    ready Fire Bolt for the first enemy that comes in range
        ready {in_range <enemy>} (cast Fire Bolt)
    ready to move next to Brom and cast cure wounds on him when he falls
        ready {falls <Brom>} (move adjacent <Brom>; cast <same> Cure Wounds)
    ready an attack for when the troll moves toward the cart, and move 10 feet west
        ready {other <troll> like=moves} (attack); move direction w feet=10
    I ready my axe and charge the orc
        interact; move to <orc>; attack <orc>
""")
def test_triggers(text, meaning):
    assert reading(text) == meaning


@cases(r"""
    attack the goblin that hit me
        attack <goblin that hit me>
    attack the one with the red hat
        attack <one with the red hat>
    attack the bandit non-lethally
        ruling 'non-lethally'; attack <bandit>
    recklessly attack the ogre
        ruling 'recklessly'; attack <ogre>
    move to F4, avoiding the pit
        movement:ruling 'move to F4, avoiding the pit'
    heal Brom
        ruling 'heal Brom'
    second wind, then juggle the apples
        bonus_action:ruling 'second wind'; ruling 'juggle the apples'
    *draws sword* attack the rat
        interact; attack <rat> weapon=sword
    don't move, just dodge
        movement:wait; dodge
""")
def test_words_that_might_matter_are_never_dropped(text, meaning):
    assert reading(text) == meaning


def test_speech_and_colour_are_kept_as_story():
    order = read_order('*Eyes blazing, Ada stabs the wight.* "If you run, you die!"')
    assert order.legal
    assert [step.kind for step in order.steps] == ["attack"]
    assert order.story == ["Eyes blazing", '"If you run, you die!"']


@pytest.mark.parametrize("text", ["thanks!", "lol", "brb getting coffee", '"Attack!"', "👍", ""])
def test_chatter_is_not_recognised_as_an_order(text):
    assert not read_order(text).recognised


def test_a_step_quotes_its_own_words_without_its_fallback():
    step = read_order("Stab the imp 5’ away or else DODGE").steps[-1]
    assert (step.text, step.or_else.text) == ("Stab the imp 5’ away", "DODGE")


def test_names_in_play_are_never_keywords_or_typos():
    scene = Scene(actor=("Ada",), creatures=("Ada", "If", "Atack", "Sword and Board"))
    assert reading("Ada attacks If", scene) == "attack <If>"
    assert reading("shoot atack", scene) == "attack <atack> ranged"
    assert reading("help sword and board", scene) == "help <sword and board>"


def test_another_creature_in_play_is_not_taken_for_the_actor():
    scene = Scene(actor=("Ada",), creatures=("Ada", "Brom"))
    assert reading("Brom moves to A1", scene) == "move actor=<Brom> to A1"


def test_labels_are_told_from_names():
    assert all(map(is_label, ["Move", "BA", "Bonus action", "Reaction 1", "Object", "Trigger", "Ready"]))
    assert not any(map(is_label, ["Archers", "Goblin 2", "Action Hero", ""]))


@cases(r"""
    attack the orc or the goblin
        attack <orc> | attack <goblin>
    shoot Wolf 1 or Wolf 2, then move to D4
        attack <Wolf 1> ranged | attack <Wolf 2> ranged; move to D4
    throw a dagger at the orc or the goblin
        attack <orc> weapon=dagger ranged | attack <goblin> weapon=dagger ranged
    cast fire bolt at the orc or the goblin
        cast <orc> Fire Bolt | cast <goblin> Fire Bolt
""")
def test_or_between_two_targets_is_a_fallback(text, meaning):
    assert reading(text) == meaning


@pytest.mark.parametrize(
    "text",
    [
        "attack the orc or the goblin with my bow",
        "stab the orc or the goblin twice",
        "attack the nearest Orc or Goblin",
        "attack the orc that bit me or the wizard",
        "Reaction: stab the orc or the goblin when it moves",
    ],
)
def test_or_is_no_fallback_when_other_words_may_cover_both_targets(text):
    order = read_order(text)
    [step] = order.steps
    assert order.legal
    assert step.or_else is None
    assert " or " in step.target.name


@cases(r"""
    first attack on goblin 1, second on goblin 2 with the bow
        attack <goblin 1>; attack <goblin 2> weapon=bow
    shoot the orc, then another at the goblin
        attack <orc> ranged; attack <goblin> ranged
    attack the orc. The one on the left.
        attack <orc>; ruling 'The one on the left'
    make 3 rend attacks against Ada
        attack <Ada> weapon=rend times=3
    the owlbear moves up to Ada and rends her
        move to <Ada>; attack <same> weapon=rend
    full attack on the rat
        attack <rat>
""")
def test_ways_to_word_several_attacks(text, meaning):
    assert reading(text) == meaning


@cases(r"""
    Stab the orc. Move next to it first.
        move adjacent <orc>; attack <orc> melee
    Action: longsword vs Goblin 2 | Move: next to Goblin 2 first
        move adjacent <Goblin 2>; attack <Goblin 2> weapon=longsword
    Draw my sword. Move to D4 first. Dodge.
        interact; move to D4; dodge
""")
def test_a_move_marked_first_precedes_an_action_written_earlier(text, meaning):
    assert reading(text) == meaning

"""What the GM is asked while orders resolve, and what follows from each answer."""

import pytest

from data.tables import tables
from engine.commands import Answer, Configure, Next, Remove, Resolve, SetInitiative, SetLife, Start
from engine.core.entry import Entry
from engine.core.events import RulingAsked
from engine.core.map import Map
from engine.core.refusals import Illegal, Malformed, NotAllowed
from engine.core.transition import Undo
from engine.fifth.commands import Act
from engine.fifth.events import Attacked, Cast, Countered, Did, Reacted
from engine.fights import load_fight, undo
from engine.rulesets.chaos.events import OrderRevealed, OrderSealed
from tests.engine.table import ANN, GM, Table

SWORD = [{"name": "sword", "to_hit": 5, "damage": "4"}]
SHIELD = "wait. Reaction: Shield if I am hit"


def fight(mapped=False, **changes):
    """Ada against an Orc and a Rat; `changes` gives keys by creature."""
    squares = {"Ada": "E5", "Orc": "F5", "Rat": "D5"}
    entries = [
        Entry.model_validate(
            {"name": name, "side": "party" if name == "Ada" else "foes", "hp": 20, "ac": 12, "attacks": SWORD}
            | {"at": at if mapped else None}
            | changes.get(name, {})
        )
        for name, at in squares.items()
    ]
    table = Table()
    table.gm(Start, rules="chaos", map=Map(width=12, height=12) if mapped else None, entries=entries)
    table.begin()
    return table


def seal(table, **orders):
    """They act in the order given, and the rest wait."""
    orders |= {name: "wait" for name in table.names if name not in orders}
    for n, (name, text) in enumerate(orders.items()):
        table.order(GM, text, creature=name)
        table.gm(SetInitiative, who=name, total=20 - n)


def play(table, dice=(), **orders):
    seal(table, **orders)
    return table.gm(Resolve, dice=dice)


def labels(table):
    return [choice.label for choice in table.fight.rulings[0].choices]


def answer(table, label, dice=()):
    return table.gm(Answer, choice=labels(table).index(label), dice=dice)


def test_the_gm_picks_the_target_and_the_attack_rolls_itself():
    table = fight()
    play(table, Ada="attack the nearest enemy")
    assert labels(table) == ["Orc", "Rat", "By hand", "None"]
    assert answer(table, "Rat", [10]).one(Attacked).target == "Rat"
    assert (table["Rat"].hp, table.fight.round) == (16, 2)


def test_no_target_runs_the_fallback():
    table = fight()
    play(table, Ada="attack an adjacent enemy or else dodge")
    assert answer(table, "None: use the “or else”").of(Did)[0].kind == "dodge"


@pytest.mark.parametrize("instead", [True, False])
def test_the_gm_says_whether_a_ruled_step_falls_back(instead):
    table = fight()
    play(table, Ada="cast polymorph on the orc or else dodge")
    assert ("dodge" in [did.kind for did in table.gm(Next, instead=instead).of(Did)]) is instead


def test_the_gm_says_who_is_closest_after_a_kill():
    table = fight(Ada={"multiattack": 2}, Orc={"hp": 4})
    play(table, [10], Ada="attack the orc")
    assert labels(table) == ["Rat", "None in range"]
    assert answer(table, "Rat", [10]).one(Attacked).target == "Rat"


def test_a_hit_from_the_gm_brings_the_smite():
    table = fight(Ada={"slots": [1]}, Orc={"ac": None})
    play(table, [10], Ada="attack the orc, smiting on a hit")
    answer(table, "Hit", [3, 3])
    assert (table["Orc"].hp, table["Ada"].slots, table.fight.round) == (10, [0], 2)


def test_a_miss_from_the_gm_keeps_the_slot():
    table = fight(Ada={"slots": [1]}, Orc={"ac": None})
    play(table, [10], Ada="attack the orc, smiting on a hit")
    answer(table, "Miss")
    assert (table["Orc"].hp, table["Ada"].slots, table.fight.round) == (20, [1], 2)


def test_shield_after_the_gms_hit_has_the_question_put_again():
    table = fight(Ada={"ac": None})
    play(table, [10], Orc="attack Ada", Ada=SHIELD)
    assert answer(table, "Hit").one(Cast).spell == "Shield"
    answer(table, "Miss")
    assert (table["Ada"].hp, table.fight.round) == (20, 2)


@pytest.mark.parametrize(("label", "hp", "at"), [("Saved", 16, "E5"), ("Failed", 12, "E7")])
def test_the_gms_save_decides_the_damage_and_the_push(label, hp, at):
    table = fight(True, Orc={"spell_dc": 13, "at": "E4"}, Rat={"at": "A12"})
    play(table, [4, 4], Orc="cast thunderwave at Ada")
    answer(table, label)
    assert (table["Ada"].hp, table["Ada"].at) == (hp, (4, int(at[1]) - 1))


def test_the_gm_settles_a_counterspell_without_a_dc():
    table = fight()
    play(
        table, Orc="cast magic missile at Ada", Ada="wait. Reaction: Counterspell when an enemy casts a spell"
    )
    assert answer(table, "Failed").one(Countered).caster == "Orc"
    assert table["Ada"].hp == 20


def test_an_attack_made_by_hand_asks_about_its_targets_reaction_alone():
    table = fight(Orc={"attacks": []}, Rat={"attacks": []})
    play(table, Rat="attack the orc", Orc="attack Ada", Ada=SHIELD)
    assert labels(table) == []
    table.gm(Next)
    assert answer(table, "It happens").one(Cast).spell == "Shield"
    assert table.fight.rulings[0].text == "attack Ada"


def test_a_free_form_trigger_is_asked_after_its_subjects_turn_and_fires():
    table = fight(True)
    events = play(table, Ada="ready an attack for when the orc taunts me", Rat="dodge", Orc="dodge")
    assert [event.actor for event in events.of(OrderRevealed)] == ["Ada", "Rat", "Orc"]
    attack = answer(table, "It happens", [10]).one(Attacked)
    assert (attack.target, attack.reaction) == ("Orc", True)


def test_not_this_round_ends_the_questions():
    table = fight(True)
    stunt = "swing from the chandelier"
    play(table, Ada="ready an attack for when the bell rings", Orc=stunt, Rat=stunt)
    table.gm(Next)
    answer(table, "Not this round")
    assert not table.gm(Next).of(RulingAsked)
    assert table.fight.round == 2


def test_a_question_about_a_reaction_does_not_reveal_the_order():
    table = fight(Orc={"attacks": []})
    events = play(table, Orc="attack Ada", Ada=SHIELD)
    assert "Shield" in events.heard_by(GM).text() and "Shield" not in events.heard_by(ANN).text()


@pytest.mark.parametrize("mapped", [True, False])
@pytest.mark.parametrize(
    "orders",
    [
        {"Rat": "attack Ada", "Ada": SHIELD},
        {"Rat": "cast burning hands at Ada"},
        {"Rat": "cast fire bolt at Ada"},
        {"Ada": "cast fireball at the orc"},
        {"Orc": "move next to the rat and cast cure wounds on the rat"},
        {"Orc": "cast bless on the rat"},
        {"Orc": "help the rat"},
        {"Orc": "ready an attack on Ada for when the rat attacks", "Rat": "attack Ada"},
        {"Ada": "move 20 feet north"},
    ],
    ids=lambda orders: next(iter(orders.values())),
)
def test_nothing_public_names_a_hidden_creature(mapped, orders):
    table = fight(mapped, Rat={"hidden": True})
    play(table, **orders)
    while table.fight.rulings:
        answer(table, labels(table)[0]) if labels(table) else table.gm(Next)
    public = table.log.heard_by(ANN).text()
    assert "Rat" not in public and " rat" not in public
    assert "Rat" in table.log.text()


def test_step_by_step_waits_after_each_turn():
    table = fight(True)
    table.gm(Configure, settings={"step_by_step": True})
    assert play(table, Ada="attack the orc", Orc="dodge").one(OrderRevealed).actor == "Ada"
    assert table.gm(Next).one(OrderRevealed).actor == "Orc"
    table.gm(Next, all=True)
    assert table.fight.round == 2


def test_an_undo_can_stop_before_a_turn():
    table = fight(True)
    seal(table, Ada="cast magic missile at the orc", Orc="cast magic missile at Ada")
    table.gm(Resolve)
    redo = Resolve(by=GM).model_dump() | {"kind": Resolve.kind}
    command = Undo(by=GM, labels=["step"], turn="Orc", redo=redo)
    back = undo(table.stored, command, table.history[-1:], tables()).fight
    hp = {creature.name: creature.hp for creature in back.creatures.values()}
    assert (hp["Orc"], hp["Ada"], back.round) == (
        load_fight(table.stored).creatures[table["Orc"].id].hp,
        20,
        1,
    )


@pytest.mark.parametrize("who", ["Ada", "Orc"])
@pytest.mark.parametrize("how", [(Remove, {}), (SetLife, {"life": "dead"})], ids=["removed", "killed"])
@pytest.mark.parametrize(
    "order", ["attack the orc", "attack the nearest enemy", "cast sacred flame at the orc"]
)
def test_the_round_ends_though_a_creature_goes_in_mid_step(who, how, order):
    table = fight(Ada={"multiattack": 2}, Orc={"ac": None})
    seal(table, Ada=order)
    table.gm(Resolve, dice=[10] if order == "attack the orc" else [])
    table.gm(how[0], who=who, **how[1])
    while table.fight.rulings:
        answer(table, labels(table)[-1]) if labels(table) else table.gm(Next)
    assert (table.fight.round, table["Rat"].hp) == (2, 20)


def test_act_is_carried_out_during_a_ruling_and_leaves_the_creatures_own_attack():
    table = fight(True)
    play(table, Ada="swing from the chandelier", Orc="attack Ada")
    assert table.gm(Act, who="Orc", text="attack Ada", dice=[10]).one(Attacked).damage == 4
    assert table.fight.rulings[0].actor == "Ada"
    assert table.gm(Next, dice=[10]).one(Attacked).actor == "Orc"


def test_act_sets_off_declared_reactions():
    table = fight(True)
    play(table, Rat="swing from the chandelier", Ada=SHIELD)
    assert table.gm(Act, who="Orc", text="attack Ada", dice=[10]).one(Reacted).actor == "Ada"


def test_act_refuses_players_chatter_and_conditionals():
    table = fight()
    with pytest.raises(NotAllowed):
        table.send(ANN, Act, who="Orc", text="attack Ada")
    with pytest.raises(Malformed):
        table.gm(Act, who="Orc", text="swing from the chandelier")
    with pytest.raises(Illegal):
        table.gm(Act, who="Orc", text="if Ada is hurt attack her, otherwise dodge")


@pytest.mark.parametrize(
    ("order", "warning"),
    [
        ("attack the dragon", "dragon"),
        ("attack the dragon or else dodge", "“or else” will run"),
        ("attack the orc with my halberd", "only sword"),
        ("cast polymorph on the orc", "The GM will rule"),
        ("move to Z40", "Z40"),
    ],
)
def test_sealing_warns_of_what_matches_nothing(order, warning):
    (found,) = fight(True).order(GM, order, creature="Ada").one(OrderSealed).warnings
    assert warning in found


@pytest.mark.parametrize(("instead", "slots"), [(False, [0]), (True, [1])])
def test_a_spell_resolved_by_hand_is_paid_for_unless_it_falls_back(instead, slots):
    table = fight(Ada={"slots": [1]})
    play(table, Ada="cast burning hands at the orc or else dodge")
    table.gm(Next, instead=instead)
    assert table["Ada"].slots == slots

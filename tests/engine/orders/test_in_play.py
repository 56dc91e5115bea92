"""Whom an order's words fall on in a fight. The orders and their outcomes are model-labelled."""

import json

import pytest
from click.testing import CliRunner

from bot.cli.resolve import resolve

ATTACKS = [
    {"name": "longsword", "to_hit": 5, "damage": "1", "reach": 5},
    {"name": "longbow", "to_hit": 5, "damage": "1", "range": [150, 600]},
]
CREATURES = [
    {"name": "Kara", "side": "party", "at": "F7", "attacks": ATTACKS},
    {"name": "Oren", "side": "party", "at": "D9"},
    {"name": "Goblin", "side": "foes", "count": 2, "at": ["G7", "J10"]},
    {"name": "Orc Warrior", "side": "foes", "at": "F3"},
    {"name": "Skeleton", "side": "foes", "at": "B4"},
]
OUTCOMES = {
    "Goblin 2": [
        "shoot gobbo 2",
        "shoot goblin number two",
        "shoot the other goblin, not goblin 1",
        "shoot the goblin at J10",
        "shoot G2 or else dodge",
        "ignore goblin 1 and shoot goblin 2",
    ],
    "Orc Warrior": [
        "shoot the big orc or else dodge",
        "stab the orc or else shoot him",
        "attack the orc with my longsword or my bow",
        "move 5 ft away from the orc and shoot him",
        "aim at the orc and fire",
        "shoot, aiming for the orc",
        "I glare at the orc and shoot",
        "orc looks mean, gonna shoot him",
        "bow, orc",
        "the orc's getting close so I shoot him",
    ],
    "Skeleton": [
        "shoot the skelly or else dodge",
        "shoot that damn skeleton",
        "shoot the one at B4",
        "cover Oren by shooting the skeleton",
        "the skeleton hit Oren. shoot it",
        "I attack with my bow. The skeleton.",
    ],
    "ruling": [
        "shoot the wounded goblin or else dodge",
        "shoot the big guy or else dodge",
        "shoot the caster",
        "shoot the ugly one",
        "shoot the same goblin",
    ],
    "dodge": ["shoot the dragon or else dodge", "shoot goblin 7 or else dodge"],
}


def outcomes(order):
    encounter = {
        "map": {"width": 14, "height": 14},
        "creature": [creature | {"hp": 30, "ac": 10} for creature in CREATURES],
        "round": [{"d20": 15, "initiative": {"Kara": 20}, "orders": {"Kara": order}}],
    }
    result = CliRunner().invoke(resolve, ["-", "--json"], input=json.dumps(encounter))
    for event in json.loads(result.output)["rounds"][0]["events"]:
        if event.get("actor") == "Kara" and (
            event["type"] in ("attack", "ruling") or event.get("kind") == "dodge"
        ):
            yield event.get("target") or event.get("kind") or event["type"]


@pytest.mark.parametrize(
    ("order", "outcome"), [(order, outcome) for outcome, orders in OUTCOMES.items() for order in orders]
)
def test_an_order_falls_on_whom_it_means_or_goes_to_the_gm(order, outcome):
    assert list(outcomes(order)) == [outcome]

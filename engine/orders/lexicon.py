"""The small words of an order, by the part that they play."""

from typing import Literal, TypeVar

from engine.orders.steps import Direction, Slot

T = TypeVar("T")
_OWNERS = ("my", "his", "her", "its", "their", "our", "your")


def listed(entries: str) -> frozenset[str]:
    """Entries parted by spaces. `_` joins the words of a phrase, and `@` is any of my, his, her..."""
    found = (entry.replace("_", " ") for entry in entries.split())
    return frozenset(entry.replace("@", owner) for entry in found for owner in _OWNERS)


def table(meanings: dict[T, str]) -> dict[str, T]:
    return {entry: meaning for meaning, entries in meanings.items() for entry in listed(entries)}


OWNERS = frozenset(_OWNERS)
ARTICLES = listed("the a an")
DETERMINERS = ARTICLES | OWNERS | listed("that this those these any some")
SUBJECTS = listed("i we he she they it you")
FIRST_PERSON = listed("i me my myself")
MYSELF = listed("me myself self himself herself itself ourselves themselves yourself us")
PRONOUNS = listed("him her it them")
ANYONE = listed("anyone anybody anything someone somebody something whoever whatever")
RELATIVES = listed("that who which whom whose")
BE = listed("is am are was were be been being")
AUXILIARIES = listed(
    "will shall would going_to try_to tries_to trying_to try_and try_n "
    "attempt_to attempts_to want_to wants_to "
    "like_to decides_to decide_to proceeds_to proceed_to continue_to continues_to plan_to intend_to "
    "intends_to let_us let_me am is are all each both also just now first next finally again please "
    "simply still immediately instead can could think_i guess_i go_ahead_and lastly probably maybe time_to "
    "want wants will_to lets lemme opts_to chooses_to choose_to begins_to starts_to aims_to spend_@_turn "
    "spends_@_turn try continue continues start starts begin begins wanting_to better had_better"
)
NEGATIONS = listed("not never no")
NOTHING = listed("none nothing nil no nope skip pass unused not_used")
PREPOSITIONS = listed(
    "to toward at on onto in into from by near beside behind with without within through across over "
    "under around along past between against for of off up down out away adjacent inside outside above "
    "below beneath using via atop in_front_of upon beyond"
)

# Different ways to say one thing. The rest of the reader sees only the key.
SAME_AS = table(
    {
        "attack": "atk att atck",
        "attacks": "atks",
        "multiattack": "full_attack",
        "move": "mv mov",
        "with": "w/",
        "without": "w/o",
        "none": "n/a",
        "and": "& + plus as_well_as",
        "against": "vs versus",
        "toward": "towards twd twds as_close_to "
        "in_the_direction_of in_direction_of in_direction_to closer_to nearer_to",
        "adjacent": "adj next_to adjacent_to adj_to alongside near_of near_to next_of right_next_to",
        "behind": "other_side_of far_side_of opposite_side_of behind_of",
        "feet": "ft foot feets fts foots",
        "squares": "square spaces space sq sqs tiles tile cells cell positions position spots spot",
        "or else": "orelse or_otherwise or_instead backup_target fallback_target second_choice",
        "then": "afterwards afterward after_that after_which followed_by once_there from_there thereafter "
        "when_i_get_there once_i_get_there once_i_arrive when_i_arrive once_i_am_there once_done",
        "because": "given_that now_that",
        "again": "once_more once_again",
        "now": "at_once for_once this_turn this_round for_now right_away as_usual as_normal "
        "for_@_turn on_@_turn when_it_is_@_turn when_@_turn_comes when_@_turn_comes_up "
        "once_it_is_@_turn when_its_@_turn when_i_am_up plan_a",
        "next round": "next_turn",
        "last round": "last_turn",
        "going to": "gonna",
        "want to": "wanna",
        "until": "till til",
        "while": "whilst",
        "bonus action": "ba bonus bonusaction",
        "opportunity attack": "oa aoo attack_of_opportunity attacks_of_opportunity opportunity_attacks "
        "opp_attack op_attack opp_atk opportunity_atk",
        "anyway": "either_way in_any_case at_any_rate for_real this_time with_everything_i_have "
        "with_everything_i_have_got with_everything_i_got in_formation as_one in_unison for_@_life "
        "for_dear_life",
        "as a readied action": "as_my_readied_action as_a_ready_action as_a_held_action as_my_held_action",
        "offhand": "off_hand",
        "nonlethally": "non_lethally non_lethal nonlethal",
        "level": "lvl lv",
        "hp": "hit_points health hitpoints",
        "damage": "dmg",
        "as if": "as_though",
        "even if": "even_when even_though whether_or_not regardless_of_whether no_matter_if",
        "farthest": "more_far most_far",
        "nearest": "more_near most_near more_close most_close more_nearest",
        "otherwise": "worst_case worst_case_scenario at_worst plan_b as_a_last_resort last_resort",
        "if": "only_if iff if_and_only_if if_and_when",
        "when": "only_when for_when whenever as_soon_as the_moment the_instant the_first_time first_time "
        "any_time anytime every_time each_time next_time the_next_time only_once only_after the_minute "
        "the_second_that immediately_when",
        "unless": "except_if except_when except_where save_when save_if",
        "in case": "in_the_case in_cases_where in_the_situation in_the_scenario in_a_situation incase "
        "in_the_unlikely_event in_the_likely_event in_the_unlikely_case",
        "as long as": "only_while only_where for_as_long_as",
        "twice": "x2 2x two_times 2_times",
        "thrice": "x3 3x three_times 3_times",
        "on a hit": "on_hit upon_a_hit on_a_successful_hit on_the_first_hit on_@_first_hit on_each_hit "
        "on_any_hit on_first_hit upon_hitting on_the_hit on_every_hit",
        "after attacking": "after_the_attack after_the_attack_action after_@_attack after_@_attacks "
        "after_@_attack_action",
        "full speed": "as_far_as_possible as_far_as_i_can as_fast_as_i_can @_full_speed @_full_movement "
        "full_movement at_full_speed max_speed max_distance @_speed the_rest_of_@_movement all_the_way "
        "@_remaining_movement as_close_as_possible as_close_as_i_can all_@_movement "
        "as_possible as_i_can as_fast_as_possible",
    }
)
SAME_AS["@"] = "at"

# Words that make what follows depend on something. `should`, `once` and the like need their context.
TRIGGER_WORDS = listed("if when in_case in_the_event in_response_to")
CONDITION_WORDS = TRIGGER_WORDS | listed(
    "unless depending depends dependent_on provided providing_that as_long_as so_long_as assuming "
    "supposing suppose presuming on_condition on_the_condition contingent_on conditional_on whichever "
    "whether lest barring on_a_miss on_miss on_a_crit on_crit on_a_critical on_a_kill on_a_failure "
    "on_a_success on_a_fail on_a_failed on_a_successful on_failure on_success where_possible as_needed "
    "as_necessary on_the_off_chance based_on on_the_chance on_the_assumption on_the_proviso where_necessary "
    "where_needed where_able wherever_possible given_the_chance given_the_opportunity given_a_chance "
    "upon_killing on_killing upon_a_kill upon_a_miss upon_failure on_kill "
    "in_the_absence_of in_absence_of subject_to wherever at_the_first_sign "
    "pending"
)
OTHERWISE = listed("otherwise failing_that failing_which alternatively in_which_case in_that_case if_not")

SLOT_WORDS: dict[str, Slot] = table(
    {
        "movement": "movement move_action",
        "action": "action magic_action main_action standard_action haste_action hasted_action",
        "bonus_action": "bonus_action cunning_action nimble_escape",
        "object": "object_interaction free_action free_interaction item_interaction free_object_interaction",
        "reaction": "reaction reactions",
    }
)
DIRECTIONS: dict[str, Direction] = table(
    {
        "n": "n north northward northwards",
        "s": "s south southward southwards",
        "e": "e east eastward eastwards",
        "w": "w west westward westwards",
        "ne": "ne northeast north_east",
        "nw": "nw northwest north_west",
        "se": "se southeast south_east",
        "sw": "sw southwest south_west",
    }
)
EDGES: dict[str, Direction] = table(
    {
        "n": "northernmost northmost northern",
        "s": "southernmost southmost southern",
        "e": "easternmost eastmost eastern",
        "w": "westernmost westmost western",
    }
)
PICKS: dict[str, Literal["nearest", "farthest", "weakest", "strongest"]] = table(
    {
        "nearest": "nearest closest",
        "farthest": "farthest furthest most_distant",
        "weakest": "weakest most_wounded most_injured most_hurt most_damaged lowest_hp least_hp fewest_hp "
        "least_health lowest_health fewest_hit_points lowest_hit_points",
        "strongest": "strongest healthiest most_hp highest_hp most_health",
    }
)
SIDES: dict[str, Literal["enemy", "ally"]] = table(
    {
        "enemy": "enemy enemies foe foes hostile hostiles opponent opponents baddie baddies bad_guy bad_guys",
        "ally": "ally allies friend friends friendly teammate teammates comrade comrades",
    }
)
# The players' side: enemies to whoever attacks them, and otherwise for the GM to tell.
PARTY = listed("pc pcs player players hero heroes adventurer adventurers party party_member party_members")
NUMBERS = {
    word: value
    for value, word in enumerate(["one", "two", "three", "four", "five", "six", "seven", "eight", "nine"], 1)
}
NUMBERS |= {"ten": 10, "eleven": 11, "twelve": 12, "fifteen": 15, "twenty": 20, "thirty": 30, "forty": 40}
NUMBERS |= {"fifty": 50, "sixty": 60, "twenty five": 25, "thirty five": 35, "forty five": 45}
ORDINALS = {"first": 1, "second": 2, "third": 3, "fourth": 4, "fifth": 5, "sixth": 6, "seventh": 7}
ELEMENTS = ("acid", "cold", "fire", "lightning", "thunder")
DAMAGE_TYPES = listed("bludgeoning piercing slashing force necrotic poison psychic radiant").union(ELEMENTS)

NATURAL_WEAPONS = listed(
    "bite rend claw claws slam gore sting stinger tail tentacle tentacles talon talons beak hooves horns "
    "tusks fangs fist fists pseudopod unarmed_strike unarmed_strikes unarmed"
)
WEAPONS = NATURAL_WEAPONS | listed(
    "sword longsword shortsword greatsword scimitar rapier dagger knife blade axe ax greataxe battleaxe "
    "handaxe hatchet mace maul hammer warhammer club greatclub flail morningstar staff quarterstaff spear "
    "javelin pike halberd glaive lance trident whip sickle pick bow longbow shortbow crossbow xbow sling "
    "dart blowgun pistol musket rifle gun arrow bolt rock boulder stone weapon cutlass sabre saber katana "
    "scythe cudgel knives steel polearm"
)
WEAPONS |= {weapon + "s" for weapon in WEAPONS - NATURAL_WEAPONS}
# Words that name no weapon in particular, so the creature uses its best.
ANY_WEAPON = listed("arrow arrows bolt bolts weapon weapons blade blades steel")
SCENERY = listed(
    "door doors gate table chest lever rope ropes chandelier window barrel crate wall floor ground lock "
    "chain chains torch lantern brazier bridge ladder pose match bell alarm"
)
# Phrases that some part of the reader asks for by name.
IDIOMS = listed(
    "or_else as_if even_if other_than more_than at_least magic_initiate out_of all_@_might see_if "
    "so_that rather_than instead_of line_of_sight no_one at_the_ready no_matter regardless_of"
)

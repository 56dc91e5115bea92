"""The verbs of an order, in all their forms, and the features that are left to the GM."""

from typing import Literal, NamedTuple

from engine.orders.lexicon import listed, table
from engine.orders.steps import Slot

Family = Literal[
    "move", "charge", "attack", "cast", "breathe", "dash", "dodge", "disengage", "hide", "help", "ready",
    "interact", "stand", "drop_prone", "wait", "face", "spare", "light", "stunt", "colour",
]  # fmt: skip
Form = Literal["base", "s", "ing", "past"]


class Verb(NamedTuple):
    lemma: str
    family: Family
    form: Form


RETREATS = (
    "retreat flee withdraw back back_off back_away back_up fall_back pull_back backpedal get_away get_out "
    "back_pedal give_ground bail skedaddle"
)
ADVANCES = "advance close_in close_the_distance close_the_gap press_forward push_forward"
PURSUITS = "approach chase pursue follow engage close_with close_on join reach enter rush chase_down catch_up"
SURROUNDS = "surround encircle swarm"
MELEE = (
    "stab slash swing slice hack chop cleave thrust lunge bash smash club skewer impale jab cut bludgeon "
    "whack clobber pummel lash_out hew backstab shank behead decapitate batter wallop bonk thwack "
    "squash splat thump "
    "swipe gut poke shiv slug crush brain wail_on whale_on beat_on beat_up carve clout clock"
)
RANGED = "shoot fire loose snipe open_fire let_fly volley plink pepper let_loose let_it_fly"
THROWS = "throw hurl toss fling lob chuck launch sling yeet heave"
NATURAL = "bite claw rend slam gore sting peck punch kick headbutt"

_FAMILIES: dict[str, Family] = table(
    {
        "move": f"{RETREATS} {ADVANCES} {PURSUITS} {SURROUNDS} move go walk run step head fly swim stride "
        "march sprint hurry race jog shift reposition sidestep crawl stalk scurry scramble dart lumber "
        "shamble slither gallop ride get circle slip edge shuffle stomp wade swoop glide hop return duck "
        "take_cover travel proceed stroll saunter trot lope scuttle skitter float drift stagger limp come "
        "spur barrel bound stumble lurch hobble trudge scamper scoot sidle slink prowl maneuver manoeuvre "
        "relocate hustle waddle soar flit plod amble leg_it book_it hoof_it hightail_it make_@_way "
        "work_@_way beeline make_a_beeline make_a_break zip zoom tuck_in pad",
        "charge": "charge",
        "attack": f"{MELEE} {RANGED} {THROWS} {NATURAL} attack hit strike multiattack fight kill target "
        "smack blast zap assault finish_off finish focus_fire focus maul slay go_to_town "
        "lay_into tear_into take_down murder wreck nail pick_off have_a_go "
        "destroy demolish obliterate",
        "cast": "cast upcast recast invoke",
        "breathe": "breathe exhale",
        "dash": "dash double_move",
        "dodge": "dodge take_a_defensive_stance go_on_the_defensive go_defensive full_defense "
        "total_defense full_defence",
        "disengage": "disengage",
        "hide": "hide",
        "help": "help assist aid",
        "ready": "ready prepare hold_@_action hold_an_action hold_action hold_@_attack hold_an_attack "
        "hold_@_shot",
        "interact": "draw stow sheathe unsheathe open close shut pick_up drop pull pull_out take_out equip "
        "unlock grab put_away swap switch unsling holster nock reload flip retrieve wield",
        "stand": "get_back_on_@_feet get_on_@_feet get_back_to_@_feet "
        "stand stand_up get_up rise get_back_up stand_back_up get_to_@_feet rise_to_@_feet "
        "climb_to_@_feet scramble_to_@_feet",
        "drop_prone": "drop_prone go_prone fall_prone lie_down lie_prone hit_the_deck drop_to_the_ground "
        "dive_prone drop_to_the_floor get_down",
        "wait": "wait stay remain hold pass hold_still stand_still stay_still stay_put hold_position "
        "hold_@_position hold_@_ground stand_@_ground hold_the_line do_nothing stand_fast stand_firm "
        "hold_fire hold_@_fire skip_@_turn end_@_turn end_turn hold_ground stand_ground "
        "hang_back stand_here stand_there",
        "light": "use make take do perform unleash deliver activate spend send land give keep add apply "
        "bring let drive bury plunge sink go_with pop conjure channel call_down",
        "face": "aim aim_at take_aim_at take_careful_aim_at turn_to turn_toward turn_towards face "
        "turn_to_face look_at lock_onto zero_in_on point",
        "spare": "ignore forget forget_about disregard",
        "stunt": "hit_and_run delay avoid "
        "grapple shove push trip tackle disarm drink quaff chug eat feed heal stabilize stabilise "
        "search look investigate examine inspect study check listen climb jump leap vault dive tumble roll "
        "sneak creep intimidate persuade taunt threaten distract surrender mount dismount pick break escape "
        "drag carry lift tie pour light ignite extinguish read ask tell order command call signal protect "
        "defend guard cover block flank pin wrestle steal loot wake revive summon transform turn hand "
        "administer bar barricade knock pounce swallow constrict scan form brace maintain concentrate "
        "blow play teleport inspire mark put set place free cure touch",
        "colour": "grin smile smirk snarl growl roar shout yell scream cry bellow laugh cackle chuckle sigh "
        "mutter whisper murmur say curse swear spit nod wink glare scowl frown grimace wince gulp shrug hiss "
        "howl grunt groan pant gasp tremble shudder shiver sneer grit clench narrow bare pray think wonder "
        "hope feel stare glance snort screech shriek blink sweat hum mumble exclaim cry_out call_out "
        "take_a_breath take_a_deep_breath roll_@_eyes shake_@_head crack_@_knuckles wipe let_out tighten "
        "take_aim take_careful_aim raise heft brandish level grip steady twirl "
        "steel_myself steel_herself steel_himself "
        "giggle snicker sniff cough gape gawk squint flinch sway quiver blush  "
        "grumble moan wail yelp bark squeal yawn adjust straighten smooth scratch lick flex "
        "square_@_shoulders set_@_jaw hesitate sob weep fume seethe gesture remember call_upon call_on "
        "spin whirl pivot hold_up plant lower trace_a_sigil trace_a_rune rear rear_up",
    }
)
_PAST = {
    "go": "went", "run": "ran", "fly": "flew", "swim": "swam", "stride": "strode", "flee": "fled",
    "withdraw": "withdrew", "fall": "fell", "get": "got", "ride": "rode", "take": "took", "swing": "swung",
    "shoot": "shot", "throw": "threw", "fling": "flung", "bite": "bit", "strike": "struck", "hide": "hid",
    "draw": "drew", "stand": "stood", "hold": "held", "make": "made", "drink": "drank", "say": "said",
    "come": "came", "send": "sent", "do": "did", "bring": "brought",
}  # fmt: skip
_DOUBLED = listed(
    "run step swim jog slip hop get trot stab chop club jab cut lob slam hit zap drop shut equip swap flip "
    "trip chug drag pin bar scan put set grin nod shrug grit hum let spit grab skip"
)


def _forms(word: str) -> dict[Form, str]:
    stem = word + word[-1] if word in _DOUBLED else word
    soft_y = word[-1] == "y" and word[-2] not in "aeiou"
    hissing = word.endswith(("s", "sh", "ch", "x", "o"))
    return {
        "past": _PAST.get(word) or (word[:-1] + "ied" if soft_y else stem.removesuffix("e") + "ed"),
        "ing": (stem if word.endswith("ee") else stem.removesuffix("e")) + "ing",
        "s": word[:-1] + "ies" if soft_y else word + ("es" if hissing else "s"),
        "base": word,
    }


def _conjugated() -> dict[str, Verb]:
    verbs = {}
    for lemma, family in sorted(_FAMILIES.items()):
        first, space, rest = lemma.partition(" ")
        for form, word in _forms(first).items():
            verbs[word + space + rest] = Verb(lemma, family, form)
    return verbs


VERBS = _conjugated()

FEATURES: dict[str, Slot] = table(
    {
        "bonus_action": "rage rages enter_a_rage enters_a_rage enter_rage go_into_a_rage goes_into_a_rage "
        "fly_into_a_rage flies_into_a_rage second_wind bardic_inspiration flurry_of_blows flurry "
        "patient_defense patient_defence step_of_the_wind steady_aim hexblade's_curse vow_of_enmity "
        "bladesong healing_light",
        "action": "action_surge action_surges lay_on_hands lays_on_hands channel_divinity turn_undead "
        "wild_shape wild_shapes wildshape frightful_presence",
        "reaction": "uncanny_dodge parry parries riposte deflect_missiles deflect_missile deflect_attacks "
        "cutting_words warding_flare interception slow_fall stone's_endurance wrath_of_the_storm",
    }
)
# Things added to an attack. They spend no slot of their own.
RIDERS = listed(
    "sneak_attack sneak_attacks sneak_attacking stunning_strike reckless_attack power_attack gwm "
    "great_weapon_master sharpshooter trip_attack menacing_attack precision_attack pushing_attack "
    "disarming_attack goading_attack colossus_slayer savage_attacker cunning_strike "
    "two_handed one_handed 2_handed"
)
SECOND_ACTION = listed(
    "action_surge action_surges surge haste hasted haste_action hasted_action extra_action"
)
CORRECTIONS = listed(
    "no_wait wait_no scratch_that never_mind nevermind nvm i_mean i_meant on_second_thought "
    "on_second_thoughts ignore_that cancel_that make_that change_that belay_that or_rather"
)

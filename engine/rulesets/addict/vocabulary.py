"""The words that declarations are made of. The first word of a verb is matched in all its forms."""

from engine.rulesets.addict.actions import Kind


def _list(text: str) -> tuple[str, ...]:
    return tuple(" ".join(entry.split()) for entry in text.split(","))


# Articles and possessives are left out, so "slam door" is also "slams the door". The longest match wins.
VERBS: dict[Kind, tuple[str, ...]] = {
    "psionics": _list(
        """psionic, psionically, psi, psychic, mind blast, mind thrust, ego whip, id insinuation,
        mind blank, thought shield, mental barrier, intellect fortress, tower of iron will"""
    ),
    "avoid": _list(
        """flee, fled, avoid, escape, retreat, withdraw, disengage, evade, surrender, yield, give up,
        scatter, run away, run off, run for it, run from, run for life, run for lives, run like,
        leg it, bolt for, back away, back off, back out, get away, get out of, fall back, pull back,
        break off, turn tail, make run, fly away, slam door, slam shut, fighting retreat,
        fighting withdrawal, back up, run for exit, run for stairs, run for door, head for exit,
        get out of here, get hell out, run back, bug out, take to heels, leave room, run screaming,
        throw down weapon, throw down arms, lay down arms"""
    ),
    "parley": _list(
        """parley, parlay, talk, negotiate, bargain, plead, beg, speak, say, ask, tell, hail, greet,
        bribe, threaten, intimidate, taunt, bluff, persuade, convince, demand, offer, shout, yell,
        call for, call out, call on, reason with, warn, order, implore, apologise, apologize, diplomacy"""
    ),
    "await": _list(
        """wait, await, watch, observe, pass, delay, nothing, no action, stay, guard, defend, parry,
        dodge, stand still, stand by, stand ready, stand fast, stand ground, stand guard, keep watch,
        hold still, hold line, hold position, hold fast, hold action, hold back, hold off, hold ground,
        hold fire, hold door, hold steady, hold for, hold until, hang back, sit tight,
        keep head down, keep distance, bide, ready myself, stand there, see what, go on defensive"""
    ),
    "missile": _list(
        """shoot, shot, fire, loose, throw, hurl, sling, toss, snipe, lob, fling, chuck, volley, let fly,
        open fire, take shot, take aim, return fire, light crossbow, let arrow fly, let loose"""
    ),
    "device": _list("activate, drink, quaff, sip, gulp, chug, swallow, swig, take swig, zap, discharge"),
    "spell": _list("cast, invoke, conjure"),
    "turn": _list("turn, rebuke, turn undead"),
    "close": _list(
        """close, advance, approach, engage, close in, close to melee, move to melee, get into melee,
        get close, get closer, get in range"""
    ),
    "charge": _list("charge, countercharge, counter-charge, rush at, barrel into, full tilt"),
    "other": _list(
        """reposition, switch, swap, change, draw, sheathe, unsheathe, retrieve, ready, get, fetch, dig,
        pull, take, pick, open, shut, light, search, hide, mount, dismount, pour, drop, manipulate, climb,
        jump, load, reload, nock, stow, put, equip, drag, spike, bar, lock, unlock, stand up, give,
        hand over, rummage, step back, step aside, close door, close gate, close lid, kick door,
        kick open, cut rope, set fire, set down, hold up, turn around, turn round, turn back, turn left,
        turn right, turn key, turn invisible, turn into, string, douse, extinguish, tip, push, lift,
        carry, tie, untie, listen, examine, fish"""
    ),
    "bind": _list("bind, bandage, staunch, stanch, first aid, stabilize, stabilise, tend, stop bleeding"),
    "set": _list("set, brace, plant, receive charge, ground pike, ground spear"),
    "strike": _list(
        """attack, atk, att, strike, hit, stab, backstab, slash, swing, smite, bash, bite, claw, punch,
        kick, hack, cut, chop, thrust, melee, fight, kill, slay, subdue, sweep, maul, gore, smash, club,
        whack, jab, slice, cleave, lunge, pummel, sting, finish off, take swing, take stab, shield bash,
        light mace, light flail, light hammer, skewer, impale, behead, decapitate, bludgeon, clobber, bonk,
        knock out, whale on, lay into, rend, trample, counterattack, riposte"""
    ),
    "grapple": _list(
        """grapple, wrestle, tackle, overbear, grab, pin, restrain, seize, hold, bear hug, trip, choke,
        strangle"""
    ),
}
# These close with a creature if they lead to one, and are otherwise just a move.
MOVES = _list("move, run, walk, go, step, rush, head, sneak, creep, ride, fly, crawl, dash, sprint, circle")
# These say little, so what is done to a foe with one of them is asked about.
VAGUE = _list("get, take, put, give, pull, push, drop, pick, jump, lift, tip")
# With a weapon and a foe named, these are attacks.
ASSAULTS = _list("go for, go after, through with, put an, put a, take down")
# These say nothing until it is known what is used.
USES = _list("use, point, aim, wave, read, blow, present, raise, brandish, unleash")
TYPO_PRONE = _list(
    "attack, strike, charge, grapple, parley, shoot, retreat, advance, throw, psionic, withdraw"
)
# One slip turns a short word into another, so these are listed.
SHORT_TYPOS = {"csat": "cast", "cats": "cast", "atak": "attack", "wiat": "wait"}
NO_TYPOS = _list(
    "short, shout, change, attach, stride, strife, stripe, barley, throb, charger, shook, thrown"
)

DEVICES = _list("wand, rod, scroll, ring, staff of, horn of, amulet, potion, device, necklace, figurine")
HOLY_SYMBOLS = _list("holy symbol, unholy symbol, cross")
SCENERY = _list(
    """door, gate, rope, chain, lock, lever, torch, lantern, chest, idol, gem, key, bag, sack, pack,
    table, window, wall, floor, ground, altar, statue, ladder, treasure, gold, bridge"""
)
STOWED = _list(
    "retrieve, ready, fetch, dig, rummage, get out, take out, pull out, pack, backpack, pouch, sack, bag"
)
FINISHES = _list("go off, finish, release, complete, unleash")
SPELL_SHORTHAND = {"mm": "magic missile", "clw": "cure light wounds", "csw": "cure serious wounds"}
EVERYDAY_SPELLS = _list("shield, light, command, slow, silence, prayer, web, haste, sleep")
BODY_VERBS = {"punch": "fist", "pummel": "fist", "unarmed": "fist", "bare hands": "fist"}
# The table has no numbers for these, though it knows their last words.
OTHER_WEAPONS = _list("lucern hammer, lucerne hammer, sledge hammer, pole axe, pick axe, khopesh sword")
# After "with", these tell how and not with what.
MANNERS = _list(
    """all, everything, both, might, fury, rage, roar, cry, force, full, gusto, care, abandon, it, them,
    him, her, me, us, others, rest, weapon, weapons, same, whatever, what, intent, flat, blade,
    advantage"""
)

DETERMINERS = _list("the, a, an, my, his, her, their, its, our, your, this, these, those, some, any")
PREPOSITIONS = _list("with, at, on, of, from, against, for, in, into, by, using, vs")
PLACES = _list(
    """to, upon, onto, toward, towards, down, up, behind, near, over, around, between, among, across,
    through, under, beneath, above, inside, past, along, beside, centered, centred, targeting, aimed,
    right, where, there, here"""
)
JOINERS = (",", ";", ".", "&", "+", "and", "then", "to", "i")
INTENTIONS = _list("going to, go ahead and")
NEGATIONS = _list("don't, dont, won't, not, never, without, doesn't, instead of, rather than")

CASES = _list(
    """if, when, whenever, as soon as, once the, once they, once it, once he, once she, until, in case,
    the moment, the instant, should the, should it, should he, should she, should they, should anyone"""
)
NO_CASES = _list(
    """if possible, if i can, if he can, if she can, if they can, if able, if needed, if necessary,
    if need be, if in range, when i can, when possible, when i get there, when i arrive, when in range"""
)
# A case about these picks a target, and waits for nothing.
STATES = _list("drop, die, fall, dead, down, alive, still, survive, slain, kill, left, miss, fail")
PREPARING = _list("prepare, ready to, ready action, overwatch")
WHOEVER = _list("any, anything, anyone, anybody, whatever, whoever, first")
APPEARS = _list(
    "attack, through, come, enter, appear, move, approach, step, open, show, try, emerge, get, cross, pass"
)
# What follows these describes somebody else, or gives a reason.
ASIDES = _list("that, who, which, because, so, while, unless, holding, carrying")
LANDMARKS = _list(
    """next to, near, nearest to, closest to, beside, behind, in front of, attacking, fighting, menacing,
    threatening, guarding, away from, instead of, not, to protect, to help, to save, to defend,
    avoiding"""
)
# A friend who is named after one of these is not the one attacked.
HELPING = _list("protect, help, cover, defend, save, guard, join, tell, order, let, with, as, past, for, to")
ANYONE = _list(
    """nearest, closest, enemy, enemies, foe, foes, opponent, target, monster, monsters, any, anyone,
    anything, someone, something, whoever, whatever, whichever, first, next, same, again, adjacent, it,
    him, her, them, one, everyone, everything"""
)
ADVERBS = _list(
    """will, back, all, twice, once, now, forward, ahead, away, wildly, hard, normally, out, up, down,
    over, as, round, routine, attack, attacks, blows, unarmed, off, through, around"""
)
ORDINALS = {"first": 1, "second": 2, "third": 3, "fourth": 4, "1st": 1, "2nd": 2, "3rd": 3, "4th": 4}
NUMBERS = {"one": 1, "two": 2, "three": 3, "four": 4, "five": 5, "six": 6, "seven": 7, "eight": 8, "nine": 9}

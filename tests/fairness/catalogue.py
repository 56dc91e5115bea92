"""Every slash command, with options that make sense in the arena, by who may use it."""

from discord import app_commands

MEMBER, FILE = object(), object()  # filled in when the command is sent

GM_ONLY = {
    **{f"fight {name}": {} for name in ("begin", "resolve", "board", "pause", "resume", "end", "export")},
    "fight settings": {"lock_delay": 5},
    "add": {"name": "Wolf", "hp": 11, "ac": 12},
    "creature reveal": {"who": "Oren"},
    "creature hide": {"who": "Oren"},
    "creature mark": {"who": "Oren", "state": "up"},
    "next": {"all": True},
    "initiative": {"who": "Oren", "total": 12},
    "undo": {},
    "map size": {"width": 8, "height": 8},
    "map paint": {"ground": "difficult", "squares": "D4"},
    "map landmark": {"name": "well", "squares": "E5"},
    "map remove": {},
    "move": {"who": "Oren", "to": "C6"},
    "act": {"who": "Oren", "text": "attack the Ogre"},
    **{f"gm {name}": {"user": MEMBER} for name in ("add", "remove", "handover")},
    "gm takeover": {},
    **{f"addict {name}": {} for name in ("reaction", "distance", "skip", "recover")},
    "addict surprise": {"side": "party", "range": 3},
    "addict morale": {"who": "Ogre"},
    "addict reorder": {"who": "Oren", "place": 1},
    "addict bind": {"who": "Oren"},
    "addict narrate": {"text": "Dust falls."},
    "addict settings": {"all_at_once": True},
    "dynamic surprise": {"bands": 1},
    "dynamic tiles": {"tiles": 3, "who": "Oren"},
    "dynamic lair": {"who": "Ogre"},
    "dynamic recharge": {"who": "Ogre", "ability": "Roar"},
    "dynamic settings": {"opportunity_attacks": True},
    "track opposed": {"winner": "party"},
    "track group": {"who": "Rat", "name": "Vermin"},
    "track surprised": {"who": "Oren"},
    "track mark": {"who": "Oren", "what": "kill"},
    "track settings": {"variable_initiative": True},
    "bestiary save": {"who": "Ogre"},
    "encounter save": {"name": "Cave"},
    "encounter load": {"name": "Cave"},
    "encounter import": {"file": FILE},
    "encounter export": {},
}
# For the GM and for Oren's player.
OWNER_ONLY = {
    **{f"creature {name}": {"who": "Oren"} for name in ("show", "remove")},
    "creature rename": {"who": "Oren", "name": "Orin"},
    "creature give": {"who": "Oren", "player": MEMBER},
    "creature edit": {"who": "Oren", "speed": 35},
    "order": {"creature": "Oren", "text": "attack the Ogre"},
    "hp": {"who": "Oren", "damage": "1d4"},
    "effect": {"who": "Oren", "name": "Singed", "rounds": 2, "damage": "1d4"},
    "reaction": {"who": "Oren"},
    "addict cancel": {"who": "Oren"},
    "addict numbers": {"who": "Oren", "thac0": 15},
    "dynamic do": {"who": "Oren", "deed": "attack"},
    "track revealer": {"who": "Oren"},
    "track numbers": {"who": "Oren", "intelligence": 4},
    "character save": {"who": "Oren"},
}
# These are how one enters a fight, or adds to one's own part in it.
ENTERING = {"join": {"name": "Pell"}, "dynamic summon": {"name": "Sprite"}}
# Anyone may, and the fight stays as it is.
HARMLESS = {
    **{name: {} for name in ("fight start", "fight status", "fight log", "help")},
    **{name: {} for name in ("mydata export", "mydata delete", "bestiary paste", "bestiary list")},
    **{name: {} for name in ("character new", "character paste", "character list", "encounter list")},
    **{f"character {name}": {"name": "Oren"} for name in ("edit", "carry", "rest", "delete")},
    "bestiary import": {"file": FILE},
    "bestiary delete": {"name": "Ogre"},
    "encounter delete": {"name": "Lair"},
}
ALL = GM_ONLY | OWNER_ONLY | ENTERING | HARMLESS | {"roll": {"dice": "2d6"}}
RULESETS = ("chaos", "addict", "dynamic", "track")


def tree(server):
    commands = server.env.bot.tree.walk_commands()
    return {one.qualified_name: one for one in commands if isinstance(one, app_commands.Command)}


def suits(name, rules):
    return name.split()[0] == rules or name.split()[0] not in RULESETS


async def send(server, who, name, /, **changes):
    stand_ins = {MEMBER: server.ben, FILE: ("rats.csv", b"name,hp\nRat,2\n")}
    options = {key: stand_ins.get(value, value) for key, value in (ALL[name] | changes).items()}
    return await server.slash(who, name, **options)

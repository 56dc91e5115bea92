import simcord

# After each action simcord waits for the bot to go quiet, looking every 50 ms. It has no setting for that,
# and the pauses would be most of the time that a long fight takes.
simcord.Env._settle_internal.__kwdefaults__["idle"] = 0.002

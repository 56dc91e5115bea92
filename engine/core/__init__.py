"""What every ruleset shares: the fight, its creatures, dice, commands and events."""

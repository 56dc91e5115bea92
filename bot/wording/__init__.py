"""How things are put to people: Discord Markdown from engine data."""

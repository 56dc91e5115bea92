"""Sizes beyond which input is refused, so that one table cannot slow the others."""

MAX_CREATURES = 500
MAX_DICE = 1000
MAX_SIDES = 10_000
MAX_NUMBER = 1_000_000
MAX_EFFECTS = 40
UNDO_DEPTH = 200
MAX_GMS = 10
MAX_FILE_BYTES = 1_000_000
KEEP_DAYS = 90  # for which an ended fight is stored

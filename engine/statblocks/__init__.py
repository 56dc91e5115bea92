"""Creatures as others publish them, read into entries. What is not understood is kept as text."""

from engine.statblocks.features import unread
from engine.statblocks.open5e import read_open5e
from engine.statblocks.pasted import read_stat_blocks

__all__ = ["read_open5e", "read_stat_blocks", "unread"]

"""The battlefield as a picture, and in words for those who cannot see it."""

from bot.picture.alt_text import describe
from bot.picture.drawing import draw

__all__ = ["describe", "draw"]

"""The registry of panels: each ruleset's face in Discord."""

from typing import Any

from bot.panels.addict import AddictPanel
from bot.panels.chaos import ChaosPanel
from bot.panels.dynamic import DynamicPanel
from bot.panels.panel import Panel
from bot.panels.track import TrackPanel
from engine import Fight

PANELS: dict[str, Panel[Any]] = {
    "chaos": ChaosPanel(),
    "addict": AddictPanel(),
    "dynamic": DynamicPanel(),
    "track": TrackPanel(),
}


def panel_for(fight: Fight) -> Panel[Any]:
    return PANELS[fight.rules]

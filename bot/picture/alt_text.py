"""The picture in words, with what matters most first, since the end may be cut."""

from bot.picture.legend import side_name
from bot.picture.lettering import labels
from bot.picture.view import view_of
from engine.battlefield.chart import Chart, Token
from engine.core.squares import square_name

LIMIT = 1024  # Discord's, for an attachment's description
MOST_BLOCKS = 6
Section = tuple[str, list[str]]


def describe(chart: Chart) -> str:
    """Alt text. Where it is too long, names give way to labels, and then whole entries are left out."""
    view = view_of(chart)
    opening = f"Battle map, {chart.width} by {chart.height} squares"
    opening += "." if view.is_whole(chart) else f", showing {view.block}."
    full, brief = _creatures(chart, named=True), _creatures(chart, named=False)
    # Names are worth more than the ground, but not more than knowing where everyone is.
    sections = (full if _length(_join(opening, full)) <= LIMIT - 40 else brief) + _the_rest(chart)
    if _length(text := _join(opening, sections)) <= LIMIT:
        return text
    text, left = opening, sum(len(entries) for _, entries in sections)
    for title, entries in sections:
        for index, entry in enumerate(entries):
            longer = f"{text[:-1]}; {entry}." if index else f"{text} {title}: {entry}."
            if _length(f"{longer} And {left} more.") > LIMIT:
                return f"{text} And {left} more."
            text, left = longer, left - 1
    return text


def _creatures(chart: Chart, *, named: bool) -> list[Section]:
    sides: dict[int, list[str]] = {}
    for token, label in zip(chart.tokens, labels(chart.tokens), strict=True):
        if token.band != "dead":
            who = f"{_short(token.name)} ({label})" if named else label
            sides.setdefault(token.side, []).append(f"{who} at {_state(chart, token)}")
    return [(_short(side_name(chart, side)), sides[side]) for side in sorted(sides)]


def _state(chart: Chart, token: Token) -> str:
    facts = [square_name(token.at)]
    if token.span > 1:
        facts.append(f"{token.span} squares across")
    if token.band != "unhurt":
        facts.append(chart.bands.get(token.band, token.band))
    if token.hidden:
        facts.append("hidden")
    return ", ".join(facts)


def _the_rest(chart: Chart) -> list[Section]:
    hits = sum(shot.hit for shot in chart.shots)
    counts = [(len(chart.trails), "move", "s"), (hits, "hit", "s"), (len(chart.shots) - hits, "miss", "es")]
    dead = [token for token in chart.tokens if token.band == "dead"]
    return [
        ("Landmarks", [f"{_short(name)} at {_blocks(at)}" for name, at in chart.landmarks.items() if at]),
        ("Walls", [_blocks(chart.walls)] if chart.walls else []),
        ("Difficult ground", [_blocks(chart.difficult)] if chart.difficult else []),
        ("Dead", [f"{_short(token.name)} at {square_name(token.at)}" for token in dead]),
        ("This round", [f"{n} {word}{'' if n == 1 else plural}" for n, word, plural in counts if n]),
    ]


def _blocks(blocks: list[str]) -> str:
    shown = ", ".join(" to ".join(dict.fromkeys(block.split(":"))) for block in blocks[:MOST_BLOCKS])
    return shown if len(blocks) <= MOST_BLOCKS else f"{shown} and {len(blocks) - MOST_BLOCKS} more"


def _join(opening: str, sections: list[Section]) -> str:
    return " ".join([opening, *(f"{title}: {'; '.join(entries)}." for title, entries in sections if entries)])


def _short(name: str) -> str:
    name = " ".join(name.split())
    return name if len(name) <= 40 else name[:39] + "…"


def _length(text: str) -> int:
    """In UTF-16 units, the stricter count, by which an emoji is two."""
    return len(text) + sum(character > "\uffff" for character in text)

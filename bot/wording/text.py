"""Keeping users' text as text, and fitting it into messages."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

# Anything that Discord would turn into emphasis, a mention, a link, an emoji, a heading or a list.
_ACTIVE = re.compile(r"[\\*_~|`<\[\]@]|:(?=//|\w{1,40}:)|^[#>+-]|(?<=\.gg)/", re.MULTILINE)
_NUMBERED = re.compile(r"^(\d{1,9})\.", re.MULTILINE)
_MARKUP = re.compile(r"\\([^\w\s]|_)|\*\*|~~(?=\S)|(?<=\S)~~|\*|`|^-# |^#+ |<t:\d+:\w>", re.MULTILINE)


@lru_cache(maxsize=4096)
def safe(text: str) -> str:
    """Text that Discord shows just as it was typed."""
    return _NUMBERED.sub(r"\1\\.", _ACTIVE.sub(r"\\\g<0>", text))


def bold(text: str) -> str:
    return f"**{safe(text)}**"


def quoted(text: str) -> list[str]:
    return [f"> {safe(line.strip())}" for line in text.splitlines() if line.strip()]


def spoken(text: str) -> list[str]:
    """In italics, and cut into lines short enough that no message has to end inside one."""
    lines = (piece for line in text.splitlines() for piece in broken(safe(line.strip()), 900))
    return [f"*{line.strip()}*" for line in lines if line.strip()]


def one_line(text: str, most: int) -> str:
    return clipped(" ".join(text.split()), most)


def clipped(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1].rstrip("\\") + "…"


def unmarked(markdown: str) -> str:
    """Our own Markdown as plain text, for files, labels and the terminal. A dropped die gets brackets."""
    return _MARKUP.sub(lambda found: found[1] or "", re.sub(r"(?<!\\)~~(\d+)~~", r"(\1)", markdown))


def joined(parts: Sequence[str], last: str = "and") -> str:
    return "".join(parts) if len(parts) < 2 else f"{', '.join(parts[:-1])} {last} {parts[-1]}"


def names(named: Sequence[str]) -> str:
    """Names in bold, with a run such as Goblin 1, Goblin 2 and Goblin 3 as Goblin 1–3."""
    runs: list[tuple[str, int, int]] = []
    for name in named:
        stem, _, tail = name.rpartition(" ")
        number = int(tail) if stem and tail.isascii() and tail.isdigit() and tail[0] != "0" else 0
        if number and runs and runs[-1][0] == stem and runs[-1][1] and runs[-1][2] == number - 1:
            runs[-1] = (stem, runs[-1][1], number)
        else:
            runs.append((stem if number else name, number, number))
    return joined([bold(s if not a else f"{s} {a}" if a == b else f"{s} {a}–{b}") for s, a, b in runs])


def count(number: int, noun: str, plural: str = "") -> str:
    return f"{number} {noun if number == 1 else plural or noun + 's'}"


def mention(user: int) -> str:
    return f"<@{user}>"


def by_name(line: str, people: dict[int, str]) -> str:
    """Mentions as names: in an embed on a phone, and in a file, a mention shows as a number."""
    if "<@" not in line:
        return line
    return re.sub(r"<@(\d+)>", lambda m: safe(people[int(m[1])]) if int(m[1]) in people else m[0], line)


def countdown(at: float) -> str:
    return f"<t:{int(at)}:R>"


def duration(seconds: int) -> str:
    parts = []
    for unit, size in (("d", 86400), ("h", 3600), ("m", 60), ("s", 1)):
        whole, seconds = divmod(seconds, size)
        parts += [f"{whole}{unit}"] if whole else []
    return " ".join(parts) or "0s"


def broken(line: str, most: int) -> list[str]:
    """A long line in pieces, cut at spaces where it has them and never inside an escape."""
    lead = "> " if line.startswith("> ") else ""
    pieces = []
    while len(line) > most:
        cut = line.rfind(" ", most // 2, most)
        if cut < 0:
            cut = most - (most - len(line[:most].rstrip("\\"))) % 2
        pieces.append(line[:cut])
        line = lead + line[cut:].lstrip(" ")
    return [*pieces, line]


def packed(lines: Iterable[str], most: int) -> list[str]:
    """All of the lines, in as few texts of at most `most` characters as keeps them in order."""
    texts: list[list[str]] = []
    size = most
    for piece in (piece for line in lines for piece in broken(line, most)):
        size += len(piece) + 1
        if size > most:
            texts.append([])
            size = len(piece)
        texts[-1].append(piece)
    return [text for text in ("\n".join(text).strip("\n") for text in texts) if text]

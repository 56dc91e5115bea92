"""Forms. Their answers come back through the handler of the action in their id."""

from dataclasses import dataclass

import discord

from bot.inputs.presses import Press
from bot.inputs.request import Request
from bot.posts import Menu, select
from bot.wording.text import clipped
from engine import Fight
from engine.core.creature import Creature


@dataclass(slots=True)
class Box:
    id: str
    label: str
    example: str = ""
    filled: str = ""
    required: bool = False
    most: int = 100
    hint: str = ""


async def show_form(request: Request, control: str, title: str, fields: list[Box | Menu]) -> None:
    form = discord.ui.Modal(title=clipped(title, 45), custom_id=control)
    for field in fields:
        if isinstance(field, Menu):
            form.add_item(discord.ui.Label(text=clipped(field.label, 45), component=select(field)))
            continue
        box: discord.ui.TextInput[discord.ui.Modal] = discord.ui.TextInput(
            custom_id=field.id,
            style=discord.TextStyle.paragraph if field.most > 200 else discord.TextStyle.short,
            placeholder=clipped(field.example, 100) or None,
            default=field.filled if 0 < len(field.filled) <= field.most else None,
            required=field.required,
            max_length=field.most,
        )
        hint = clipped(field.hint, 100) or None
        form.add_item(discord.ui.Label(text=clipped(field.label, 45), description=hint, component=box))
    # As with buttons, discord.py then keeps nothing of it in memory.
    form.stop()
    await request.interaction.response.send_modal(form)


def who_field(creatures: list[Creature], label: str = "Who", several: bool = True) -> Box | Menu:
    """A menu where one can hold them all."""
    if 0 < len(creatures) <= 25:
        return Menu(id="ids", label=label, options={str(c.id): c.name for c in creatures}, several=several)
    return Box("who", label, "Goblin 2, Archers" if several else "Goblin 2", required=True, most=200)


def who_answer(press: Press, fight: Fight) -> str:
    picked = [fight.creatures[int(pick)].name for pick in press.picks("ids") if int(pick) in fight.creatures]
    return ", ".join(picked) or press.text("who")

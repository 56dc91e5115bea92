"""A deed chosen by button. The button says what is paid; its words are carried out where understood."""

from typing import Annotated

from pydantic import Field

from engine.commands.roster import OnCreatures
from engine.core.creature import PARTY, Creature
from engine.core.play import AnyPlay
from engine.core.refusals import Illegal, Malformed
from engine.fifth.openly import attack_step
from engine.fifth.secrecy import for_the_table
from engine.orders import Step
from engine.rulesets.dynamic import acting
from engine.rulesets.dynamic.deeds import REACTIONS, Deed, Kind
from engine.rulesets.dynamic.reading import deed_for, deeds_in
from engine.rulesets.dynamic.resolving import speaks_for_itself
from engine.rulesets.dynamic.state import DynamicPlay, in_play

# These say only how a thing is paid for, and the thing may be any action.
_PAYMENTS: tuple[Kind, ...] = ("bonus", "legendary", *REACTIONS)
# These say so little that the words decide.
_VAGUE: tuple[Kind, ...] = ("action", "spell", "cantrip")
_VERBS: dict[Kind, str] = {
    "move": "move", "attack": "attack", "hold": "ready", "spell": "cast", "cantrip": "cast", "help": "help",
}  # fmt: skip


class Do(OnCreatures):
    """One press, for each of the creatures in turn."""

    kind = "dynamic.do"
    deed: Kind
    target: str | None = None
    weapon: str | None = None
    spell: str | None = None
    text: Annotated[str, Field(max_length=1000)] = ""  # what it is, or where a move goes
    feet: Annotated[int, Field(ge=1, le=10_000)] | None = None
    cost: Annotated[int, Field(ge=0, le=20)] | None = None  # of a legendary action; else the GM's own price
    fleeting: bool = False
    surge: bool = False
    forced: bool = False

    def run(self, play: AnyPlay) -> None:
        in_play(play)
        if self.deed in ("free", "watch"):
            raise Malformed("Say that in words, with /order.")
        if self.deed == "move" and self.text.startswith(("-", "–", "−")):
            raise Malformed("Say how many feet, with no minus sign. The GM can /undo a move.")
        if self.forced or self._price is not None:
            play.require_gm("override the rules")
        actors = self.creatures(play)
        for actor in [actor for actor in actors if actor.up] or actors:
            acting.do(play, actor, self._deed_of(play, actor), forced=self.forced)

    @property
    def _price(self) -> int | None:
        return None if self.deed == "legendary" and self.cost else self.cost

    def _deed_of(self, play: DynamicPlay, actor: Creature) -> Deed:
        deed = Deed(
            self.deed, text=for_the_table(play, self.text), feet=self.feet, levelled=self.deed == "spell"
        )
        read = self._read(play, actor)
        if read:
            self._take_in(deed, read[0])
        self._aim(play, actor, deed)
        # Where the words are not quoted, all but the first deed would vanish without a trace.
        if read[1:] and (deed.kind == "move" or speaks_for_itself(play, actor, deed)):
            raise Malformed("A press does one thing, and that is several. /order takes them together.")
        if deed.kind == "move" and not deed.feet and play.fight.map is None:
            raise Malformed("Say how many feet, such as 15.")
        if self.deed == "legendary" and self.cost:
            deed.legendary = self.cost
        deed.price, deed.fleeting, deed.surge = self._price, self.fleeting or self.surge, self.surge
        return deed

    def _read(self, play: DynamicPlay, actor: Creature) -> list[Deed]:
        if self.spell and not self.text:
            cast = Step(slot="action", kind="cast", text=f"cast {self.spell}", spell=self.spell)
            return [deed_for(play, actor, cast)]
        if not self.text:
            return []
        words = f"cast {self.spell} {self.text}" if self.spell else self.text
        verb = _VERBS.get(self.deed, "")
        try:
            if verb and not words.lower().startswith(verb):
                words = self._with_verb(play, actor, verb, words)
            return deeds_in(play, actor, words)
        except (Illegal, Malformed):
            return []

    def _with_verb(self, play: DynamicPlay, actor: Creature, verb: str, words: str) -> str:
        """Under Attack "the troll" needs the verb, and "shoot the troll" has its own."""
        try:
            complete = deeds_in(play, actor, words)[0].kind == self.deed
        except Malformed:
            complete = False
        return words if complete else f"{verb} {words}"

    def _take_in(self, deed: Deed, read: Deed) -> None:
        if deed.kind == "reaction" and read.kind == "watch":
            deed.kind = "watch"
        elif deed.kind in _VAGUE and read.kind not in ("move", "free"):
            # A spell that is not known is taken for a levelled one, unless the button says otherwise.
            if not (deed.kind == "cantrip" and read.kind == "action"):
                deed.kind = read.kind
        elif deed.kind not in (read.kind, *_PAYMENTS):
            return
        deed.steps, deed.feet, deed.legendary = read.steps, deed.feet or read.feet, read.legendary
        deed.text = read.text if self.spell else deed.text
        if read.includes("cast"):
            deed.levelled = read.levelled and self.deed != "cantrip"

    def _aim(self, play: DynamicPlay, actor: Creature, deed: Deed) -> None:
        """The target and weapon that were picked from the form's menus."""
        aimed = attack_step(play, self.target, self.weapon)
        if deed.steps:
            _aim_step(deed, aimed)
        elif self.target and deed.kind == "help":
            deed.steps = [Step(slot="action", kind="help", text=f"help {self.target}", target=aimed.target)]
        elif (self.target and deed.kind in ("attack", *_PAYMENTS)) or (
            deed.kind == "attack" and actor.attacks
        ):
            aimed.times = None if actor.side == PARTY else 1
            deed.steps, deed.text = [aimed], deed.text or aimed.text
        elif self.target:
            deed.steps = [Step(slot="action", kind="ruling", text=deed.text)]
            _aim_step(deed, aimed)


def _aim_step(deed: Deed, aimed: Step) -> None:
    """The pick goes into the words too, since they are all that the GM sees of what is not rolled."""
    step = deed.steps[0]
    step.weapon = aimed.weapon or step.weapon
    if aimed.target is None or (step.target and step.target.ids == aimed.target.ids):
        return
    if step.kind == "cast" and step.target and step.target.ids:
        step.more_targets = [step.target, *step.more_targets]
    step.target = aimed.target
    step.text, deed.text = (f"{words} → {aimed.target.text}".strip() for words in (step.text, deed.text))

"""Putting deeds in their places: in the turn, in a Ready, behind an "or else" or among the reactions."""

from engine.orders.clauses import Clause
from engine.orders.conditionals import Conditionals
from engine.orders.conditions import is_on_hit
from engine.orders.cursor import typed
from engine.orders.deeds import Deed, ruling
from engine.orders.intent import as_fallback, as_one, settle_intent
from engine.orders.legality import second_fallback
from engine.orders.pronouns import name_again, settle_pronouns
from engine.orders.riders import with_rider
from engine.orders.steps import Problem, Slot, Step, Trigger, Who
from engine.orders.tokens import Token
from engine.orders.triggers import read_trigger

_WAITING = ("until", "for")
_UNSPENT = ("save", "saved", "saving", "keep", "it", "default", "normal", "usual", "reaction", "my")


class Assembly:
    def __init__(self, text: str, conditionals: Conditionals, *, first_person: bool) -> None:
        self.text = text
        self.conditionals = conditionals
        self.first_person = first_person
        self.deeds: list[Deed] = []
        self.problems: list[Problem] = []
        self.latest: list[Deed] = []  # the deeds of the last clause: what an "or else" replaces
        self._readies: list[Deed] = []
        self._gathering = False  # the clauses that follow belong to the last Ready
        self._held: list[Token] = []  # a trigger written before its deed
        self._led_reaction: int | None = None  # where the last clause starts, if it was "when ..., react"
        self._lead_up: tuple[Step, int] | None = None  # an action whose fallback so far only prepares one
        self._fallbacks: dict[tuple[Slot, str], Step] = {}

    def start_sentence(self) -> None:
        self._gathering = bool(self._readies) and not self._readies[-1].readied

    def awaits_trigger(self) -> bool:
        return bool(self._readies) and self._readies[-1].step.trigger is None

    def finish(self) -> list[Deed]:
        if self._held:
            self.deeds.append(ruling(typed(self.text, self._held), known=False))
        for ready in self._readies:
            ready.readied = settle_intent(ready.readied)
            if not ready.readied and ready.step.trigger:
                ready.readied = [ruling(ready.step.text)]
            ready.step.readied = [deed.step for deed in ready.readied]
        for deed in self.deeds + [ready for ready in self._readies if ready.step.trigger]:
            settle_pronouns(deed.step, first_person=self.first_person)
        return settle_intent(self.deeds)

    def place(self, clause: Clause, deeds: list[Deed], *, trigger_follows: bool, more: bool) -> None:
        condition, main = clause.condition, deeds[-1]
        led_reaction, self._led_reaction = self._led_reaction, None
        if self._held and not condition:
            condition, self._held = self._held, []
        waits = bool(condition) and condition[0].word in _WAITING and main.step.kind != "attack"
        if waits and more and main.step.kind == "wait":
            main.step.kind, main.step.slot, main.spends = "ready", "action", True
        if main.open == "parry" and condition:
            main.step.slot = "reaction"
        if main.step.kind == "ready":
            self._place_ready(clause, deeds, condition, trigger_follows)
        elif any(deed.step.slot == "reaction" for deed in deeds) or _is_opportunity(clause):
            self._place_reaction(clause, deeds, condition)
        elif condition and is_on_hit(condition) and (main.step.on_hit or main.step.kind == "ruling"):
            main.step.on_hit, main.step.text = True, typed(self.text, clause.whole)
            self._add(clause, deeds)
        elif not (clause.led or clause.is_fallback) and (ridden := with_rider(self.text, deeds, condition)):
            self._add(clause, ridden)
            self.latest = ridden[:-1]
        elif condition and self.awaits_trigger() and (clause.link or clause.led or self._gathering):
            self._readies[-1].step.trigger, self._gathering = self._trigger(condition), True
            self._add(clause, deeds)
            self._gathering = clause.led
        elif waits or (condition and condition[0].end == 0 and condition is clause.condition):
            self._add(clause, [ruling(typed(self.text, clause.whole), main.step.slot)])
        elif led_reaction is not None and clause.link == "and" and not condition:
            # "Reaction: when it flees, follow it and attack" is one reaction.
            words, trigger = self.text[led_reaction : clause.tokens[-1].end], self.deeds[-1].step.trigger
            self.deeds[-1].step = Step(slot="reaction", kind="ruling", text=words, trigger=trigger)
        else:
            if condition or clause.link == "otherwise":
                self.conditionals.refuse(clause, condition)
            self._add(clause, deeds)

    def take_trigger(self, condition: list[Token]) -> None:
        last = self.deeds[-1].step if self.deeds else None
        if last and last.slot == "reaction" and last.trigger is None:
            last.trigger = self._trigger(condition)
        elif self.awaits_trigger():
            self._readies[-1].step.trigger = self._trigger(condition)
        else:
            self.deeds += [ruling(typed(self.text, self._held), known=False)] if self._held else []
            self._held = condition

    def take_stray_condition(self, clause: Clause) -> None:
        last = self.deeds[-1].step if self.deeds else None
        if last and last.trigger and clause.link in ("or", "and", ","):
            start = self.text.rfind(last.trigger.text, 0, clause.start)
            last.trigger = Trigger(text=self.text[max(start, 0) : clause.condition[-1].end], kind="other")
        elif self.awaits_trigger() or (last and last.slot == "reaction" and last.trigger is None):
            self.take_trigger(clause.condition)
        elif last and is_on_hit(clause.condition) and (last.on_hit or last.kind == "ruling"):
            last.on_hit = True
        elif ridden := with_rider(self.text, self.deeds[-2:], clause.condition):
            self.deeds[-2:], self.latest = ridden, ridden[:-1]
        else:
            self.conditionals.refuse(clause, clause.condition)

    def _trigger(self, condition: list[Token]) -> Trigger:
        return read_trigger(self.text, condition)

    def _add(self, clause: Clause, deeds: list[Deed]) -> None:
        if clause.is_fallback and self.latest:
            self._add_fallback(clause, deeds)
            return
        ready, step = self._readies[-1] if self._readies else None, deeds[-1].step
        lead_up, self._lead_up = self._lead_up, None
        if lead_up and clause.link in ("and", "then") and step.slot == "action" and deeds[-1].spends:
            # "stab it or else draw my bow and shoot": the shot is part of the fallback, not a second action.
            first, start = lead_up
            words = self.text[start : clause.whole[-1].end]
            first.or_else = Step(slot="action", kind="ruling", text=words)
            return
        # "ready my bow for when it appears, then shoot it" readies one shot.
        restates = ready is not None and ready.open == "brandish" and step.kind == "attack"
        if ready and (self._gathering or (restates and ready.step.trigger and clause.link)):
            if restates and ready.readied:
                step.weapon = step.weapon or ready.readied.pop().step.weapon
                ready.readied.clear()
            ready.open = None
            ready.readied += deeds
        else:
            self.deeds += deeds
        self.latest = deeds

    def _add_fallback(self, clause: Clause, deeds: list[Deed]) -> None:
        fallback = as_fallback(
            deeds, typed(self.text, clause.whole), moving=self.latest[-1].step.kind == "move"
        )
        choices = [deed for deed in self.latest if not deed.aside] or self.latest
        first = next((deed for deed in reversed(choices) if deed.step.slot == fallback.slot), choices[-1])
        step = first.step
        name_again(step, fallback)
        if step.slot == "reaction":
            fallback.slot = "reaction"
            self.deeds.append(Deed(fallback))
            return
        if step.kind in ("dash", "disengage") and [deed.step.kind for deed in choices[1:]] == ["move"]:
            move = self.latest.pop()
            step.place, step.feet, move.dropped = move.step.place, move.step.feet, True
        if step.slot == "action" and fallback.slot in ("movement", "object") and step.or_else is None:
            self._lead_up = step, clause.whole[0].start
        if first.open != "charge" or fallback.slot == "movement":
            fallback.slot = step.slot
        first.excused = self.conditionals.covers(clause)
        earlier = self._fallbacks.setdefault((fallback.slot, step.actor.text if step.actor else ""), step)
        if earlier is step and step.or_else is None:
            step.or_else = fallback
        elif not first.excused:
            words = self.text[clause.start : clause.whole[-1].end].lstrip(", ")
            self.problems.append(second_fallback(earlier, words))

    def _place_ready(
        self, clause: Clause, deeds: list[Deed], condition: list[Token], trigger_follows: bool
    ) -> None:
        ready = deeds[-1]
        if condition and clause.led and any(token.word in ("when", "until") for token in clause.tokens):
            self.conditionals.refuse(clause, condition)  # "if ..., ready ... for when ..."
        if condition:
            ready.step.trigger, ready.step.text = self._trigger(condition), typed(self.text, clause.whole)
        self._gathering = False
        self._add(clause, deeds)
        self._readies.append(ready)
        self._gathering = not ready.readied or (trigger_follows and not condition and ready.open is None)
        if ready.readied and not clause.is_fallback:
            self.latest = list(ready.readied)

    def _place_reaction(self, clause: Clause, deeds: list[Deed], condition: list[Token]) -> None:
        unspent = deeds[-1].step.kind == "wait" or all(token.word in _UNSPENT for token in clause.tokens)
        if unspent and not condition:
            self.deeds.append(Deed(Step(slot="action", kind="wait", text=""), dropped=True))
            return
        step = as_one(deeds, typed(self.text, clause.tokens))
        step.slot, step.text, step.actor = "reaction", typed(self.text, clause.whole), deeds[-1].step.actor
        if condition:
            step.trigger = self._trigger(condition)
        elif _is_opportunity(clause):
            who, step.target = step.target or Who(text="", side="enemy"), None
            step.trigger = Trigger(text=step.text, kind="leaves", who=who)
        self.latest = [Deed(step)]
        self.deeds += self.latest
        self._gathering = False
        self._led_reaction = clause.condition[0].start if clause.led else None


def _is_opportunity(clause: Clause) -> bool:
    """Whether the clause takes an opportunity attack, and does not merely risk one."""
    for token in clause.tokens[:8]:
        if token.word == "opportunity attack":
            return True
        if token.word.startswith(("not", "avoid", "without", "risk", "provok", "mov", "disengag", "eat")):
            break
    return False

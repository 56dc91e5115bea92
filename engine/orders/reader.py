"""Putting an order together from its clauses: fallbacks, reactions and readied actions."""

from engine.orders import legality
from engine.orders.clauses import Clause, split_clauses
from engine.orders.conditionals import Conditionals
from engine.orders.conditions import has_predicate, is_on_hit
from engine.orders.cursor import typed
from engine.orders.deeds import Deed, ruling
from engine.orders.intent import as_fallback, as_one, settle_intent
from engine.orders.labels import Sentence, split_sentences
from engine.orders.lexicon import ANYONE, FIRST_PERSON, RELATIVES, SLOT_WORDS
from engine.orders.phrasing import Phrasing, give_slot
from engine.orders.scene import Scene
from engine.orders.steps import Order, Problem, Slot, Step, Trigger, Who
from engine.orders.tokens import Token
from engine.orders.triggers import read_trigger
from engine.orders.verbs import VERBS

_SLOTS: dict[str | None, Slot] = {slot: slot for slot in SLOT_WORDS.values()}


class Reader:
    def __init__(self, text: str, tokens: list[Token], scene: Scene) -> None:
        self.text = text
        self.tokens = tokens
        self.phrasing = Phrasing(text, scene)
        self.conditionals = Conditionals(text)
        self.first_person = any(token.word in FIRST_PERSON for token in tokens)
        self.deeds: list[Deed] = []
        self.problems: list[Problem] = []
        self.latest: list[Deed] = []  # the deeds of the last clause: what an "or else" replaces
        self.ready: Deed | None = None  # a Ready that later words may still add to
        self.gathering = False  # the clauses that follow are readied
        self.held: list[Token] = []  # a trigger written before its deed

    def read(self) -> Order:
        for sentence in split_sentences(self.tokens):
            if sentence.label == "story":
                self.phrasing.story.append(typed(self.text, sentence.tokens))
            elif sentence.label == "trigger":
                self._take_trigger([Token("when", sentence.tokens[0].start, 0), *_unmarked(sentence.tokens)])
            elif not self.conditionals.asks(sentence):
                self._read_sentence(sentence)
        if self.held:
            self.deeds.append(ruling(typed(self.text, self.held), known=False))
        deeds = settle_intent(self.deeds)
        problems = self.conditionals.problems() + self.problems + legality.check(deeds, self.tokens)
        return Order(
            text=self.text,
            steps=[deed.step for deed in deeds],
            story=self.phrasing.story + self.conditionals.idle_questions(),
            problems=problems,
            recognised=bool(problems) or any(deed.known for deed in self.deeds),
        )

    def _read_sentence(self, sentence: Sentence) -> None:
        clauses = split_clauses(sentence.tokens)
        slot = _SLOTS.get(sentence.label)
        read: list[tuple[Clause, list[Deed]]] = []
        last = self.latest[-1].step if self.latest else None
        for clause in clauses:
            reacting = slot == "reaction" or any(SLOT_WORDS.get(t.word) == "reaction" for t in clause.tokens)
            if not clause.condition and (reacting or _expects_trigger(clause) or self._awaits_trigger()):
                _find_loose_trigger(clause)
            like = last if clause.is_fallback or clause.link == "then" else None if read else slot
            deeds = self.phrasing.read(clause.tokens, like, reacting=reacting or bool(clause.condition))
            last = deeds[-1].step if deeds else last
            if clause.link == "after" and read and not clause.condition and not read[-1][0].is_fallback:
                read.insert(-1, (clause, deeds))
            else:
                read.append((clause, deeds))
        if slot and slot != "reaction":
            give_slot([deed for _, deeds in read for deed in deeds], slot, sentence.labelled_at)
        self.gathering = self.ready is not None and not self.ready.step.readied
        self.conditionals.note(sentence, read)
        last_condition = max((at for at, (clause, _) in enumerate(read) if clause.condition), default=-1)
        for at, (clause, deeds) in enumerate(read):
            if slot == "reaction" and deeds and _is_reaction(sentence, clause, deeds, first=at == 0):
                deeds[-1].step.slot = "reaction"
            self._place(clause, deeds, trigger_follows=at < last_condition, more=at + 1 < len(read))

    def _awaits_trigger(self) -> bool:
        return self.ready is not None and self.ready.step.trigger is None

    def _trigger(self, condition: list[Token]) -> Trigger:
        return read_trigger(self.text, condition, first_person=self.first_person)

    def _place(self, clause: Clause, deeds: list[Deed], *, trigger_follows: bool, more: bool) -> None:
        condition = clause.condition
        if not deeds:
            if condition and not clause.tokens:
                self._take_stray_condition(clause)
            elif condition:
                self.phrasing.story.append(typed(self.text, condition))
            return
        if self.held and not condition:
            condition, self.held = self.held, []
        main = deeds[-1].step
        if (
            condition
            and main.kind == "wait"
            and more
            and not clause.led
            and condition[0].word in ("until", "for")
        ):
            main.kind, main.slot, deeds[-1].spends = "ready", "action", True
        if main.kind == "ready":
            self._place_ready(clause, deeds, condition, trigger_follows)
        elif any(deed.step.slot == "reaction" for deed in deeds) or self._is_opportunity(clause):
            self._place_reaction(clause, deeds, condition)
        elif condition and is_on_hit(condition) and (main.on_hit or main.kind == "ruling"):
            main.on_hit, main.text = True, typed(self.text, clause.whole)
            self._add(clause, deeds)
        elif condition and self.ready and self._awaits_trigger() and (clause.link or clause.led):
            self.ready.step.trigger, self.gathering = self._trigger(condition), True
            self._add(clause, deeds)
            self.gathering = clause.led
        elif condition and condition[0].word in ("until", "for"):
            self._add(clause, [ruling(typed(self.text, clause.whole))])
        elif self._continues_reaction(clause):
            reaction = self.deeds[-1].step
            words = self.text[self.text.rfind(reaction.text, 0, clause.start) : clause.tokens[-1].end]
            self.deeds[-1].step = Step(slot="reaction", kind="ruling", text=words, trigger=reaction.trigger)
        else:
            if condition or clause.link == "otherwise":
                self.conditionals.refuse(clause, condition)
            self._add(clause, deeds)

    def _is_opportunity(self, clause: Clause) -> bool:
        return any(token.word == "opportunity attack" for token in clause.tokens[:5]) and not any(
            token.word in ("not", "no", "avoid", "without", "risking", "provoking") for token in clause.tokens
        )

    def _continues_reaction(self, clause: Clause) -> bool:
        """ "Reaction: when it flees, follow it and attack" is one reaction."""
        if clause.link != "and" or clause.condition or not self.latest or self.latest[-1].label != -1:
            return False
        return self.deeds[-1].step.slot == "reaction" and self.deeds[-1].step.text in self.text

    def _add(self, clause: Clause, deeds: list[Deed]) -> None:
        if clause.is_fallback and self.latest:
            self._add_fallback(clause, deeds)
            return
        if self.ready and (self.gathering or self._restates_ready(deeds)):
            step = self.ready.step
            if self.ready.open == "brandish" and deeds[-1].step.kind == "attack":
                deeds[-1].step.weapon = deeds[-1].step.weapon or step.readied[-1].weapon
                self.ready.readied.clear()
            self.ready.open = None
            self.ready.readied += deeds
            step.readied = [deed.step for deed in self.ready.readied]
        else:
            self.deeds += deeds
        self.latest = deeds

    def _restates_ready(self, deeds: list[Deed]) -> bool:
        """ "ready my bow for when it appears, then shoot it"."""
        ready = self.ready
        return bool(ready and ready.open and ready.step.trigger and deeds[-1].step.kind == "attack")

    def _add_fallback(self, clause: Clause, deeds: list[Deed]) -> None:
        fallback = as_fallback(deeds, typed(self.text, clause.whole))
        first = next((d for d in reversed(self.latest) if d.step.slot == fallback.slot), self.latest[-1])
        if first.step.slot == "reaction":
            fallback.slot = "reaction"
            self.deeds.append(Deed(fallback))
            return
        if (
            first.step.kind in ("dash", "disengage")
            and self.latest[-1].step.kind == "move"
            and len(self.latest) == 2
        ):
            move = self.latest.pop()
            first.step.place, first.step.feet, move.dropped = move.step.place, move.step.feet, True
        if first.step.or_else:
            if not self.conditionals.covers(clause):
                words = self.text[clause.start : clause.whole[-1].end].lstrip(", ")
                self.problems.append(legality.second_fallback(first.step, words))
            return
        if first.open != "charge" or fallback.slot == "movement":
            fallback.slot = first.step.slot
        first.step.or_else = fallback
        first.excused = self.conditionals.covers(clause)

    def _place_ready(
        self, clause: Clause, deeds: list[Deed], condition: list[Token], trigger_follows: bool
    ) -> None:
        deed = deeds[-1]
        step = deed.step
        deed.readied = [Deed(readied) for readied in step.readied]
        if (
            condition
            and condition[0].word in ("if", "unless")
            and clause.led
            and any(token.word in ("when", "until") for token in clause.tokens)
        ):
            self.conditionals.refuse(clause, condition)
        if condition:
            step.trigger, step.text = self._trigger(condition), typed(self.text, clause.whole)
        self.ready, self.gathering = None, False
        self._add(clause, deeds)
        self.ready = deed
        self.gathering = not step.readied or (trigger_follows and not condition and deed.open is None)
        if deed.readied and not clause.is_fallback:
            self.latest = deed.readied

    def _place_reaction(self, clause: Clause, deeds: list[Deed], condition: list[Token]) -> None:
        if deeds[-1].step.kind == "wait":
            self.deeds.append(Deed(deeds[-1].step, dropped=True))
            return
        step = as_one(deeds, typed(self.text, clause.tokens))
        step.slot, step.text = "reaction", typed(self.text, clause.whole)
        if condition:
            step.trigger = self._trigger(condition)
        elif self._is_opportunity(clause):
            who = step.target or Who(text="", side="enemy")
            step.trigger = Trigger(
                text=step.text, kind="leaves" if step.kind == "attack" else "other", who=who
            )
            step.target = None
        self.latest = [Deed(step, label=-1 if clause.led else None)]
        self.deeds += self.latest
        self.gathering = False

    def _take_trigger(self, condition: list[Token]) -> None:
        last = self.deeds[-1].step if self.deeds else None
        if last and last.slot == "reaction" and last.trigger is None:
            last.trigger = self._trigger(condition)
        elif self.ready and self._awaits_trigger():
            self.ready.step.trigger = self._trigger(condition)
        else:
            self.held = condition

    def _take_stray_condition(self, clause: Clause) -> None:
        last = self.deeds[-1].step if self.deeds else None
        if last and last.trigger and clause.link in ("or", "and"):
            start = self.text.rfind(last.trigger.text, 0, clause.start)
            last.trigger = Trigger(text=self.text[max(start, 0) : clause.condition[-1].end], kind="other")
        elif self._awaits_trigger() or (last and last.slot == "reaction" and last.trigger is None):
            self._take_trigger(clause.condition)
        else:
            self.conditionals.refuse(clause, clause.condition)


def _unmarked(tokens: list[Token]) -> list[Token]:
    return tokens[1:] if tokens[0].word in ("when", "if") and len(tokens) > 1 else tokens


def _is_reaction(sentence: Sentence, clause: Clause, deeds: list[Deed], *, first: bool) -> bool:
    """Whether a clause under a "Reaction:" label is a reaction, or the order has moved on."""
    if sentence.inherited:
        return bool(clause.condition)
    return first or bool(clause.condition) or clause.is_fallback


def _expects_trigger(clause: Clause) -> bool:
    for token in clause.tokens[:8]:
        verb = VERBS.get(token.word)
        if verb and (verb.family == "ready" or verb.lemma in ("wait", "hold", "hold fire")):
            return True
        if token.word in ("opportunity attack", "counterspell", "hellish rebuke", "shield"):
            return True
    return False


def _find_loose_trigger(clause: Clause) -> None:
    """Find a trigger that has no "if": "until it moves", "the first enemy that comes near", "on being hit"."""
    tokens = clause.tokens
    for at, token in enumerate(tokens[1:-1], 1):
        word, rest = token.word, tokens[at + 1 :]
        if word in ("until", "for", "as", "upon", "before", "after", "while") or (word, rest[0].word) == (
            "on",
            "being",
        ):
            if (
                has_predicate(tokens[at : at + 10])
                and rest[0].word not in ("a", "my")
                or word == "until"
                or (word != "as" and has_predicate(rest[:10]))
            ):
                clause.tokens, clause.condition = tokens[:at], tokens[at:]
                return
        opens = word in ANYONE or word == "any" or (word == "the" and rest[0].word in ("first", "next"))
        relative = word in ("the", "a", "an") and any(t.word in RELATIVES for t in rest[1:3])
        if (opens or relative) and (has_predicate(tokens[at : at + 10]) or rest[0].word in ("first", "next")):
            cut = at - (tokens[at - 1].word in ("at", "on", "against") and at > 1)
            clause.tokens, clause.condition = tokens[:cut], [Token("when", token.start, 0), *tokens[at:]]
            return

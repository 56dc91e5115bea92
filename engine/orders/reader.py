"""Reading an order sentence by sentence."""

from engine.orders import legality
from engine.orders.assembly import Assembly
from engine.orders.bare_conditions import mark_bare_conditions
from engine.orders.choices import split_choices
from engine.orders.clauses import Clause, split_clauses
from engine.orders.conditionals import Conditionals, Read
from engine.orders.corrections import corrected
from engine.orders.cursor import typed
from engine.orders.deeds import Deed, ruling
from engine.orders.ellipsis import counts_attack
from engine.orders.glosses import merge_gloss, share_target
from engine.orders.headings import heading_size
from engine.orders.labels import Sentence, split_sentences
from engine.orders.lexicon import FIRST_PERSON, SLOT_WORDS
from engine.orders.loose_triggers import expects_trigger, find_loose_trigger
from engine.orders.phrasing import Phrasing
from engine.orders.pronouns import name_ahead
from engine.orders.remarks import split_remarks
from engine.orders.scene import Scene
from engine.orders.slots import give_slot
from engine.orders.steps import Order, Slot
from engine.orders.subjects import acts_as_i
from engine.orders.tokens import Token

_SLOTS: dict[str | None, Slot] = {slot: slot for slot in SLOT_WORDS.values()}
_SPENT_TWICE = ("second_action", "second_bonus_action")


class Reader:
    def __init__(self, text: str, tokens: list[Token], scene: Scene) -> None:
        self.text = text
        self.tokens = tokens
        self.conditionals = Conditionals(text)
        first_person = any(token.word in FIRST_PERSON for token in tokens)
        self.phrasing = Phrasing(text, scene, narrates=acts_as_i(tokens))
        self.assembly = Assembly(text, self.conditionals, first_person=first_person)

    def read(self) -> Order:
        sentences = split_sentences(self.tokens)
        mark_bare_conditions(sentences)
        for sentence in sentences:
            tokens = sentence.tokens
            if sentence.label == "story":
                self.phrasing.story.append(typed(self.text, tokens))
            elif sentence.label == "trigger":
                marked = tokens[0].word in ("when", "if")
                self.assembly.take_trigger(tokens if marked else [Token("when", tokens[0].start, 0), *tokens])
            elif not self.conditionals.asks(sentence):
                self._read_sentence(sentence)
        deeds = self.assembly.finish()
        refused = self.conditionals.problems()
        # The branches of a conditional are not two actions: one fault is enough to report.
        others = [p for p in legality.check(deeds, self.tokens) if not (refused and p.rule in _SPENT_TWICE)]
        problems = refused + self.assembly.problems + others
        if whole := corrected(self.text, self.tokens, deeds):
            deeds, problems = [whole], refused
        return Order(
            text=self.text,
            steps=[deed.step for deed in deeds],
            story=[words for words in self.phrasing.story + self.conditionals.idle_questions() if words],
            problems=problems,
            recognised=bool(problems) or any(deed.known for deed in self.assembly.deeds),
        )

    def _read_sentence(self, sentence: Sentence) -> None:
        slot = _SLOTS.get(sentence.label)
        if not slot and (size := heading_size(sentence.tokens)):
            self.phrasing.actors.take_heading(typed(self.text, sentence.tokens[: size - 1]))
            del sentence.tokens[:size]
        sentence.tokens, remarks = split_remarks(sentence.tokens)
        read = self._read_clauses(sentence, slot, remarks[::-1])
        if not read:
            return
        if slot and slot != "reaction":
            give_slot([deed for _, deeds in read for deed in deeds], slot, sentence.labelled_at)
        self.assembly.start_sentence()
        self.conditionals.note(sentence, read)
        last_condition = max((at for at, (clause, _) in enumerate(read) if clause.condition), default=-1)
        first = next((clause for clause, deeds in read if deeds), None)
        for at, (clause, deeds) in enumerate(read):
            if slot == "reaction" and deeds and _is_reaction(sentence, clause, first=clause is first):
                deeds[-1].step.slot = "reaction"
            if deeds:
                self.assembly.place(
                    clause, deeds, trigger_follows=at < last_condition, more=at + 1 < len(read)
                )
            elif clause.condition and clause.tokens:
                self.phrasing.story.append(typed(self.text, clause.condition))
            elif clause.condition:
                self.assembly.take_stray_condition(clause)
        if len(read) == 1 and sentence.tokens[-1].word == "first":
            self._move_first(read[0][1])

    def _move_first(self, deeds: list[Deed]) -> None:
        """In "Stab the orc. Move next to it first." the move goes ahead of the earlier sentences."""
        placed = self.assembly.deeds
        if len(deeds) != 1 or deeds[0].step.kind != "move" or not placed or placed[-1] is not deeds[0]:
            return
        # A later sentence could be what it comes before, so only an action already written gives way.
        slots = {deed.step.slot for deed in placed[:-1] if deed.spends}
        if "action" in slots and "movement" not in slots:
            name_ahead(deeds, placed[:-1])
            placed.insert(0, placed.pop())

    def _read_clauses(self, sentence: Sentence, slot: Slot | None, remarks: list[list[Token]]) -> Read:
        read: Read = []
        last = self.assembly.latest[-1].step if self.assembly.latest else None
        waiting = self.assembly.awaits_trigger()
        clauses = split_clauses(sentence.tokens) if sentence.tokens else []
        for clause in clauses if slot == "reaction" else split_choices(clauses):
            while remarks and remarks[-1][0].start < clause.whole[0].start:
                self.phrasing.remark(remarks.pop())
            reacting = slot == "reaction" or any(SLOT_WORDS.get(t.word) == "reaction" for t in clause.tokens)
            if not clause.condition and (reacting or waiting or expects_trigger(clause)):
                find_loose_trigger(clause)
            borrows = clause.is_fallback or clause.link == "then" or counts_attack(clause.tokens, last)
            like = last if borrows else None if read else slot
            deeds = self.phrasing.read(clause.tokens, like, reacting=reacting or bool(clause.condition))
            if clause.link == "or else" and clause.tokens and not deeds:  # "or else howl" is no mere colour
                deeds = [ruling(words)] if (words := typed(self.text, clause.tokens)) else []
            last = deeds[-1].step if deeds else last
            if deeds and deeds[-1].step.slot == "reaction":
                self.phrasing.mentions.note_trigger(clause.condition)
            waiting = not clause.condition and (waiting or (last is not None and last.kind == "ready"))
            if read and (clause.link == "and" or any(token.word == "both" for token in clause.tokens)):
                share_target(read[-1][1], deeds)
            if read and self.text[clause.start] in "([" and not (clause.is_fallback or clause.condition):
                merge_gloss(self.text, *read[-1], deeds, self.phrasing.story)
            if (
                read
                and _comes_first(sentence, clause, len(read))
                and not clause.condition
                and not read[-1][0].is_fallback
            ):
                name_ahead(deeds, read[-1][1])
                read.insert(-1, (clause, deeds))
            else:
                read.append((clause, deeds))
        while remarks:
            self.phrasing.remark(remarks.pop())
        return read


def _is_reaction(sentence: Sentence, clause: Clause, *, first: bool) -> bool:
    """Whether a clause under a "Reaction:" label is a reaction, or the order has moved on."""
    if sentence.inherited:
        return bool(clause.condition)
    return first or bool(clause.condition) or clause.is_fallback


def _comes_first(sentence: Sentence, clause: Clause, earlier: int) -> bool:
    """Whether a clause happens before the one written before it."""
    if clause.link in (",", "and") and clause.tokens and clause.tokens[-1].word == "first":
        return True
    if clause.link == "and" and clause.whole[0].word == "first":  # "but first move next to it"
        return True
    return clause.link == "after" or (earlier == 1 and sentence.tokens[0].word == "before")

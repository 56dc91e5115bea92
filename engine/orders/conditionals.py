"""General conditionals, which Chaos Initiative forbids, and what to write instead."""

from dataclasses import dataclass

from engine.orders.clauses import Clause
from engine.orders.cursor import Cursor, typed
from engine.orders.deeds import Deed
from engine.orders.labels import Sentence
from engine.orders.legality import may_be_impossible
from engine.orders.lexicon import BE, DETERMINERS, PICKS, listed
from engine.orders.steps import Problem, Step
from engine.orders.subjects import find_verb
from engine.orders.targets import read_who
from engine.orders.tokens import Token
from engine.orders.triggers import subject_of
from engine.orders.verbs import VERBS

_REASON = "An order cannot hold a general conditional; it may have one “or else” for a missing target."
_ONLY_OR_ELSE = "A second choice must be written with “or else”; any other wording is a conditional."
_STATES = listed(
    "still alive up dead down standing range reach adjacent open locked bloodied hurt there left close near "
    "gone hit miss missed clear blocked visible any anyone no dies survives flees hp"
)
_ANSWERS = listed("then yes no so if_not otherwise")
Read = list[tuple[Clause, list[Deed]]]


@dataclass(slots=True)
class _Fault:
    start: int
    end: int
    condition: list[Token]
    choices: list[Step]
    sentence: int
    second_choice: bool = False  # "otherwise", "failing that"


class Conditionals:
    """Gathers an order's conditionals. One "if ... otherwise ..." is one fault."""

    def __init__(self, text: str) -> None:
        self.text = text
        self._faults: list[_Fault] = []
        self._read: Read = []
        self._places: dict[int, int] = {}
        self._earlier: Step | None = None
        self._sentence = 0
        self._question: list[Token] = []
        self._idle: list[str] = []

    def asks(self, sentence: Sentence) -> bool:
        """Whether the sentence is a question about the fight, which what follows may depend on."""
        tokens = sentence.tokens
        at = find_verb(tokens)[1]
        verb = VERBS.get(tokens[at].word) if at < len(tokens) else None
        proposes = at == 0 or tokens[at - 1].word in ("i", "we", "just")
        if (
            not sentence.question
            or sentence.label
            or (verb and proposes and verb.lemma not in ("reach", "do"))
        ):
            return False
        if any(token.word in ("if", "unless", "when") or token.kind == "spell" for token in tokens):
            return False
        self._idle += [typed(self.text, self._question)] if self._question else []
        self._question = tokens
        return True

    def idle_questions(self) -> list[str]:
        return self._idle + ([typed(self.text, self._question)] if self._question else [])

    def note(self, sentence: Sentence, read: Read) -> None:
        """Start on a sentence, and refuse it if it answers a question or offers "either ... or"."""
        self._earlier = next((deeds[-1].step for _, deeds in reversed(self._read) if deeds), None)
        self._read = read
        self._places = {id(clause): at for at, (clause, _) in enumerate(read)}
        self._sentence += 1
        tokens, question = sentence.tokens, self._question
        words = [token.word for token in tokens]
        choices = [deeds[-1].step for _, deeds in read if deeds]
        about_fight = any(token.word in _STATES or token.word in PICKS for token in question)
        if words[:1] in (["anyway"], ["regardless"]):
            return
        if question and choices and (words[0] in _ANSWERS or (about_fight and sentence.label is None)):
            self._faults.append(_Fault(question[0].start, tokens[-1].end, question, choices, self._sentence))
            self._question = []
        elif "either" in words and sentence.label != "reaction":
            at = words.index("either")
            if {"or", "or else"} & set(words[at:]) and not any(clause.condition for clause, _ in read):
                self._faults.append(_Fault(tokens[at].start, tokens[-1].end, [], choices, self._sentence))

    def covers(self, clause: Clause) -> bool:
        """Whether the clause is part of a conditional that has been refused already."""
        return bool(self._faults) and self._faults[-1].sentence == self._sentence

    def refuse(self, clause: Clause, condition: list[Token]) -> None:
        at = self._places[id(clause)]
        steps = [deed.step for deed in self._read[at][1][-1:]]
        last = self._faults[-1] if self._faults else None
        end = max(token.end for token in clause.whole)
        if last and (
            last.sentence == self._sentence or (clause.is_fallback and last.sentence == self._sentence - 1)
        ):
            last.end, last.sentence = max(end, last.end), self._sentence
            last.choices += [step for step in steps if all(step is not other for other in last.choices[:2])]
            return
        before = next((deeds[-1].step for _, deeds in reversed(self._read[:at]) if deeds), self._earlier)
        if before and (
            clause.is_fallback
            or not steps
            or (clause.led and (clause.link == "and" or _is_about_failing(condition)))
        ):
            steps.insert(0, before)
        steps += [
            deeds[-1].step
            for other, deeds in self._read[at + 1 : at + 2]
            if deeds and other.link in ("or", "or else")
        ]
        start = condition[0].start if condition else clause.start
        end = condition[-1].end if condition and not clause.led else end
        self._faults.append(_Fault(start, end, condition, steps, self._sentence, clause.is_fallback))

    def problems(self) -> list[Problem]:
        return [
            Problem(
                rule="conditional",
                words=self.text[fault.start : fault.end].strip(", "),
                reason=_REASON if fault.condition or not fault.second_choice else _ONLY_OR_ELSE,
                instead=self._instead(fault),
            )
            for fault in self._faults
        ]

    def _instead(self, fault: _Fault) -> str:
        subject = (
            subject_of(fault.condition[fault.condition[0].word not in DETERMINERS :])
            if any(t.word in BE or t.word.endswith("s") for t in fault.condition)
            else []
        )
        who = read_who(Cursor(self.text, subject))
        name = who.text if who and (who.name or who.side) else None
        choices = [step for step in fault.choices if step.kind != "wait"][:2]
        said = [_plainly(step, name) for step in choices]
        if len(said) == 2 and not may_be_impossible(choices[0]):
            choices.reverse()
            said.reverse()
        if len(said) == 2 and may_be_impossible(choices[0]):
            return f"{said[0]} or else {said[1]}"
        return said[0] if said else ""


def _is_about_failing(condition: list[Token]) -> bool:
    return any(
        token.word in ("not", "dead", "gone", "no", "dies", "out of", "fails", "fail", "that")
        for token in condition
    )


def _plainly(step: Step, name: str | None) -> str:
    """A step's words, without "I'll" or "either", and with its "it" named."""
    words = step.text.split()
    while len(words) > 1 and words[0].lower().replace("’", "'") in (
        "i",
        "i'll",
        "will",
        "we",
        "either",
        "just",
        "would",
        "might",
        "i'm",
    ):
        words.pop(0)
    who = step.aim
    pronoun = who.text if who and who.same and name else None
    return " ".join(name if name and word == pronoun else word for word in words if word.lower() != "either")

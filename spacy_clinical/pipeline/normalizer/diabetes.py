"""ICD-10-CM has no code for diabetes of unstated type, so the rest of the note must decide."""

import re
from functools import cached_property

from ...terminology.coder import Statement
from ...terminology.linker import Link, Linker
from ..shared.passage import Passage

_FIRST, _SECOND = "ICD10CM:E10", "ICD10CM:E11"
_TYPE = re.compile(
    r"\bT([12]) ?DM?\b|\bDM ?([12]|II?)\b"
    r"|\btype[ -]?([12]|II?|one|two) (?:diab|DM\b)"
    r"|\b(?:diabetes(?: mellitus)?|DM)[ ,(]+type[ -]?([12]|II?|one|two)\b",
    re.IGNORECASE,
)
_NOT_THE_PATIENTS = re.compile(
    r"\b(?:no|not|nil|f(?:am(?:ily)?|hx?)|m[ou]m|mother|dad|father|sister|brother|sibling|son"
    r"|daughter|aunt|uncle|cousin|grand\w+|wife|husband|partner)\b|\?",
    re.IGNORECASE,
)


class DiabetesType:
    def __init__(self, passage: Passage) -> None:
        self.passage = passage

    @cached_property
    def _category(self) -> str:
        """Type 1 where the note gives the patient that type alone; else the coders' default."""
        passage, types = self.passage, set()
        for match in _TYPE.finditer(passage.text):
            section, at = passage.section_at(match.start()), match.start()
            lead = passage.text[max(passage.bounds[passage.sentence(at)], at - 200) : at]
            if not (section and section.name == "family_history" or _NOT_THE_PATIENTS.search(lead)):
                types.add(match[match.lastindex or 0].lower() in ("1", "i", "one"))
        return _FIRST if types == {True} else _SECOND

    def settle(self, best: list[Link], statement: Statement, linker: Linker) -> list[Link]:
        """Unless the statement has a type, the first code's two types become one candidate."""
        if not best or not best[0].id.startswith((_FIRST, _SECOND)):
            return best
        if {"1", "2"} & set(statement.stems) or any(_FIRST in code for code, _ in statement.named):
            return best
        ending = best[0].id[len(_FIRST) :]
        sisters = _FIRST + ending, _SECOND + ending
        if not all(map(linker.locate, sisters)):
            return best
        score = round(sum(link.score for link in best if link.id in sisters), 4)
        chosen = linker.named(self._category + ending, score, best[0].step)
        return [chosen, *(link for link in best if link.id not in sisters)]

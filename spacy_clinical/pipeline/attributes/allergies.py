"""Gives each allergen of a list, table or sentence the reactions that follow it."""

import re
from collections.abc import Sequence

from ...annotations import Mention
from ..shared.passage import Passage

_OPENS = re.compile(
    r"(?:[\s(:|,=>→–—-]|\b(?:which|that|it|causes?|caused|causing|gives?|gave|gets?|her|him|with"
    r"|an?"
    r"|reactions?|rxn|mild|moderate|severe|high|medium|low)\b){1,14}",
    re.IGNORECASE,
)
_JOINS = re.compile(r"\s*(?:[,/&+]|,?\s*and)\s*(?:(?:mild|severe)\s)?", re.IGNORECASE)


def reactions_of(passage: Passage, mentions: Sequence[Mention]) -> dict[Mention, list[Mention]]:
    found: dict[Mention, list[Mention]] = {}
    for numbers in passage.by_sentence().values():
        allergen, end = None, 0
        for number in numbers:
            mention, target = mentions[number], passage.targets[number]
            if mention.assertion == "allergy":
                allergen = mention
            elif (
                allergen and target.label == "PROBLEM" and mention.assertion in ("past", "present")
            ):
                gap = passage.text[end : target.start]
                # After a bare comma, a problem may as well be the next item of a history.
                if (_JOINS if allergen in found else _OPENS).fullmatch(gap) and (
                    allergen in found or gap.strip() != ","
                ):
                    found.setdefault(allergen, []).append(mention)
                else:
                    allergen = None
            else:
                allergen = None
            end = target.end
    return found

"""clinical_abbreviations: short forms that the text defines, and their later uses.

Definitions are found as by Schwartz and Hearst (2003): the short form's characters must occur in
order in the words before it, the first at the start of a word.
"""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence

from spacy.language import Language
from spacy.tokens import Doc

from ..annotations import Abbreviation, Annotations
from ..annotations.text import plain_text_of
from .shared.component import Component

_BRACKETED = re.compile(
    r"[(\[] ?((?:[^()\[\];,:\n]|,(?=\S)|\([\w+]{1,3}\)){2,80}?) ?(?:[)\]]|[;,:] )"
)
_CLAUSE_END = re.compile(r"[.;:!?,]\s|[\[\]]|\s\(|\)\s|\n\s*\n")
_WORD_START = re.compile(r"(?<![^\W_])[^\W_]")
_SMALL_WORDS = frozenset(
    """
    a an and as at by for from in is of on or the to was were with
    """.split()
)
_LOOK_BACK = 150


def _is_short_form(text: str) -> bool:
    letters = sum(map(str.isalpha, text))
    return (
        2 <= len(text) <= 10
        and text[0].isalnum()
        and text.count(" ") <= 1
        and (any(map(str.isupper, text)) or len(text) <= 4 and letters == len(text))
        and not any(sign in text for sign in "=<>%")
    )


def _long_form_start(short: str, before: str) -> int | None:
    """Where in `before` the long form begins."""
    singular = short[:-1] if short.endswith("s") and short[:-1].isupper() else short
    wanted = [character for character in singular.lower() if character.isalnum()]
    lower = "".join(character.lower()[0] for character in before)
    starts = [match.start() for match in _WORD_START.finditer(lower)]
    # Initials are the best evidence: the nearest "a" of AAT is not "alpha" in "acid alpha toxin".
    initials = starts[-len(wanted) :]
    if [lower[at] for at in initials] == wanted:
        at = initials[0]
    else:
        at = len(lower)
        for character in reversed(wanted[1:]):
            at = lower.rfind(character, 0, at)
            if at < 0:
                return None
        fitting = [
            start
            for start in starts
            if start < at
            and lower[start] == wanted[0]
            and lower[start:].split()[0] not in _SMALL_WORDS
        ]
        if not fitting:
            return None
        at = fitting[-1]
    words = before[at:].split()
    if len(words) > min(len(wanted) + 4, 2 * len(wanted)) or len(before) - at <= len(short):
        return None
    # "5-" belongs to "5-fluorouracil (FU)".
    while at > 1 and before[at - 1] == "-" and (at < 3 or before[at - 3] == " "):
        at -= 2
    return None if short in words else at


def definitions(text: str) -> Iterator[Abbreviation]:
    for bracket in _BRACKETED.finditer(text):
        window = max(0, bracket.start() - _LOOK_BACK)
        clauses = list(_CLAUSE_END.finditer(text, window, bracket.start()))
        window = clauses[-1].end() if clauses else window
        before, inner = text[window : bracket.start()].rstrip(), bracket[1]
        if not before:
            continue
        at = _long_form_start(inner, before) if _is_short_form(inner) else None
        if at is not None:
            long_form = before[at:]
            yield Abbreviation(
                inner, *bracket.span(1), long_form, window + at, window + len(before)
            )
            continue
        short = before.split()[-1]
        is_acronym = _is_short_form(short) and sum(map(str.isupper, short)) > 1
        if is_acronym and _long_form_start(short, inner) == 0:
            end = window + len(before)
            yield Abbreviation(short, end - len(short), end, inner, *bracket.span(1))


def uses(text: str) -> list[Abbreviation]:
    """Each defining short form and each later use, under the latest definition before it."""
    defined = defaultdict(list)
    for definition in definitions(text):
        defined[definition.text].append(definition)
    if not defined:
        return []
    spellings = {form: short for short in defined for form in (f"{short}s", short.rstrip("s"))}
    spellings = {f: short for f, short in spellings.items() if f[:2].isupper() and len(f) > 1}
    spellings |= {short: short for short in defined}
    forms = "|".join(map(re.escape, sorted(spellings, key=len, reverse=True)))
    found = []
    for use in re.finditer(rf"(?<![^\W_])(?:{forms})(?![^\W_])", text):
        candidates = defined[spellings[use[0]]]
        at = bisect_right(candidates, use.start(), key=lambda candidate: candidate.start) - 1
        if at >= 0:
            found.append(candidates[at]._replace(text=use[0], start=use.start(), end=use.end()))
    return found


def uses_in(doc: Doc) -> list[Abbreviation]:
    view = plain_text_of(doc)
    return [
        Abbreviation(*view.located(use.start, use.end), *view.located(use.long_start, use.long_end))
        for use in uses(view.text)
    ]


class Abbreviations(Component):
    def __init__(self, name: str) -> None:
        self.name = name

    def annotate(self, docs: Sequence[Doc]) -> None:
        for doc in docs:
            Annotations(doc).abbreviations = uses_in(doc)


@Language.factory("clinical_abbreviations", assigns=["doc._.clinical"])
def make_abbreviations(nlp: Language, name: str) -> Abbreviations:
    return Abbreviations(name)

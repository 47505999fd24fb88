"""The phrases that a path of the ICD-10-CM alphabetic index stands for.

"Failure, failed > heart (acute) > systolic" is "systolic heart failure", acute or not.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import islice, product
from os.path import commonprefix
from typing import NamedTuple

_PARENTHESES = re.compile(r"\(([^()]*)\)")
_PREPOSITION = re.compile(
    r"(?:with|without|due|caused|in|of|on|to|by|from|for|at|as|after|during|following|involving"
    r"|complicating|complicated|affecting|associated|secondary to|and|not|except)\b"
)
_LAST_WORDS = re.compile(r"(.*?)([\w'’-]+) or ([\w'’-]+)")
_EPONYM_NOUNS = re.compile(r"(.*?[^,] )((?:[a-z]+, )+[a-z]+ or [a-z]+)")
_NEGATIVE = re.compile(r"\b(?:not?|without|except)\b")
# Bound the names of one path. A long list of modifiers is seldom meant for the subterms.
_MAX_COMBINATIONS = 8
_MAX_INHERITED_MODIFIERS = 3


class Title(NamedTuple):
    """The forms of a term's title, the main one first, and its nonessential modifiers."""

    forms: list[str]
    modifiers: list[str]


def _shares_stem(word: str, other: str) -> bool:
    shared = len(commonprefix([word.lower(), other.lower()]))
    return " " not in word + other and shared >= 3 and 2 * shared > min(len(word), len(other))


def _forms(title: str) -> list[str]:
    # A comma lists forms of one word ("femur, femoral"), or else qualifies ("Fracture, burst").
    first, *others = title.split(", ")
    if others and all(_shares_stem(first, other) for other in others):
        return [first, *others]
    if others == ["traumatic"]:  # the default, beside "Fracture, pathological"
        return [first, f"traumatic {first}"]
    if _NEGATIVE.search(title):
        return [title]
    if (nouns := _EPONYM_NOUNS.fullmatch(title)) and re.search("disease|syndrome", nouns[2]):
        return [nouns[1] + noun for noun in re.split(", | or ", nouns[2])] + [title]
    if (choice := _LAST_WORDS.fullmatch(title)) and title.count(",") <= 1:
        return [choice[1] + choice[2], choice[1] + choice[3], title]
    return [title]


def without_modifiers(text: str) -> str:
    text = re.sub(r"\b(?:NEC|NOS)\b", "", _PARENTHESES.sub(" ", text))
    return " ".join(text.split()).replace(" ,", ",").replace(" -", "-").strip(" ,")


def parse_title(text: str) -> Title:
    # Endings such as "(s)", parts of words such as "(-astasia)", and "(of)" are not modifiers.
    modifiers = [
        modifier
        for modifier in map(str.strip, _PARENTHESES.findall(text))
        if len(modifier) > 2
        and modifier == modifier.strip("-")
        and not all(map(_PREPOSITION.fullmatch, modifier.split()))
    ]
    return Title(_forms(without_modifiers(text)), modifiers)


def form_combinations(path: Sequence[Title]) -> list[tuple[str, ...]]:
    # The last subterm varies slowest, so that the main term's forms all get their turn.
    combinations = product(*(title.forms for title in reversed(path)))
    return [forms[::-1] for forms in islice(combinations, _MAX_COMBINATIONS)]


def _phrase(forms: Sequence[str]) -> str:
    """Subterms go before the main term, up to the first that is joined by a preposition."""
    words = [forms[0]]
    for at, form in enumerate(forms[1:], 1):
        is_left_open = any(_PREPOSITION.fullmatch(f.rpartition(" ")[2]) for f in (forms[0], form))
        if is_left_open or _PREPOSITION.match(form):
            return " ".join([*words, *forms[at:]])
        words.insert(0, form)
    return " ".join(words)


def plain_names(path: Sequence[Title]) -> Iterator[str]:
    main_form = path[0].forms[0]
    for forms in form_combinations(path):
        # "Diabetic" or "painful" names nothing alone, but "diabetic > with > cataract" does.
        is_adjective = forms[0] != main_form and _shares_stem(forms[0], main_form)
        if is_adjective and forms[1:2] == ("with",) and len(forms) > 2:
            yield " ".join([forms[0], *forms[2:]])
        elif not is_adjective or len(forms) > 1:
            yield _phrase(forms)


def modified_names(path: Sequence[Title]) -> Iterator[str]:
    """The main phrase with one nonessential modifier at a time."""
    phrase = _phrase([title.forms[0] for title in path])
    for title in path:
        if title is path[-1] or len(title.modifiers) <= _MAX_INHERITED_MODIFIERS:
            for modifier in title.modifiers:
                yield (
                    f"{phrase} {modifier}"
                    if _PREPOSITION.match(modifier)
                    else f"{modifier} {phrase}"
                )

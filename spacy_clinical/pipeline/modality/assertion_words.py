"""A note's sentences as one array of words, in which each mention is one word for its label."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from functools import lru_cache
from itertools import islice, repeat

import numpy as np
from spacy.lang.en.stop_words import STOP_WORDS

from ...learning.hashing import hash_strings
from ..shared.passage import Target
from .rules import WORD, normal_word

# Stands before and after each sentence, as often as a feature looks past a word.
_EDGE = ["|"] * 3
_MASKS = {
    "PROBLEM": "<P>",
    "DRUG": "<D>",
    "TEST": "<T>",
    "TREATMENT": "<R>",
    "DOSAGE": "<S>",
    "ANATOMY": "<A>",
}
_EVENTS = frozenset({"<P>", "<D>", "<T>", "<R>"})
_IN_LIST = frozenset({*_MASKS.values(), *", / and or nor & + the a an any his her".split()})
_HOURS = ("h", "hr", "hrs", "hours")
_AS_NEEDED = ("prn", "needed", "p.r.n.")
_OPENERS = frozenset(
    "no nil not denies with has on then but if for start stop cont continu".split()
)
_COMMAS = frozenset(", and ( )".split())
_TURNS = frozenset("; . but however although though now - – — → which who so".split())

# Words that do alike to an event near them, by their first seven letters.
_KINDS = {
    word[:7]: kind
    for kind, words in {
        "denial": """
            no not nil denies denied deny never without neither nor negative declined declines
            refused refuses
            """,
        "condition": "if unless should once until whether",
        "option": """
            consider considering could may might option options discussed discuss alternative eg
            candidate
            """,
        "warning": """
            risk risks warned counselled counseled precautions watch monitor prevent prophylaxis
            seek return call prn needed
            """,
        "doubt": """
            ? possible possibly probable likely unlikely suspect suspected suspicious query vs
            versus ddx concern suggestive
            """,
        "plan": """
            will plan order ordered arrange book booked schedule scheduled refer recommend
            recommended repeat rpt recheck check obtain pending awaiting request needs next
            tomorrow
            """,
        "start": """
            start started commence commenced initiate begin prescribe prescribed script rx add
            added restart resume increase trial
            """,
        "ongoing": """
            continue cont takes taking remains ongoing still currently current now today uses using
            persistent has reports
            """,
        "end": """
            stop stopped discontinued cease ceased hold held withheld completed finished off
            resolved settled healed cleared gone
            """,
        "earlier": """
            previous previously prev prior ago <year> last took tried had was were used initially
            earlier former past
            """,
        "result": """
            showed shows revealed demonstrated normal unremarkable stable positive done performed
            reviewed given provided
            """,
        "turn": "but however although ;",
    }.items()
    for word in words.split()
}
_KIND_NUMBERS = {kind: at for at, kind in enumerate(dict.fromkeys(_KINDS.values()), 1)}
# For each listed word: its kind, how strongly it breaks a clause, and its roles in a list.
_LISTED = ["", *sorted({*_KINDS, *_IN_LIST, *_OPENERS, *_COMMAS, *_TURNS})]
_NUMBERS = {word: at for at, word in enumerate(_LISTED)}
_TRAITS = np.array(
    [
        (
            _KIND_NUMBERS.get(_KINDS.get(word, ""), 0),
            3 if word in _TURNS else 2 if word in _COMMAS else word in _EVENTS,
            word in _IN_LIST,
            word in _OPENERS,
            word in (",", "/"),
        )
        for word in _LISTED
    ]
).T


@lru_cache(maxsize=50_000)
def _form(word: str) -> str:
    if word[0].isdigit():
        return "<year>" if re.fullmatch(r"(19|20|21)\d\d", word) else "0"
    return normal_word(word)[:7]


def forms_of(text: str) -> list[str]:
    return list(map(_form, WORD.findall(text)))


@lru_cache(maxsize=50_000)
def may_be_cue(word: str) -> bool:
    return (
        word != ";"
        and word in _KINDS
        or word.isalpha()
        and len(word) > 2
        and word not in STOP_WORDS
    )


class Words:
    """Call `add` for each sentence, then `finish`."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.forms = list(_EDGE)
        # Runs of words: the position of the first, the characters, and whether it is a mask.
        self._runs: list[tuple[int, int, int, bool]] = []

    def _read(self, start: int, end: int) -> None:
        self._runs.append((len(self.forms), start, end, False))
        forms = list(map(_form, WORD.findall(self.text, start, end)))
        if "<year>" in forms:
            # "At 2015" and "2015 hrs" are times of day.
            sides = zip(["", *forms], forms, [*forms[1:], ""], strict=False)
            forms = [
                "0" if own == "<year>" and (before in ("at", "@") or after in _HOURS) else own
                for before, own, after in sides
            ]
        self.forms += forms

    def add(self, start: int, end: int, targets: Sequence[Target]) -> tuple[int, int, list[int]]:
        """The positions of the sentence's first word, of its end, and of each target."""
        forms, text = self.forms, self.text
        low, at, positions = len(forms), start, []
        for first, last, label in targets:
            if at < first:
                self._read(at, first)
                if forms[-1] in _EVENTS and "\t" in text[at:first]:
                    forms.append(";")  # the next cell of a table
                at = first
            positions.append(len(forms))
            if label in _MASKS:
                self._runs.append((len(forms), first, last, True))
                forms.append(_MASKS[label])
                at = max(at, last)
                if label == "DOSAGE" and text[max(0, at - 6) : at].lower().endswith(_AS_NEEDED):
                    forms.append("prn")
        self._read(at, end)
        forms += _EDGE
        return low, len(forms) - len(_EDGE), positions

    def finish(self) -> None:
        self.hashes = hash_strings(self.forms)
        listed = np.fromiter(map(_NUMBERS.get, self.forms, repeat(0)), dtype=np.intp)
        self.kinds, self.breaks, in_list, opens, joins = _TRAITS[:, listed]
        # In "no fever, night-time cough or rash", the word after the comma belongs to an item.
        qualifies = np.zeros(len(listed), dtype=bool)
        qualifies[2:] = (self.breaks[:-2] == 1) & (joins[1:-1] == 1) & (opens[2:] == 0)
        self._list_ends = np.flatnonzero(in_list == 0)
        self._list_openers = np.flatnonzero((in_list == 0) & ~qualifies)

    def leads(self, positions: np.ndarray) -> np.ndarray:
        """Where the list that runs up to each position opens."""
        return self._list_openers[self._list_openers.searchsorted(positions) - 1]

    def tails(self, positions: np.ndarray) -> np.ndarray:
        """Where the list from each position ends."""
        return self._list_ends[self._list_ends.searchsorted(positions, side="right")]

    def place(self, position: int) -> tuple[int, int]:
        """The characters of a word."""
        run = bisect_right(self._runs, position, key=lambda run: run[0]) - 1
        first, start, end, is_mask = self._runs[run]
        if is_mask:
            return start, end
        return next(islice(WORD.finditer(self.text, start, end), position - first, None)).span()

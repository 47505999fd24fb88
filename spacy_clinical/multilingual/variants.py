"""Whether two similar spellings are one term, after Aramaki et al. (2008)."""

import math
import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import combinations
from typing import Any

from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

from ..errors import ClinicalError
from ..learning.linear import Features, LinearClassifier, Table
from .stored import Stored
from .transliteration import Transliterator

KATAKANA = re.compile("[ァ-ヺー・]+")
_TO_KATAKANA = {code: code + 0x60 for code in range(0x3041, 0x3097)}
# Letters that Japanese does not tell apart; vowels are the least reliable part of a loanword.
_SKELETON = [
    (re.compile(pattern), sound)
    for pattern, sound in (
        ("ph|[fh](?=[ou])", "f"),
        ("x", "ks"),
        ("th|ts|ch|t", "t"),
        ("c(?=[eiy])|sh", "s"),
        ("[cq]", "k"),
        ("l", "r"),
        ("v", "b"),
        ("[zj]", "s"),
        ("m", "n"),
        (r"(.)\1", r"\1"),
        ("[aeiouyhw]|[^a-z0-9]", ""),
    )
]
MIN_SIMILARITY = 0.5
_RIVALS = 3


def _plain(term: str) -> str:
    return unicodedata.normalize("NFKC", term).lower()


def _script(term: str) -> str:
    return "latin" if term.isascii() else "katakana" if KATAKANA.fullmatch(term) else "other"


def _skeleton(letters: str) -> str:
    for pattern, sound in _SKELETON:
        letters = pattern.sub(sound, letters)
    return letters


class Spellings:
    """Terms, searched by spelling; Latin ones also by the sound of a katakana word."""

    def __init__(self, terms: Iterable[str], transliterator: Transliterator | None) -> None:
        self.terms = [_plain(term) for term in terms]
        self.transliterator = transliterator
        latin = [at for at, term in enumerate(self.terms) if transliterator and term.isascii()]
        self._skeletons = {at: _skeleton(self.terms[at]) for at in latin}

    def near(self, term: str, limit: int) -> list[int]:
        term = _plain(term)
        options: dict[str, Any] = {
            "scorer": Levenshtein.normalized_similarity,
            "score_cutoff": MIN_SIMILARITY,
        }
        found = [at for *_, at in process.extract(term, self.terms, limit=limit, **options)]
        if self.transliterator and _script(term) == "katakana":
            sound = _skeleton(next(iter(self.transliterator.sources(term))))
            alike = [at for *_, at in process.extract(sound, self._skeletons, limit=40, **options)]
            fit = self.transliterator.fit
            found += sorted(alike, key=lambda at: -fit(self.terms[at], term))[:limit]
        return found


def collect_pairs(
    groups: Sequence[Sequence[str]], transliterator: Transliterator | None
) -> Iterator[tuple[str, str, bool]]:
    """Similar spellings within a group are one term; the nearest from other groups are not."""
    owners: dict[str, set[int]] = {}
    for number, group in enumerate(groups):
        for term in group:
            owners.setdefault(_plain(term), set()).add(number)
    spellings = Spellings(owners, transliterator)
    for group in groups:
        own = sorted({_plain(term) for term in group})
        pairs = [
            (one, other)
            for one, other in combinations(own, 2)
            if Levenshtein.normalized_similarity(one, other) >= MIN_SIMILARITY
            or (transliterator and (_script(one), _script(other)) == ("latin", "katakana"))
        ]
        yield from ((one, other, True) for one, other in pairs)
        for term in sorted({other for _, other in pairs}):
            for at in spellings.near(term, _RIVALS):
                if owners[term].isdisjoint(owners[spellings.terms[at]]):
                    yield term, spellings.terms[at], False


def _differences(one: str, other: str) -> Iterator[str]:
    """Each edit, alone and with the characters beside it."""
    one, other = f"^{one}$", f"^{other}$"
    edits: list[Any] = Levenshtein.opcodes(one, other).as_list()
    for tag, a, b, c, d in edits:
        if tag != "equal":
            edit = "/".join(sorted((one[a:b], other[c:d])))
            before, after = one[a - 1 : a], one[b : b + 1]
            kinds = sorted({unicodedata.name(x, "?").split()[0] for x in one[a:b] + other[c:d]})
            yield from (edit, f"{before} {edit}", f"{edit} {after}", f"{tag == 'replace'} {kinds}")


def _describe(one: str, other: str, transliterator: Transliterator | None) -> Features:
    one, other = sorted((_plain(one), _plain(other)))
    scripts = f"{_script(one)} {_script(other)}"
    measures = {}
    if transliterator and scripts == "latin katakana":
        measures["fit"] = math.log(transliterator.fit(one, other) + 1e-4) / 2
        one, other = _skeleton(one), _skeleton(next(iter(transliterator.sources(other))))
    elif transliterator and scripts == "katakana katakana":
        measures["same source"] = math.log(transliterator.same_source(one, other) + 1e-5) / 5
    else:
        one, other = one.translate(_TO_KATAKANA), other.translate(_TO_KATAKANA)
    measures["similarity"] = 3 * Levenshtein.normalized_similarity(one, other)
    measures["length"] = math.log1p(min(len(one), len(other)))
    edits = [f"distance {min(Levenshtein.distance(one, other), 4)}", *_differences(one, other)]
    row = measures | dict.fromkeys(["", *edits], 1.0)
    return {f"{scripts} {name}": value for name, value in row.items()}


class Variants(Stored):
    kind = "variant classifier"

    def __init__(self, state: Mapping[str, Any]) -> None:
        super().__init__(state)
        self.classifier = LinearClassifier.from_state(state["classifier"])
        self.transliterator: Transliterator | None = state["transliterator"] and Transliterator(
            state["transliterator"]
        )

    @classmethod
    def train(
        cls, groups: Sequence[Sequence[str]], transliterator: Transliterator | None = None
    ) -> "Variants":
        """From groups of spellings of one term, such as the names of each concept."""
        pairs = list(collect_pairs(groups, transliterator))
        answers = [is_same for *_, is_same in pairs]
        if len(set(answers)) < 2:
            raise ClinicalError("there must be similar spellings both within and between terms")
        table = Table([_describe(one, other, transliterator) for one, other, _ in pairs])
        classifier = LinearClassifier.fit(table, answers, c=3.0)
        return cls(
            {
                "classifier": classifier.to_state(),
                "transliterator": transliterator and transliterator.state,
            }
        )

    def probabilities(self, pairs: Iterable[tuple[str, str]]) -> list[float]:
        table = Table([_describe(one, other, self.transliterator) for one, other in pairs])
        return self.classifier.probabilities(table).tolist()

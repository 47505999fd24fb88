"""Stems: one form for "ataxic" and "ataxia", or for "renal" and "kidney"."""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any

from ..files import DATA, parse_yaml, read_text
from .wordings import read_coded
from .words import content_words

# Marks the stems that follow "without".
LACKING = "no:"
_ROOT = 4
_NO_KINDS: frozenset[str] = frozenset()
_ENDINGS = sorted(
    "e a y ic al ia ial ive ion ed ing ous us um is tic sis tis ar ary ness iness ity ical atic ful"
    " atous".split(),
    key=len,
    reverse=True,
)
_LISTS = ("optional", "sides", "positions", "essential", "courses")


@lru_cache(maxsize=60_000)
def _root(word: str) -> str:
    for ending in _ENDINGS:
        if word.endswith(ending) and len(word) - len(ending) >= _ROOT:
            return word[: -len(ending)]
    return word


def without_arrows(text: str) -> str:
    return text if text.isascii() else text.replace("↑", " increased ").replace("↓", " decreased ")


class Stemmer:
    def __init__(self, state: Mapping[str, Any]) -> None:
        self.state = state
        self._same: Mapping[str, Sequence[str]] = state["same"]
        # For a stem: the stems of a title that it also supports.
        self.implied: Mapping[str, Sequence[str]] = state.get("implied", {})
        self.optional, self.sides, self.positions, self.essential, self.courses, self.sites = (
            frozenset(state.get(name, ())) for name in (*_LISTS, "sites")
        )
        self.findings = frozenset(state.get("findings", ()))
        self.places = self.sides | self.sites | self.positions
        self.tumours = frozenset(self.of_text("neoplasm cancer metastasis"))
        self.kinds_in = lru_cache(maxsize=60_000)(self._kinds_in)

    def __reduce__(self) -> tuple[type, tuple[Mapping[str, Any]]]:
        return Stemmer, (self.state,)

    @classmethod
    def build(cls) -> "Stemmer":
        table = parse_yaml(read_text(DATA / "coding.yml"), "coding.yml")
        same = {
            " ".join(content_words(wording)): [_root(word) for word in content_words(key)]
            for key, wordings in [("", table["empty"]), *table["same"].items()]
            for wording in wordings.split("|")
        }
        stems = cls({"same": same}).of_text
        implied: dict[str, list[str]] = {}
        for key, wordings in table["implied"].items():
            for stem in stems(wordings):
                implied.setdefault(stem, []).extend(stems(key))
        parts = (stems(name) for _, _, names in read_coded("anatomy") for name in names)
        lists = {
            name: sorted({stem for word in table[name].split("|") for stem in stems(word)})
            for name in (*_LISTS, "findings")
        }
        sites = sorted({own[0] for own in parts if len(own) == 1 and len(own[0]) > 2})
        return cls({"same": same, "implied": implied, "sites": sites, **lists})

    def of_words(self, words: Sequence[str]) -> list[str]:
        """The distinct stems of folded words, in their order."""
        stems: list[str] = []
        at, prefix = 0, ""
        while at < len(words):
            word, following = words[at], words[at + 1] if at + 1 < len(words) else ""
            own: Iterable[str] | None = self._same.get(f"{word} {following}")
            at += 1
            if own is not None:
                at += 1
            elif word in ("without", "with"):
                own, prefix = (), LACKING if word == "without" else ""
            elif word == "non" and following:
                own, at = [_root(word + following)], at + 1
            elif len(word) == 1 and (following.isdigit() or stems and stems[-1].isdigit()):
                own = [word]  # "L4" names no side, and the "a" of "3a" is no article
            else:
                own = self._same.get(word, [_root(word)])
            stems += [prefix + stem for stem in own]
        return list(dict.fromkeys(stems))

    def of_text(self, text: str) -> list[str]:
        return self.of_words(content_words(without_arrows(text)))

    def _kinds_in(self, word: str) -> frozenset[str]:
        return frozenset(map(self.kind, self.of_text(word))) - {"word"} or _NO_KINDS

    def kind(self, stem: str) -> str:
        if stem in self.sides:
            return "side"
        return "site" if stem in self.sites else "position" if stem in self.positions else "word"

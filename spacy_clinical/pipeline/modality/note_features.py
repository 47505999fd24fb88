"""What the rest of a note says about a mention's assertion."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from spacy.strings import hash_string

_PARTS = 5


class Judged(NamedTuple):
    """A mention as the rules see it."""

    name: str
    label: str
    verdict: str
    section: str | None
    # How far into the note it stands, from 0 to 1.
    depth: float


@lru_cache(maxsize=20_000)
def _of_repeats(
    earlier: frozenset[tuple[str, str | None]], later: frozenset[str], count: int
) -> tuple[int, ...]:
    features = {
        f"first {not earlier} of {count}",
        *(f"earlier {verdict}" for verdict, _ in earlier),
        *(f"earlier {verdict} in {section}" for verdict, section in earlier),
        *(f"later {verdict}" for verdict in later),
    }
    return tuple(sorted(map(hash_string, features)))


@lru_cache(maxsize=20_000)
def _of_place(part: int, before: tuple[str, ...], following: tuple[str, ...]) -> tuple[int, ...]:
    return tuple(map(hash_string, (f"part {part}", f"follows {before}", f"precedes {following}")))


def note_features(mentions: Sequence[Judged]) -> Iterator[tuple[int, ...]]:
    """For each mention: the verdicts on its neighbours, and on its name elsewhere.

    "Avoid NSAIDs given CKD" reads like a warning, unless the history has listed CKD.
    """
    verdicts = tuple(mention.verdict for mention in mentions)
    ahead: dict[tuple[str, str], list[frozenset[str]]] = {}
    for mention in reversed(mentions):
        own = ahead.setdefault((mention.name, mention.label), [frozenset()])
        own.append(own[-1] | {mention.verdict})
    counts = {key: min(len(own) - 1, 3) for key, own in ahead.items()}
    behind: dict[tuple[str, str], frozenset[tuple[str, str | None]]] = {}
    nexts = [*((mention.label, mention.verdict) for mention in mentions[1:]), ()]
    for at, mention in enumerate(mentions):
        key = mention.name, mention.label
        ahead[key].pop()
        earlier = behind.get(key, frozenset())
        behind[key] = earlier | {(mention.verdict, mention.section)}
        yield _of_repeats(earlier, ahead[key][-1], counts[key]) + _of_place(
            int(mention.depth * _PARTS), verdicts[max(0, at - 2) : at], nexts[at]
        )

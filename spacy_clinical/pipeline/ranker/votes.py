"""Who votes for whom when a note's concepts are ranked together."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence

from spacy.tokens import Doc

from ...annotations import Annotations
from ...learning.fusion import Votes
from ..shared.note_concepts import Item
from .merging import code_of

# For a concept's id: how often each category, and each chapter, was the main one beside it.
Explanations = Mapping[str, Mapping[str, float]]
_CHAPTER_SHARE = 0.3
_MAX_DIAGNOSES = 40


def along_relations(doc: Doc, items: Sequence[Item], only: str | None = None) -> Votes:
    """Both ends vote for each other; with `only`, the heads of that label vote for their tails."""
    numbers = {mention: at for at, item in enumerate(items) for mention in item.mentions}
    heads = sorted(numbers, key=lambda mention: (mention.start, -mention.end))
    votes: dict[int, dict[int, float]] = {}
    for relation in Annotations(doc)._relations(heads, only):
        head, tail = numbers.get(relation.head), numbers.get(relation.tail)
        if head is not None and tail is not None and head != tail:
            for voter, item in [(head, tail)] if only else [(head, tail), (tail, head)]:
                own = votes.setdefault(voter, {})
                own[item] = own.get(item, 0.0) + relation.score
    return votes


def _may_be_explained(item: Item) -> bool:
    return item.concept is not None and code_of(item)[:1] in ("", "R")


def learn_explanations(notes: Iterable[tuple[Sequence[Item], Sequence[bool]]]) -> Explanations:
    seen: Counter[str] = Counter()
    together: dict[str, Counter[str]] = defaultdict(Counter)
    for items, answers in notes:
        codes = [code_of(item) for item, is_main in zip(items, answers, strict=True) if is_main]
        for item in filter(_may_be_explained, items):
            seen[item.key] += 1
            together[item.key].update({code[:size] for code in codes if code for size in (1, 3)})
    return {
        key: {start: round(count / (seen[key] + 2), 3) for start, count in sorted(own.items())}
        for key, own in together.items()
    }


def for_explanations(doc: Doc, items: Sequence[Item], explanations: Explanations) -> Votes:
    """A drug votes for its indication, and a symptom, test or treatment for what explains it."""
    votes = {voter: dict(own) for voter, own in along_relations(doc, items, "INDICATION").items()}
    codes = [(at, code_of(item)) for at, item in enumerate(items) if code_of(item)[:1] not in "R"]
    for voter, item in enumerate(items):
        if shares := explanations.get(item.key):
            for at, code in codes[:_MAX_DIAGNOSES]:
                if score := shares.get(code[:3], 0) + _CHAPTER_SHARE * shares.get(code[0], 0):
                    own = votes.setdefault(voter, {})
                    own[at] = own.get(at, 0.0) + score
    return votes

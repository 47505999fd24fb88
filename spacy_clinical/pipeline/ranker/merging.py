"""Joins the items of one disease that differ only in how specific they are."""

from collections import defaultdict
from collections.abc import Sequence

from ...terminology.words import content_words
from ..shared.note_concepts import Item

_ICD = "ICD10CM:"
# Pain, injury, cancer and infection of no stated site.
_CATCH_ALLS = ("R52", "T14", "C80", "B99")
_MAX_RIVALS = 30


def code_of(item: Item) -> str:
    return item.key.removeprefix(_ICD) if item.key.startswith(_ICD) else ""


def _is_vaguer(item: Item, other: Item, words: list[str], other_words: list[str]) -> bool:
    code, other_code = code_of(item), code_of(other)
    if code[:3] == other_code[:3] and code[3:] in ("", ".9") and len(other_code) > 3 and code:
        return True
    # "Hypertension" is no vaguer way to say "pulmonary hypertension", which is in another block.
    is_near = not code or code.startswith(_CATCH_ALLS) or code[:2] == other_code[:2]
    is_same_noun = words[-1:] == other_words[-1:] or code[:3] == other_code[:3]
    return bool(other_code) and is_near and is_same_noun and set(words) < set(other_words)


def merged(items: Sequence[Item]) -> list[Item]:
    """A vague item joins a specific one only where it could mean no other."""
    words = {item.key: content_words(item.mentions[0].text) for item in items}
    related = defaultdict(list)
    problems = [item for item in items if item.label == "PROBLEM" and words[item.key]]
    for item in problems:
        for key in {code_of(item)[:3], words[item.key][-1]} - {""}:
            related[key].append(item)
    gone: set[str] = set()
    for item in sorted(problems, key=lambda item: len(words[item.key])):
        rivals = (
            related[code_of(item)[:3]][:_MAX_RIVALS] + related[words[item.key][-1]][:_MAX_RIVALS]
        )
        targets = {
            other.key: other
            for other in rivals
            if other is not item
            and other.key not in gone
            and _is_vaguer(item, other, words[item.key], words[other.key])
        }
        if len(targets) == 1:
            (target,) = targets.values()
            pairs = zip(
                target.mentions + item.mentions, target.sentences + item.sentences, strict=True
            )
            ordered = sorted(dict(pairs).items(), key=lambda pair: pair[0].start)
            target.mentions, target.sentences = [m for m, _ in ordered], [s for _, s in ordered]
            gone.add(item.key)
    return sorted(
        (item for item in items if item.key not in gone), key=lambda i: i.mentions[0].start
    )

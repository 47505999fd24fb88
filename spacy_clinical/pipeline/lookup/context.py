"""Whether the words round a short or everyday name show that it has its clinical sense."""

from collections.abc import Sequence

from ...annotations import Annotations
from ...learning.encodings import Chunk
from ..shared.batch import Batch

_REACH = 4
_SHARED = "no denies without history hx h/o s/p prior previous known for after had has"
_SIGNS = {
    label: frozenset(words.split())
    for label, words in {
        "PROBLEM": f"""
            {_SHARED} diagnosed presents presented admitted reports c/o developed acute chronic
            severe mild recurrent suspected possible treated due
            """,
        "DRUG": """
            take takes taking took taken on start started stop stopped continue continued given gave
            prescribed hold held allergic dose mg mcg units daily prn tablet tablets po iv
            """,
        "TEST": "showed shows revealed normal negative positive ordered order check repeat level",
        "TREATMENT": f"{_SHARED} underwent on received needs scheduled",
    }.items()
}
_LISTS = (
    "medications",
    "allergies",
    "past_medical_history",
    "past_surgical_history",
    "diagnosis",
    "problem_list",
    "assessment",
    "results",
)


def _is_supported(batch: Batch, match: Chunk) -> bool:
    first, last = match.positions[0], match.positions[-1]
    before, after = (
        [batch.words[number].lower() for number in batch.types[rows].tolist()]
        for rows in (
            slice(first - min(_REACH, batch.before[first]), first),
            slice(last + 1, last + 1 + min(_REACH, batch.after[last])),
        )
    )
    if not any(map(str.isalnum, before + after)) or match.label not in _SIGNS:
        return True
    number = next((word for word in after[:2] if word[0].isdigit()), "")
    # Five digits after a name are a ZIP code.
    if 0 < len(number) < 5 and match.label in ("DRUG", "TEST"):
        return True
    start = batch.starts[first]
    sections = Annotations(batch.docs[batch.doc_index[first]]).sections
    is_listed = any(s.name in _LISTS and s.start <= start < s.end for s in sections)
    return is_listed or not _SIGNS[match.label].isdisjoint(before + after)


def supported(batch: Batch, weak: Sequence[Chunk], matches: Sequence[Chunk]) -> set[Chunk]:
    """The weak matches with a sign of their label nearby, or next to another name in a list."""
    labels = {row: match.label for match in matches for row in match.positions}
    return {
        match
        for match in weak
        if _is_supported(batch, match)
        or batch.before[match.positions[0]] > 1
        and labels.get(match.positions[0] - 2) == match.label
        or batch.after[match.positions[-1]] > 1
        and labels.get(match.positions[-1] + 2) == match.label
    }

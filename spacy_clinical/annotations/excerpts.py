"""The words that are shown as the evidence of a relation."""

from .mention import Mention

_EVIDENCE_CHARACTERS = 1000


def excerpt(text: str, start: int, end: int, *ends: Mention) -> str:
    """Of a very long sentence, only the words round each end: every relation in it repeats them."""
    if end - start <= _EVIDENCE_CHARACTERS:
        return text[start:end].strip()
    margin = _EVIDENCE_CHARACTERS // 8
    (first, gap), (resumed, last) = sorted(
        (max(start, mention.start - margin), min(end, mention.end + margin)) for mention in ends
    )
    parts = [(first, max(gap, last))] if resumed <= gap else [(first, gap), (resumed, last)]
    words = " … ".join(text[left:right].strip() for left, right in parts)
    return f"{'… ' * (first > start)}{words}{' …' * (parts[-1][1] < end)}"

"""Reads "breast and ovarian cancer", or "cleft lip/palate", as several names."""

import re

_SEPARATOR = re.compile(r",? (?:and ?/ ?or|and|or|&) |\s*/\s*|, ", re.IGNORECASE)
_MAX_PARTS = 6


def composite_parts(text: str) -> list[list[str]]:
    """For each part, its possible wordings: with the words it may share, and last alone."""
    parts = [part.split() for part in _SEPARATOR.split(text)]
    if not 1 < len(parts) <= _MAX_PARTS or not all(parts):
        return []
    first, last = parts[0], parts[-1]
    wordings = []
    for own in parts:
        tails = [own + last[at:] for at in range(1, len(last)) if own is not last]
        heads = [first[:at] + own for at in range(len(first) - 1, 0, -1) if own is not first]
        # A later part shares a beginning only if it is shorter: "acute gout and renal failure".
        heads = heads if len(own) < len(first) else []
        wordings.append([" ".join(words) for words in (*tails, *heads, own)])
    return wordings

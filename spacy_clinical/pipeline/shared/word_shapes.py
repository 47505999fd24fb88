"""The shape of a word: its letter case, digits and signs."""

import re
from functools import lru_cache

_REPEAT = re.compile(r"(.)\1+")


def shape_of(word: str) -> str:
    return "".join(
        "A" if c.isupper() else "a" if c.isalpha() else "0" if c.isdigit() else c for c in word[:20]
    )


@lru_cache(maxsize=50_000)
def brief_shape(word: str) -> str:
    return _REPEAT.sub(r"\1", shape_of(word))

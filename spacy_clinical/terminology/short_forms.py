"""Short forms that a note does not define, decided by the words around them."""

import re

from ..errors import ClinicalError
from ..files import parse_yaml

_DEFAULT = "*"
_NOT_CLINICAL = "-"
_CONTEXT_WORD = re.compile(r"[\w/]+")


class ShortForms:
    def __init__(self, source: str, where: str) -> None:
        self.senses: dict[str, dict[str, tuple[str, ...]]] = {}
        table = parse_yaml(source, where) or {}
        if not isinstance(table, dict):
            raise ClinicalError(f"{where}: expected lines of 'SHORT: meaning'")
        for number, (short, meanings) in enumerate(table.items(), 1):
            if isinstance(meanings, str):
                meanings = {meanings: _DEFAULT}
            if not isinstance(meanings, dict):
                raise ClinicalError(f"{where}: entry {number} has no meaning")
            key = str(short) if str(short).isupper() else str(short).lower()
            self.senses[key] = {str(m): tuple(str(cues).split()) for m, cues in meanings.items()}

    def meanings(self, text: str) -> dict[str, tuple[str, ...]]:
        singular = text[:-1] if text.endswith("s") and text[:-1].isupper() else text
        return self.senses.get(singular) or self.senses.get(text.lower(), {})

    def expand(self, short: str, context: str) -> str | None:
        """The meaning that the context points to; None where it is not clear."""
        meanings = self.meanings(short)
        words = set(_CONTEXT_WORD.findall(context.lower())) if meanings else set()
        words |= {part for word in words if "/" in word for part in word.split("/")}

        def support(cues: tuple[str, ...]) -> float:
            # A short cue must be a whole word: "si" is no evidence in "since".
            hits = sum(
                cue in words or len(cue) > 3 and any(word.startswith(cue) for word in words)
                for cue in cues
            )
            return hits + 0.5 * (_DEFAULT in cues)

        ranked = sorted(((support(cues), meaning) for meaning, cues in meanings.items()))
        if not ranked or not ranked[-1][0] or len(ranked) > 1 and ranked[-1][0] == ranked[-2][0]:
            return None
        return None if ranked[-1][1] == _NOT_CLINICAL else ranked[-1][1]

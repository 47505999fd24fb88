"""Short forms that a note does not define, decided by the words around them."""

import re
from functools import lru_cache

from ..annotations.plain_text import plain
from ..errors import ClinicalError
from ..files import parse_yaml

_DEFAULT = "*"
_NOT_CLINICAL = "-"
_REACH = 150
_WHOLE_WORD = 3
_AGREEING = 2
# In the units of support, where one cue gives from 1 to 2.
_HEAD_START, _MARGIN = 1.5, 0.25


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


@lru_cache(maxsize=2_000)
def cue_pattern(cues: tuple[str, ...]) -> re.Pattern[str]:
    """For lower-case text. A short cue is a whole word: "si" is no evidence in "since"."""
    parts = (re.escape(cue) + r"\b" * (len(cue) <= _WHOLE_WORD and cue.isascii()) for cue in cues)
    return re.compile(rf"(?<![^\W_])(?:{'|'.join(parts) or '(?!)'})")


def _pattern(cues: tuple[str, ...]) -> re.Pattern[str]:
    return cue_pattern(tuple(cue for cue in cues if cue != _DEFAULT))


class NoteSenses:
    """The meanings of short forms in one text."""

    def __init__(self, short_forms: ShortForms, text: str) -> None:
        self.short_forms = short_forms
        self.text = text
        self._of_note: dict[tuple[str, ...], int] = {}

    def _near(self, cues: tuple[str, ...], start: int, end: int) -> float:
        """Each cue counts once: 2 beside the short form, and 1 at the end of its reach."""
        before = plain(self.text[max(0, start - _REACH) : start]).lower()
        after = plain(self.text[start : end + _REACH]).lower()
        pattern = _pattern(cues)
        found = [(len(before) - cue.end(), cue[0]) for cue in pattern.finditer(before)]
        found += [(max(0, start + cue.start() - end), cue[0]) for cue in pattern.finditer(after)]
        nearest = {cue: distance for distance, cue in sorted(found, reverse=True)}
        return sum(2 - distance / _REACH for distance in nearest.values())

    def _anywhere(self, cues: tuple[str, ...]) -> float:
        """The subject of the whole note counts only where several cues agree."""
        if cues not in self._of_note:
            self._of_note[cues] = len(set(_pattern(cues).findall(plain(self.text).lower())))
        count = self._of_note[cues]
        return count if count >= _AGREEING else 0

    def expand(self, short: str, start: int, end: int) -> str | None:
        """The meaning of the use in this range; None where it is not clear."""
        meanings = self.short_forms.meanings(short)
        support = [0.0]
        if list(meanings.values()) != [(_DEFAULT,)]:
            support = [self._near(cues, start, end) for cues in meanings.values()]
            support = support if any(support) else list(map(self._anywhere, meanings.values()))
        ranked = sorted(
            (own + _HEAD_START * (_DEFAULT in cues), meaning)
            for own, (meaning, cues) in zip(support, meanings.items(), strict=True)
        )
        best, meaning = ranked.pop()
        is_clear = best >= (ranked[-1][0] if ranked else 0) + _MARGIN
        return meaning if is_clear and meaning != _NOT_CLINICAL else None

"""Refuses a code that the words round its mention do not support; see data/code_limits.yml."""

import re
from collections.abc import Mapping, Sequence
from functools import cached_property, lru_cache

from ...files import DATA, parse_yaml, read_text
from ...terminology.short_forms import cue_pattern
from ..shared.passage import Target

# For each condition, whether its cues must be there or must not.
_CONDITIONS = {
    **dict.fromkeys(("near", "note"), True),
    **dict.fromkeys(("unless", "not_with", "not_before", "not_after"), False),
}
_STOP = re.compile(r"\n|\.[ ,]")
_NEAR, _BESIDE = 150, 20
_CACHED = 20_000
_FINDINGS = "<findings>"


def _parts(alternatives: str) -> list[str]:
    return [part.strip() for part in alternatives.split("|")]


def _pattern(key: str, alternatives: str) -> re.Pattern[str]:
    """For lower-case text."""
    cues = _parts(alternatives)
    if key == "not_before":
        return re.compile(rf" (?:{'|'.join(map(re.escape, cues))})\b")
    if key == "not_after":
        return re.compile(rf"\b(?:{'|'.join(map(re.escape, cues))}) ?$")
    return cue_pattern(tuple(cues))


class Limit:
    def __init__(self, entry: Mapping[str, str]) -> None:
        self._entry = entry
        self.label = entry.get("label", "PROBLEM")
        self.codes = tuple(f"ICD10CM:{code}" for code in _parts(entry.get("codes", "")) if code)
        self._only = frozenset(_parts(entry["only"])) if "only" in entry else None
        self._words = [f" {words} " for words in _parts(entry.get("words", "")) if words]

    @cached_property
    def _patterns(self) -> dict[str, re.Pattern[str]]:
        return {key: _pattern(key, self._entry[key]) for key in _CONDITIONS if key in self._entry}

    def is_about(self, wording: str) -> bool:
        if self._only is not None:
            return wording in self._only
        spaced = f" {wording.replace('-', ' ')} "
        return not self._words or any(map(spaced.__contains__, self._words))

    def is_met(self, note: "Surroundings", target: Target) -> bool:
        for key, pattern in self._patterns.items():
            if note.has(key, pattern, target) != _CONDITIONS[key]:
                return False
        return bool(self._patterns)


class Limits:
    def __init__(self, entries: Sequence[Mapping[str, str]]) -> None:
        self._limits = [Limit(entry) for entry in entries]
        self._of_code = lru_cache(maxsize=_CACHED)(self._find_of_code)
        self.about = lru_cache(maxsize=_CACHED)(self._find)

    @staticmethod
    def packaged() -> list[dict[str, str]]:
        entries, coding = (
            parse_yaml(read_text(DATA / name), name) for name in ("code_limits.yml", "coding.yml")
        )
        findings = {"words": coding["findings"]}
        return [entry | findings if entry.get("words") == _FINDINGS else entry for entry in entries]

    def _find_of_code(self, label: str, code: str) -> tuple[Limit, ...]:
        return tuple(
            limit
            for limit in self._limits
            if (code.startswith(limit.codes) if code else not limit.codes) and limit.label == label
        )

    def _find(self, words: str, label: str, code: str) -> tuple[Limit, ...]:
        """The limits on one code of a mention or, with an empty code, on all its concepts."""
        wording = " ".join(words.lower().split())
        return tuple(limit for limit in self._of_code(label, code) if limit.is_about(wording))


class Surroundings:
    """The limits, applied to the mentions of one note."""

    def __init__(self, limits: Limits, text: str) -> None:
        self.limits = limits
        self.text = text
        self._found: dict[re.Pattern[str], bool] = {}

    def has(self, key: str, pattern: re.Pattern[str], target: Target) -> bool:
        """Whether the pattern matches where the condition of this key looks."""
        text, (start, end, _) = self.text, target
        if key == "not_before":
            return bool(pattern.match(text[end : end + _BESIDE].lower()))
        if key == "note":
            if pattern not in self._found:
                self._found[pattern] = bool(pattern.search(text.lower()))
            return self._found[pattern]
        if key == "not_with":
            before = _STOP.split(text[max(0, start - _NEAR) : start])[-1]
            after = _STOP.split(text[end : end + _NEAR])[0]
            return bool(pattern.search(f"{before}{text[start:end]}{after}".lower()))
        low, high = (start - _BESIDE, start) if key == "not_after" else (start - _NEAR, end + _NEAR)
        return bool(pattern.search(text[max(0, low) : high].lower()))

    def allow(self, target: Target, code: str = "") -> bool:
        """Whether a mention may have this code or, without one, any concept at all."""
        limits = self.limits.about(self.text[target.start : target.end], target.label, code)
        return not limits or all(limit.is_met(self, target) for limit in limits)

"""Reads the cue and scope rules, and finds their phrases in a sentence."""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import product
from typing import Any

from spacy.matcher import Matcher
from spacy.tokens import Doc
from spacy.vocab import Vocab

from ...annotations.plain_text import PlainText
from ...errors import ClinicalError
from ...files import parse_yaml

DIRECTIONS = ("forward", "backward", "both", "closing", "either")
# A hyphen between letters is a space; elsewhere it may be a bullet or a minus sign.
WORD = re.compile(
    r"(?=\S)(?:[a-z]+(?=[ ,.])(?<!nt)(?<!cannot)|"  # most words; the rest is slower
    r"(?:did|does|do|is|was|has|have|had)(?=nt\b)|"  # "didnt"
    r"(?:can(?=not|['’]t)|[^\W_]+?(?=n['’]t\b))|n?['’]t\b|[^\W_]+|"
    r"(?<![^\W_])[-–]|[-–](?![^\W_])|[^\s_–-])",  # the dash of "4–6" is no break
    re.IGNORECASE,
)
_MEDSPACY_CLASSES = {"negated_existence": "negation", "possible_existence": "possible"}
_SPELLINGS = {"n't": "not", "n’t": "not", "'t": "not", "’t": "not"}
_CHOICE = re.compile(r"\(([^()]*\|[^()]*)\)")


@lru_cache(maxsize=50_000)
def normal_word(word: str) -> str:
    if word == "nt":  # in capitals it is "nontender"
        return "not"
    word = word.lower()
    return _SPELLINGS.get(word, word)


@dataclass(frozen=True)
class Rule:
    modality: str
    direction: str = "forward"
    reach: int = 10
    labels: Sequence[str] | None = None
    except_labels: Sequence[str] = ()
    max_targets: int | None = None

    def applies_to(self, label: str) -> bool:
        return label not in self.except_labels and (self.labels is None or label in self.labels)


@dataclass
class Meaning:
    """All that one phrase does. With nothing set, it only hides the shorter phrases in it."""

    cues: list[Rule] = field(default_factory=list)
    # Modalities whose scope it ends or pauses; "*" stands for all.
    ends: set[str] = field(default_factory=set)
    pauses: set[str] = field(default_factory=set)


def _expand(phrases: str | list[str]) -> Iterator[tuple[str, ...]]:
    if isinstance(phrases, str):
        guarded = _CHOICE.sub(lambda choice: choice[0].replace("|", "\0"), phrases)
        phrases = [phrase.replace("\0", "|") for phrase in guarded.split("|")]
    for phrase in phrases:
        parts = [p.split("|") if at % 2 else [p] for at, p in enumerate(_CHOICE.split(phrase))]
        for choice in product(*parts):
            words = tuple(map(normal_word, WORD.findall(" ".join(choice))))
            if words:
                yield words


class Rules:
    def __init__(self, source: str, where: str) -> None:
        # Token patterns and regular expressions, which only medspaCy's files have.
        self.patterns: list[tuple[Any, Meaning]] = []
        self._matcher: Matcher | None = None
        self._decisive: set[tuple[str, ...]] = set()
        self.ignore_labels: frozenset[str] = frozenset()
        self.warning_lead_in: re.Pattern[str] | None = None
        # Cues and boundaries are matched apart, so that neither hides the other.
        self.cue_phrases: dict[Any, Any] = {}
        self.scope_phrases: dict[Any, Any] = {}
        self.sections: dict[str, list[Rule]] = {}
        table = (
            parse_yaml(source, where) if source.lstrip()[:1] != "{" else _parse_json(source, where)
        )
        self._place = "the top level"
        try:
            (self._read_medspacy if "context_rules" in table else self._read)(table)
        except (KeyError, TypeError, AttributeError, ValueError, re.error) as error:
            cause = f"it lacks {error}" if isinstance(error, KeyError) else str(error)
            raise ClinicalError(f"{where}: cannot read {self._place}: {cause}") from None

    def is_decisive(self, cue: str) -> bool:
        """Whether no classifier may overrule it."""
        return bool(self._decisive) and tuple(map(normal_word, WORD.findall(cue))) in self._decisive

    def _entries(self, table: dict[str, Any], key: str) -> Iterator[dict[str, Any]]:
        entries = table.get(key) or []
        for number, entry in enumerate([entries] if isinstance(entries, dict) else entries, 1):
            self._place = f"entry {number} of {key}"
            yield dict(entry)

    def _read(self, table: dict[str, Any]) -> None:
        unknown = set(table) - {
            "ignore_labels",
            "sections",
            "cues",
            "not_cues",
            "ends",
            "pauses",
            "not_pauses",
            "decisive",
            "warning_lead_ins",
        }
        if unknown:
            raise ValueError(f"unknown key {min(unknown)}")
        self.ignore_labels = frozenset(table.get("ignore_labels", ()))
        self._decisive = set(_expand(table.get("decisive", [])))
        if lead_ins := table.get("warning_lead_ins"):
            patterns = [lead_ins] if isinstance(lead_ins, str) else lead_ins
            self.warning_lead_in = re.compile("|".join(patterns), re.IGNORECASE)
        _meanings(self.cue_phrases, table.get("not_cues", []))
        _meanings(self.scope_phrases, table.get("not_pauses", []))
        for entry in self._entries(table, "cues"):
            phrases = entry.pop("phrases")
            rule = Rule(**entry)
            if rule.direction not in DIRECTIONS or not isinstance(rule.reach, int):
                raise ValueError(f"reach is a number, and direction one of {', '.join(DIRECTIONS)}")
            for meaning in _meanings(self.cue_phrases, phrases):
                meaning.cues.append(rule)
        for key in ("ends", "pauses"):
            for entry in self._entries(table, key):
                for meaning in _meanings(self.scope_phrases, entry["phrases"]):
                    getattr(meaning, key).update(entry.get("modalities", "*"))
        for entry in self._entries(table, "sections"):
            self.sections.setdefault(entry.pop("name"), []).append(Rule(**entry))

    def _read_medspacy(self, table: dict[str, Any]) -> None:
        for entry in self._entries(table, "context_rules"):
            direction = entry.get("direction", "bidirectional").lower()
            meaning = Meaning()
            if direction == "terminate":
                meaning.ends.add("*")
            elif direction != "pseudo":
                category = entry["category"].lower()
                rule = Rule(
                    _MEDSPACY_CLASSES.get(category, category),
                    {"forward": "forward", "backward": "backward", "bidirectional": "both"}[
                        direction
                    ],
                    max(0, (entry.get("max_scope") or 100) - 1),
                    entry.get("allowed_types"),
                    entry.get("excluded_types") or (),
                    entry.get("max_targets"),
                )
                meaning.cues.append(rule)
            pattern = entry.get("pattern")
            if isinstance(pattern, str):
                self.patterns.append((re.compile(pattern, re.IGNORECASE), meaning))
            elif pattern:
                Matcher(Vocab(), validate=True).add("check", [pattern])
                self.patterns.append((pattern, meaning))
            else:
                for trie in (self.cue_phrases, self.scope_phrases):
                    for known in _meanings(trie, [entry["literal"].replace("|", " ")]):
                        known.cues += meaning.cues
                        known.ends |= meaning.ends

    def pattern_matches(self, doc: Doc, view: PlainText) -> list[tuple[int, int, Meaning]]:
        """Ranges of the plain text, ascending."""
        found: list[tuple[int, int, Meaning]] = []
        matcher = self._matcher
        if self.patterns and (matcher is None or matcher.vocab is not doc.vocab):
            matcher = Matcher(doc.vocab)
            for number, (pattern, _) in enumerate(self.patterns):
                if isinstance(pattern, list):
                    matcher.add(str(number), [pattern])
            # Other threads may see it only when it is whole.
            self._matcher = matcher
        for pattern, meaning in self.patterns:
            if not isinstance(pattern, list):
                found += [
                    (match.start(), match.end(), meaning) for match in pattern.finditer(view.text)
                ]
        if matcher:
            for span in matcher(doc, as_spans=True, allow_missing=True):
                start, end = map(view.plain_offset, (span.start_char, span.end_char))
                found.append((start, end, self.patterns[int(span.label_)][1]))
        return sorted(found, key=lambda match: match[:2])


def _parse_json(source: str, where: str) -> Any:
    try:
        return json.loads(source)
    except json.JSONDecodeError as error:
        raise ClinicalError(f"{where}, line {error.lineno}: not valid JSON") from None


def _meanings(trie: dict[Any, Any], phrases: str | list[str]) -> list[Meaning]:
    """The meaning of each phrase, added to a trie of words under the key None."""
    found = []
    for words in dict.fromkeys(_expand(phrases)):
        node = trie
        for word in words:
            node = node.setdefault(word, {})
        found.append(node.setdefault(None, Meaning()))
    return found


def longest_at(
    trie: dict[Any, Any], words: Sequence[str], start: int
) -> tuple[int, Meaning | None]:
    """The end and the meaning of the longest phrase that begins at `start`."""
    best: tuple[int, Meaning | None] = (start + 1, None)
    node = trie
    for at in range(start, len(words)):
        if words[at] not in node:
            break
        node = node[words[at]]
        if None in node:
            best = (at + 1, node[None])
    return best

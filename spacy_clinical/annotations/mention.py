"""The values that users read: Mention and what hangs on it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from spacy.tokens import Doc, Span

from ..errors import ClinicalError
from ..temporal.dates import Date
from .assertion import ASSERTIONS, assertion_from, modality_for
from .text import text_of

Fragments = tuple[tuple[int, int], ...]
Record = dict[str, Any]

# The names in `doc.user_data` carry the version of the record format.
FORMAT = 1
PREFIX = "clinical_v"
MENTIONS = f"{PREFIX}{FORMAT}_mentions"
# The source of mentions made from other components' spans.
ADOPTED = "ents"
EVENT_LABELS = ("PROBLEM", "DRUG", "TEST", "TREATMENT", "ACTION")
# These describe an event and are none themselves.
DETAIL_LABELS = ("ANATOMY", "DOSAGE", "VALUE")


class Concept(NamedTuple):
    """An entry of a terminology. `step` names the normalizer's step that chose it."""

    id: str
    name: str = ""
    score: float = 1.0
    step: str = ""


class Cue(NamedTuple):
    """The words, or the section title, that gave a mention one of its modalities."""

    text: str
    modality: str
    start: int
    end: int


class Evidence(NamedTuple):
    """Words of the note from which an attribute was read."""

    text: str
    start: int
    end: int


class Section(NamedTuple):
    """A part of a note. It runs from its title, as written, to the end of its content."""

    name: str
    title: str
    start: int
    end: int


class Time(NamedTuple):
    """Words that name a time, with as much of its date as can be known."""

    text: str
    start: int
    end: int
    date: Date | None

    def stored(self, origin: int) -> list[Any]:
        return [self.text, self.start - origin, self.end - origin, self.date and str(self.date)]

    @classmethod
    def restore(cls, origin: int, stored: list[Any]) -> "Time":
        text, start, end, date = stored
        return cls(text, origin + start, origin + end, Date(date) if date else None)


class Abbreviation(NamedTuple):
    """One use of a short form, with the long form that defines it and where that stands."""

    text: str
    start: int
    end: int
    long_form: str
    long_start: int
    long_end: int


class Mention:
    """A view of one record on a Doc; assigning to a field changes the Doc.

    Records hold offsets relative to the mention's start, so they stay right when spaCy shifts
    them. They are replaced and never edited, since `Doc.from_docs` shares them with its source.
    """

    __slots__ = ("_key", "_records", "doc", "end", "start")

    def __init__(self, doc: Doc, start: int, end: int, records: dict[str, Record], key: str):
        self.doc = doc
        self.start = start
        self.end = end
        self._records = records
        self._key = key

    def _get(self, name: str, default: Any = None) -> Any:
        return self._records[self._key].get(name, default)

    def _set(self, name: str, value: Any) -> None:
        self._records[self._key] = {**self._records[self._key], name: value}

    def _update(self, **values: Any) -> None:
        self._records[self._key] = {**self._records[self._key], **values}

    def _link_to(self, other: "Mention") -> list[Any]:
        return [other.start - self.start, other.end - self.start, other._key]

    def _follow(self, start: int, end: int, key: str) -> "Mention | None":
        start, end = self.start + start, self.start + end
        if start < 0 or end > len(text_of(self.doc)):
            return None
        records = self.doc.user_data.get(("._.", MENTIONS, start, end), {})
        return Mention(self.doc, start, end, records, key) if key in records else None

    @property
    def text(self) -> str:
        """The words of the mention; the fragments of a discontinuous one joined by a space."""
        return self._records[self._key]["text"]

    @property
    def label(self) -> str:
        return self._records[self._key]["label"]

    @property
    def fragments(self) -> Fragments:
        parts = self._get("fragments")
        if parts is None:
            return ((self.start, self.end),)
        return tuple((self.start + start, self.start + end) for start, end in parts)

    @property
    def score(self) -> float:
        return self._get("score", 1.0)

    @property
    def source(self) -> str:
        """The name of the component that found the mention."""
        return self._get("source", "")

    @property
    def section(self) -> str | None:
        return self._records[self._key].get("section")

    @property
    def date(self) -> Date | None:
        date = self._get("date")
        return Date(date) if date else None

    @date.setter
    def date(self, date: str | None) -> None:
        self._update(date=date and str(Date.parse(date)), date_source=date and "stated")

    @property
    def date_source(self) -> str | None:
        """Its date was "stated" beside it, "carried" from an earlier sentence, or the "note"'s."""
        return self._get("date_source")

    @property
    def time(self) -> Time | None:
        """The words that date the mention; None if it has no date, or only the note's."""
        stored = self._get("time")
        return Time.restore(self.start, stored) if stored else None

    @time.setter
    def time(self, time: Time | None) -> None:
        self._set("time", time and time.stored(self.start))

    @property
    def concepts(self) -> list[Concept]:
        return [Concept(*values) for values in self._get("concepts", ())]

    @concepts.setter
    def concepts(self, concepts: Iterable[Concept]) -> None:
        self._set("concepts", [list(concept) for concept in concepts])

    @property
    def concept(self) -> Concept | None:
        concepts = self._get("concepts")
        return Concept(*concepts[0]) if concepts else None

    @property
    def candidates(self) -> list[Concept]:
        """The best concepts that the normalizer weighed, also where it chose none."""
        return [Concept(*values) for values in self._get("candidates", ())]

    @candidates.setter
    def candidates(self, concepts: Iterable[Concept]) -> None:
        self._set("candidates", [list(concept) for concept in concepts])

    @property
    def modality(self) -> frozenset[str]:
        """Empty when the event really happened, to the patient, in this episode."""
        return frozenset(self._records[self._key].get("modality", ()))

    @modality.setter
    def modality(self, classes: Iterable[str]) -> None:
        self._update(modality=sorted(classes), assertion=None)

    @property
    def assertion(self) -> str | None:
        """Whether the patient has it. None for a detail, and where nothing judged the mention."""
        record = self._records[self._key]
        if record.get("assertion") or "modality" not in record or self.label in DETAIL_LABELS:
            return record.get("assertion")
        return assertion_from(self.label, self.modality, self._cue_words(), self.section)

    @assertion.setter
    def assertion(self, assertion: str) -> None:
        """The modality and the cues are brought in line with it."""
        if assertion not in ASSERTIONS:
            raise ClinicalError(f"an assertion must be one of {', '.join(ASSERTIONS)}")
        classes = modality_for(assertion, self.label, self.modality, self._cue_words())
        cues = [cue for cue in self._get("cues", ()) if cue[1] in classes]
        self._update(assertion=assertion, modality=sorted(classes), cues=cues)

    def _cue_words(self) -> list[tuple[str, str]]:
        return [(text, modality) for text, modality, _, _ in self._get("cues", ())]

    @property
    def cues(self) -> list[Cue]:
        return [
            Cue(text, modality, self.start + start, self.start + end)
            for text, modality, start, end in self._get("cues", ())
        ]

    @cues.setter
    def cues(self, cues: Iterable[Cue]) -> None:
        origin = self.start
        self._set("cues", [[c.text, c.modality, c.start - origin, c.end - origin] for c in cues])

    @property
    def attributes(self) -> dict[str, Any]:
        """Plain values such as `strength` or `side`. A key is there only if the note says it."""
        return dict(self._get("attributes", {}))

    @attributes.setter
    def attributes(self, attributes: Mapping[str, Any]) -> None:
        self._set_attributes(attributes, {})

    def _set_attributes(
        self, attributes: Mapping[str, Any], evidence: Mapping[str, Iterable[Evidence]]
    ) -> None:
        earlier = self.attributes
        stale = {key: () for key in earlier if attributes.get(key) != earlier[key]}
        self._set("attributes", dict(attributes))
        self._set_evidence({**stale, **evidence})

    @property
    def evidence(self) -> dict[str, list[Evidence]]:
        """For each attribute, the words that it came from."""
        origin = self.start
        return {
            key: [Evidence(text, origin + start, origin + end) for text, start, end in own]
            for key, own in self._get("evidence", {}).items()
        }

    def _set_evidence(self, changes: Mapping[str, Iterable[Evidence]]) -> None:
        origin = self.start
        stored = self._get("evidence", {}) | {
            key: [[text, start - origin, end - origin] for text, start, end in own]
            for key, own in changes.items()
        }
        self._set("evidence", {key: own for key, own in stored.items() if own})

    @property
    def rank(self) -> int | None:
        """The place of the mention's concept in the note's ranking, from 1."""
        return self._get("rank")

    @property
    def linked(self) -> list["Mention"]:
        """The mentions that a skip edge joined to this one."""
        found = (self._follow(*link) for link in self._get("linked", ()))
        return [mention for mention in found if mention is not None]

    @linked.setter
    def linked(self, mentions: Iterable["Mention"]) -> None:
        self._set("linked", [self._link_to(mention) for mention in mentions])

    @property
    def span(self) -> Span:
        """The tokens that enclose the mention."""
        concept = self.concept
        span = self.doc.char_span(
            self.start,
            self.end,
            label=self.label,
            kb_id=concept.id if concept else "",
            alignment_mode="expand",
        )
        assert span is not None
        return span

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Mention)
            and self._records is other._records
            and self._key == other._key
        )

    def __hash__(self) -> int:
        return hash((self.start, self.end, self._key))

    def __repr__(self) -> str:
        return f"Mention({self.text!r}, {self.label}, {self.start}, {self.end})"


@dataclass(frozen=True)
class Relation:
    label: str
    head: Mention
    tail: Mention
    score: float = 1.0
    # The sentence, or sentences, that hold both ends.
    evidence: str = ""
    modality: frozenset[str] = frozenset()
    # Any of time, place, manner and negation, in the note's words; they come from semantic roles.
    adjuncts: dict[str, str] = field(default_factory=dict, hash=False)
    # The two ids, where the relation is between concepts and the mentions only stand for them.
    concepts: tuple[str, str] | None = None


class Argument(NamedTuple):
    role: str
    text: str
    start: int
    end: int


class Frame(NamedTuple):
    """A predicate with its arguments and adjuncts."""

    predicate: str
    start: int
    end: int
    arguments: list[Argument]


@dataclass(frozen=True)
class RankedConcept:
    """An entry of a note's ranking. A wording without a concept has no id, and is its own name."""

    id: str | None
    name: str
    label: str
    score: float
    mentions: list[Mention]

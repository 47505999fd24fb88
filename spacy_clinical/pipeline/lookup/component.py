"""The clinical_lookup component and its factory."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from spacy.lang.en.stop_words import STOP_WORDS
from spacy.language import Language
from spacy.tokens import Doc

from ... import scoring  # noqa: F401  (registers the scorers)
from ...annotations import Annotations, Mention
from ...annotations.views import SPANS_KEY
from ...archive import pack, unpack
from ...errors import ClinicalError
from ...lazy import Lazy
from ...learning.encodings import Chunk
from ...terminology.dictionary import Dictionary
from ...terminology.index import Terminology
from ...terminology.packaged import NAMES
from ..shared.batch import Batch
from ..shared.component import Component
from ..shared.training import TUNED_LABELS
from .context import supported
from .coordination import shared_word_mentions

MERGE_RULES = ("longest", "fill", "replace", "all")
WEAK_MATCH_RULES = ("context", "tagger", "keep")


class Lookup(Component):
    def __init__(
        self,
        name: str,
        terminologies: Sequence[str],
        labels: Mapping[str, str | None],
        *,
        merge: str,
        coordination: bool,
        scorer: Callable[..., dict[str, Any]] | None,
        weak_matches: str = "context",
    ) -> None:
        if weak_matches not in WEAK_MATCH_RULES:
            raise ClinicalError(
                f"{name}: weak_matches must be one of {', '.join(WEAK_MATCH_RULES)}"
            )
        if merge not in MERGE_RULES:
            raise ClinicalError(f"{name}: merge must be one of {', '.join(MERGE_RULES)}")
        self.name = name
        self.sources = terminologies
        self.group_labels = labels
        self.merge = merge
        self.weak_matches = weak_matches
        self.coordination = coordination
        self.scorer = scorer
        self._dictionary: Lazy[Dictionary] = Lazy()

    @property
    def dictionary(self) -> Dictionary:
        return self._dictionary.get(lambda: Dictionary.open(self.sources, self.group_labels))

    def use(self, terminology: Terminology) -> None:
        """Take the names from a terminology that no file holds."""
        self._dictionary = Lazy(Dictionary.open([terminology], self.group_labels))

    def _matches(self, batch: Batch) -> Iterator[tuple[Chunk, bool]]:
        """The longest names, then the short forms that the text defines for them.

        Each comes with whether it is weak. A name that is listed as no mention has an empty label.
        """
        spans = [
            (-length, row, number)
            for length, rows, numbers in self.dictionary.phrases.matches(batch.sequence)
            for row, number in zip(rows.tolist(), numbers.tolist(), strict=True)
        ]
        defined = {row for short, _ in batch.abbreviations for row in short}
        taken = bytearray(len(batch))
        labels = {}
        for negative_length, row, number in sorted(spans):
            stop = row - negative_length
            # The text's own definition outranks the dictionary's reading of a short form.
            if any(taken[row:stop]) or (row in defined and stop - 1 in defined):
                continue
            if stop - row == 1 and _is_function_word(batch, row):
                continue
            taken[row:stop] = b"\1" * (stop - row)
            label = labels[row, stop] = self.dictionary.labels[number - 1]
            yield Chunk(label, tuple(range(row, stop))), self.dictionary.weak[number - 1]
        for short, long in batch.abbreviations:
            label = labels.get((long[0], long[-1] + 1))
            if label and not any(taken[short[0] : short[-1] + 1]):
                yield Chunk(label, tuple(short)), False

    def _rivals_to_drop(
        self, match: Chunk, rivals: Mapping[Mention, Chunk]
    ) -> list[Mention] | None:
        """The overlapping mentions that a match replaces; None where it gives way to them."""
        if not rivals or self.merge == "all":
            return []
        if self.merge == "replace":
            return list(rivals)
        rows = set(match.positions)
        is_longest = all(set(rival.positions) < rows for rival in rivals.values())
        return list(rivals) if self.merge == "longest" and is_longest else None

    def annotate(self, docs: Sequence[Doc]) -> None:
        batch = Batch(docs)
        annotations = [Annotations(doc) for doc in docs]
        chunks: dict[Mention, Chunk] = {}
        for number, mentions in enumerate(batch.adopt_entities(self.dictionary.labels)):
            for mention, rows in zip(mentions, batch.rows_of(number, mentions), strict=True):
                if rows:
                    chunks[mention] = Chunk(mention.label, rows)
        holders = defaultdict(list)
        for mention, chunk in chunks.items():
            for row in chunk.positions:
                holders[row].append(mention)

        added, coordination = [], self.coordination
        dropped: set[Mention] = set()
        matches = dict(self._matches(batch))
        if set(self.sources) <= {*NAMES, "terms"} and any(
            TUNED_LABELS in a.meta for a in annotations
        ):
            tuned = {label for note in annotations for label in note.meta.get(TUNED_LABELS, ())}
            # Names that are listed as no mention must not overrule the user's notes either.
            matches = {m: weak for m, weak in matches.items() if m.label and m.label not in tuned}
            coordination = False
        weak = [
            match for match, is_weak in matches.items() if is_weak and self.weak_matches != "keep"
        ]
        doubtful = set(weak) - (
            supported(batch, weak, list(matches)) if self.weak_matches == "context" else set()
        )
        for match in matches:
            rivals = {m: chunks[m] for row in match.positions for m in holders.get(row, ())}
            if match in doubtful and (match.label or len(match.positions) == 1):
                continue
            if self.weak_matches == "tagger" and len({r.label for r in rivals.values()}) < len(
                rivals
            ):
                continue  # "nausea and vomiting" stays two mentions
            if not match.label and self.merge in ("longest", "replace"):
                dropped.update(
                    mention
                    for mention, rival in rivals.items()
                    if set(rival.positions) <= set(match.positions)
                )
            if not match.label or match in rivals.values():
                continue
            losers = self._rivals_to_drop(match, rivals)
            if losers is not None:
                added.append(match)
                dropped.update(losers)
        if coordination:
            standing = {chunk: m for m, chunk in chunks.items() if m not in dropped}
            new, replaced = shared_word_mentions(batch, [*standing, *added], self.dictionary)
            dropped.update(standing[chunk] for chunk in replaced if chunk in standing)
            added = [chunk for chunk in added if chunk not in replaced] + new

        changed = {batch.docs[batch.doc_index[chunk.positions[0]]] for chunk in added}
        dropped -= {batch.add_mention(chunk, self.name) for chunk in added}
        for note in annotations:
            if own := [mention for mention in dropped if mention.doc is note.doc]:
                note.remove_mentions(own)
            elif note.doc in changed or SPANS_KEY not in note.doc.spans:
                note.refresh()

    def to_files(self) -> dict[str, bytes]:
        return {"dictionary.zip": pack("dictionary", self.dictionary.to_state())}

    def from_files(self, files: Mapping[str, bytes], where: str) -> None:
        state = unpack("dictionary", files["dictionary.zip"], where)
        self._dictionary = Lazy(Dictionary.from_state(state))


def _is_function_word(batch: Batch, row: int) -> bool:
    """ALL and AS are names, unless their neighbours are in capitals too."""
    word = batch.words[batch.types[row]]
    if word.lower() not in STOP_WORDS or word.lower() == "back":
        return False
    first, stop = row - min(2, batch.before[row]), row + 1 + min(2, batch.after[row])
    near = "".join(batch.words[number] for number in batch.types[first:stop].tolist())
    return not word.isupper() or near.isupper()


@Language.factory(
    "clinical_lookup",
    assigns=["doc.spans", "doc.ents"],
    default_config={
        "terminologies": ["terms", "icd10cm", "hpo", "drugbank"],
        "labels": {},
        "merge": "longest",
        "coordination": True,
        "weak_matches": "context",
        "scorer": {"@scorers": "spacy_clinical.mention_scorer.v1"},
    },
    default_score_weights={"spans_clinical_f": 1.0},
)
def make_lookup(
    nlp: Language,
    name: str,
    terminologies: list[str],
    labels: dict[str, str | None],
    merge: str,
    coordination: bool,
    scorer: Callable | None,
    weak_matches: str = "context",
) -> Lookup:
    return Lookup(
        name,
        terminologies,
        labels,
        merge=merge,
        coordination=coordination,
        scorer=scorer,
        weak_matches=weak_matches,
    )

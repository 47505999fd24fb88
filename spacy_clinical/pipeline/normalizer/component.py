"""The clinical_normalizer component and its factory."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example

from ... import scoring  # noqa: F401  (registers the scorers)
from ...annotations import Annotations, Concept, Mention
from ...archive import pack, unpack
from ...errors import ClinicalError, TrainingError
from ...lazy import Lazy
from ...learning.linear import LinearClassifier
from ...terminology.linker import Learned, Linker
from ...terminology.memory import Memory
from ...terminology.search import Search
from ...terminology.short_forms import ShortForms
from ..shared.component import Component
from ..shared.editable_file import Editable
from ..shared.training import (
    Annotated,
    GetExamples,
    gold_mentions,
    load_examples,
    with_gold_mentions,
)
from .note_linking import NoteLinker, learn, readings, settled_ids
from .terminologies import Terminologies

if TYPE_CHECKING:
    from ...multilingual.variant_search import VariantSearch

_LEARNED = "learned.zip"
_VARIANTS = "variants.zip"


class Normalizer(Component):
    def __init__(
        self,
        name: str,
        terminologies: Sequence[str],
        groups: Mapping[str, Sequence[str]],
        *,
        abbreviations: str | None,
        variants: str | None,
        min_similarity: float,
        strict: bool,
        threshold: float,
        scorer: Callable[..., dict[str, Any]] | None,
    ) -> None:
        if not terminologies:
            raise ClinicalError(f"{name}: name at least one terminology")
        self.name = name
        self.terminologies = Terminologies(terminologies)
        self.groups = groups
        self.min_similarity = min_similarity
        self.strict = strict
        self.threshold = threshold
        self.scorer = scorer
        self.short_forms = Editable("abbreviations.yml", ShortForms, abbreviations)
        # The path of a variant classifier or, in a loaded pipeline, its bytes.
        self.variants: str | bytes | None = variants
        self.learned = Learned()
        self._linker: Lazy[NoteLinker] = Lazy()
        self._variants: Lazy[VariantSearch] = Lazy()

    @property
    def versions(self) -> dict[str, str]:
        """The version of each terminology, by its name."""
        return {one.name: one.version for one in self.terminologies.opened}

    @property
    def _variant_search(self) -> "VariantSearch | None":
        if not self.variants:
            return None
        from ...multilingual.variant_search import VariantSearch
        from ...multilingual.variants import Variants

        source = self.variants
        return self._variants.get(lambda: VariantSearch(Variants.load(source)))

    def _make_linker(self, learned: Learned, rerank: bool) -> NoteLinker:
        searches = [Search(terminology) for terminology in self.terminologies.opened]
        linker = Linker(
            searches,
            learned,
            groups=self.groups,
            min_similarity=self.min_similarity,
            strict=self.strict,
            rerank=rerank,
            find_variant=self._variant_search.find if self._variant_search else None,
        )
        return NoteLinker(linker, self.threshold)

    @property
    def linker(self) -> NoteLinker:
        learned = self.learned
        return self._linker.get(lambda: self._make_linker(learned, learned.reranker is not None))

    def initialize(
        self,
        get_examples: GetExamples | None = None,
        *,
        nlp: Language | None = None,
        rerank: bool = True,
    ) -> None:
        """Learn from the examples' concepts, if they have any. It also works untrained."""
        examples = load_examples(self.name, get_examples, nlp) if get_examples else []
        data = [Annotated(example.reference, gold_mentions(example)) for example in examples]
        try:
            if any(mention.concepts for one in data for mention in one.mentions):
                self.learned = learn(data, self._make_linker, self.short_forms.value, rerank)
        except ClinicalError as error:
            raise TrainingError(f"{self.name}: {error}") from None
        self._linker = Lazy()

    def annotate(self, docs: Sequence[Doc]) -> None:
        for doc in docs:
            annotations = Annotations(doc)
            mentions = annotations.mentions_or_entities()
            if not mentions:
                continue
            linker = self.linker
            read = list(readings(mentions, self.short_forms.value, linker.linker.may_link))
            outcomes = [linker.outcome(r, m.label) for m, r in zip(mentions, read, strict=True)]
            note = settled_ids(outcomes)
            for mention, reading, outcome in zip(mentions, read, outcomes, strict=True):
                if not (outcome.links or outcome.rivals or outcome.pending):
                    continue
                links, candidates = linker.settle(outcome, note)
                if reading.is_expanded:
                    links = [link._replace(step="abbreviation") for link in links]
                if links:
                    mention.concepts = [Concept(*link) for link in links]
                mention.candidates = [Concept(*link) for link in candidates]
            annotations.refresh()

    def _is_taught(self, mention: Mention) -> bool:
        memory = self.learned.memory
        return bool(memory and memory.has_seen(mention.text))

    def score(self, examples: Iterable[Example], **settings: Any) -> dict[str, Any]:
        """End-to-end scores, and those for gold mentions, which the scorer cannot make itself."""
        examples = list(examples)
        if self.scorer is None or not any(m.concepts for e in examples for m in gold_mentions(e)):
            return {}
        given = with_gold_mentions(examples, concepts=False)
        self.annotate([example.predicted for example in given])
        linker = self.linker.linker
        return self.scorer(
            examples,
            given=given,
            main_id=lambda identifier: linker.named(identifier, 1, "").id,
            is_taught=self._is_taught,
        )

    def to_files(self) -> dict[str, bytes]:
        memory, reranker = self.learned.memory, self.learned.reranker
        state = {
            "memory": memory and memory.to_state(),
            "substitutes": self.learned.substitutes,
            "reranker": reranker and reranker.to_state(),
        }
        search = self._variant_search
        return {
            **({_VARIANTS: search.variants.to_bytes()} if search else {}),
            **self.short_forms.to_files(),
            _LEARNED: pack("normalizer", state),
            **self.terminologies.to_files(),
        }

    def from_files(self, files: Mapping[str, bytes], where: str) -> None:
        self.short_forms.from_files(files, where)
        state = unpack("normalizer", files[_LEARNED], where)
        self.learned = Learned(
            state["memory"] and Memory.from_state(state["memory"]),
            state["substitutes"],
            state["reranker"] and LinearClassifier.from_state(state["reranker"]),
        )
        self.terminologies.from_files(files, where)
        if self.variants and _VARIANTS in files:
            self.variants = files[_VARIANTS]
        self._linker, self._variants = Lazy(), Lazy()


@Language.factory(
    "clinical_normalizer",
    assigns=["span._.clinical"],
    default_config={
        "terminologies": ["icd10cm", "hpo", "drugbank"],
        "groups": {},
        "abbreviations": None,
        "variants": None,
        "min_similarity": 0.75,
        "strict": True,
        "threshold": 0.5,
        "scorer": {"@scorers": "spacy_clinical.concept_scorer.v1"},
    },
)
def make_normalizer(
    nlp: Language,
    name: str,
    terminologies: list[str],
    groups: dict[str, list[str]],
    abbreviations: str | None,
    variants: str | None,
    min_similarity: float,
    strict: bool,
    threshold: float,
    scorer: Callable | None,
) -> Normalizer:
    return Normalizer(
        name,
        terminologies,
        groups,
        abbreviations=abbreviations,
        variants=variants,
        min_similarity=min_similarity,
        strict=strict,
        threshold=threshold,
        scorer=scorer,
    )

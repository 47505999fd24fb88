"""The clinical_normalizer component and its factory."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example

from ... import scoring  # noqa: F401  (registers the scorers)
from ...annotations import Annotations, Concept, Evidence, Mention
from ...archive import pack, unpack
from ...errors import ClinicalError, TrainingError
from ...lazy import Lazy
from ...learning.linear import LinearClassifier
from ...terminology.index import Terminology
from ...terminology.linker import Learned, Linker
from ...terminology.memory import Memory, Taught
from ...terminology.search import Search
from ...terminology.short_forms import ShortForms
from ..sentences import sentence_bounds
from ..shared.component import Component
from ..shared.editable_file import Editable
from ..shared.passage import Passage, targets_of
from ..shared.training import (
    Annotated,
    GetExamples,
    gold_mentions,
    load_examples,
    upstream_docs,
    with_gold_mentions,
)
from .note_linking import NOTHING, NoteLinker, learn, readings, settled_ids
from .problem_coding import HPO, ICD, ProblemCoder
from .problem_training import learn_problem_codes, read_cases
from .specimens import specimen_before
from .statements import Sentences
from .terminologies import Terminologies

if TYPE_CHECKING:
    from ...multilingual.variant_search import VariantSearch

_LEARNED = "learned.zip"
_STATEMENTS = "statements.zip"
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
        # What a ProblemCoder has learned, if one was trained.
        self.statements: dict[str, Any] | None = None
        self._linker: Lazy[NoteLinker] = Lazy()
        self._coder: Lazy[ProblemCoder] = Lazy()
        self._variants: Lazy[VariantSearch] = Lazy()

    @property
    def versions(self) -> dict[str, str]:
        """The version of each terminology, by its name."""
        return {terminology.name: terminology.version for terminology in self.terminologies.opened}

    @property
    def _variant_search(self) -> "VariantSearch | None":
        if not self.variants:
            return None
        from ...multilingual.variant_search import VariantSearch
        from ...multilingual.variants import Variants

        source = self.variants
        return self._variants.get(lambda: VariantSearch(Variants.load(source)))

    def _make_linker(self, learned: Learned, rerank: bool, statements: bool = False) -> NoteLinker:
        searches = [Search(terminology) for terminology in self.terminologies.opened]
        linker = Linker(
            searches,
            learned,
            groups=self.groups,
            min_similarity=self.min_similarity,
            strict=self.strict,
            rerank=rerank,
            find_variant=self._variant_search.find if self._variant_search else None,
            by_name_only=(ICD, HPO) if statements else (),
        )
        return NoteLinker(linker, self.threshold)

    @property
    def linker(self) -> NoteLinker:
        learned = self.learned
        rerank, statements = learned.reranker is not None, self.statements is not None
        return self._linker.get(lambda: self._make_linker(learned, rerank, statements))

    def teach(self, wordings: Sequence[Taught]) -> None:
        """From now on each wording gets these ids, whatever the terminologies say."""
        if wordings:
            memory = self.learned.memory
            memory = memory.extended(wordings) if memory else Memory.build(wordings)
            self.learned = replace(self.learned, memory=memory)
            self._linker, self._coder = Lazy(), Lazy()

    def add_terminology(self, source: str, opened: Terminology | None = None) -> Terminology:
        self.terminologies.add(source, opened)
        self._linker, self._coder = Lazy(), Lazy()
        return self.terminologies.opened[self.terminologies.sources.index(source)]

    def ancestors(self, concept_id: str) -> list[Concept]:
        """The concepts above one, the nearest first. An unknown id has none."""
        return [Concept(*link) for link in self.linker.linker.ancestors(concept_id)]

    def initialize(
        self,
        get_examples: GetExamples | None = None,
        *,
        nlp: Language | None = None,
        rerank: bool = True,
        statements: bool = False,
        names: str | None = None,
        use_counts: str | None = None,
        cases: str | None = None,
    ) -> None:
        """Learn from the examples' concepts, if they have any. It also works untrained."""
        examples = load_examples(self.name, get_examples, nlp) if get_examples else []
        data = [Annotated(example.reference, gold_mentions(example)) for example in examples]
        try:
            if statements:
                untrained = self._make_linker(Learned(), False, True)
                self.statements = learn_problem_codes(
                    data,
                    untrained,
                    self.short_forms.value,
                    names,
                    use_counts,
                    self._cases(cases, nlp),
                )
            elif any(mention.concepts for annotated in data for mention in annotated.mentions):
                self.learned = learn(data, self._make_linker, self.short_forms.value, rerank)
        except ClinicalError as error:
            raise TrainingError(f"{self.name}: {error}") from None
        self._linker, self._coder = Lazy(), Lazy()

    def _cases(self, path: str | None, nlp: Language | None) -> list[tuple[Annotated, list[str]]]:
        if not (path and nlp):
            return []
        cases = list(read_cases(path))
        docs = [nlp.make_doc(text) for text, _ in cases]
        docs = upstream_docs([Example(doc, doc) for doc in docs], nlp, self.name)
        return [
            (Annotated(doc, Annotations(doc).mentions), codes)
            for doc, (_, codes) in zip(docs, cases, strict=True)
        ]

    def _annotate(self, doc: Doc, mentions: Sequence[Mention]) -> None:
        linker, state = self.linker, self.statements
        passage = Passage(doc, targets_of(mentions), sentence_bounds(doc))
        coder = self._coder.get(lambda: ProblemCoder(state, linker.linker)) if state else None
        sentences = Sentences(passage, coder.stemmer, coder.limits) if coder else None
        read = list(readings(mentions, self.short_forms.value, linker.linker.may_link))
        for number, target in enumerate(passage.targets):
            if not read[number].wordings:
                continue
            if target.label == "TEST":
                specimen = specimen_before(passage, target.start)
                read[number] = read[number]._replace(specimen=specimen)
            elif sentences and not (
                sentences.surroundings.allow(target) or self._is_taught(mentions[number])
            ):
                read[number] = NOTHING
        outcomes = [linker.outcome(r, m.label) for m, r in zip(mentions, read, strict=True)]
        note = settled_ids(outcomes)
        for number, (mention, reading) in enumerate(zip(mentions, read, strict=True)):
            if not reading.wordings:
                continue
            links, candidates = linker.settle(outcomes[number], note)
            is_taught = links and links[0].step == "training" and not self.learned.reranker
            if reading.is_expanded and not is_taught:
                links = [link._replace(step="abbreviation") for link in links]
            if coder and sentences and mention.label == "PROBLEM" and reading.wordings:
                links, best, clues = coder.code(
                    sentences, number, reading.plainest, links, self.threshold
                )
                candidates = best or candidates
                if clues:
                    places = sorted({passage.targets[number][:2], *(clue[1:] for clue in clues)})
                    words = [Evidence(*passage.view.located(*place)) for place in places]
                    mention._set_evidence({"concept": words})
            # Plain tuples, which the garbage collector soon stops visiting.
            weighed = tuple(map(tuple, candidates))
            if links:
                mention._update(concepts=tuple(map(tuple, links)), candidates=weighed)
            elif candidates:
                mention._update(candidates=weighed)

    def annotate(self, docs: Sequence[Doc]) -> None:
        for doc in docs:
            annotations = Annotations(doc)
            if mentions := annotations.mentions_or_entities():
                self._annotate(doc, mentions)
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
            **({_STATEMENTS: pack("statements", self.statements)} if self.statements else {}),
            **self.short_forms.to_files(),
            _LEARNED: pack("normalizer", state),
            **self.terminologies.to_files(),
        }

    def from_files(self, files: Mapping[str, bytes], where: str) -> None:
        self._linker, self._coder, self._variants = Lazy(), Lazy(), Lazy()
        saved = files.get(_STATEMENTS)
        self.statements = unpack("statements", saved, where) if saved else None
        if list(files) == [_STATEMENTS]:
            return  # the default pipeline reads the rest from the package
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

"""The clinical_tagger component and its factory."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example
from thinc.api import Model as Layer

from ... import scoring  # noqa: F401  (registers the scorers)
from ...annotations import Annotations
from ...archive import pack, unpack
from ...errors import ClinicalError, TrainingError
from ...learning.crf import CRF
from ...learning.encodings import ENCODINGS, OUTSIDE
from ...learning.offsets import Offsets
from ..shared.batch import Batch
from ..shared.lattice import Lattice
from ..shared.training import TUNED_LABELS, Annotated, GetExamples, annotated, load_examples
from ..shared.tuning import Tunable
from .features import FeatureSet, Resources
from .model import Extractor, Model
from .resources import read_resources, resources_from_state, resources_to_state
from .training import Recipe
from .tuning import Tuning, vector_keys

_FEATURES = """
    words shapes stems spelling pairs position tags clusters lexicons lexicon_words lexicon_heads
    """.split()
_TOK2VEC = "tok2vec.bin"
_SCALE, _PULL = 15.0, 0.1


class Tagger(Tunable):
    def __init__(
        self,
        name: str,
        features: Mapping[str, FeatureSet | None],
        *,
        encoding: str,
        order: int,
        threshold: float | None,
        gap_threshold: float,
        scorer: Callable[..., dict[str, Any]] | None,
        tok2vec: Layer | None = None,
    ) -> None:
        if encoding not in ENCODINGS:
            raise ClinicalError(f"{name}: encoding must be one of {', '.join(ENCODINGS)}")
        if order not in (1, 2):
            raise ClinicalError(f"{name}: order must be 1 or 2")
        if threshold is not None and not 0 < threshold <= 1:
            raise ClinicalError(f"{name}: threshold must be above 0 and at most 1, or null")
        self.name = name
        self.sets = [
            feature_set for _, feature_set in sorted(features.items()) if feature_set is not None
        ]
        self.encoding = encoding
        self.order = order
        self.threshold = threshold
        self.gap_threshold = gap_threshold
        self.scorer = scorer
        self.training: dict[str, Any] = {}
        self.mention_lexicons = False
        # Token attributes that the training Docs had, and that the model has come to rely on.
        self.needs: list[str] = []
        self.tok2vec = tok2vec
        self._has_vectors = False
        # The labels on which it was fine-tuned.
        self.tuned_labels: list[str] = []
        self._adopt(None)

    def _adopt(self, fitted: Model | None, data: Sequence[Annotated] = ()) -> None:
        self.fitted = fitted
        self._tuning: Tuning | None = None
        self.start_afresh(Offsets(_SCALE, _PULL, [self.tok2vec] if self.tok2vec else []), data)

    @property
    def labels(self) -> tuple[str, ...]:
        self.settle()
        tags = self.fitted.crf.tags if self.fitted else []
        return tuple(sorted({tag[2:] for tag in tags if tag != OUTSIDE}))

    def initialize(
        self,
        get_examples: GetExamples,
        *,
        nlp: Language | None = None,
        lexicons: dict[str, str] | None = None,
        clusters: dict[str, str] | None = None,
        mention_lexicons: bool = True,
        c1: float = 0.03,
        c2: float = 1.0,
        iterations: int = 70,
    ) -> None:
        examples = load_examples(self.name, get_examples, nlp)
        data = annotated(examples, nlp, self.name)
        if not data:
            self.no_data(examples, "mentions or entities", self.fitted is not None)
            return
        try:
            resources = read_resources(lexicons or {}, clusters or {})
        except ClinicalError as error:
            raise TrainingError(f"{self.name}: {error}") from None
        self.training = {"c1": c1, "c2": c2, "iterations": iterations}
        self.mention_lexicons = mention_lexicons
        self._adopt(self.recipe(resources).fit(data), data)
        self.tuned_labels = []
        self.needs = [
            feature_set.attribute
            for feature_set in self.sets
            if feature_set.attribute
            and any(item.doc.has_annotation(feature_set.attribute) for item in data)
        ]

    def refit(self, examples: Sequence[Example], nlp: Language) -> None:
        """Fit new weights to these notes alone, with the same lexicons and clusters."""
        data = annotated(examples, nlp, self.name)
        self._adopt(self.recipe().fit(data), data)
        self.tuned_labels = sorted({mention.label for note in data for mention in note.mentions})

    def learn(self, notes: Sequence[Annotated], references: Sequence[Doc], drop: float) -> float:
        if self.fitted is None:
            raise self.untrained()
        if self.tok2vec and not self._has_vectors:
            self.tok2vec.initialize(X=[note.doc for note in notes])
            self._has_vectors = True
        self._tuning = self._tuning or Tuning(self.fitted, self.encoding)
        fitted = [note.doc for note in notes if self.has_fitted(note.doc)]
        loss = self._tuning.learn(self.offsets, notes, fitted, drop)
        if len(fitted) < len(notes):
            self.tuned_labels = sorted({*self.tuned_labels, *self._tuning.labels})
        return loss

    def apply_offsets(self) -> None:
        if self._tuning:
            self.fitted = self._tuning.tuned(self.offsets)

    def recipe(self, resources: Resources | None = None) -> Recipe:
        """How to train this tagger; later components repeat it on folds of their data."""
        if resources is None:
            if self.fitted is None:
                raise self.untrained()
            resources = self.fitted.extractor.resources
        settings = {"order": self.order, **self.training}
        return Recipe(self.sets, resources, self.encoding, self.mention_lexicons, settings)

    def lattice(self, docs: Sequence[Doc]) -> Lattice:
        self.settle()
        if self.fitted is None:
            raise self.untrained()
        for attribute in self.needs:
            if any(len(doc) and not doc.has_annotation(attribute) for doc in docs):
                raise ClinicalError(
                    f"{self.name} was trained with token attribute {attribute}, which the Doc "
                    "lacks; put the component that sets it first"
                )
        batch = Batch(docs)
        emissions = self.fitted.emissions(batch)
        if self.tok2vec and self._has_vectors and len(batch):
            outputs = map(self.tok2vec.ops.to_numpy, self.tok2vec.predict(list(docs)))
            vectors = batch.select(list(outputs))
            emissions += vectors @ self.fitted.crf.lookup(vector_keys(vectors.shape[1]))
        for doc in docs if self.tuned_labels else ():
            Annotations(doc).meta[TUNED_LABELS] = self.tuned_labels
        return Lattice(batch, self.fitted.crf, emissions)

    def annotate(self, docs: Sequence[Doc]) -> None:
        self.lattice(docs).write(self.name, self.threshold, self.gap_threshold)

    def to_files(self) -> dict[str, bytes]:
        self.settle()
        if self.fitted is None:
            return {}
        state = {
            "crf": self.fitted.crf.to_state(),
            "needs": self.needs,
            "training": self.training,
            "mention_lexicons": self.mention_lexicons,
            "tuned_labels": self.tuned_labels,
        }
        resources = resources_to_state(self.fitted.extractor.resources)
        files = {"model.zip": pack("tagger", state), "resources.zip": pack("resources", resources)}
        return files | (
            {_TOK2VEC: self.tok2vec.to_bytes()} if self.tok2vec and self._has_vectors else {}
        )

    def from_files(self, files: Mapping[str, bytes], where: str) -> None:
        state = unpack("tagger", files["model.zip"], where)
        resources = resources_from_state(unpack("resources", files["resources.zip"], where))
        self._adopt(Model(CRF.from_state(state["crf"]), Extractor(self.sets, resources)))
        self.tuned_labels = state.get("tuned_labels", [])
        self._has_vectors = _TOK2VEC in files
        if self._has_vectors:
            if not self.tok2vec:
                raise ClinicalError(
                    f"{where}: was trained with a tok2vec layer, which the config lacks"
                )
            self.tok2vec.from_bytes(files[_TOK2VEC])
        self.needs = state["needs"]
        self.training = state["training"]
        self.mention_lexicons = state["mention_lexicons"]


@Language.factory(
    "clinical_tagger",
    assigns=["doc.spans", "doc.ents"],
    default_config={
        "features": {name: {"@misc": f"spacy_clinical.{name}.v1"} for name in _FEATURES},
        "encoding": "SBIEON",
        "order": 1,
        "tok2vec": None,
        "threshold": 0.35,
        "gap_threshold": 0.2,
        "scorer": {"@scorers": "spacy_clinical.mention_scorer.v1"},
    },
    default_score_weights={
        "spans_clinical_f": 1.0,
        "spans_clinical_p": 0.0,
        "spans_clinical_r": 0.0,
    },
)
def make_tagger(
    nlp: Language,
    name: str,
    features: dict[str, Any],
    encoding: str,
    order: int,
    threshold: float | None,
    gap_threshold: float,
    scorer: Callable | None,
    tok2vec: Layer | None = None,
) -> Tagger:
    return Tagger(
        name,
        features,
        encoding=encoding,
        order=order,
        threshold=threshold,
        gap_threshold=gap_threshold,
        scorer=scorer,
        tok2vec=tok2vec,
    )

"""The clinical_tagger component and its factory."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc

from ... import scoring  # noqa: F401  (registers the scorers)
from ...archive import pack, unpack
from ...errors import ClinicalError, TrainingError
from ...learning.crf import CRF
from ...learning.encodings import ENCODINGS, OUTSIDE
from ..shared.batch import Batch
from ..shared.component import Component
from ..shared.lattice import Lattice
from ..shared.training import GetExamples, annotated, load_examples
from .features import FeatureSet, Resources
from .model import Extractor, Model
from .resources import read_resources, resources_from_state, resources_to_state
from .training import Recipe

_FEATURES = """
    words shapes stems spelling pairs position tags clusters lexicons lexicon_words lexicon_heads
    """.split()


class Tagger(Component):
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
    ) -> None:
        if encoding not in ENCODINGS:
            raise ClinicalError(f"{name}: encoding must be one of {', '.join(ENCODINGS)}")
        if order not in (1, 2):
            raise ClinicalError(f"{name}: order must be 1 or 2")
        if threshold is not None and not 0 < threshold <= 1:
            raise ClinicalError(f"{name}: threshold must be above 0 and at most 1, or null")
        self.name = name
        self.sets = [one for _, one in sorted(features.items()) if one is not None]
        self.encoding = encoding
        self.order = order
        self.threshold = threshold
        self.gap_threshold = gap_threshold
        self.scorer = scorer
        self.model: Model | None = None
        self.training: dict[str, Any] = {}
        self.mention_lexicons = False
        # Token attributes that the training Docs had, and that the model has come to rely on.
        self.needs: list[str] = []

    @property
    def labels(self) -> tuple[str, ...]:
        tags = self.model.crf.tags if self.model else []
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
            self.no_data(examples, "mentions or entities", self.model is not None)
            return
        try:
            resources = read_resources(lexicons or {}, clusters or {})
        except ClinicalError as error:
            raise TrainingError(f"{self.name}: {error}") from None
        self.training = {"c1": c1, "c2": c2, "iterations": iterations}
        self.mention_lexicons = mention_lexicons
        self.model = self.recipe(resources).fit(data)
        self.needs = [
            one.attribute
            for one in self.sets
            if one.attribute and any(item.doc.has_annotation(one.attribute) for item in data)
        ]

    def recipe(self, resources: Resources | None = None) -> Recipe:
        """How to train this tagger; later components repeat it on folds of their data."""
        if resources is None:
            if self.model is None:
                raise self.untrained()
            resources = self.model.extractor.resources
        settings = {"order": self.order, **self.training}
        return Recipe(self.sets, resources, self.encoding, self.mention_lexicons, settings)

    def lattice(self, docs: Sequence[Doc]) -> Lattice:
        if self.model is None:
            raise self.untrained()
        for attribute in self.needs:
            if any(len(doc) and not doc.has_annotation(attribute) for doc in docs):
                raise ClinicalError(
                    f"{self.name} was trained with token attribute {attribute}, which the Doc "
                    "lacks; put the component that sets it first"
                )
        batch = Batch(docs)
        return Lattice(batch, self.model.crf, self.model.emissions(batch))

    def annotate(self, docs: Sequence[Doc]) -> None:
        self.lattice(docs).write(self.name, self.threshold, self.gap_threshold)

    def to_files(self) -> dict[str, bytes]:
        if self.model is None:
            return {}
        state = {
            "crf": self.model.crf.to_state(),
            "needs": self.needs,
            "training": self.training,
            "mention_lexicons": self.mention_lexicons,
        }
        resources = resources_to_state(self.model.extractor.resources)
        return {"model.zip": pack("tagger", state), "resources.zip": pack("resources", resources)}

    def from_files(self, files: Mapping[str, bytes], where: str) -> None:
        state = unpack("tagger", files["model.zip"], where)
        resources = resources_from_state(unpack("resources", files["resources.zip"], where))
        self.model = Model(CRF.from_state(state["crf"]), Extractor(self.sets, resources))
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
) -> Tagger:
    return Tagger(
        name,
        features,
        encoding=encoding,
        order=order,
        threshold=threshold,
        gap_threshold=gap_threshold,
        scorer=scorer,
    )

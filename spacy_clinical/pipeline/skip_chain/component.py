"""The clinical_skip_chain component and its factory."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from spacy.language import Language
from spacy.strings import hash_string
from spacy.tokens import Doc
from spacy.util import registry
from thinc.api import Adam, Model, SparseLinear_v2

from ...annotations import Mention
from ...archive import pack, unpack
from ...errors import ClinicalError, TrainingError
from ...learning.encodings import OUTSIDE, decode
from ...learning.hashing import combine, hash_strings
from ...learning.skip_chain import RELATIONS, SkipChain, relation_table
from ...scoring.mentions import Tally
from ..shared.component import Component
from ..shared.lattice import Lattice
from ..shared.training import (
    Annotated,
    GetExamples,
    annotated,
    load_examples,
    split_folds,
    tagged_batches,
)
from ..shared.word_shapes import brief_shape
from ..tagger import Tagger
from .edges import EdgeBuilder, EdgeContext, bounded_edges, is_keyword

_CONFIDENCE_STEPS = (0.02, 0.15, 0.5, 0.85, 0.98)
_NON_ENTITY_COUNT = 5
_STEP_TOKENS = 4000
_STRENGTHS = (1.0, 0.8, 0.6, 0.4, 0.2)
_NEAR_TIE = 0.001
_EPOCHS = 8
_LEARN_RATE = 0.01

# Scores from a tagger that has not seen the documents, and their gold tags.
HeldOut = tuple[Lattice, Sequence[str]]


@registry.architectures("spacy_clinical.EdgeFactors.v1")
def edge_factors(length: int = 4096) -> Model:
    """Hashed edge features in, one log factor for each relation between two tags out."""
    return SparseLinear_v2(nO=RELATIONS, length=length)


@dataclass
class _Graph:
    edges: np.ndarray
    # (keys, values, lengths), as thinc's sparse layers take them.
    features: tuple[np.ndarray, np.ndarray, np.ndarray]
    chain: SkipChain


def _edge_features(context: EdgeContext, edges: np.ndarray, kinds: np.ndarray) -> np.ndarray:
    batch = context.batch
    one, other = edges.T
    words = batch.sequence.hashes
    shapes = hash_strings(map(brief_shape, batch.words))[batch.types]
    confidence = np.digitize(context.inside, _CONFIDENCE_STEPS)
    degree = np.bincount(edges.ravel(), minlength=len(batch))
    before, after = (batch.shift(words, offset) for offset in (-1, 1))
    alike = [values[one] == values[other] for values in (words, before, after)]
    columns = [
        combine("kind", kinds),
        combine("shapes", kinds, shapes[one], shapes[other]),
        combine("alike", kinds, *alike),
        combine("degree", kinds, np.maximum(degree[one], degree[other])),
        combine("distance", kinds, np.log2(np.abs(one - other)).astype(np.int64) // 2),
        combine("confidence", kinds, confidence[one], confidence[other]),
    ]
    return np.stack(columns, axis=1)


class SkipChainTagger(Component):
    def __init__(
        self,
        name: str,
        tagger: Tagger | None,
        model: Model,
        builders: Mapping[str, EdgeBuilder | None],
        *,
        max_edges: int,
        rounds: int,
    ) -> None:
        if rounds < 1:
            raise ClinicalError(f"{name}: rounds must be at least 1")
        self.name = name
        self.tagger = tagger
        self.factors = model.initialize()
        self.builders = {
            key: builder for key, builder in sorted(builders.items()) if builder is not None
        }
        self.max_edges = max_edges
        self.rounds = rounds
        self.strength = 1.0
        self.non_entities: frozenset[int] | None = None

    def _require_tagger(self, error: type[ClinicalError] = ClinicalError) -> Tagger:
        if self.tagger is None:
            raise error(f"{self.name} decodes a tagger's scores: add clinical_tagger before it")
        return self.tagger

    def _graph(self, lattice: Lattice) -> _Graph | None:
        batch, crf = lattice.batch, lattice.crf
        inside = lattice.decoder().posterior.marginals @ np.array([t != OUTSIDE for t in crf.tags])
        context = EdgeContext(batch, inside, self.non_entities or ())
        edges, kinds = bounded_edges(list(self.builders.values()), context, self.max_edges)
        if not len(edges):
            return None
        keys = _edge_features(context, edges, hash_strings(self.builders)[kinds])
        lengths = np.full(len(keys), keys.shape[1], dtype=np.int32)
        chain = SkipChain(
            batch.sentence_lengths, lattice.emissions, crf.transitions, crf.tags, edges
        )
        return _Graph(edges, (keys.ravel(), np.ones(keys.size, dtype=np.float32), lengths), chain)

    def initialize(
        self,
        get_examples: GetExamples,
        *,
        nlp: Language | None = None,
        folds: int = 3,
        epochs: int = _EPOCHS,
        learn_rate: float = _LEARN_RATE,
    ) -> None:
        tagger = self._require_tagger(TrainingError)
        examples = load_examples(self.name, get_examples, nlp)
        data = annotated(examples, nlp, tagger.name)
        if not data:
            self.no_data(examples, "mentions or entities", self.non_entities is not None)
            return
        held_out = held_out_lattices(tagger, data, folds)
        if not held_out:
            raise TrainingError(f"{self.name}: needs several different annotated documents")
        self.fit(held_out, epochs, learn_rate)

    def fit(
        self, held_out: Sequence[HeldOut], epochs: int = _EPOCHS, learn_rate: float = _LEARN_RATE
    ) -> None:
        """Raise the joint likelihood of the gold tags, with beliefs in place of marginals."""
        self.non_entities = _non_entities(held_out)
        steps = []
        for lattice, tags in held_out:
            graph = self._graph(lattice)
            if graph:
                names, numbers = np.unique(tags, return_inverse=True)
                gold = relation_table(names.tolist())[tuple(numbers[graph.edges.T])]
                steps.append((graph, np.eye(RELATIONS, dtype=np.float32)[gold]))
        for name in self.factors.param_names:
            self.factors.set_param(name, np.zeros_like(self.factors.get_param(name)))
        optimizer = Adam(learn_rate, L2=0.05)
        random = np.random.default_rng(0)
        for epoch in range(epochs):
            optimizer.learn_rate = learn_rate * (1 - epoch / epochs)
            for at in random.permutation(len(steps)):
                graph, gold = steps[at]
                weights, backprop = self.factors.begin_update(graph.features)
                _, beliefs = graph.chain.infer(weights, self.rounds)
                backprop((beliefs - gold).astype(np.float32) / len(gold))
                self.factors.finish_update(optimizer)
        # A word's hundred repeats are not a hundred witnesses. Where belief propagation counts
        # them so, weaker factors tag the held-out documents better.
        graphs = [(lattice, tags, self._graph(lattice)) for lattice, tags in held_out]
        scores = {strength: self._held_out_f(graphs, strength) for strength in _STRENGTHS}
        # The factors were fitted to these documents, so a near tie goes to the weaker ones.
        self.strength = min(s for s, f in scores.items() if f >= max(scores.values()) - _NEAR_TIE)

    def _joint(self, lattice: Lattice, graph: _Graph | None, strength: float) -> Lattice:
        if graph is None:
            return lattice
        scores, _ = graph.chain.infer(strength * self.factors.predict(graph.features), self.rounds)
        return replace(lattice, emissions=scores)

    def _held_out_f(
        self, graphs: Sequence[tuple[Lattice, Sequence[str], _Graph | None]], strength: float
    ) -> float:
        tagger, tally = self._require_tagger(), Tally()
        for lattice, tags, graph in graphs:
            joint = self._joint(lattice, graph, strength)
            found = {chunk for chunk, _ in joint.chunks(tagger.threshold, tagger.gap_threshold)}
            firsts = (lattice.batch.before == 0).tolist()
            gold = decode((at, tag, firsts[at]) for at, tag in enumerate(tags) if tag != OUTSIDE)
            tally.add_sets(found, set(gold))
        return tally.scores()["f"]

    def annotate(self, docs: Sequence[Doc]) -> None:
        if self.non_entities is None:
            raise self.untrained()
        tagger = self._require_tagger()
        lattice = tagger.lattice(docs)
        graph = self._graph(lattice)
        lattice = self._joint(lattice, graph, self.strength)
        written = lattice.write(tagger.name, tagger.threshold, tagger.gap_threshold)
        if graph:
            _record_links(written, graph.edges)

    def to_files(self) -> dict[str, bytes]:
        if self.non_entities is None:
            return {}
        parameters = [
            {name: node.get_param(name) for name in node.param_names}
            for node in self.factors.walk()
        ]
        state = {
            "parameters": parameters,
            "non_entities": sorted(self.non_entities),
            "strength": self.strength,
        }
        return {"model.zip": pack("skip chain", state)}

    def from_files(self, files: Mapping[str, bytes], where: str) -> None:
        state = unpack("skip chain", files["model.zip"], where)
        for node, parameters in zip(self.factors.walk(), state["parameters"], strict=True):
            for name, value in parameters.items():
                if value.shape != node.get_param(name).shape:
                    raise ClinicalError(f"{where}: the weights do not fit the configured model")
                node.set_param(name, value)
        self.non_entities = frozenset(state["non_entities"])
        self.strength = state["strength"]


def held_out_lattices(tagger: Tagger, data: Sequence[Annotated], folds: int) -> list[HeldOut]:
    """On its own training data a tagger is nearly always right, and would need no edges."""
    held_out: list[HeldOut] = []
    for rest, held in split_folds(data, folds):
        if any(note.mentions for note in rest):
            model = tagger.recipe().fit(rest)
            for batch, _, tags in tagged_batches(held, tagger.encoding, size=_STEP_TOKENS):
                held_out.append((Lattice(batch, model.crf, model.emissions(batch)), tags))
    return held_out


def _non_entities(held_out: Sequence[HeldOut]) -> frozenset[int]:
    outside: Counter[str] = Counter()
    inside = set()
    for lattice, tags in held_out:
        for number, tag in zip(lattice.batch.types.tolist(), tags, strict=True):
            if tag == OUTSIDE:
                outside[lattice.batch.words[number]] += 1
            else:
                inside.add(lattice.batch.words[number])
    frequent = {word for word, count in outside.items() if count >= _NON_ENTITY_COUNT}
    return frozenset(hash_string(word) for word in frequent - inside if is_keyword(word))


def _record_links(written: Sequence[tuple[Mention, Sequence[int]]], edges: np.ndarray) -> None:
    owners = {row: mention for mention, rows in written for row in rows}
    links: dict[Mention, dict[Mention, None]] = defaultdict(dict)
    for one, other in edges.tolist():
        if one in owners and other in owners and owners[one] is not owners[other]:
            links[owners[one]][owners[other]] = links[owners[other]][owners[one]] = None
    for mention, others in links.items():
        mention.linked = sorted(others, key=lambda other: other.start)


@Language.factory(
    "clinical_skip_chain",
    assigns=["doc.spans", "doc.ents"],
    default_config={
        "tagger": "clinical_tagger",
        "model": {"@architectures": "spacy_clinical.EdgeFactors.v1"},
        "edges": {
            "abbreviations": {"@misc": "spacy_clinical.abbreviation_edges.v1"},
            "repeats": {"@misc": "spacy_clinical.repeat_edges.v1"},
            "similar": {"@misc": "spacy_clinical.keyword_edges.v1"},
        },
        "max_edges": 8,
        "rounds": 3,
    },
)
def make_skip_chain(
    nlp: Language,
    name: str,
    tagger: str,
    model: Model,
    edges: dict[str, Any],
    max_edges: int,
    rounds: int,
) -> SkipChainTagger:
    found = dict(nlp.components).get(tagger)
    source = found if isinstance(found, Tagger) else None
    return SkipChainTagger(name, source, model, edges, max_edges=max_edges, rounds=rounds)

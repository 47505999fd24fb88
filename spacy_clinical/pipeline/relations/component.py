"""The clinical_relations component and its factory."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np
from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example

from ... import scoring  # noqa: F401  (registers the scorers)
from ...annotations import Annotations
from ...archive import pack, unpack
from ...errors import ClinicalError, TrainingError
from ...files import files_in, read_text
from ...learning.linear import LinearClassifier, Table, best_threshold
from ...learning.offsets import Offsets
from ..shared.training import (
    Annotated,
    GetExamples,
    annotated,
    fold_key,
    load_examples,
    with_gold_mentions,
)
from ..shared.tuning import Tunable
from .candidates import Candidate, concept_candidates, gold_relations, mention_candidates
from .claims import adjuncts, is_ruled_out, is_suspected
from .features import PairFeatures
from .mined_features import Mined
from .scene import Scene
from .tuning import Learned, Tuning, Types, types_of

_SCALE, _PULL = 20.0, 0.1


@dataclass(kw_only=True)
class Settings:
    level: str
    window: int
    max_candidates: int
    threshold: float | None
    exclusive: bool
    ruled_out_by: Mapping[str, Sequence[str]]
    heading_reach: int = 0


class Relations(Tunable):
    def __init__(
        self,
        name: str,
        features: Mapping[str, PairFeatures | None],
        settings: Settings,
        scorer: Callable[..., dict[str, Any]] | None,
    ) -> None:
        if settings.level not in ("mention", "concept"):
            raise ClinicalError(f"{name}: level must be mention or concept")
        self.name = name
        self.functions = {
            key: function for key, function in sorted(features.items()) if function is not None
        }
        self.mined: dict[str, Mined] = {}
        for key, function in self.functions.items():
            if isinstance(function, Mined):
                self.mined[key] = function
        self.settings = settings
        self.scorer = scorer
        self.learned: dict[str, Learned] = {}
        self.needs_parse = False
        self._start_afresh()

    def _start_afresh(self, data: Sequence[Annotated] = ()) -> None:
        self._tuning: Tuning | None = None
        self.start_afresh(Offsets(_SCALE, _PULL), data)

    @property
    def labels(self) -> tuple[str, ...]:
        self.settle()
        return tuple(self.learned)

    def _candidates(self, scene: Scene, types: Types) -> list[Candidate]:
        settings, functions = self.settings, list(self.functions.values())
        pairs = scene.pairs(types, settings.window, settings.max_candidates)
        if settings.heading_reach:
            pairs = chain(
                pairs, scene.pairs_under_headings(types, settings.window, settings.heading_reach)
            )
        if settings.level == "concept":
            return concept_candidates(scene, pairs, functions, types)
        return mention_candidates(scene, pairs, functions)

    def _mine(
        self, corpus: str | None, scenes: Sequence[Scene], gold: Sequence[dict], types: Types
    ) -> None:
        for key, function in self.mined.items():
            if not corpus or not Path(corpus).exists():
                raise TrainingError(f"{self.name}: features.{key} needs a corpus in [initialize]")
            files = files_in(Path(corpus), ".txt") if Path(corpus).is_dir() else [Path(corpus)]
            function.mine(map(read_text, files))
            pairs, answers = [], []
            for scene, own in zip(scenes, gold, strict=True):
                labels = {(head, tail): label for label, head, tail in own}
                for pair in scene.pairs(types, self.settings.window, self.settings.max_candidates):
                    pairs.append((scene, pair))
                    answers.append(labels.get(pair, ""))
            function.fit(pairs, answers)

    def initialize(
        self,
        get_examples: GetExamples,
        *,
        nlp: Language | None = None,
        types: dict[str, list[list[str]]] | None = None,
        corpus: str | None = None,
        c: float = 0.5,
        positive_weight: float = 2.0,
        min_count: int = 2,
        min_thresholds: dict[str, float] | None = None,
    ) -> None:
        """`types` limits the labels and their (head, tail) label pairs; by default, all seen."""
        examples = load_examples(self.name, get_examples, nlp)
        data = annotated(examples, nlp, self.name)
        scenes = [Scene(note.doc, note.mentions) for note in data]
        gold = [gold_relations(scene, self.settings.level) for scene in scenes]
        seen: dict[str, set[tuple[str, str]]] = {}
        for (label, *_), ends in (item for own in gold for item in own.items()):
            if all(ends) and (types is None or list(ends) in types.get(label, ())):
                seen.setdefault(label, set()).add(ends)
        if not seen:
            return self.no_data(examples, f"{self.settings.level} relations", bool(self.learned))
        self._start_afresh(data)
        every_type = sorted(set.union(*seen.values()))
        self._mine(corpus, scenes, gold, every_type)
        candidates = [self._candidates(scene, every_type) for scene in scenes]
        marked = [Annotations(e.reference).meta.get("relation_labels", seen) for e in examples]
        whole = Table([candidate.features for own in candidates for candidate in own])
        places = [(note, candidate) for note, own in enumerate(candidates) for candidate in own]
        self.learned = {}
        for label, own_types in sorted(seen.items()):
            rows = [
                row
                for row, (note, candidate) in enumerate(places)
                if label in marked[note] and types_of(scenes[note], candidate) in own_types
            ]
            chosen = [places[row] for row in rows]
            answers = [(label, *candidate.key) in gold[note] for note, candidate in chosen]
            if not any(answers):
                raise TrainingError(
                    f"{self.name}: no {label} relation is a candidate; raise `window`"
                )
            groups = [fold_key(scenes[note].doc) for note, _ in chosen]
            classifier, held_out = LinearClassifier.calibrated(
                whole.subset(rows),
                answers,
                groups,
                c=c,
                positive_weight=positive_weight,
                min_count=min_count,
            )
            total = sum(key[0] == label for own in gold for key in own)
            threshold = max(
                best_threshold(held_out, answers, total), (min_thresholds or {}).get(label, 0)
            )
            self.learned[label] = Learned(classifier, threshold, sorted(own_types))
        uses_parse = any(
            getattr(function, "attribute", "") == "DEP" for function in self.functions.values()
        )
        self.needs_parse = uses_parse and any(scene.has_parse for scene in scenes)

    def learn(self, notes: Sequence[Annotated], references: Sequence[Doc], drop: float) -> float:
        tuning = self._tuning = self._tuning or Tuning(self.learned)
        loss = 0.0
        for note, reference in zip(notes, references, strict=True):
            scene = Scene(note.doc, note.mentions)
            gold = gold_relations(scene, self.settings.level)
            tuning.note_marks(gold)
            if tuning.marked and len(note.mentions) > 1:
                looked_for = Annotations(reference).meta.get("relation_labels")
                candidates = self._candidates(scene, tuning.types)
                loss += tuning.learn(self.offsets, scene, candidates, gold, looked_for)
        return loss

    def apply_offsets(self) -> None:
        if self._tuning:
            self.learned = self._tuning.tuned(self.offsets)

    def _write(self, scene: Scene, found: list[tuple[float, str, Candidate]]) -> None:
        """The likeliest first, so that it wins where two mentions may have only one relation."""
        annotations, settings = Annotations(scene.doc), self.settings
        taken: set[frozenset] = set()
        for score, label, (pair, key, _) in sorted(found, key=lambda scored: -scored[0]):
            if settings.exclusive and frozenset(key) in taken:
                continue
            if is_ruled_out(scene, pair, settings.ruled_out_by.get(label, ())):
                continue
            taken.add(frozenset(key))
            is_claim = label in settings.ruled_out_by
            annotations.add_relation(
                label,
                scene.mentions[pair.head],
                scene.mentions[pair.tail],
                round(score, 4),
                evidence=scene.evidence(pair),
                modality=["suspected"] if is_claim and is_suspected(scene, pair) else [],
                adjuncts=adjuncts(scene, pair),
                concepts=key if settings.level == "concept" else None,
            )

    def annotate(self, docs: Sequence[Doc]) -> None:
        self.settle()
        if not self.learned:
            raise self.untrained()
        types = sorted({pair for learned in self.learned.values() for pair in learned.types})
        scenes = []
        for doc in docs:
            mentions = Annotations(doc).mentions_or_entities()
            Annotations(doc).remove_relations(self.learned, mentions)
            if len(mentions) > 1:
                scenes.append(Scene(doc, mentions))
                if self.needs_parse and not scenes[-1].has_parse:
                    raise ClinicalError(
                        f"{self.name} was trained with a parse; put a parser before it"
                    )
        places = [
            (scene, candidate) for scene in scenes for candidate in self._candidates(scene, types)
        ]
        table = Table([candidate.features for _, candidate in places])
        kinds = [types_of(*place) for place in places]
        found: dict[Scene, list] = {scene: [] for scene in scenes}
        for label, learned in self.learned.items():
            rows = [row for row, kind in enumerate(kinds) if kind in learned.types]
            scores = learned.classifier.probabilities(table.subset(rows))
            threshold = (
                learned.threshold if self.settings.threshold is None else self.settings.threshold
            )
            for at in np.flatnonzero(scores >= threshold).tolist():
                scene, candidate = places[rows[at]]
                found[scene].append((scores.item(at), label, candidate))
        for scene, own in found.items():
            self._write(scene, own)

    def score(self, examples: Iterable[Example], **settings: Any) -> dict[str, Any]:
        """End-to-end scores, and the same for gold mentions."""
        examples = list(examples)
        if self.scorer is None:
            return {}
        is_concept_level = self.settings.level == "concept"
        given = with_gold_mentions(examples, concepts=is_concept_level)
        self.annotate([example.predicted for example in given])
        return self.scorer(examples, given=given, labels=self.labels, level=self.settings.level)

    def to_files(self) -> dict[str, bytes]:
        self.settle()
        if not self.learned:
            return {}
        state = {
            "labels": {
                label: {**vars(learned), "classifier": learned.classifier.to_state()}
                for label, learned in self.learned.items()
            },
            "mined": {key: function.state for key, function in self.mined.items()},
            "needs_parse": self.needs_parse,
        }
        return {"model.zip": pack("relations", state)}

    def from_files(self, files: Mapping[str, bytes], where: str) -> None:
        self._start_afresh()
        state = unpack("relations", files["model.zip"], where)
        self.learned = {
            label: Learned(
                LinearClassifier.from_state(saved["classifier"]),
                saved["threshold"],
                [(head, tail) for head, tail in saved["types"]],
            )
            for label, saved in state["labels"].items()
        }
        for key, function in self.mined.items():
            function.state = state["mined"][key]
        self.needs_parse = state["needs_parse"]


@Language.factory(
    "clinical_relations",
    assigns=["doc._.clinical"],
    default_config={
        "features": {
            name: {"@misc": f"spacy_clinical.pair_{name}.v1"}
            for name in ("surface", "context", "dependencies", "roles")
        },
        "level": "mention",
        "window": 1,
        "heading_reach": 0,
        "max_candidates": 6,
        "threshold": None,
        "exclusive": True,
        "ruled_out_by": {"ADVERSE_EFFECT": ["negation", "hypothetical", "family"]},
        "scorer": {"@scorers": "spacy_clinical.relation_scorer.v1"},
    },
    default_score_weights={"relations_f": 1.0},
)
def make_relations(
    nlp: Language,
    name: str,
    features: dict[str, Any],
    level: str,
    window: int,
    max_candidates: int,
    threshold: float | None,
    exclusive: bool,
    ruled_out_by: dict[str, list[str]],
    scorer: Callable | None,
    heading_reach: int = 0,
) -> Relations:
    settings = Settings(
        level=level,
        window=window,
        max_candidates=max_candidates,
        threshold=threshold,
        exclusive=exclusive,
        ruled_out_by=ruled_out_by,
        heading_reach=heading_reach,
    )
    return Relations(name, features, settings, scorer)

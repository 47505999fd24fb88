"""What the components share that go on learning in `nlp.update`."""

from collections.abc import Iterable, Sequence

from spacy.tokens import Doc
from spacy.training import Example
from thinc.api import Model, Optimizer

from ...annotations import Annotations, text_of
from ...learning.offsets import Offsets
from ..abbreviations import uses_in
from ..sections import Sections
from .component import Component
from .training import Annotated, gold_mentions, text_key

_SECTIONS = Sections("clinical_sections", None)


def _with_structure(doc: Doc) -> Doc:
    """In training, spaCy runs no earlier component unless the config asks it to."""
    if not Annotations(doc).sections:
        doc = _SECTIONS(doc.copy())
        Annotations(doc).abbreviations = uses_in(doc)
    return doc


class Tunable(Component):
    """Subclasses write `learn` and `apply_offsets`, and call `settle` before they read weights."""

    offsets: Offsets

    def start_afresh(self, offsets: Offsets, fitted_on: Iterable[Annotated] = ()) -> None:
        """The weights as they are now become those that fine-tuning is held near."""
        self.offsets = offsets
        self._fitted_on = {text_key(text_of(note.doc)) for note in fitted_on}
        self._is_stale = False

    def learn(self, notes: Sequence[Annotated], references: Sequence[Doc], drop: float) -> float:
        raise NotImplementedError

    def apply_offsets(self) -> None:
        raise NotImplementedError

    @property
    def model(self) -> Model:
        return self.offsets.model

    @property
    def is_trainable(self) -> bool:
        return True

    def has_fitted(self, doc: Doc) -> bool:
        """For such a note `initialize` has found the best weights; a step would only blur them."""
        return text_key(text_of(doc)) in self._fitted_on

    def update(
        self,
        examples: Iterable[Example],
        *,
        drop: float = 0.0,
        sgd: Optimizer | None = None,
        losses: dict[str, float] | None = None,
    ) -> dict[str, float]:
        losses = {} if losses is None else losses
        losses.setdefault(self.name, 0.0)
        examples = [example for example in examples if len(example.predicted)]
        if not self.model.layers:
            examples = [example for example in examples if not self.has_fitted(example.predicted)]
        if examples:
            references = [example.reference for example in examples]
            notes = [
                Annotated(
                    _with_structure(example.predicted),
                    gold_mentions(example),
                    Annotations(own).meta.get("labels"),
                )
                for example, own in zip(examples, references, strict=True)
            ]
            losses[self.name] += self.learn(notes, references, drop)
            if sgd:
                self.finish_update(sgd)
        return losses

    def finish_update(self, sgd: Optimizer) -> None:
        self.model.finish_update(sgd)
        self._is_stale = bool(self.offsets.rows)

    def settle(self) -> None:
        if self._is_stale:
            self.apply_offsets()
            self._is_stale = False

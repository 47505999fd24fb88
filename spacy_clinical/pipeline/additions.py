"""Extends a loaded pipeline with what one site needs."""

from spacy.language import Language

from ..errors import ClinicalError
from ..terminology.index import OWN_LABELS
from .normalizer import Normalizer


def _normalizer_name(nlp: Language, source: str) -> str:
    for name, component in nlp.pipeline:
        if isinstance(component, Normalizer):
            return name
    raise ClinicalError(f"{source}: the pipeline has no clinical_normalizer to add it to")


def add_terminology(nlp: Language, source: str) -> None:
    """Its codes follow the pipeline's own, and its names are found where nothing else was."""
    name = _normalizer_name(nlp, source)
    normalizer = nlp.get_pipe(name)
    assert isinstance(normalizer, Normalizer)
    terminology = normalizer.add_terminology(source)
    nlp.get_pipe_config(name)["terminologies"] = normalizer.terminologies.sources
    own = [label for label in OWN_LABELS if label in terminology.groups]
    # Of a terminology that says which concepts are problems or drugs, only those are sought.
    labels = {**{label: label for label in own}, "*": None if own else "TERM"}
    nlp.add_pipe(
        "clinical_lookup",
        f"clinical_lookup_{len(normalizer.terminologies.sources)}",
        before=name,
        config={"terminologies": [source], "labels": labels, "merge": "longest" if own else "fill"},
    )

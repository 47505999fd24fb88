"""The modality flags on spans, shared with medspaCy and negspacy."""

import threading
from collections.abc import Collection

from spacy.tokens import Span

FLAGS = {
    "is_negated": frozenset({"negation"}),
    "is_uncertain": frozenset({"suspected", "possible"}),
    "is_historical": frozenset({"historical"}),
    "is_hypothetical": frozenset(
        {"hypothetical", "future", "purpose", "necessity", "intend", "recommend"}
    ),
    "is_family": frozenset({"family"}),
    # negspacy's name for is_negated.
    "negex": frozenset({"negation"}),
}
_REGISTERING = threading.Lock()


def register_flags() -> None:
    """Plain defaults, and only if absent: medspaCy owns the same names and writes to them."""
    with _REGISTERING:
        for flag in FLAGS:
            if not Span.has_extension(flag):
                Span.set_extension(flag, default=False)


def set_flags(span: Span, modality: Collection[str], earlier: Collection[str] = ()) -> None:
    """Raise the flags that the modality implies, and lower those that only `earlier` implied.

    Flags that other packages raised stay.
    """
    for flag, classes in FLAGS.items():
        is_raised = not classes.isdisjoint(modality)
        if is_raised or not classes.isdisjoint(earlier):
            span.doc.user_data["._.", flag, span.start_char, span.end_char] = is_raised

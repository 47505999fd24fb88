"""The names of several terminologies with the label that each should give a mention."""

import contextlib
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ..archive import pack, unpack
from ..errors import ClinicalError
from ..writing import replacing
from .index import SYNONYM, Terminology
from .packaged import NAMES, cache_path
from .phrases import PhraseTable
from .sources import open_terminology
from .wordings import read_wordings

# Groups of the packaged terminologies that name no mention.
_UNUSED = ("CAUSE", "STATUS", "MODIFIER")
# The group of names that are known to be no mention. They hide the names inside them.
_NOTHING = "-"
_NO_GROUP = "TERM"
_OURS = (*NAMES, "terms")


class Dictionary:
    def __init__(
        self, phrases: PhraseTable, labels: Sequence[str], weak: Sequence[bool] = ()
    ) -> None:
        self.phrases = phrases
        self.labels = labels
        # For each label's number: whether its names often mean something else.
        self.weak = list(weak) or [False] * len(labels)

    @classmethod
    def open(
        cls, sources: Sequence[str | Terminology], labels: Mapping[str, str | None]
    ) -> "Dictionary":
        """A name takes its group as its label unless `labels` maps it. Earlier sources win.

        One that is made of packaged terminologies alone is cached beside their indexes.
        """
        names = [source for source in sources if isinstance(source, str) and source in _OURS]
        if len(names) < len(sources):
            return cls._build(sources, labels)
        path = cache_path("dictionary", names, repr((names, sorted(labels.items()))))
        with contextlib.suppress(ClinicalError):  # absent or damaged: build it again
            return cls.from_state(unpack("dictionary", path, str(path)))
        dictionary = cls._build(sources, labels)
        with contextlib.suppress(OSError), replacing(path) as scratch:
            scratch.write_bytes(pack("dictionary", dictionary.to_state(), compress=False))
        return dictionary

    @classmethod
    def _build(
        cls, sources: Sequence[str | Terminology], labels: Mapping[str, str | None]
    ) -> "Dictionary":
        numbers: dict[tuple[str, bool], int] = {}
        everyday = {name.lower() for _, names in read_wordings("everyday") for name in names}
        mapping: dict[str, str | None] = {**dict.fromkeys(_UNUSED), **labels, _NOTHING: ""}

        def label_of(groups: Sequence[str]) -> str | None:
            if any(group in mapping for group in groups):
                mapped = [mapping[group] for group in groups if mapping.get(group) is not None]
                rest = [group for group in groups if group not in mapping]
                return next(iter(mapped or rest), None)
            return mapping.get("*", groups[0] if groups else _NO_GROUP)

        def named() -> Iterator[tuple[str, int]]:
            for source in sources:
                terminology = open_terminology(source) if isinstance(source, str) else source
                is_ours = source in _OURS
                ranks = terminology.name_ranks.tolist()
                for (name, groups), rank in zip(terminology.named_groups(), ranks, strict=True):
                    label = label_of(groups)
                    if label is not None and len(name) > 1:
                        # Among the synonyms of drugs are first names, words and shorthand.
                        is_brand = source == "drugbank" and rank == SYNONYM
                        is_weak = is_ours and (
                            is_brand or not label or len(name) < 3 or name.lower() in everyday
                        )
                        yield name, numbers.setdefault((label, is_weak), len(numbers) + 1)

        phrases = PhraseTable.build(named())
        return cls(phrases, [label for label, _ in numbers], [weak for _, weak in numbers])

    def label_of(self, name: str) -> str:
        number = self.phrases.number_of(name)
        return self.labels[number - 1] if number else ""

    def to_state(self) -> dict[str, Any]:
        return {"phrases": self.phrases.to_state(), "labels": self.labels, "weak": self.weak}

    @classmethod
    def from_state(cls, state: Mapping[str, Any]) -> "Dictionary":
        return cls(PhraseTable.from_state(state["phrases"]), state["labels"], state.get("weak", ()))

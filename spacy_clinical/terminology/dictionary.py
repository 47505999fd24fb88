"""The names of several terminologies with the label that each should give a mention."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from .phrases import PhraseTable
from .sources import open_terminology

# Groups of the packaged terminologies that name no mention.
_UNUSED = ("CAUSE", "STATUS", "MODIFIER")
# The group of names that are known to be no mention. They hide the names inside them.
_NOTHING = "-"
_NO_GROUP = "TERM"


class Dictionary:
    def __init__(self, phrases: PhraseTable, labels: Sequence[str]) -> None:
        self.phrases = phrases
        self.labels = labels

    @classmethod
    def open(cls, sources: Sequence[str], labels: Mapping[str, str | None]) -> "Dictionary":
        """A name takes its group as its label unless `labels` maps it. Earlier sources win."""
        numbers: dict[str, int] = {}
        mapping: dict[str, str | None] = {**dict.fromkeys(_UNUSED), **labels, _NOTHING: ""}

        def label_of(groups: Sequence[str]) -> str | None:
            if any(group in mapping for group in groups):
                mapped = [mapping[group] for group in groups if mapping.get(group) is not None]
                rest = [group for group in groups if group not in mapping]
                return next(iter(mapped or rest), None)
            return mapping.get("*", groups[0] if groups else _NO_GROUP)

        def named() -> Iterator[tuple[str, int]]:
            for source in sources:
                for name, groups in open_terminology(source).named_groups():
                    label = label_of(groups)
                    if label is not None and len(name) > 1:
                        yield name, numbers.setdefault(label, len(numbers) + 1)

        return cls(PhraseTable.build(named()), list(numbers))

    def label_of(self, name: str) -> str:
        number = self.phrases.number_of(name)
        return self.labels[number - 1] if number else ""

    def to_state(self) -> dict[str, Any]:
        return {"phrases": self.phrases.to_state(), "labels": self.labels}

    @classmethod
    def from_state(cls, state: Mapping[str, Any]) -> "Dictionary":
        return cls(PhraseTable.from_state(state["phrases"]), state["labels"])

"""What every terminology reader produces."""

from collections.abc import Iterable
from dataclasses import dataclass, field


@dataclass(slots=True)
class Entry:
    id: str
    name: str
    synonyms: list[str] = field(default_factory=list)
    groups: list[str] = field(default_factory=list)
    parents: list[str] = field(default_factory=list)
    other_ids: list[str] = field(default_factory=list)
    # Wordings that belong to this concept even where another one has them too.
    claims: list[str] = field(default_factory=list)
    # False where the name is only a heading, and the synonyms say what may match.
    is_name_searchable: bool = True


@dataclass
class Source:
    name: str
    version: str
    entries: Iterable[Entry]
    where: str = ""
    # Only in our own lists: words that a mention may have beyond a name, such as "repeat".
    spare_words: list[str] | None = None

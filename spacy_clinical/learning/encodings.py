"""Mentions to tags and back.

BIO and SBIEO hold continuous mentions. SBIEON (Leal et al. 2015) adds N for the words between
the parts of one mention. SHARED adds mentions that share words: H marks the words common to
a group, D begins the words of one member, and C continues them.

    breast and ovarian cancer        pain in the arm and leg
    D      N   D       H             H    H  H   D   N   D
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

ENCODINGS = ("BIO", "SBIEO", "SBIEON", "SHARED")
OUTSIDE = "O"


class Chunk(NamedTuple):
    """A mention as its label and its ascending positions."""

    label: str
    positions: tuple[int, ...]


def _runs(positions: Sequence[int]) -> Iterator[tuple[int, ...]]:
    start = 0
    for at in range(1, len(positions) + 1):
        if at == len(positions) or positions[at] != positions[at - 1] + 1:
            yield tuple(positions[start:at])
            start = at


def _extent(positions: Sequence[int]) -> range:
    return range(positions[0], positions[-1] + 1)


def _plain_kinds(positions: tuple[int, ...], encoding: str) -> dict[int, str]:
    if encoding in ("BIO", "SBIEO"):
        # These cannot hold a gap; the longest part stands for the mention.
        positions = max(reversed(list(_runs(positions))), key=len)
    kinds = dict.fromkeys(_extent(positions), "N") | dict.fromkeys(positions, "I")
    if encoding == "BIO":
        return kinds | {positions[0]: "B"}
    if len(positions) == 1:
        return {positions[0]: "S"}
    return kinds | {positions[0]: "B", positions[-1]: "E"}


def _shared_kinds(group: Sequence[Chunk]) -> dict[int, str] | None:
    """Kinds for a group with common words and a run of its own for each member, else None."""
    common = set.intersection(*(set(chunk.positions) for chunk in group))
    owns = [[at for at in chunk.positions if at not in common] for chunk in group]
    own_words = [at for own in owns for at in own]
    if (
        not common
        or len(set(own_words)) < len(own_words)
        or any(len(list(_runs(own))) != 1 for own in owns)
    ):
        return None
    kinds = dict.fromkeys(_extent(sorted([*common, *own_words])), "N")
    kinds |= dict.fromkeys(common, "H") | dict.fromkeys(own_words, "C")
    return kinds | {own[0]: "D" for own in owns}


def _groups(chunks: Sequence[Chunk]) -> Iterator[list[Chunk]]:
    """Chunks whose extents overlap."""
    group: list[Chunk] = []
    reach = -1
    for chunk in chunks:
        if group and chunk.positions[0] > reach:
            yield group
            group = []
        group.append(chunk)
        reach = max(reach, chunk.positions[-1])
    if group:
        yield group


def encode(chunks: Iterable[Chunk], length: int, encoding: str) -> list[str]:
    """Tags for a sequence. Of overlapping mentions that it cannot hold, the first is kept."""
    tags = [OUTSIDE] * length

    def write(kinds: dict[int, str] | None, label: str) -> None:
        if kinds and all(tags[at] == OUTSIDE for at in kinds):
            for at, kind in kinds.items():
                tags[at] = f"{kind}-{label}"

    ordered = sorted(set(chunks), key=lambda c: (c.positions[0], -len(c.positions), c))
    for group in _groups(ordered):
        if encoding == "SHARED":
            # A mention nested in another has no words of its own.
            members = [
                chunk
                for chunk in group
                if chunk.label == group[0].label
                and not any(set(chunk.positions) < set(other.positions) for other in group)
            ]
            if len(members) > 1:
                write(_shared_kinds(members), members[0].label)
        if encoding in ("BIO", "SBIEO"):
            group.sort(key=lambda chunk: len(_extent(chunk.positions)) > len(chunk.positions))
        for chunk in group:
            write(_plain_kinds(chunk.positions, encoding), chunk.label)
    return tags


def _read_group(label: str, items: Sequence[tuple[int, str]]) -> Iterator[Chunk]:
    common = [at for at, kind in items if kind not in "DCN"]
    owns: list[list[int]] = []
    for at, kind in items:
        if kind == "C" and owns and owns[-1][-1] == at - 1:
            owns[-1].append(at)
        elif kind in "DC":
            owns.append([at])
    for own in owns or [[]]:
        if common or own:
            yield Chunk(label, tuple(sorted(common + own)))


def decode(tagged: Iterable[tuple[int, str, bool]]) -> list[Chunk]:
    """Mentions from (position, tag, begins a sequence) for the tags other than O.

    Ill-formed sequences are read leniently: a stray I or E begins a mention.
    """
    chunks: list[Chunk] = []
    items: list[tuple[int, str]] = []
    label = ""
    for at, tag, is_first in tagged:
        kind = tag[0]
        if items:
            last_at, last_kind = items[-1]
            if (
                is_first
                or at != last_at + 1
                or tag[2:] != label
                or kind in "BS"
                or last_kind in "ES"
                or (kind in "DH" and items[0][1] == "B")
            ):
                chunks += _read_group(label, items)
                items = []
        label = tag[2:]
        items.append((at, kind))
    chunks += _read_group(label, items)
    return chunks

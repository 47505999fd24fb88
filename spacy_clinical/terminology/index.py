"""A terminology as flat arrays: small in memory and quick to open."""

import zlib
from array import array
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from spacy.strings import hash_string

from ..archive import pack, unpack
from ..errors import ClinicalError
from ..learning.hashing import hash_strings
from ..writing import replacing
from .entries import Source
from .hierarchy import information_content
from .strings import Lists, Strings
from .words import content_words, is_acronym

# How strongly a name points at its concept; the lowest wins a shared name.
CLAIMED, PREFERRED, SYNONYM = 0, 1, 2
OWN_LABELS = ("PROBLEM", "DRUG", "TEST", "TREATMENT", "ACTION", "ANATOMY")


def bag_hash(words: Sequence[str]) -> int:
    return hash_string(" ".join(sorted(words)))


class Terminology:
    """Concepts and names are numbered; a name's `key` is its folded content words."""

    def __init__(self, state: Mapping[str, Any]) -> None:
        self.state = state
        self.name: str = state["name"]
        self.version: str = state["version"]
        self.ids = Strings(state["ids"])
        self.titles = Strings(state["titles"])
        self.parents = Lists(state["parents"])
        self.information: np.ndarray = state["information"]
        self.group_sets: list[list[str]] = state["group_sets"]
        self.concept_groups: np.ndarray = state["concept_groups"]
        self.names = Strings(state["names"])
        self.keys = Strings(state["keys"])
        self.name_concepts: np.ndarray = state["name_concepts"]
        self.name_ranks: np.ndarray = state["name_ranks"]
        self.vocabulary = Strings(state["vocabulary"])
        self.postings = Lists(state["postings"])
        self.name_words = Lists(state["name_words"])
        self.groups = {group for groups in self.group_sets for group in groups}
        self.is_own_list = "spare_words" in state
        self.spare_words = frozenset(state.get("spare_words", ()))
        self._allowed: dict[tuple[str, ...], np.ndarray] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        return Terminology, (self.state,)

    def __len__(self) -> int:
        return len(self.ids)

    @classmethod
    def build(cls, source: Source) -> "Terminology":
        builder = _Builder()
        for entry in source.entries:
            concept = builder.add_concept(entry.id, entry.name, entry.groups, entry.parents)
            builder.other_ids += [(other, concept) for other in entry.other_ids]
            # A title that is also listed as a synonym counts once, at its better rank.
            ranked = [(name, CLAIMED) for name in entry.claims]
            ranked += [(entry.name, PREFERRED)] if entry.is_name_searchable else []
            builder.add_names(concept, ranked + [(name, SYNONYM) for name in entry.synonyms])
        if not builder.names:
            raise ClinicalError(f"{source.where or source.name}: holds no concepts")
        state = builder.finish()
        if source.spare_words is not None:
            state["spare_words"] = sorted(set(content_words(" ".join(source.spare_words))))
        # Without a stated version, a checksum of the content tells one edition from another.
        checksum = zlib.crc32(state["names"]["data"], zlib.crc32(state["ids"]["data"]))
        return cls(
            {"name": source.name, "version": source.version or f"crc-{checksum:08x}", **state}
        )

    def groups_of(self, concept: int) -> list[str]:
        return self.group_sets[self.concept_groups[concept]]

    def _allowed_sets(self, groups: tuple[str, ...]) -> np.ndarray:
        """A concept without groups fits any, unless none is wanted."""
        if groups not in self._allowed:
            # Groups such as an OBO namespace say nothing about our labels.
            is_silent = self.groups.isdisjoint((*OWN_LABELS, *groups)) and set(groups) & {
                *OWN_LABELS
            }
            fits = [bool(is_silent or set(own or groups) & set(groups)) for own in self.group_sets]
            self._allowed[groups] = np.array(fits)
        return self._allowed[groups]

    def has_any(self, groups: tuple[str, ...] | None) -> bool:
        return groups is None or bool(self._allowed_sets(groups).any())

    def in_groups(self, concepts: np.ndarray, groups: tuple[str, ...] | None) -> np.ndarray:
        if groups is None:
            return np.ones(len(concepts), dtype=bool)
        return self._allowed_sets(groups)[self.concept_groups[concepts]]

    def concept_of(self, identifier: str) -> int | None:
        """The number of the concept that has this id, as its own or as an alternative."""
        hashes, key = self.state["id_hashes"], hash_string(identifier)
        at = hashes.searchsorted(np.uint64(key))
        return (
            self.state["id_concepts"].item(at) if at < len(hashes) and hashes[at] == key else None
        )

    def exact(self, words: Sequence[str]) -> np.ndarray:
        """The names made of exactly these words, in any order."""
        bags, key = self.state["bags"], np.uint64(bag_hash(words))
        first = bags.searchsorted(key)
        is_known = first < len(bags) and bags[first] == key
        return self.state["bag_names"][
            first : bags.searchsorted(key, "right") if is_known else first
        ]

    def named_groups(self) -> Iterator[tuple[str, list[str]]]:
        """Each name with the groups of its concept."""
        sets = self.concept_groups[self.name_concepts].tolist()
        return ((name, self.group_sets[own]) for name, own in zip(self.names, sets, strict=True))

    def to_bytes(self) -> bytes:
        return pack("terminology", self.state, compress=False)

    def save(self, path: Path) -> None:
        with replacing(path) as scratch:
            scratch.write_bytes(self.to_bytes())

    @classmethod
    def load(cls, source: Path | bytes, where: str = "") -> "Terminology":
        return cls(unpack("terminology", source, where or str(source)))


class _Builder:
    def __init__(self) -> None:
        self.concepts: dict[str, int] = {}
        self.titles: list[str] = []
        self.parents: list[tuple[str, ...]] = []
        self.other_ids: list[tuple[str, int]] = []
        self.group_sets: dict[tuple[str, ...], tuple[str, ...]] = {}
        self.concept_groups: list[tuple[str, ...]] = []
        self.names: list[str] = []
        self.keys: list[str] = []
        self.name_concepts = array("i")
        self.name_ranks = array("B")
        self.bags = array("Q")
        self.words: dict[str, int] = {}
        self.name_words = array("i")
        self.name_lengths = array("i")

    def add_concept(self, id: str, title: str, groups: list[str], parents: list[str]) -> int:
        concept = self.concepts.setdefault(id, len(self.concepts))
        if concept == len(self.titles):
            self.titles.append(title)
            self.parents.append(())
            self.concept_groups.append(())
        # A table may give one concept several rows.
        self.parents[concept] = tuple(dict.fromkeys([*self.parents[concept], *parents]))
        key = tuple(dict.fromkeys([*self.concept_groups[concept], *groups]))
        self.concept_groups[concept] = self.group_sets.setdefault(key, key)
        return concept

    def add_names(self, concept: int, ranked: list[tuple[str, int]]) -> None:
        seen = set()
        for name, rank in ranked:
            words = content_words(name)
            key = " ".join(words)
            # Names that differ in punctuation or small words stay apart for phrase matching.
            spelling = name if is_acronym(name) else (key, name.count(" "))
            if not words or spelling in seen:
                continue
            seen.add(spelling)
            self.names.append(name)
            self.keys.append(key)
            self.name_concepts.append(concept)
            self.name_ranks.append(rank)
            self.bags.append(bag_hash(words))
            distinct = dict.fromkeys(words)
            self.name_words.extend(self.words.setdefault(w, len(self.words)) for w in distinct)
            self.name_lengths.append(len(distinct))

    def finish(self) -> dict[str, Any]:
        all_ids = dict(reversed(self.other_ids)) | self.concepts
        id_hashes = hash_strings(all_ids)
        by_hash = id_hashes.argsort()
        parents = [[all_ids[p] for p in own if p in all_ids] for own in self.parents]
        sets = {groups: number for number, groups in enumerate(dict.fromkeys(self.concept_groups))}
        bags = np.array(self.bags)
        by_bag = bags.argsort(kind="stable")
        return {
            "ids": Strings.build(self.concepts).state,
            "titles": Strings.build(self.titles).state,
            "id_hashes": id_hashes[by_hash],
            "id_concepts": np.fromiter(all_ids.values(), dtype=np.int32)[by_hash],
            "parents": Lists.build(parents).state,
            "information": information_content(parents),
            "group_sets": [list(groups) for groups in sets],
            "concept_groups": np.array([sets[own] for own in self.concept_groups], dtype=np.int32),
            "names": Strings.build(self.names).state,
            "keys": Strings.build(self.keys).state,
            "name_concepts": np.array(self.name_concepts),
            "name_ranks": np.array(self.name_ranks),
            "bags": bags[by_bag],
            "bag_names": by_bag.astype(np.int32),
            **self._word_index(),
        }

    def _word_index(self) -> dict[str, Any]:
        vocabulary = sorted(self.words)
        renumber = np.empty(len(vocabulary), dtype=np.int32)
        renumber[[self.words[word] for word in vocabulary]] = np.arange(len(vocabulary))
        words, lengths = renumber[np.array(self.name_words)], np.array(self.name_lengths)
        names = np.repeat(np.arange(len(lengths), dtype=np.int32), lengths)
        # Short names first, so that a truncated list keeps the likeliest matches.
        order = np.argsort(lengths[names], kind="stable")
        return {
            "vocabulary": Strings.build(vocabulary).state,
            "postings": Lists.group(words[order], names[order], len(vocabulary)).state,
            "name_words": Lists.group(names, words, len(lengths)).state,
        }

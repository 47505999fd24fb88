"""Reads, saves and restores the tagger's lexicons and clusters."""

from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from ...errors import ClinicalError
from ...files import read_lines
from ...learning.hashing import hash_strings
from ...terminology.lexicon import Lexicon
from ...terminology.sources import open_terminology
from .features import Clusters, Resources

# Every lexicon costs time for every word; a terminology's rarer groups are pooled.
_MAX_GROUPS = 8


def read_clusters(path: Path) -> Clusters:
    """Lines of bit path, word and count: the format of Liang's brown-cluster, and ours."""
    words: dict[str, str] = {}
    for number, line in read_lines(path):
        fields = line.split()
        if fields and (len(fields) < 2 or fields[0].strip("01")):
            raise ClinicalError(f"{path}, line {number}: expected a bit path, then a word")
        if fields:
            words[fields[1]] = fields[0]
    if not words:
        raise ClinicalError(f"{path}: holds no clusters")
    paths, numbers = np.unique(list(words.values()), return_inverse=True)
    keys = hash_strings(words)
    order = keys.argsort()
    return Clusters(keys[order], numbers[order].astype(np.int32), paths.tolist())


def read_lexicons(name: str, source: str) -> dict[str, Lexicon]:
    """One lexicon for each semantic group of a terminology or word list."""
    by_group = defaultdict(list)
    for term, groups in open_terminology(source).named_groups():
        for group in groups or [""]:
            by_group[group].append(term)
    for group in sorted(by_group, key=lambda group: -len(by_group[group]))[_MAX_GROUPS:]:
        terms = by_group.pop(group)
        by_group[""] += terms
    return {f"{name}:{group}": Lexicon.build(terms) for group, terms in sorted(by_group.items())}


def read_resources(lexicons: Mapping[str, str], clusters: Mapping[str, str]) -> Resources:
    resources = Resources()
    for name, source in sorted(lexicons.items()):
        resources.lexicons |= read_lexicons(name, source)
    for name, path in sorted(clusters.items()):
        resources.clusters[name] = read_clusters(Path(path))
    return resources


def resources_to_state(resources: Resources) -> dict[str, Any]:
    return {
        "lexicons": {name: lexicon.to_state() for name, lexicon in resources.lexicons.items()},
        "clusters": {name: vars(clusters) for name, clusters in resources.clusters.items()},
    }


def resources_from_state(state: Mapping[str, Any]) -> Resources:
    return Resources(
        {name: Lexicon.from_state(lexicon) for name, lexicon in state["lexicons"].items()},
        {name: Clusters(**clusters) for name, clusters in state["clusters"].items()},
    )

"""Terminologies that are our own lists of everyday names, each name with its code."""

from collections.abc import Callable
from dataclasses import replace

from .entries import Entry, Source
from .wordings import read_coded, read_wordings

# The id of an entry that only stands for the drugs in its title: "oxycodone + acetaminophen".
STANDS_FOR = "NAMES:"


def _entry(identifier: str, title: str, wordings: list[str], groups: list[str]) -> Entry:
    # The mention's label has told "Na" from "NA" already, so the letter case may differ.
    return Entry(identifier, title, groups=groups, claims=[name.lower() for name in wordings])


def _spare_words(name: str) -> list[str]:
    return [word for target, words in read_wordings(name) if target == "~" for word in words]


def _coded(name: str, prefix: str, groups: list[str]) -> Source:
    entries = [
        _entry(code if ":" in code else f"{prefix}:{code}", title, wordings, groups)
        for code, title, wordings in read_coded(name)
    ]
    return Source(prefix, "", entries, spare_words=_spare_words(name))


def _clipped(title: str) -> list[str]:
    """Notes write "tranexamic" for tranexamic acid."""
    return [title.removesuffix(" acid")] if title.endswith("ic acid") else []


def _rxnorm() -> Source:
    entries = [
        _entry(
            f"RXNORM:{code}" if code != "-" else STANDS_FOR + title,
            title,
            [*wordings, *_clipped(title)],
            ["DRUG"],
        )
        for code, title, wordings in read_coded("rxnorm")
    ]
    entries += [
        _entry(STANDS_FOR + title, title, wordings, ["DRUG"])
        for title, wordings in read_wordings("combinations")
    ]
    return Source("RXNORM", "", entries, spare_words=_spare_words("rxnorm"))


def _procedures() -> Source:
    source = _coded("procedures", "MESH", ["TEST", "TREATMENT"])
    # A CT of the head is still a CT.
    sites = [word for _, _, names in read_coded("anatomy") for word in names]
    return replace(source, spare_words=[*_spare_words("procedures"), *sites])


OWN_LISTS: dict[str, Callable[[], Source]] = {
    "rxnorm": _rxnorm,
    "loinc": lambda: _coded("loinc", "LOINC", ["TEST"]),
    "procedures": _procedures,
    "icd10pcs": lambda: _coded("icd10pcs", "ICD10PCS", ["TEST", "TREATMENT"]),
    "anatomy": lambda: _coded("anatomy", "UBERON", ["ANATOMY"]),
}

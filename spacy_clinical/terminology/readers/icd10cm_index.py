"""The ICD-10-CM alphabetic index, of diseases or of external causes: names for codes."""

import logging
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple
from xml.etree.ElementTree import Element

from ...errors import ClinicalError
from ..words import content_words
from .icd10cm_index_names import (
    Title,
    form_combinations,
    modified_names,
    parse_title,
    plain_names,
    without_modifiers,
)
from .icd10cm_names import CODE, dotted
from .xml import LINE, child_text, read_elements

_LOG = logging.getLogger("spacy_clinical")
# A final dash says that the code needs more characters.
_CODE = re.compile(rf"({CODE})[ .-]*")
# How directly the index gives a name its code; the lowest wins a shared name.
STATED, REFERRED, MODIFIED = 0, 1, 2


class IndexName(NamedTuple):
    directness: int
    name: str
    code: str


class _Term(NamedTuple):
    path: tuple[Title, ...]
    code: str
    see: str


def _code_of(element: Element, file: Path) -> str:
    stated = child_text(element, "code")
    code = _CODE.fullmatch(stated or child_text(element, "subcat") or child_text(element, "seecat"))
    if stated and not code:
        # Users cannot mend a misprint in the official file, so one must not make it unreadable.
        _LOG.warning("%s, line %s: left out, as its <code> is no code", file, element.get(LINE))
    return dotted(code[1]) if code else ""


def _terms(element: Element, above: tuple[Title, ...], file: Path) -> Iterator[_Term]:
    title = element.find("title")
    text = " ".join(" ".join(title.itertext()).split()) if title is not None else ""
    if not text:
        raise ClinicalError(f"{file}, line {element.get(LINE)}: the <{element.tag}> has no title")
    # A note to the coder is set as a term, and its subterms belong to the term above it.
    path = above if text.startswith("Note:") else (*above, parse_title(text))
    if path:
        yield _Term(path, _code_of(element, file), child_text(element, "see"))
    for subterm in element.findall("term"):
        yield from _terms(subterm, path, file)


def _referred_code(term: _Term, by_path: dict[tuple[str, ...], _Term]) -> str:
    """Follows "see" references. One such as "see Injury, by site" leads to no single code."""
    followed = set()
    while not term.code and term.see not in followed:
        followed.add(term.see)
        term = by_path.get(tuple(content_words(without_modifiers(term.see))), term)
    return term.code


def read_index(file: Path) -> tuple[str, list[IndexName]]:
    """The version of an index, and its names."""
    version = ""
    terms: list[_Term] = []
    for _, element in read_elements(file, ("version", "mainTerm")):
        if element.tag == "version":
            version = (element.text or "").strip()
        else:
            terms += [term for term in _terms(element, (), file) if term.code or term.see]
    by_path: dict[tuple[str, ...], _Term] = {}
    for term in sorted(terms, key=lambda term: not term.code):
        for forms in form_combinations(term.path):
            by_path.setdefault(tuple(content_words(" ".join(forms))), term)
    names = []
    for term in terms:
        if code := _referred_code(term, by_path):
            directness = STATED if term.code else REFERRED
            names += [IndexName(directness, name, code) for name in plain_names(term.path)]
            names += [IndexName(MODIFIED, name, code) for name in modified_names(term.path)]
    if not names:
        raise ClinicalError(f"{file}: holds no index terms with a code")
    return version, names

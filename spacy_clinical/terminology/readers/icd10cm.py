"""The ICD-10-CM tabular list.

It has no alphabetic index, so everyday names are derived from its conventions: words in
parentheses may be present or absent, words in brackets are asides, and a name without
"unspecified" or "uncomplicated" still has that code.
"""

import re
from collections.abc import Iterator
from pathlib import Path
from xml.etree.ElementTree import Element

from ...errors import ClinicalError
from ..entries import Entry, Source
from ..words import content_words
from .icd10cm_headings import read_headings
from .xml import LINE, child_text, read_elements

_OPTIONAL = re.compile(r" ?\(([^()]*)\)")
_BRACKETS = re.compile(r" ?\[([^\[\]]*)\]")
_DEFAULTS = re.compile(
    r""",?\ ?\b(?:
        (?:(?:of|in|at|due\ to)\ )?(?:an\ )?unspecified\ (?:
            sites?|side|organism|type|severity|cause|etiology|origin|laterality|degree
            |stage|parts?(?:\ of)?|duration|trimester|region|form)
      | (?:site|part|type|stage|cause|organism|severity|level)\ (?:unspecified|not\ specified)
      | unspecified\ (?:whether|as\ to|if)\ [^,]*
      | not\ specified\ as\ [^,]*
      | without\ (?:mention\ of\ )?(?:complications?|status\ \w+|bleeding|hemorrhage|obstruction
            |gangrene|perforation|abscess|coma|crisis|rupture|esophagitis|angina\ pectoris
            |myelopathy|radiculopathy|current\ pathological\ fracture)(?:\ or\ \w+)*
      | not\ elsewhere\ classified | not\ intractable | uncomplicated | NEC | NOS | unspecified
    )\b""",
    re.VERBOSE | re.IGNORECASE,
)
# "Otalgia, unspecified ear" is otalgia, but "Abrasion of unspecified ear" is not any abrasion. So
# a body part may go only where the code above has the shorter name.
_BODY_PART = re.compile(r",? (?:of |in )?unspecified (?:eye|ear|joint|(?:\w+ )?(?:extremity|limb))")
# Notes that instruct the coder, and titles that only make sense beside their siblings.
_NOT_A_NAME = re.compile(r"\b[A-Z]\d\d\b|^(?:any|conditions?|the listed|other)\b|elsewhere$", re.I)
_GROUPS = {"V": "CAUSE", "W": "CAUSE", "X": "CAUSE", "Y": "CAUSE", "Z": "STATUS"}
# Under these codes a note often leaves out what its chapter implies: "Caffeine", under F15.
_IMPLIED = {
    "O": "pregnan|partum|puerper|obstetr|matern|gestation|labor|deliver|abort|eclam|placent|gravid"
    "|amni|fetal|natal|childbirth|lactat",
    "P": "newborn|natal|birth|infan|prematur|congenital|fetal|meconium|neonat",
    "F1": r"abuse|dependen|\buse\b|disorder|intoxic|withdraw|addict|induced|ism\b|delirium",
    "T3[6-9]|T[45]|T6[0-5]": "poison|adverse|underdos|toxic|bite|sting",
}


def _wordings(title: str) -> Iterator[str]:
    title = _BRACKETS.sub("", title)
    forms = [_OPTIONAL.sub("", title)]
    options = list(_OPTIONAL.finditer(title))
    for kept in options:
        form = f"{title[: kept.start()]} {kept[1]}{title[kept.end() :]}"
        forms.append(_OPTIONAL.sub("", form))
    if 1 < len(options) <= 3:
        forms.append(title.replace("(", "").replace(")", ""))
    for form in forms:
        yield form.strip()
        yield " ".join(_DEFAULTS.sub("", form).split()).strip(" ,")


def _read_code(element: Element, above: Entry | None, path: Path) -> list[Entry]:
    """The entry of a code, then those of all codes below it."""
    code, title = child_text(element, "name"), child_text(element, "desc")
    if not code or not title:
        raise ClinicalError(f"{path}, line {element.get(LINE)}: the <diag> lacks its name or desc")
    notes = element.findall("inclusionTerm/note") + element.findall("includes/note")
    titles = [title, *(" ".join((note.text or "").split()) for note in notes)]
    implied = next((words for codes, words in _IMPLIED.items() if re.match(codes, code)), "")
    wordings = [
        wording
        for text in titles
        for wording in _wordings(text)
        if wording and not _NOT_A_NAME.search(wording) and re.search(implied, wording, re.I)
    ]
    parents = [above.id] if above else []
    if above and _BODY_PART.search(title):
        general = {frozenset(content_words(name)) for name in above.synonyms}
        shorter = _wordings(_BODY_PART.sub("", title))
        wordings += [name for name in shorter if frozenset(content_words(name)) in general]
    entry = Entry(f"ICD10CM:{code}", title, wordings, [_GROUPS.get(code[0], "PROBLEM")], parents)
    entry.is_name_searchable = False
    below = [e for child in element.findall("diag") for e in _read_code(child, entry, path)]
    # "Asthma" names the category J45, but a coder writes its default, J45.909.
    lower = {frozenset(content_words(name)) for e in below for name in e.synonyms}
    entry.synonyms = [name for name in wordings if frozenset(content_words(name)) not in lower]
    return [entry, *below]


def read_icd10cm(path: Path, encoding: str | None = None) -> Source:
    version = ""
    entries: list[Entry] = []
    for _, element in read_elements(path, ("version", "chapter", "section")):
        if element.tag == "version":
            version = (element.text or "").strip()
            continue
        headings, categories = read_headings(element)
        entries += headings
        for category, parents in categories:
            codes = _read_code(category, None, path)
            codes[0].parents = parents
            entries += codes
    return Source("ICD10CM", version, entries)

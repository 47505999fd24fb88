"""Everyday names for ICD-10-CM codes, derived from the conventions of their titles.

Words in parentheses may be present or absent, words in brackets are asides, and a name without
"unspecified" or "uncomplicated" still has that code.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from ..entries import Entry
from ..words import content_words

# With or without its dot. One category begins with two letters: QA0.
CODE = r"[A-Z](?:\d[0-9A-Z]|[A-Z]\d)(?:\.?[0-9A-Z]{1,4})?"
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


@dataclass
class CodeNode:
    code: str
    title: str
    notes: list[str] = field(default_factory=list)
    below: list["CodeNode"] = field(default_factory=list)


def dotted(code: str) -> str:
    code = code.replace(".", "")
    return f"{code[:3]}.{code[3:]}".rstrip(".")


def broader_codes(code: str) -> list[str]:
    """The codes that a code may stand under, nearest first."""
    plain = code.replace(".", "")
    return [dotted(plain[:length]) for length in range(len(plain) - 1, 2, -1)]


def group_of(code: str) -> str:
    return _GROUPS.get(code[0], "PROBLEM")


def title_entries(node: CodeNode, above: Entry | None = None) -> list[Entry]:
    """As `code_entries`, but without names, and so much quicker."""
    parents = [above.id] if above else []
    entry = Entry(f"ICD10CM:{node.code}", node.title, [], [group_of(node.code)], parents)
    entry.is_name_searchable = False
    return [entry, *(e for child in node.below for e in title_entries(child, entry))]


def code_entries(node: CodeNode, above: Entry | None = None) -> list[Entry]:
    """The entry of a code, then those of all codes below it."""
    code, title = node.code, node.title
    implied = next((words for codes, words in _IMPLIED.items() if re.match(codes, code)), "")
    wordings = [
        wording
        for text in (title, *node.notes)
        for wording in _wordings(text)
        if wording and not _NOT_A_NAME.search(wording) and re.search(implied, wording, re.I)
    ]
    parents = [above.id] if above else []
    if above and _BODY_PART.search(title):
        general = {frozenset(content_words(name)) for name in above.synonyms}
        shorter = _wordings(_BODY_PART.sub("", title))
        wordings += [name for name in shorter if frozenset(content_words(name)) in general]
    entry = Entry(f"ICD10CM:{code}", title, wordings, [group_of(code)], parents)
    entry.is_name_searchable = False
    below = [e for child in node.below for e in code_entries(child, entry)]
    # "Asthma" names the category J45, but a coder writes its default, J45.909.
    lower = {frozenset(content_words(name)) for e in below for name in e.synonyms}
    entry.synonyms = [name for name in wordings if frozenset(content_words(name)) not in lower]
    return [entry, *below]

"""The specimen that a note names for a run of tests: "CSF: glucose 60, protein 45"."""

import re

from ...terminology.linker import Link
from ..shared.passage import Passage

_REACH = 200
_SPECIMENS = {
    "urine": r"urine|urinalysis|urinary|u/?a|dipstick|dip|msu|ucx",
    "csf": r"csf|cerebrospinal|lumbar puncture|lp",
    "fluid": r"(?:pleural|ascitic|peritoneal|synovial|joint|pericardial) (?:fluid|tap|aspirate)"
    r"|thoracentesis|paracentesis|arthrocentesis",
    "arterial": r"abg|arterial (?:blood )?gas(?:es)?",
    "venous": r"vbg|venous (?:blood )?gas(?:es)?",
    "blood": r"serum|plasma|bloods|labs?|cbc|fbc|bmp|cmp|chem\w*|u&es?|uec|lfts?|coags?",
}
_NAMED = re.compile(
    "|".join(rf"\b(?P<{name}>{words})\b" for name, words in _SPECIMENS.items()), re.IGNORECASE
)
# "Urine output" and "urine culture" open no list of results.
_OPENS = re.compile(
    r" ?(?:[:(-]|(?:\w+ )?(?:show|reveal|with|w/|notable|positive|negative|pos|neg)|$|[+\d])",
    re.IGNORECASE,
)
_IN_BLOOD = re.compile(r"\b(?:in|of) (?:Serum|Plasma|Blood|(?:Arterial|Venous|Capillary) blood)")
# Tests that are made on urine and other fluids as well as on blood.
_SHARED = re.compile(
    r"(?:Glucose|Protein|Leukocytes|Erythrocytes|Hemoglobin \[|Bilirubin|pH|Ketones|Neutrophils"
    r"|Lymphocytes|Lactate|Albumin|Amylase|Osmolality|Sodium|Chloride|Urea)"
)


def specimen_before(passage: Passage, start: int) -> str | None:
    """The last one that opens a list of results in the sentence, before `start`."""
    text, low, found = passage.text, passage.bounds[passage.sentence(start)], None
    for match in _NAMED.finditer(text, max(low, start - _REACH), start):
        is_panel = match[0].lower() not in ("urine", "urinary", "lp", "dip")
        if is_panel or _OPENS.match(text, match.end(), start):
            found = match.lastgroup
    return None if found == "blood" else found


def fits(link: Link, specimen: str) -> bool:
    """Whether a test that was named without its specimen can be of this one."""
    is_of_blood = _IN_BLOOD.search(link.name) and _SHARED.match(link.name)
    return specimen in ("arterial", "venous") or not is_of_blood

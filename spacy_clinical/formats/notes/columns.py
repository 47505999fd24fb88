"""Which column holds a note's text, id, date, patient and line number."""

import re
from collections.abc import Iterable, Mapping, Sequence

ROLES = ("text", "id", "date", "patient", "line")
# For each role, the titles that it is found by, the best first.
_TITLES = {
    "text": "text notetext note transcription reporttext report content body narrative document "
    "clinicalnote notes message tweet post notebody notecontent documenttext plaintext richtext "
    "rtftext",
    "id": "noteid id docid documentid reportid notecsnid orderprocid rowid",
    "date": "notedate date notedatetime chartdate servicedate dateofservice visitdate "
    "encounterdate documentdate reportdate datetime charttime timestamp createdat contactdate "
    "dateofservicdttm notedttm",
    "patient": "patientid personid patient subjectid mrn patid patmrnid patientmrn",
    "line": "line linenumber linenum lineno linenbr noteline notelinenumber",
    # Clarity keeps each edit of a note under the note's id, with lines numbered afresh.
    "version": "notecsnid contactserialnum contactdatereal contactnum",
}
_NULLS = ("", "na", "n/a", "#n/a", "<na>", "null", "(null)", "none", "nan", "nat", "-", ".", "\\n")
_TITLE_LINES = 10

Titles = dict[str, str | None]


def column_key(title: object) -> str:
    """Note Text, note_text and NOTE-TEXT are one column."""
    return re.sub(r"[\W_]+", "", str(title).casefold())


def is_null(text: str) -> bool:
    """How databases, R, SAS and pandas write a missing value."""
    return text.strip().lower() in _NULLS


class Columns:
    """`named` has the titles that a user gave, by role. An empty one says that there is none."""

    def __init__(self, named: Mapping[str, str]) -> None:
        self._keys = {
            role: [column_key(named[role])] * bool(named[role]) if role in named else titles.split()
            for role, titles in _TITLES.items()
        }
        self._last: tuple[tuple[str, ...], Titles] = ((), dict.fromkeys(_TITLES))

    def find(self, titles: Iterable[str]) -> Titles:
        given = tuple(titles)
        if given != self._last[0]:
            by_key = {column_key(title): title for title in reversed(given) if len(title) < 100}
            found = {
                role: next((by_key[key] for key in keys if key in by_key), None)
                for role, keys in self._keys.items()
            }
            self._last = given, found
        return self._last[1]

    def is_header(self, titles: Sequence[str]) -> bool:
        return self.find(titles)["text"] is not None

    def starts_table(self, text: str) -> bool:
        """Exports call a table .txt, and standard input has no name; a header tells."""
        for number, line in enumerate(text.lstrip()[:8000].splitlines()[:_TITLE_LINES]):
            found = self.find(cell.strip(' "') for cell in re.split("[,;\t|]", line))
            others = [role for role in ("id", "date", "patient", "line") if found[role]]
            is_export = "id" in others and len(others) > 1
            # Below the first line, a weaker header may be that of a small table inside a note.
            if (found["text"] and is_export) if number else (is_export or found["text"] and others):
                return True
        return False


def described(titles: Titles) -> str:
    roles = ROLES if titles["line"] else ROLES[:-1]
    return ", ".join(f"{role} = {titles[role] or '(none)'}" for role in roles)

"""clinical_sections: the titled parts of a note."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc

from ..annotations import Annotations, Section
from ..annotations.document import OTHER_SECTION
from ..annotations.text import plain_text_of
from ..errors import ClinicalError
from ..files import parse_yaml
from .sentences import BULLET, continues
from .shared.component import Component
from .shared.editable_file import Editable

_MAX_TITLE_WORDS = 7
_TITLE_END = re.compile(r":|[ ]-+[ ]|[\r\n]|\Z")
_TITLE = re.compile(r"[^\W\d_]+(?:(?:[ ]?[/&-][ ]?|[ ])[^\W\d_]+)*(?=(?: ?\([^()]*\))?[ \t*=_]*$)")
# How far back a title can begin, so that the search need not try every earlier letter.
_TITLE_BACKWARDS = re.compile(r"[ \t*=_]*(?:\)[^()]*\( ?)?(?:[^\W\d_]|[ /&-])+")
_LINE_LEAD = re.compile(r"(?:\A|[\r\n])[ \t#*=_-]*(?:\d+[.)] *)?$")
_CONTENT = re.compile(r"\w")
_NEW_LINE = re.compile(r"\n\s*(?=\S)")
_BLANK_LINE = re.compile(r"\n[ \t\r]*\n")
_ABOUT_THE_PATIENT = re.compile(r"(?i:s?he|(?:the )?patient|pt|mrs?|ms|today|on|this)\b")
_ALSO_WORDS = ("all", "pe")
_FAMILY = "family_history"
_PARENTS = ("M", "F", "MGM", "MGF", "PGM", "PGF")
_ONE_LINE = (_FAMILY, "differential_diagnosis", "return_precautions")
# Typed notes open a line with these and no colon: "fhx brother T1DM", "Imp/ cellulitis".
# A table's first column names it too.
_SHORTHAND_TITLE = re.compile(
    r"(?im)^[ \t]*(pmhx?|pshx?|fhx|shx|dhx?|hpc|imp|o/e|ddx"
    r"|[a-z]{2,9}(?=/\s)|[a-z]{4,11}(?=\t|  +\w| \|))/?\s(?!of\b)"
)
# Where an export has turned line breaks into commas: "... daily.,ALLERGIES,1. Codeine".
_FLATTENED_TITLE = re.compile(r"([A-Z](?<![^,].)(?<![A-Z],.)[A-Z /&]{2,50}[A-Z]),(?! [^\s,])")
_WORD = re.compile(r"[^\W\d_]+")


@lru_cache(maxsize=4096)
def _title_key(title: str) -> str:
    words = _WORD.findall(re.sub("[/&]", " and ", unicodedata.normalize("NFC", title.lower())))
    return " ".join(words).removesuffix("s")


class Titles:
    def __init__(self, source: str, where: str) -> None:
        table = parse_yaml(source, where)
        if not isinstance(table, dict):
            raise ClinicalError(f"{where}: expected section names, each with its titles")
        self.names: dict[str, str] = {}
        self.subheadings: dict[str, Any] = {}
        self.brief: set[str] = set()
        for name, entry in table.items():
            titles = entry.get("titles") if isinstance(entry, dict) else None
            titles = titles.split("|") if isinstance(titles, str) else titles
            if not isinstance(titles, list):
                raise ClinicalError(f"{where}: section {name} has no titles")
            self.names |= {_title_key(str(title)): str(name) for title in titles}
            if entry.get("brief"):
                self.brief.add(str(name))
            inner = entry.get("subheadings") or ""
            self.subheadings[name] = inner is True or set(map(_title_key, str(inner).split("|")))

    def _heading(self, text: str, end: re.Match[str]) -> tuple[str | None, int, str] | None:
        """(section name if it is known, start, title) of a heading that stops at `end`."""
        window = max(0, end.start() - 80)
        backwards = _TITLE_BACKWARDS.match(text[window : end.start()][::-1])
        match = backwards and _TITLE.search(text, end.start() - backwards.end(), end.start())
        if not match:
            return None
        start, title = match.start(), match[0]
        before = text[max(0, start - 12) : start]
        begins_line = bool(_LINE_LEAD.search(before if start <= 12 else f".{before}"))
        name = self.names.get(_title_key(title))
        if len(title) == 1 or _title_key(title) in _ALSO_WORDS:
            name = name if begins_line and end[0] == ":" else None
        if end[0] != ":":
            # Without a colon only a known title that opens its line will do.
            is_alone = not end[0].strip() and len(title) > 1
            is_written_as_title = (
                is_alone or title.isupper() or title[0].isupper() and len(title) > 2
            )
            return (name, start, title) if name and begins_line and is_written_as_title else None
        stands_apart = begins_line or before.endswith("  ") or before.rstrip()[-1:] in ".,;:"
        if name and (stands_apart or title[0].isupper()):
            return name, start, title
        # A run of headings: "... no cough FAMILY HISTORY:"
        for word in list(_WORD.finditer(title))[-_MAX_TITLE_WORDS:]:
            rest = title[word.start() :]
            follows_prose = title[: word.start()].rstrip()[-1:].islower()
            if rest[0].isupper() and (rest.isupper() or " " in rest) and follows_prose:
                name = self.names.get(_title_key(rest))
                if name:
                    return name, start + word.start(), rest
        if stands_apart and title[0].isupper() and title.count(" ") < _MAX_TITLE_WORDS:
            return None, start, title
        return None

    def find(self, text: str) -> list[Section]:
        found: list[tuple[str, str, int]] = []
        headings = [self._heading(text, end) for end in _TITLE_END.finditer(text)]
        headings += [
            (self.names.get(_title_key(title[1])), title.start(1), title[1])
            for pattern in (_SHORTHAND_TITLE, _FLATTENED_TITLE)
            for title in pattern.finditer(text)
            if _title_key(title[1]) in self.names
        ]
        for name, start, title in sorted(filter(None, headings), key=lambda heading: heading[1]):
            if name is None:
                if not found or self._is_subheading(title, *found[-1][:2]):
                    continue
                name = OTHER_SECTION
            if not found or start > found[-1][2]:
                found.append((name, title, start))
        ends = [start for _, _, start in found[1:]] + [len(text)]
        sections = (Section(*heading, end) for heading, end in zip(found, ends, strict=False))
        return [
            section._replace(end=self._content_end(text, section))
            if section.name in self.brief
            else section
            for section in sections
        ]

    def _content_end(self, text: str, section: Section) -> int:
        """A list ends where the story of the patient resumes, even without a new heading."""
        content = _CONTENT.search(text, section.start + len(section.title), section.end)
        if not content:
            return section.end
        is_spaced = bool(_BLANK_LINE.search(text, section.start, content.start()))
        is_inline = "\n" not in text[section.start : content.start()]
        subjects = self.subheadings[section.name]
        for line in _NEW_LINE.finditer(text, content.end(), section.end):
            words = _WORD.findall(text[line.end() : line.end() + 60].partition("\n")[0].lower())
            is_on_topic = subjects is not True and any(
                word.removesuffix("s") in subjects for word in words[:8]
            )
            if is_on_topic or BULLET.match(text, line.end()):
                continue
            is_paragraph = bool(_BLANK_LINE.search(line[0]))
            is_story = _ABOUT_THE_PATIENT.match(text, line.end()) and len(words) > 3
            # "FH: nil" is a whole field, unless its line is wrapped or the next is indented.
            is_field = (
                is_inline
                and section.name in _ONE_LINE
                and line[0][-1] == "\n"
                and not continues(text, line.start(), line.end())
            )
            # Where blank lines also part the items, only the wording shows a change of subject.
            if (
                is_field
                or is_paragraph
                and not is_spaced
                or is_story
                and (is_paragraph or section.name == _FAMILY)
            ):
                return line.end()
        return section.end

    def _is_subheading(self, title: str, section: str, section_title: str) -> bool:
        allowed = self.subheadings.get(section, ())
        if allowed is True or title.isupper() < section_title.isupper():
            return True
        if section == _FAMILY and title in _PARENTS:
            return True
        return any(word in allowed for word in _title_key(title).split())


class Sections(Component):
    def __init__(self, name: str, titles: str | None) -> None:
        self.name = name
        self.titles = Editable("sections.yml", Titles, titles)

    def annotate(self, docs: Sequence[Doc]) -> None:
        for doc in docs:
            annotations = Annotations(doc)
            view = plain_text_of(doc)
            annotations.sections = [
                Section(name, *view.located(start, start + len(title))[:2], view.start(end))
                for name, title, start, end in self.titles.value.find(view.text)
            ]
            if annotations.mentions:
                annotations.refresh()

    def to_files(self) -> dict[str, bytes]:
        return self.titles.to_files()

    def from_files(self, files: Mapping[str, bytes], where: str) -> None:
        self.titles.from_files(files, where)


@Language.factory("clinical_sections", assigns=["doc._.clinical"], default_config={"titles": None})
def make_sections(nlp: Language, name: str, titles: str | None) -> Sections:
    return Sections(name, titles)

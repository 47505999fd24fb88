"""The chapters and blocks of the ICD-10-CM tabular list: in the hierarchy, but never matched."""

import re
from xml.etree.ElementTree import Element

from ..entries import Entry
from .xml import child_text

HEADING = "HEADING"
_RANGE = re.compile(r"([A-Z]\w\w)(?: ?[-–] ?([A-Z]\w\w))?")
_TITLE = re.compile(rf"(.*?) ?\({_RANGE.pattern}\)")


def _title_and_range(element: Element) -> tuple[str, str, str]:
    """The title, the first category and the last. The two are empty where none is stated."""
    title, first, last = child_text(element, "desc"), "", ""
    if titled := _TITLE.fullmatch(title):
        title, first, last = titled.groups()
    if stated := _RANGE.fullmatch(element.get("id", "").strip()):
        first, last = stated.groups()
    return title, first, last or first


def _heading(title: str, first: str, last: str, parents: list[str]) -> Entry:
    span = f"{first}-{last}"
    return Entry(f"ICD10CM:{span}", title or span, [], [HEADING], parents, is_name_searchable=False)


def read_headings(chapter: Element) -> tuple[list[Entry], list[tuple[Element, list[str]]]]:
    """The headings of a chapter, and the element of each of its categories with its parents."""
    title, first, last = _title_and_range(chapter)
    headings = [_heading(title, first, last, [])] if first != last else []
    top = [heading.id for heading in headings]
    categories: list[tuple[Element, list[str]]] = []
    # A block of blocks is a section without categories, and precedes those in its range.
    enclosing: list[tuple[str, str, str]] = []
    for section in chapter.iter("section"):
        title, first, last = _title_and_range(section)
        around = [block for start, end, block in enclosing if start <= first and last <= end]
        parents = around[-1:] or top
        block = _heading(title, first, last, parents)
        # A block of one category has that category's id, and one may span its whole chapter.
        if first != last and all(block.id != heading.id for heading in headings):
            headings.append(block)
            parents = [block.id]
            if section.find("diag") is None:
                enclosing.append((first, last, block.id))
        categories += [(category, list(parents)) for category in section.findall("diag")]
    return headings, categories

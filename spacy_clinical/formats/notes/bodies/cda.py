"""The narrative of a CDA R2 document, such as C-CDA."""

import re
import zlib
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from ..limits import Unreadable
from .body import Body, Convert, Layout
from .encodings import from_base64, inflated
from .html import Page
from .xml import attribute, parse_xml

_AS_HTML = {"paragraph": "p", "list": "ul", "item": "li", "content": "span", "footnote": "p"}
_SOCIAL_SECURITY = "2.16.840.1.113883.4.1"
_STATEMENTS = ("observation", "procedure", "substanceAdministration", "act", "organizer", "supply")
# Where a statement names its subject, the best first.
_NAMES = (
    "participant/participantRole/playingEntity/code",
    "consumable/manufacturedProduct/*/code",
    "value",
)
_PROLOG = re.compile(r"\s*(?:<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*(?:\[.*?\]\s*)?>)", re.DOTALL)


def root_name(text: str) -> str | None:
    """The name of the outermost element, if the text starts like XML."""
    position = 0
    while prolog := _PROLOG.match(text, position):
        position = prolog.end()
    root = re.compile(r"\s*<(?:[\w.-]+:)?([\w.-]+)").match(text, position)
    return root[1] if root else None


def _narrate(element: Element, page: Page) -> None:
    tag = "del" if element.get("revised") == "delete" else _AS_HTML.get(element.tag, element.tag)
    page.start(tag, {})
    page.data(element.text or "")
    for child in element:
        _narrate(child, page)
        page.data(child.tail or "")
    page.end(tag)


def _narrative(block: Element) -> str:
    layout = Layout()
    # Senders put whole plain-text notes into the block, and mean their line ends.
    _narrate(block, Page(layout, ("del",), keeps_lines=True))
    return layout.text()


def _statements(element: Element, prefix: str) -> Iterator[str]:
    """Coded entries in words, with what would reverse their meaning if it were left out."""
    if element.tag in _STATEMENTS:
        if attribute(element, "statusCode", "code") in ("nullified", "cancelled", "aborted"):
            return
        if element.find("subject/relatedSubject") is not None:
            prefix = "Family history of "
        if element.get("moodCode", "EVN") != "EVN" and element.tag != "substanceAdministration":
            prefix = "Planned: "
        if element.get("negationInd") == "true":
            prefix = f"No {prefix.lower() if prefix.startswith('Family') else ''}"
        name = next(filter(None, (attribute(element, p, "displayName") for p in _NAMES)), None)
        kind, amount = (
            attribute(element, "code", "displayName"),
            attribute(element, "value", "value"),
        )
        if kind and amount:
            name = f"{kind} {amount} {attribute(element, 'value', 'unit') or ''}".strip()
        elif element.tag == "procedure":
            name = kind
        if name:
            has_ended = not prefix and attribute(element, "effectiveTime/high", "value")
            yield f"{'History of ' if has_ended else prefix}{name}."
            return
    for child in element:
        yield from _statements(child, prefix)


def _section_text(section: Element) -> str:
    heading = section.find("title")
    title = " ".join("".join(heading.itertext()).split()) if heading is not None else ""
    text = "\n".join(map(_narrative, section.iterfind("text"))) or "\n".join(
        line for entry in section.iterfind("entry") for line in _statements(entry, "")
    )
    title = title or attribute(section, "code", "displayName") or ""
    return "\n".join(filter(None, (title and f"{title.rstrip(':')}:", text)))


def _attachment(block: Element) -> str | bytes:
    content = "".join(block.itertext())
    if not content.strip():
        raise Unreadable("is a CDA document that only links to its text; links are never followed")
    if block.get("representation") != "B64":
        return content
    data = from_base64(content)
    if block.get("compression") == "DF":
        return inflated(data, -zlib.MAX_WBITS)
    return inflated(data, zlib.MAX_WBITS) if block.get("compression") == "ZL" else data


def _patient(document: Element) -> str | None:
    ids = document.findall("recordTarget/patientRole/id")
    known = [
        own for own in ids if own.get("root") != _SOCIAL_SECURITY and not own.get("nullFlavor")
    ]
    named = (own.get(name) for name in ("extension", "root") for own in known)
    return next(filter(None, named), None)


def cda_body(source: str, convert: Convert) -> Body:
    document = parse_xml(source.lstrip())
    if (block := document.find("component/nonXMLBody/text")) is not None:
        body = convert(_attachment(block))
    else:
        sections = list(document.iter("section"))
        if not sections:
            raise Unreadable("is a CDA document without a body")
        outermost = set(document.iterfind("component/structuredBody/component/section"))
        texts: list[str] = []
        for section in sections:
            if text := _section_text(section):
                has_title = text.partition("\n")[0].endswith(":")
                needs_title = texts and section in outermost and not has_title
                # Without a heading of its own, it would be read as part of the section before.
                texts.append(f"Findings:\n{text}" if needs_title else text)
        body = Body("\n\n".join(texts))
    body.id = attribute(document, "id", "extension") or attribute(document, "id", "root")
    body.patient = _patient(document)
    if not body.patient and attribute(document, "recordTarget/patientRole/id", "extension"):
        body.cautions.append("its patient has only a social security number, which is not used")
    body.date = attribute(document, "effectiveTime", "value")
    return body

"""XML within limits, and without entities of its own or from elsewhere."""

from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from ..limits import MAX_DEPTH, MAX_XML_ELEMENTS, TOO_DEEP, Unreadable


def _local(name: str) -> str:
    return name.rpartition(":")[2]


def _refuse_entities(*_: object) -> None:
    raise Unreadable("is XML that declares or needs entities, which are never expanded")


def parse_xml(source: str | bytes) -> Element:
    """Names lose their prefixes, since the formats read here need no more to tell them apart."""
    builder = TreeBuilder()
    depth = count = 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth, count
        depth, count = depth + 1, count + 1
        if depth > MAX_DEPTH:
            raise Unreadable(TOO_DEEP)
        if count > MAX_XML_ELEMENTS:
            raise Unreadable(f"has more than the limit of {MAX_XML_ELEMENTS:,} XML elements")
        builder.start(_local(tag), {_local(name): value for name, value in attributes.items()})

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1
        builder.end(_local(tag))

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = builder.data
    parser.EntityDeclHandler = parser.SkippedEntityHandler = _refuse_entities
    # A default attribute is copied to every element, which multiplies it as an entity would.
    parser.specified_attributes = True
    try:
        parser.Parse(source, True)
    except Unreadable:
        raise
    except (expat.ExpatError, LookupError, ValueError):
        cause = expat.ErrorString(parser.ErrorCode) or "unknown encoding"
        raise Unreadable(f"has bad XML at its line {parser.CurrentLineNumber}: {cause}") from None
    return builder.close()


def attribute(element: Element, path: str, name: str) -> str | None:
    """Of the first element on the path that has it."""
    return next(filter(None, (found.get(name) for found in element.iterfind(path))), None)

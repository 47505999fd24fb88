"""Streaming XML with errors that name the line."""

from collections.abc import Collection, Iterator
from pathlib import Path
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from ...errors import ClinicalError
from ...files import open_bytes

LINE = "_line"


def read_elements(path: Path, tags: Collection[str]) -> Iterator[tuple[int, Element]]:
    """Each outermost element with one of the tags, and its line. Nothing else is kept.

    Every element has its line in the attribute LINE. External entities are never fetched.
    """
    parser = expat.ParserCreate()
    parser.buffer_text = True
    builder = TreeBuilder()
    depth = 0
    complete: list[Element] = []

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth, builder
        if not depth and tag in tags:
            builder = TreeBuilder()
            parser.CharacterDataHandler = builder.data
        if depth or tag in tags:
            depth += 1
            builder.start(tag, {**attributes, LINE: str(parser.CurrentLineNumber)})

    def end(tag: str) -> None:
        nonlocal depth
        if depth:
            depth -= 1
            element = builder.end(tag)
            if not depth:
                parser.CharacterDataHandler = None
                complete.append(element)

    parser.StartElementHandler, parser.EndElementHandler = start, end
    with open_bytes(path) as stream:
        while True:
            data = stream.read(1 << 20)
            try:
                parser.Parse(data, not data)
            except (expat.ExpatError, LookupError, ValueError) as error:
                cause = str(error).partition(":")[0]
                line = parser.CurrentLineNumber
                raise ClinicalError(f"{path}, line {line}: bad XML, {cause}") from None
            yield from ((int(element.attrib[LINE]), element) for element in complete)
            complete.clear()
            if not data:
                return


def child_text(element: Element, child: str) -> str:
    return " ".join((element.findtext(child) or "").split())

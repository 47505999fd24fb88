"""HTML as a reader sees it. Nothing that it refers to is opened."""

import re
from collections import Counter
from collections.abc import Collection, Iterator
from html import unescape
from html.entities import html5
from html.parser import HTMLParser

from ..limits import MAX_CHARACTERS, TOO_LONG, Unreadable
from .body import TICKED, UNTICKED, Layout

_LINES = set(
    "p div li dt dd caption blockquote pre address center section article header footer main nav "
    "aside figure figcaption form fieldset legend details summary body html option".split()
)
_HEADINGS = {"h1", "h2", "h3", "h4", "h5", "h6"}
_LISTS = {"ul", "ol", "dl"}
_CELLS = {"td", "th"}
_BLOCKS = {*_LINES, *_HEADINGS, *_LISTS, *_CELLS, "table", "tr"}
_EMPTY = set("br hr img input meta link col base area embed source wbr param".split())
# Struck-out words were withdrawn by their author.
_UNSEEN = set("script style title template xml svg object iframe del s strike".split())
_INLINE = set("a b i u em strong span font sub sup small big mark ins code tt label abbr".split())
_KNOWN = {*_BLOCKS, *_EMPTY, *_UNSEEN, *_INLINE, "head", "thead", "tbody", "tfoot", "colgroup"}
_END_AT_NEXT = {"p", "li", "dt", "dd", "td", "th", "tr", "option"}

# Room for the longest note and its indentation.
_LONGEST_RUN = 4 * MAX_CHARACTERS
# The parser would make a number of it, which Python refuses past some thousand digits.
_ENDLESS_NUMBER = re.compile(r"&(?=#\d{20})")
_TAG = re.compile(
    r'<(/?)([a-zA-Z][\w:.-]{0,40})((?:[\s/][^<>"]{0,2000}(?:"[^"<]*"[^<>"]{0,500}){0,99})?)>'
)
_CLOSING = re.compile(r"</([a-zA-Z][\w:.-]{0,40})\s*>")
_DECLARATION = re.compile(r"<(?:!doctype|\?xml|!\[(?:if|endif))[^<>]*>|<!\[CDATA\[", re.I)
_ATTRIBUTES = re.compile(r"=|^[\s/]*$|^\s+(?:hidden|nowrap|checked|selected|noshade|open)\b", re.I)
_SURE_SIGN = re.compile(
    r"<(?:br\s*/?|p|li|!doctype html[^<>]*|(?:html|p|br) [^<>=]*=[^<>]*)>", re.I
)
_HIDDEN_STYLE = re.compile(r"display\s*:\s*none|visibility\s*:\s*hidden|line-through", re.I)
_PREFORMATTED_STYLE = re.compile(r"white-space\s*:\s*(?:pre|break-spaces)", re.I)
_ENTITY = re.compile(r"&(?:#\d{1,7}|#[xX][0-9a-fA-F]{1,6}|([a-zA-Z][a-zA-Z0-9]{1,30}));")


def is_html(text: str) -> bool:
    """A tag that is closed, or one that needs no closing. "K <3.5, a<b and c>d" has neither."""
    if "<" not in text:
        return False
    for sign in _SURE_SIGN.finditer(text):
        # "<P>" also heads the plan of a SOAP note.
        if sign[0] != "<P>" or not re.search("<[SOA]>", text):
            return True
    return any(tag[1].lower() in _KNOWN for tag in _CLOSING.finditer(text))


def without_entities(text: str) -> str:
    """Only whole entities: `html.unescape` would also change "R&notes" and "D&C;"."""

    def character(entity: re.Match[str]) -> str:
        is_known = not entity[1] or f"{entity[1]};" in html5
        return unescape(entity[0]).replace("\xa0", " ") if is_known else entity[0]

    return _ENTITY.sub(character, text) if "&" in text else text


class Page:
    """Lays out a stream of HTML tags and text. `closed` has the tags that ever end."""

    def __init__(self, layout: Layout, closed: Collection[str], keeps_lines: bool = False) -> None:
        self.layout = layout
        self._closed = closed
        self._keeps_lines = keeps_lines
        # Each open tag, whether it is hidden, preformatted, and inside a block.
        self._open: list[tuple[str, bool, bool, bool]] = [("", False, False, False)]
        self._counts: Counter[str] = Counter()

    def _empty(self, tag: str, attributes: dict[str, str | None]) -> None:
        kind = (attributes.get("type") or "text").lower()
        if tag == "br":
            self.layout.line_break()
        elif tag == "hr":
            self.layout.end_line(2)
        elif tag == "input" and kind in ("checkbox", "radio"):
            self.layout.flow(f" {TICKED if 'checked' in attributes else UNTICKED} ")
        elif tag == "input" and kind in ("text", "number", "date"):
            self.layout.flow(f" {attributes.get('value') or ''} ")

    def start(self, tag: str, attributes: dict[str, str | None]) -> None:
        if tag in (*_CELLS, "tr") and self._open[-1][0] in _CELLS:
            self.end(self._open[-1][0])
        if tag in _END_AT_NEXT and self._open[-1][0] == tag:
            self.end(tag)
        _, is_hidden, is_preformatted, is_in_block = self._open[-1]
        style = attributes.get("style") or ""
        hides = tag in _UNSEEN or "hidden" in attributes or bool(_HIDDEN_STYLE.search(style))
        hides |= tag == "option" and "selected" not in attributes
        if tag in _EMPTY:
            if not (is_hidden or hides):
                self._empty(tag, attributes)
            return
        # A tag that never ends would hide the rest of the note.
        is_hidden |= hides and (tag in self._closed or tag in _END_AT_NEXT)
        is_preformatted |= tag in ("pre", "textarea") or bool(_PREFORMATTED_STYLE.search(style))
        self._open.append((tag, is_hidden, is_preformatted, is_in_block or tag in _BLOCKS))
        self._counts[tag] += 1
        if is_hidden:
            return
        if tag == "li":
            self.layout.item()
        elif tag == "sup":
            self.layout.exponent()
        elif tag in ("tr", "table"):
            self.layout.end_row()
        elif tag in _BLOCKS and tag not in _CELLS:
            self.layout.end_line(2 if tag in _HEADINGS else 1)

    def end(self, tag: str) -> None:
        while self._counts[tag]:
            ended, is_hidden, _, _ = self._open.pop()
            self._counts[ended] -= 1
            if not is_hidden:
                self._ended(ended)
            if ended == tag:
                return

    def _ended(self, tag: str) -> None:
        if tag in _CELLS:
            self.layout.end_cell()
        elif tag == "sup":
            self.layout.end_exponent()
        elif tag == "li":
            self.layout.end_item()
        elif tag in _BLOCKS:
            if tag in ("tr", "table"):
                self.layout.end_row()
            ends_group = tag == "table" or tag in _LISTS and not self._counts["li"]
            self.layout.end_line(2 if ends_group else 1)

    def data(self, text: str) -> None:
        _, is_hidden, is_preformatted, is_in_block = self._open[-1]
        if is_hidden:
            return
        if len(text) > _LONGEST_RUN:
            raise Unreadable(TOO_LONG)
        if not is_preformatted and (is_in_block or not self._keeps_lines):
            self.layout.flow(text)
            return
        for number, line in enumerate(re.split(r"\r\n?|\n", text)):
            if number == 1 and not is_preformatted:
                self.layout.end_line()  # the line end after a <br> is the same break
            elif number:
                self.layout.line_break()
            self.layout.write(line) if is_preformatted else self.layout.flow(line)


class _Parser(HTMLParser):
    def __init__(self, page: Page) -> None:
        super().__init__()
        self.page = page

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.page.start(tag, dict(attrs))

    def handle_endtag(self, tag: str) -> None:
        self.page.end(tag)

    def handle_data(self, data: str) -> None:
        self.page.data(data)


def _with_strays_escaped(text: str, closed: Collection[str]) -> Iterator[str]:
    """A parser takes "<LLN, no fever" for the start of a tag, and drops it up to the next ">"."""
    last_comment_end = text.rfind("-->")
    position = 0
    while (start := text.find("<", position)) >= 0:
        yield text[position:start]
        tag = _TAG.match(text, start)
        if tag and _is_tag(tag, closed):
            # A quote that is never closed would take the text after it into the tag.
            is_open = "'" in tag[3] and re.sub('"[^"]*"', "", tag[3]).count("'") % 2
            yield f"<{tag[1]}{tag[2]}>" if is_open else tag[0]
            position = tag.end()
        elif text.startswith("<!--", start) and start + 2 <= last_comment_end:
            position = text.index("-->", start + 2) + 3
        elif declaration := _DECLARATION.match(text, start):
            position = declaration.end()
        else:
            yield "&lt;"
            position = start + 1
    yield text[position:]


def _is_tag(tag: re.Match[str], closed: Collection[str]) -> bool:
    name, attributes = tag[2].lower(), tag[3]
    if name in ("script", "style", "title", "iframe") and name not in closed:
        return False  # the parser would read all that follows as its content
    is_named = name in _KNOWN or name in closed or ":" in name or '="' in attributes
    return is_named and bool(_ATTRIBUTES.search(attributes))


def html_text(markup: str) -> str:
    closed = {tag[1].lower() for tag in _CLOSING.finditer(markup)}
    layout = Layout()
    # Plain text with a few tags in it still means its line ends.
    parser = _Parser(Page(layout, closed, keeps_lines=True))
    parser.feed(_ENDLESS_NUMBER.sub("&amp;", "".join(_with_strays_escaped(markup, closed))))
    parser.close()
    return layout.text()

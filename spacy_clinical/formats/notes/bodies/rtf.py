"""RTF 1.9 as a reader sees it.

The tables of groups without text and of code pages are striprtf's. Its own converter keeps
deleted and hidden words, drops text boxes and passes a document that is cut short.
"""

import re
from dataclasses import dataclass, replace

from striprtf.striprtf import charset_map, destinations

from ..limits import MAX_DEPTH, TOO_DEEP, Unreadable
from .body import TICKED, UNTICKED, Layout, in_font

RTF_START = re.compile(r"\{\\rtf\d?(?![a-z])")
_TOKEN = re.compile(
    r"\\(?P<word>[a-zA-Z]{1,32})(?P<number>-?\d{1,10})? ?"
    r"|(?P<bytes>\\'[0-9a-fA-F]{2}(?:[\r\n]*\\'[0-9a-fA-F]{2}){0,999})"
    r"|\\(?P<symbol>.)|(?P<brace>[{}])|(?P<text>[^\\{}]+)",
    re.DOTALL,
)
_CHARACTERS = {
    **dict(zip(("emdash", "endash", "bullet", "tab"), "—–•\t", strict=True)),
    **dict(zip(("lquote", "rquote", "ldblquote", "rdblquote"), "‘’“”", strict=True)),
    **dict.fromkeys(("emspace", "enspace", "qmspace", "~"), " "),
    **dict(zip("{}\\_", "{}\\-", strict=True)),
}
_LINE_ENDS = ("par", "line", "sect", "page", "column", "\n", "\r")
_HIDING = ("v", "deleted", "strike", "striked")
# A text box is a group with text inside a drawing, which has none.
_DRAWINGS = ("shp", "shpinst", "shpgrp", "do")
_TEXT_BOXES = ("shptxt", "dptxbxtext")
_NO_TEXT = (destinations | {"nonshppict"}) - {"listtext", "pntext", "upr"}
_DEFAULT_CODE_PAGES = {"mac": "mac_roman", "pc": "cp437", "pca": "cp850"}


@dataclass
class _Group:
    # "text", "drawing", "fonts" or "none"
    content: str = "text"
    hidden_by: frozenset[str] = frozenset()
    font: int = 0
    # How many characters stand in for each Unicode one, for readers that know none.
    stand_ins: int = 1


class _Document:
    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.groups = [_Group()]
        self.code_page = "cp1252"
        self.default_font = 0
        self.font_names: dict[int, str] = {}
        self.font_code_pages: dict[int, str] = {}
        self.to_skip = 0
        self.lead_bytes = b""
        self.is_optional = False
        self.form_field: dict[str, int] = {}

    def write(self, text: str) -> None:
        group = self.groups[-1]
        if group.content == "fonts":
            self.font_names[group.font] = (self.font_names.get(group.font, "") + text)[:99]
        elif group.content == "text" and not group.hidden_by:
            self.layout.write(in_font(text, self.font_names.get(group.font, "").rstrip("; ")))

    def _unskipped(self, length: int) -> int:
        skipped = min(self.to_skip, length)
        self.to_skip -= skipped
        return skipped

    def text(self, text: str) -> None:
        if self.groups[-1].content in ("text", "fonts"):
            text = text.replace("\r", "").replace("\n", "")
            text = text[self._unskipped(len(text)) :]
            if self.lead_bytes and text:  # the second byte of a pair may be written as a letter
                self.encoded(text[0].encode("ascii", "replace"))
                text = text[1:]
            self.write(text)

    def encoded(self, data: bytes) -> None:
        data, self.lead_bytes = self.lead_bytes + data[self._unskipped(len(data)) :], b""
        code_page = self.font_code_pages.get(self.groups[-1].font, self.code_page)
        try:
            text = data.decode(code_page, "replace")
        except LookupError:
            raise Unreadable("is RTF in a code page that is not known") from None
        if text.endswith("\ufffd") and code_page in ("cp932", "cp936", "cp949", "cp950"):
            text, self.lead_bytes = text[:-1], data[-1:]
        self.write(text)

    def _enters_group(self, word: str, is_optional: bool) -> bool:
        group = self.groups[-1]
        if group.content == "none":
            return False
        if word in _DRAWINGS:
            group.content = "drawing"
        elif word in _TEXT_BOXES or word == "footnote":
            group.content = "text"
            self.layout.end_line() if word in _TEXT_BOXES else self.write(" ")
        elif word == "fonttbl":
            group.content = "fonts"
        elif word == "nesttableprops":
            self.layout.end_row()
            group.content = "none"
        elif word in _NO_TEXT or is_optional:
            group.content = "none"
        else:
            return False
        return True

    def _sets_state(self, word: str, number: int | None) -> None:
        group = self.groups[-1]
        if word in _HIDING:
            group.hidden_by = group.hidden_by - {word} if number == 0 else group.hidden_by | {word}
        elif word == "plain":
            group.hidden_by, group.font = frozenset(), self.default_font
        elif word in _DEFAULT_CODE_PAGES:
            self.code_page = _DEFAULT_CODE_PAGES[word]
        elif number is None:
            return
        elif word == "f":
            group.font = number
        elif word == "deff":
            self.default_font = group.font = number
        elif word == "uc":
            group.stand_ins = max(number, 0)
        elif word == "ansicpg" and number:
            self.code_page = "mac_roman" if number == 10000 else f"cp{number}"
        elif word == "fcharset" and number == 2:  # a font of signs
            self.font_code_pages[group.font] = "latin-1"
        elif word == "fcharset" and number and number in charset_map:
            self.font_code_pages[group.font] = charset_map[number]

    def _check_box(self) -> None:
        """Its state stands in the field's instructions. 25 means that the default holds."""
        field, self.form_field = self.form_field, {}
        if field.get("fftype") == 1:
            state = field.get("ffres", 25)
            self.write(TICKED if (field.get("ffdefres") if state == 25 else state) else UNTICKED)

    def command(self, word: str, number: int | None) -> None:
        is_optional, self.is_optional = self.is_optional, word == "*"
        group = self.groups[-1]
        self.to_skip = 0
        if word in ("fftype", "ffres", "ffdefres"):
            self.form_field[word] = number or 0
        if self._enters_group(word, is_optional) or group.content == "none":
            return
        if word == "u" and number is not None:
            self.write(chr(number % 0x10000))
            self.to_skip = group.stand_ins
        elif word in _CHARACTERS:
            self.write(_CHARACTERS[word])
        elif group.content != "text":
            self._sets_state(word, number)
        elif word in _LINE_ENDS:
            self.layout.line_break()
        elif word in ("cell", "nestcell"):
            self.layout.end_cell()
        elif word in ("row", "nestrow"):
            self.layout.end_row()
        elif word == "super":
            self.layout.exponent()
        elif word == "nosupersub":
            self.layout.end_exponent()
        else:
            self._sets_state(word, number)

    def brace(self, opens: bool) -> None:
        self.to_skip, self.lead_bytes = 0, b""
        if opens:
            self.groups.append(replace(self.groups[-1]))
            if len(self.groups) > MAX_DEPTH:
                raise Unreadable(TOO_DEEP)
            return
        self.groups.pop()
        self.layout.end_exponent()
        if self.form_field and self.groups[-1].content == "text":
            self._check_box()

    def read(self, source: str, position: int) -> int:
        """From the opening brace to the one that closes it. Returns the position after that."""
        while token := _TOKEN.match(source, position):
            position = token.end()
            if token["text"]:
                self.text(token["text"])
            elif token["brace"]:
                self.brace(token["brace"] == "{")
                if len(self.groups) == 1:
                    return position
            elif token["bytes"]:
                self.encoded(bytes.fromhex(token["bytes"].replace("\\'", "")))
            elif token["word"] == "bin":
                position += max(int(token["number"] or 0), 0)
            else:
                number = int(token["number"]) if token["number"] else None
                self.command(token["word"] or token["symbol"], number)
        raise Unreadable("is RTF that is cut short; the export may have truncated the column")


def rtf_text(source: str) -> str:
    """A note and its addenda may be several documents, with plain text between them."""
    layout = Layout()
    position = 0
    while position < len(source):
        start = RTF_START.search(source, position)
        between = source[position : start.start() if start else None].strip("\0\ufffd\r\n\t }")
        if position and re.search(r"\\par\b", between):
            raise Unreadable("is RTF whose braces do not match")
        layout.write(between)
        layout.end_line(2)
        position = _Document(layout).read(source, start.start()) if start else len(source)
        layout.end_row()
        layout.end_line(2)
    # A character past 16 bits comes as two halves.
    return layout.text().encode("utf-16", "surrogatepass").decode("utf-16", "replace")

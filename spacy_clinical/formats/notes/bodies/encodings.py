"""Undoes what happened to a body's bytes and characters on their way through other systems."""

import base64
import codecs
import re
import zlib

from ....errors import ClinicalError
from ....files import UNDECODED, binary_kind, detect_encoding
from ..limits import MAX_DOCUMENT_BYTES, TOO_BIG, Unreadable

GZIP = b"\x1f\x8b"
READ_AS_CP1252 = "not UTF-8, so read as cp1252; --encoding changes that"
_DECLARED = re.compile(
    rb"""<(?:\?xml[^<>]{0,99}encoding|meta[^<>]{0,99}charset)\s*=\s*["']?([\w-]{1,30})""", re.I
)
_BASE64 = re.compile(r"(?:data:[\w/.+;=-]{0,200};base64,)?([A-Za-z0-9+/_\r\n-]{6,}={0,2})")
_STANDARD_LETTERS = str.maketrans("-_", "+/", " \t\r\n")
_DECODED = re.compile("[^\0-\x7f\udc80-\udcff]")
_HEX = re.compile(r"(?:0x|\\x)([0-9a-fA-F]{8,})")
# No word, code or accession number is this long.
_SURELY_ENCODED = 200
_ESCAPE = re.compile(
    # Paths are matched so that they stay whole. "S:\n" and "P:\n" are headings, not drives.
    r"(?P<path>(?<!\w)(?:[A-Za-z]:\\(?![nrt\\])|[C-H]:\\[a-z]{2}|(?<!\S)\\\\[\w.-]+\\)\S*)"
    r"|(?P<line>\\{1,2}r\\{1,2}n|\\\.br\\|_x000D_(?:\r?\n)?|\\{1,2}n|\\r(?![a-z]))|\\t(?![a-z])"
)
# Typed for a slash, as in "vomiting\nausea".
_SLASH = re.compile(
    r"(?<=[A-Za-z])\\n(?:o|ot|one|on|ausea|umb\w*|ormal|eg(?:ative)?|eck|ose|ight\w*|asal|erve\w*"
    r"|euro\w*|urs\w+|ew|otes?)\b"
)
# The first bytes of a UTF-8 character, as Windows-1252 or Latin-1 shows them.
_TRAIL = "\x80-\xbf€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ"
_MOJIBAKE = re.compile(f"[ÃÄÅÎÏÐÑ][{_TRAIL}]|[â-ïð][{_TRAIL}]{{2}}|â€|Â[ \xa0-\xbf]")


def inflated(data: bytes, window: int) -> bytes:
    inflater = zlib.decompressobj(window)
    try:
        whole = inflater.decompress(data, MAX_DOCUMENT_BYTES + 1)
    except zlib.error:
        whole = b""
    if len(whole) > MAX_DOCUMENT_BYTES:
        raise Unreadable(TOO_BIG)
    if not inflater.eof:
        raise Unreadable("is compressed, and damaged")
    return whole


def western(text: str, encoding: str | None) -> str:
    """Text that is not UTF-8 is read as Windows-1252 only if it looks like Western text."""
    if text.isascii() or not UNDECODED.search(text):
        return text
    if not encoding and not _DECODED.search(text):
        data = text.encode("utf-8", "surrogateescape")
        if not re.search(rb"[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]", data):
            return data.decode("cp1252")
    raise Unreadable(f"is not valid {encoding or 'UTF-8'}; name its encoding with --encoding")


def _declared(head: bytes) -> str | None:
    declared = _DECLARED.search(head)
    try:
        name = codecs.lookup(declared[1].decode()).name if declared else "utf"
    except LookupError:
        return None
    # What could be read as ASCII is not UTF-16, and browsers read Latin-1 as Windows-1252.
    return None if name.startswith("utf") else "cp1252" if name in ("iso8859-1", "ascii") else name


def decoded(data: bytes, encoding: str | None) -> str:
    """Bytes that do not decode stay as the surrogates in UNDECODED."""
    if data.lstrip().startswith(b"{\\rtf"):
        # A picture in it may be raw bytes, which are counted one by one.
        is_binary = re.search(rb"\\bin\d", data)
        return data.decode("latin-1" if is_binary else encoding or "utf-8", "surrogateescape")
    if re.match("(?i)utf.?(?:16|32)", encoding or "") and data.isascii() and b"\0" not in data:
        encoding = None  # it is that of the file around an attachment
    try:
        name = detect_encoding(data[:4096], "", encoding)
    except ClinicalError as error:
        raise Unreadable(str(error).removeprefix(": ")) from None
    try:
        text = data.decode(name, "surrogateescape")
        # A declaration often outlives a change to UTF-8, so it counts only if that fails.
        if not encoding and UNDECODED.search(text) and (declared := _declared(data[:4096])):
            name = declared
            return data.decode(name, "surrogateescape")
        return text
    except UnicodeError:
        raise Unreadable(f"not valid {name}; it may be cut short") from None
    except LookupError:
        raise Unreadable(f"unknown encoding {name!r}") from None


def from_base64(text: str) -> bytes:
    letters = text.translate(_STANDARD_LETTERS).rstrip("=")
    try:
        return base64.b64decode(letters + "=" * (-len(letters) % 4), validate=True)
    except ValueError:
        raise Unreadable("holds damaged base64") from None


def _is_text(data: bytes) -> bool:
    try:
        text = western(decoded(data, None), None)
    except Unreadable:
        return False
    if not "".join(text[:4096].split()).replace("\0", "").isprintable():
        return False
    # Any short word decodes to some bytes, but not to words.
    plain = len(re.findall(r"[A-Za-z\s]", text[:4096])) / max(len(text[:4096]), 1)
    return len(data) >= 24 or plain > 0.6 and bool(re.search("[a-z]{3}|[A-Z]{3}", text))


def looks_like_base64(text: str) -> bool:
    """Judged by its start: lines of equal length, with capitals inside words."""
    lines = text[:4096].split()
    is_wrapped = len(lines) == 1 or len({len(line) for line in lines[:-1]}) == 1
    return (
        is_wrapped
        and (len(lines) == 1 or len(lines[0]) >= 40)
        and bool(_BASE64.fullmatch(text[:4096]))
        and bool(re.search("[a-z0-9][A-Z]", lines[0]) and re.search("[a-z]", lines[0]))
    )


def encoded_bytes(text: str) -> tuple[str, bytes] | None:
    """The name of the encoding and the bytes, if the whole text is base64 or a hex literal."""
    # Fixed-width columns are padded with NUL, which the reader of rows has replaced.
    text = text.rstrip("\0\ufffd").strip()
    if (digits := _HEX.fullmatch(text)) and len(digits[1]) % 2 == 0:
        name, data = "hex", bytes.fromhex(digits[1])
    elif looks_like_base64(text) and (letters := _BASE64.fullmatch(text)):
        if len(text) < _SURELY_ENCODED and len("".join(letters[1].split()).rstrip("=")) % 4 == 1:
            return None
        name, data = "base64", from_base64(letters[1])
    else:
        return None
    if data.startswith(GZIP + b"\x08") or binary_kind(data) or _is_text(data):
        return name, data
    if len(text) >= _SURELY_ENCODED:
        raise Unreadable(f"holds {name} of something that is not text in a known encoding")
    return None


def with_line_breaks(text: str) -> str:
    """Breaks that an export wrote as a backslash and a letter."""
    if "\\" not in text and "_x000D_" not in text:
        return text
    breaks = [escape for escape in _ESCAPE.finditer(text) if escape["line"]]
    if "\n" in text.strip():  # it has real breaks, so a backslash is more likely a typed one
        breaks = [b for b in breaks if not text[b.end() : b.end() + 1].islower()]
    if all(_SLASH.match(text, escape.start()) for escape in breaks):
        return text
    return _ESCAPE.sub(lambda escape: escape["path"] or ("\n" if escape["line"] else "\t"), text)


def without_mojibake(text: str) -> str:
    if text.isascii() or not _MOJIBAKE.search(text):
        return text
    # Imported late: every spacy.blank() imports this package, and few notes need it.
    import ftfy

    return "".join(map(ftfy.fix_encoding, re.findall(r"[^\n]*\n|[^\n]+", text)))

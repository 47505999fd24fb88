"""A Doc's text, computed once: `Doc.text` joins every token anew on each access."""

from weakref import WeakKeyDictionary

from spacy.tokens import Doc

from .plain_text import PlainText

_texts: "WeakKeyDictionary[Doc, str]" = WeakKeyDictionary()
_plain_texts: "WeakKeyDictionary[Doc, PlainText]" = WeakKeyDictionary()


def remember_text(doc: Doc, text: str) -> None:
    # An empty Doc may yet be filled by `from_bytes`.
    if text:
        _texts[doc] = text


def text_of(doc: Doc) -> str:
    text = _texts.get(doc)
    if text is None:
        text = doc.text
        remember_text(doc, text)
    return text


def plain_text_of(doc: Doc) -> PlainText:
    found = _plain_texts.get(doc)
    if found is None or not found.original:
        found = _plain_texts[doc] = PlainText(text_of(doc))
    return found

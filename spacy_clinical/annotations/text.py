"""A Doc's text, computed once: `Doc.text` joins every token anew on each access."""

from weakref import WeakKeyDictionary

from spacy.tokens import Doc

_texts: "WeakKeyDictionary[Doc, str]" = WeakKeyDictionary()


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

"""A Doc's text, computed once: `Doc.text` joins every token anew on each access."""

from collections.abc import Callable
from typing import Any, TypeVar
from weakref import WeakKeyDictionary

from spacy.tokens import Doc

from .plain_text import PlainText

_texts: "WeakKeyDictionary[Doc, str]" = WeakKeyDictionary()
_plain_texts: "WeakKeyDictionary[Doc, PlainText]" = WeakKeyDictionary()
_views: "WeakKeyDictionary[Doc, dict[str, tuple[object, Any]]]" = WeakKeyDictionary()

_Value = TypeVar("_Value")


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


def remembered(doc: Doc, name: str, state: object, make: Callable[[], _Value]) -> _Value:
    """What one component worked out, for the next, as long as `state` is the same."""
    own = _views.setdefault(doc, {})
    if name not in own or own[name][0] != state:
        own[name] = state, make()
    return own[name][1]


def is_remembered(doc: Doc, name: str, state: object) -> bool:
    own = _views.get(doc, {}).get(name)
    return own is not None and own[0] == state


def plain_text_of(doc: Doc) -> PlainText:
    found = _plain_texts.get(doc)
    if found is None or not found.original:
        found = _plain_texts[doc] = PlainText(text_of(doc))
    return found

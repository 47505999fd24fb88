"""clinical_sentences: boundaries for prose, hard-wrapped lines, lists and form fields."""

import re
from collections.abc import Iterator, Sequence

import numpy as np
from spacy.attrs import IDX, SENT_START
from spacy.language import Language
from spacy.tokens import Doc

from ..annotations.text import plain_text_of, remembered
from .shared.component import Component
from .shared.words import is_word
from .tokenizer import TITLES

# Some exports put a comma where the line break was, hence the optional commas.
_STOP = re.compile(r"""(?<![.!?])([.!?]+)["'”’)\]]*(?:[ \t]*,)?(\s*)(?=\S)|[。！？]""")
_FULL_STOP = re.compile(r"[a-z]{3}\.(?:\s|$)")
_ANSWER = re.compile(r"(?:yes|no|none|denies|denied)\b(?! [a-z])", re.IGNORECASE)
_WORD_BACKWARDS = re.compile(r"[\w.]*")
_DOTTED = re.compile(r"(?:[^\W\d_]\.)+[^\W\d_]")
_NEVER_FINAL = frozenset({title.lower() for title in TITLES} - {"ms", "mr"} | {"e.g", "i.e"})
_SHORTENED = frozenset(
    """
    etc al mg mcg ml cc cm mm kg lb lbs oz tab tabs cap caps hr hrs min sec wk wks mo yr yrs pt hx
    dx tx rx fx sx neg pos abd ext susp inj sol staph strep sp spp subq no q
    """.split()
)
_LINE = re.compile(r"[^\r\n\f\u2028\u2029]+")
BULLET = re.compile(r"\s*(?:[-*•·–‣◦▪#>→]|\(?\d{1,2}[.)](?!\d)|\(?[a-z][)]|\[.?\])")
_FIELD = re.compile(r"\s*[^\W\d_][\w/&'’()-]*(?: [\w/&'’()-]+){0,4} ?:(?!\d\d)")
# Each pattern opens with a fixed character or class, which lets `re` skip to the places that count.
_HEADER = re.compile(
    r"[A-Z](?<=[\s,;].)(?<![A-Z/&] .)(?<![A-Z], .)(?=[A-Z/&-]+(?:,? [A-Z/&-]+){0,5}:)"
)
_FIELD_LEAD = re.compile(r"(?:\n|[.,] )[A-Z][a-z]* (?:[a-z]+ )?$")
_INLINE_FIELD = r" *(?=[A-Z][\w/]*(?: [\w/]+){0,3}:)"
_INLINE_ITEM = r"(?=\d{1,2}[.)] +[A-Z])"
_BEFORE_START = [
    re.compile(pattern)
    for pattern in (
        rf"  (?<=\S  )(?:{_INLINE_FIELD}| *{_INLINE_ITEM})",
        rf"\t{_INLINE_FIELD}",
        rf",(?:(?<=[ \w],){_INLINE_FIELD}|(?<=\D,){_INLINE_ITEM})",
        r": (?i:no|yes|none|denies|denied) (?=[A-Z]\w*(?: \w+){0,2}: (?i:no|yes|den))",
    )
]
_CONTINUES = frozenset(
    """
    a an and any are as at be been but by denied denies for from had has have her his in is nor not
    of on or than that the to was were with without
    """.split()
)
_WRAP_WIDTHS = range(40, 133)


def _ends_sentence(text: str, stop: re.Match[str]) -> bool:
    if stop[1] is None:
        return True
    at, following = stop.start(), text[stop.end()]
    spaced = stop.end() > stop.end(1) and text[stop.end() - 1] in " ,\t\r\n\xa0"
    if not stop[1].strip("?") and text[at - 1 : at].strip() in "/(":
        return False  # "? pneumonia" hedges what follows
    if stop[1][-1] in "?." and stop[1] != "." and _ANSWER.match(text, stop.end()):
        return False  # "Nausea? No", "Nausea......No"
    if stop[1] != ".":
        return following.isupper()
    before = text[max(0, at - 24) : at]
    word = _WORD_BACKWARDS.match(before[::-1])[0][::-1]  # type: ignore[index]
    lower = word.lower()
    if lower in _NEVER_FINAL or word in TITLES:
        return False
    if not spaced:
        after = text[stop.end() : stop.end() + 3]
        if len(word.rpartition(".")[2]) < 2 and not word.isdigit() and before[-1:] != ")":
            return False
        return after[:2].isalpha() and (following.isupper() or len(word) > 3 and after.isalpha())
    if word.isdigit() and len(word) <= 2:
        lead = before[: -len(word)]
        is_item = lead.rstrip(" \t")[-1:] in "\r\n:,." or lead.endswith("  ")
        return not is_item
    if _DOTTED.fullmatch(word) or lower in _SHORTENED or len(word) == 1:
        return following.isupper() or "\n" in stop[2] and not following.islower()
    return True


def _is_wrapped(line: str, following: str, nearby: Sequence[int]) -> bool:
    """Whether `following` continues the sentence of `line`, given the lengths of nearby lines."""
    if BULLET.match(following) or _FIELD.match(following) or line.count("|") > 1:
        return False
    words, first = line.split(), following.split(None, 1)[0]
    last = words[-1]
    field = _FIELD.match(line)
    if last.endswith(":") or (field and len(line[field.end() :].split()) == 1 and len(line) < 40):
        return False
    if last.endswith("/"):
        return len(words) > 1 or len(last) > len("Plan/")
    # Among small letters, "ON" is "at night" and "OR" an operating room.
    is_shorthand = last == "A" or last.isupper() and not line.isupper()
    if last.endswith(",") or (last.lower() in _CONTINUES and not is_shorthand):
        return True
    if first in _CONTINUES and first not in ("denies", "denied", "not"):
        return True
    width = max(nearby)
    is_full = width in _WRAP_WIDTHS and len(line) + len(first) + 1 >= width - 3
    # The longest of some typed lines only looks full; wrapping leaves several of nearly one length.
    is_full &= len(nearby) < 4 or sum(length >= width - 12 for length in nearby) > 1
    if first[0].islower():
        has_marks = words[0][0].isupper() or _FULL_STOP.search(line)
        ends_somewhere = _FULL_STOP.search(following)
        is_prose = (
            has_marks and (ends_somewhere or len(nearby) < 3) and len(words) > 2 and not field
        )
        is_prose = bool(is_prose) and len(line) < _WRAP_WIDTHS.stop
        return (
            is_full or last.lower() == "no" or (is_prose and first not in ("no", "denies", "nil"))
        )
    return is_full and not first.istitle() and len(words) > 7


def _line_starts(text: str) -> Iterator[int]:
    lines = [line for line in _LINE.finditer(text) if not line[0].isspace()]
    lengths = [len(line[0].rstrip()) for line in lines]
    for number in range(1, len(lines)):
        line, following = lines[number - 1], lines[number]
        nearby = lengths[max(0, number - 4) : number + 3]
        adjacent = text[line.end() : following.start()] in ("\n", "\r\n", "\r")
        if not (adjacent and _is_wrapped(line[0].rstrip(), following[0], nearby)):
            yield following.start()


def continues(text: str, end: int, start: int) -> bool:
    """Whether the line that begins at `start` carries on the one that stops at `end`."""
    line, following = (
        text[max(0, end - 200) : end].rpartition("\n")[2].rstrip(),
        text[start : start + 200].partition("\n")[0],
    )
    return (
        bool(line) and _is_wrapped(line, following, [len(line), len(following)]) and len(line) > 40
    )


def _ends_a_field_name(text: str, at: int) -> bool:
    """As "US" does in "Renal US:"."""
    lead = text[max(0, at - 30) : at]
    return ":" in text[at : at + 5] and bool(_FIELD_LEAD.search(lead if at > 30 else f"\n{lead}"))


def sentence_offsets(text: str) -> list[int]:
    """The character offsets at which sentences begin, apart from the first."""
    offsets = [stop.end() for stop in _STOP.finditer(text) if _ends_sentence(text, stop)]
    offsets += _line_starts(text)
    offsets += [match.end() for pattern in _BEFORE_START for match in pattern.finditer(text)]
    offsets += [match.start() for match in re.finditer("•", text)]
    offsets += [
        m.start() for m in _HEADER.finditer(text) if not _ends_a_field_name(text, m.start())
    ]
    return offsets


def sentence_starts(doc: Doc) -> np.ndarray:
    """For each token, whether it begins a sentence: the Doc's own boundaries, else ours."""
    marks = doc.to_array(SENT_START)
    starts = marks == 1
    if not marks[1:].all():
        view, words = plain_text_of(doc), np.flatnonzero(is_word(doc))
        offsets = list(map(view.end, sentence_offsets(view.text)))
        found = np.searchsorted(doc.to_array([IDX]).ravel().astype(np.int64)[words], offsets)
        tokens = words[found[(found > 0) & (found < len(words))]]
        starts[tokens[marks[tokens] == 0]] = True
    starts[:1] = True
    return starts


def _bounds(doc: Doc) -> list[int]:
    view = plain_text_of(doc)
    starts = doc.to_array([IDX]).ravel()[sentence_starts(doc)].tolist()
    return sorted({0, *starts, *map(view.start, _line_starts(view.text)), len(view.original)})


def sentence_bounds(doc: Doc) -> list[int]:
    """Character offsets. Other splitters run list items together, so our line breaks count too."""
    return remembered(doc, "sentences", doc.to_array(SENT_START).tobytes(), lambda: _bounds(doc))


class Sentences(Component):
    def __init__(self, name: str) -> None:
        self.name = name

    def annotate(self, docs: Sequence[Doc]) -> None:
        for doc in docs:
            # A parse owns its boundaries.
            if len(doc) and not doc.has_annotation("DEP"):
                marks = np.where(sentence_starts(doc), 1, -1)
                doc.from_array([SENT_START], marks.astype(np.uint64))


@Language.factory("clinical_sentences", assigns=["token.is_sent_start", "doc.sents"])
def make_sentences(nlp: Language, name: str) -> Sentences:
    return Sentences(name)

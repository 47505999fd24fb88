"""A tokenizer for notes: one regular expression, and the text is never altered."""

import re
from collections.abc import Callable
from itertools import pairwise

from spacy.language import Language
from spacy.tokens import Doc
from spacy.util import DummyTokenizer, registry
from spacy.vocab import Vocab

from ..annotations.plain_text import PlainText, plain
from ..annotations.text import remember_text

# Words whose full stop does not end a sentence.
TITLES = ("Dr", "Drs", "Mr", "Mrs", "Ms", "Prof", "St", "vs", "Fig", "approx", "cf")
SLASHED = ("n/v/d", "n/v", "s/p", "h/o", "r/o", "c/o", "w/o", "y/o", "f/u", "d/c", "c/w", "b/l")

_LETTER = r"[^\W\d_]"
_TOKEN = re.compile(
    rf"""(
        [a-z]{{3,}}(?=[ ,])                               # most words; the rest is slower
      | (?:{_LETTER}\.){{2,}}(?![a-z]{{2}})(?:{_LETTER}\b)?   # b.i.d.
      | [a-z]\.[a-z]\b                                    # p.o
      | (?:{"|".join(TITLES)})\.
      | [A-Z]\.(?=[ ]?[a-z]{{3}})                         # C. diff, K.pneumoniae
      | (?i:{"|".join(SLASHED)})(?![\w/])
      | {_LETTER}+(?=(?i:n['’]t)\b) | (?i:n['’]t|['’]s)\b
      | \d+(?:,\d{{3}}(?!\d))*(?:\.\d+)?(?:(?:st|nd|rd|th)\b)?   # 500 of 500mg
      | [^\W_][\w\u0300-\u036f]*
      | \s+
      | .
    )(\ ?)""",
    re.VERBOSE | re.DOTALL,
)


def _pairs_of_odd_text(text: str) -> list[tuple[str, str]]:
    """The tokens of the plain text, each with the unseen characters and odd space that follow."""
    view = PlainText(text)
    matches = list(_TOKEN.finditer(view.text))
    edges = {0, len(text), *(view.start(match.start()) for match in matches[1:])}
    # Only an ordinary space can trail a token; another kind is a token of its own.
    spaces = (view.start(match.start(2)) for match in matches if match[2])
    edges.update([at for at in spaces if text[at] != " " or at + 1 not in edges])
    pieces = (text[start:end] for start, end in pairwise(sorted(edges)))
    return [
        (piece[:-1], " ") if piece.endswith(" ") and piece.strip() else (piece, "")
        for piece in pieces
    ]


class ClinicalTokenizer(DummyTokenizer):
    def __init__(self, vocab: Vocab) -> None:
        self.vocab = vocab

    def __call__(self, text: str) -> Doc:
        pairs = _TOKEN.findall(text) if plain(text) == text else _pairs_of_odd_text(text)
        doc = Doc(self.vocab, [word for word, _ in pairs], [space == " " for _, space in pairs])
        remember_text(doc, text)
        return doc


def _create(nlp: Language) -> ClinicalTokenizer:
    return ClinicalTokenizer(nlp.vocab)


@registry.tokenizers("spacy_clinical.Tokenizer.v1")
def make_tokenizer() -> Callable[[Language], ClinicalTokenizer]:
    return _create


def _create_chinese(nlp: Language) -> Callable[[str], Doc]:
    from ..multilingual.tokenizer import ChineseTokenizer

    return ChineseTokenizer(nlp.vocab)


@registry.tokenizers("spacy_clinical.ChineseTokenizer.v1")
def make_chinese_tokenizer() -> Callable[[Language], Callable[[str], Doc]]:
    return _create_chinese

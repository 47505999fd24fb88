"""The trainable Chinese tokenizer. It keeps the text, and so every offset, exact."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from spacy.language import Language
from spacy.scorer import Scorer
from spacy.tokens import Doc
from spacy.training import Example
from spacy.vocab import Vocab

from ..errors import ClinicalError, TrainingError
from ..files import read_lines
from .segmentation import Segmenter
from .word_lists import WordList

_PIECE = re.compile(r"(\s+)|[^\s。！？]*[。！？]|\S+")
_UNPUNCTUATED = re.compile(r"\w+")


def _dictionary(name: str) -> WordList:
    """One word a line, optionally followed by its count. "jieba" names that package's."""
    path = Path(name)
    if name == "jieba":
        spec = find_spec("jieba")
        if not spec or not spec.origin:
            raise ClinicalError('this needs jieba: pip install "spacy_clinical[zh]"')
        path = Path(spec.origin).with_name("dict.txt")
    counts: Counter[str] = Counter()
    for word, *rest in filter(None, (line.split() for _, line in read_lines(path))):
        counts[word] += int(rest[0]) if rest and rest[0].isdecimal() else 1
    return WordList.from_counts(counts)


class ChineseTokenizer:
    """Untrained, it gives one token a character, so that spaCy can read the training data."""

    def __init__(self, vocab: Vocab) -> None:
        self.vocab = vocab
        self.segmenter: Segmenter | None = None

    def __call__(self, text: str) -> Doc:
        parts = list(_PIECE.finditer(text))
        pieces = [part[0] for part in parts if not part[1]]
        split = iter(self.segmenter.segment(pieces) if self.segmenter else map(list, pieces))
        words: list[str] = []
        spaces: list[bool] = []
        for part in parts:
            own = [part[1]] if part[1] else next(split)
            if words and own[0].startswith(" "):
                spaces[-1] = True
                own = [own[0][1:]] if len(own[0]) > 1 else []
            words += own
            spaces += [False] * len(own)
        return Doc(self.vocab, words, spaces)

    def initialize(
        self,
        get_examples: Callable[[], Iterable[Example]],
        *,
        nlp: Language | None = None,
        dictionaries: Sequence[str] = (),
        raw_text: str | None = None,
        own_words: bool = True,
        character_classes: bool = False,
        templates: bool = False,
        source: str | None = None,
        # spaCy's defaults for Chinese pass these two to any tokenizer.
        pkuseg_model: str | None = None,
        pkuseg_user_dict: str | None = None,
    ) -> None:
        """Learn from the examples' tokens, or take the tokenizer of the saved pipeline `source`."""
        try:
            if source:
                self.from_disk(Path(source, "tokenizer"))
                return
            examples = list(get_examples())
            sentences = [
                [w for token in example.reference for w in token.text.split()]
                for example in examples
            ]
            sentences = [sentence for sentence in sentences if sentence]
            if all(len(word) == 1 for sentence in sentences for word in sentence):
                raise ClinicalError("the training documents are not cut into words")
            lists = {f"dictionary {at}": _dictionary(name) for at, name in enumerate(dictionaries)}
            if raw_text:
                lines = [
                    *map("".join, sentences),
                    *(line for _, line in read_lines(Path(raw_text))),
                ]
                lists["terms"] = WordList.mined(_UNPUNCTUATED.findall("\n".join(lines)))
        except (ClinicalError, OSError) as error:
            raise TrainingError(f"the Chinese tokenizer: {error}") from None
        self.segmenter = Segmenter.train(
            sentences,
            lists,
            own_words=own_words,
            character_classes=character_classes,
            templates=templates,
        )
        # Examples that were made before now hold single characters; later components need words.
        for example in examples:
            example.predicted = self(example.predicted.text)

    def score(self, examples: Iterable[Example], **settings: Any) -> dict[str, Any]:
        return Scorer.score_tokenization(examples)

    def to_bytes(self, **settings: Any) -> bytes:
        return self.segmenter.to_bytes() if self.segmenter else b"untrained"

    def from_bytes(self, data: bytes, *, where: str = "", **settings: Any) -> "ChineseTokenizer":
        self.segmenter = None if data == b"untrained" else Segmenter.load(data, where)
        return self

    def to_disk(self, path: str | Path, **settings: Any) -> None:
        Path(path).write_bytes(self.to_bytes())

    def from_disk(self, path: str | Path, **settings: Any) -> "ChineseTokenizer":
        return self.from_bytes(Path(path).read_bytes(), where=str(path))

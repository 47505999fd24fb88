"""What `spacy-clinical multilingual` does; imported only when it runs."""

import argparse
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from ..errors import ClinicalError
from ..files import read_lines
from ..formats.outputs.tables import write_cells
from ..multilingual.alignment import Aligner
from ..multilingual.bilingual import Bilingual, read_dictionary, tab_cells
from ..multilingual.translation import Translator
from ..multilingual.transliteration import Transliterator
from ..multilingual.trees import read_trees
from ..multilingual.variants import Variants
from ..terminology.sources import open_terminology
from .guards import check_outputs, terminology_files
from .outputs import text_file


def _pairs(path: Path) -> Iterator[tuple[str, str]]:
    for number, line in read_lines(path):
        cells = tab_cells(line.strip())
        if len(cells) > 1:
            yield cells[0], cells[1]
        elif cells[0]:
            raise ClinicalError(
                f"{path}, line {number}: expected a word, a tab and its transliteration"
            )


def _given_transliterator(options: argparse.Namespace) -> Transliterator | None:
    return Transliterator.load(options.transliterator) if options.transliterator else None


def transliterator(options: argparse.Namespace) -> None:
    Transliterator.train(_pairs(options.pairs)).save(options.output)


def variants(options: argparse.Namespace) -> None:
    terminology = open_terminology(options.terminology)
    groups = defaultdict(list)
    for concept, name in zip(terminology.name_concepts.tolist(), terminology.names, strict=True):
        groups[concept].append(name)
    Variants.train(list(groups.values()), _given_transliterator(options)).save(options.output)


def memory(options: argparse.Namespace) -> None:
    english, other = (list(read_trees(path)) for path in (options.english, options.other))
    if len(english) != len(other):
        raise ClinicalError(
            f"{options.english} has {len(english)} sentences, but {options.other} has {len(other)}"
        )
    dictionary = Bilingual(read_dictionary(options.dictionary))
    aligner = Aligner(dictionary, _given_transliterator(options))
    Translator.train(zip(english, other, strict=True), aligner).save(options.output)


def synonyms(options: argparse.Namespace) -> None:
    terminology, translator = open_terminology(options.terminology), Translator.load(options.memory)
    rows = (
        [id, name, *translator.translate(name)]
        for id, name in zip(terminology.ids, terminology.titles, strict=True)
    )
    with text_file(options.output) as stream:
        write_cells(
            stream,
            ["id", "name", "synonyms", "confidence"],
            ([id, name, text if score else "", score] for id, name, text, score in rows),
        )


def run(options: argparse.Namespace) -> int:
    inputs = [
        file
        for name, value in vars(options).items()
        if name not in ("output", "action") and isinstance(value, str | Path)
        for file in terminology_files(Path(value))
    ]
    check_outputs([options.output], inputs)
    actions = (transliterator, variants, memory, synonyms)
    {action.__name__: action for action in actions}[options.action](options)
    return 0

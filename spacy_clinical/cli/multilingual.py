"""Train the models for Japanese spellings and translation, and propose translated synonyms."""

import argparse
from pathlib import Path


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(required=True, dest="action")
    transliterator = actions.add_parser(
        "transliterator", help="learn from Latin and katakana pairs"
    )
    transliterator.add_argument("pairs", type=Path, help="a word, a tab and its transliteration")
    variants = actions.add_parser("variants", help="learn which similar spellings are one term")
    variants.add_argument("terminology", help="one whose concepts have several spellings")
    memory = actions.add_parser("memory", help="build a translation memory from parallel trees")
    memory.add_argument("english", type=Path, help="CoNLL-U")
    memory.add_argument("other", type=Path, help="CoNLL-U, with the same sentences")
    memory.add_argument("dictionary", type=Path, help="EDICT, or English, a tab and a translation")
    synonyms = actions.add_parser("synonyms", help="propose a translation of each concept's name")
    synonyms.add_argument("terminology")
    synonyms.add_argument("memory", type=Path)
    for action in (variants, memory):
        action.add_argument("--transliterator", type=Path, help="to match and write katakana")
    for action in (transliterator, variants, memory, synonyms):
        action.add_argument("-o", "--output", type=Path, required=True, help="the file to write")


def run(options: argparse.Namespace) -> int:
    from . import multilingual_actions

    return multilingual_actions.run(options)

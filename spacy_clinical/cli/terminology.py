"""Build a terminology index, or search one."""

import argparse
from pathlib import Path

import spacy

from ..terminology.index import Terminology
from ..terminology.packaged import NAMES
from ..terminology.sources import READERS, read_source
from .guards import check_outputs, terminology_files
from .shared import add_encoding


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(required=True, dest="action")
    build = actions.add_parser("build", help="index a file, or the folder of a release")
    build.add_argument("source", type=Path)
    build.add_argument("output", type=Path, help="the index to write, such as mine.index")
    build.add_argument("--format", choices=READERS, help="default: told from the files")
    build.add_argument("--version", help="default: as the source states it, else a checksum")
    add_encoding(build)
    search = actions.add_parser("search", help="show the concepts that texts would get")
    search.add_argument("terminology", help=f"an index, a source, or {', '.join(NAMES)}")
    search.add_argument("texts", nargs="+", metavar="text")
    search.add_argument("--label", default="", help="keep to this label's semantic group")


def _build(options: argparse.Namespace) -> None:
    check_outputs([options.output], terminology_files(options.source))
    source = read_source(options.source, options.format, options.encoding)
    source.version = options.version or source.version
    built = Terminology.build(source)
    built.save(options.output)
    counts = f"{len(built)} concepts, {len(built.names)} names"
    print(f"{options.output}: {built.name} {built.version}, {counts}")


def _search(options: argparse.Namespace) -> None:
    nlp = spacy.blank("en")
    nlp.add_pipe("clinical_normalizer", config={"terminologies": [options.terminology]})
    for text in filter(str.strip, options.texts):
        doc = nlp.make_doc(text)
        mention = doc._.clinical.add_mention(options.label, [(0, len(text))])
        nlp(doc)
        chosen = {concept.id: concept for concept in mention.concepts}
        print(text if chosen else f"{text} (no code)")
        for candidate in (
            chosen | {c.id: chosen.get(c.id, c) for c in mention.candidates}
        ).values():
            mark = "*" if candidate.id in chosen else " "
            print(
                f"{mark} {candidate.id}  {candidate.score:.2f}  {candidate.step}  {candidate.name}"
            )


def run(options: argparse.Namespace) -> int:
    {"build": _build, "search": _search}[options.action](options)
    return 0

"""Print a config for `spacy train`, to start your own from."""

import argparse

from ..files import DATA, read_text

_FOLDER = DATA / "configs"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", choices=sorted(path.stem for path in _FOLDER.glob("*.cfg")))


def run(options: argparse.Namespace) -> int:
    print(read_text(_FOLDER / f"{options.name}.cfg"), end="")
    return 0

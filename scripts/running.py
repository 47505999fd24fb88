"""Ends a script with one line and a failing status when its data is missing or wrong."""

import sys
from collections.abc import Callable

from spacy_clinical.errors import ClinicalError


def run(main: Callable[..., None], *arguments: str) -> None:
    try:
        main(*arguments)
    except ClinicalError as error:
        sys.exit(f"error: {error}")

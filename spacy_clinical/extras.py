"""Imports the packages that only an extra installs."""

from importlib import import_module
from typing import Any

from .errors import ClinicalError


def optional_module(name: str, extra: str) -> Any:
    try:
        return import_module(name)
    except ImportError:
        raise ClinicalError(f'this needs {name}: pip install "spacy_clinical[{extra}]"') from None

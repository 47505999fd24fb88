"""One note's body, in whatever markup or encoding, to plain text."""

from .body import Body
from .conversion import converted, to_plain_text

__all__ = ["Body", "converted", "to_plain_text"]

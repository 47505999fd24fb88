"""Which tokens of a Doc are words."""

import numpy as np
from spacy.attrs import IS_SPACE
from spacy.tokens import Doc

from ...annotations.plain_text import plain
from ...annotations.text import plain_text_of


def is_word(doc: Doc) -> np.ndarray:
    """False for each token of white space or of characters that cannot be seen."""
    view = plain_text_of(doc)
    if view.text == view.original:
        return doc.to_array([IS_SPACE]).ravel() == 0
    return np.array([bool(plain(token.text).strip()) for token in doc], dtype=bool)

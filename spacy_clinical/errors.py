"""Errors that a user can act on. Their messages never hold note text."""

from typing import Any

from thinc.api import ConfigValidationError


class ClinicalError(ValueError):
    """Bad input, settings or saved data. The message is one line."""


class TrainingError(ClinicalError, ConfigValidationError):
    """Unusable training data or settings.

    `spacy train` prints a ConfigValidationError without a traceback, hence the second base.
    """

    def __init__(self, message: str) -> None:
        ConfigValidationError.__init__(self, title="Cannot train", desc=message, show_config=False)
        self.args = (message,)

    @classmethod
    def from_error(cls, err: ConfigValidationError, **changes: Any) -> ConfigValidationError:
        return ConfigValidationError.from_error(err, **changes)

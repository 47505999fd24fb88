"""Room on disk for what must be remembered about a whole export."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager

from ...errors import ClinicalError


@contextmanager
def scratch_database(schema: str) -> Iterator[sqlite3.Connection]:
    """SQLite keeps 2 MB in memory, and the rest in a private file that goes with the process."""
    try:
        with closing(sqlite3.connect("", check_same_thread=False)) as database:
            database.executescript(f"PRAGMA journal_mode = OFF; PRAGMA temp_store = FILE; {schema}")
            yield database
    except sqlite3.OperationalError as error:
        raise ClinicalError(f"the temporary folder cannot be used ({error}); set TMPDIR") from None

"""Finds the cell that holds a test's result, in tables by row and by column."""

import re
from collections.abc import Callable, Sequence

from ...temporal.dates import Date
from ..shared.passage import Passage, Target
from .vocabulary import Item, symbols_of

Cell = tuple[int, int]
Scan = Callable[[int, int], list[Item]]

_LONGEST_LINE = 400
_MOST_ROWS = 40
_DELIMITER = re.compile(r" *[\t|] *|  +")
_DAY = re.compile(
    r"(?:(\d{4})-)?(\d\d?)[/-](\d\d?)(?:[/-](\d{2,4}))?(?: +(\d\d?):?(\d\d))?"
    r"|()()()()(\d\d):?(\d\d)"
)
_RESULT_TITLE = re.compile(r"(?:result|value|current|latest|today|discharge)s?", re.IGNORECASE)
_RULE = re.compile(r"[\s|:+=-]*")


def _line(text: str, at: int) -> Cell:
    start = text.rfind("\n", max(0, at - _LONGEST_LINE), at) + 1 or max(0, at - _LONGEST_LINE)
    end = text.find("\n", at, at + _LONGEST_LINE)
    return start, end if end >= 0 else min(len(text), at + _LONGEST_LINE)


def _cells(text: str, line: Cell) -> list[Cell]:
    start, end = line
    content = text[start:end]
    start, end = (
        start + len(content) - len(content.lstrip(" |")),
        start + len(content.rstrip(" |\r")),
    )
    edges = [
        start,
        *(edge for m in _DELIMITER.finditer(text, start, end) for edge in m.span()),
        end,
    ]
    return list(zip(edges[::2], edges[1::2], strict=True))


def is_table_row(text: str, test: Target) -> bool:
    """In a longer line, two spaces only part the sentences of a paragraph."""
    start, end = line = _line(text, test.start)
    return end - start < _LONGEST_LINE and len(_cells(text, line)) > 1


def _latest(text: str, cells: Sequence[Cell]) -> int | None:
    """Which of several dates or times is the latest, if they run one way in any reading."""
    matches = [_DAY.fullmatch(text, *cell) for cell in cells]
    if len(cells) < 2 or not all(matches):
        return None
    parts = [
        [int(part or 0) for part in (m.groups()[:6] if m[2] else m.groups()[6:])]
        for m in matches
        if m
    ]
    latest = set()
    for month, day in ((1, 2), (2, 1)):
        if all(not own[1] or Date.of(None, own[month], own[day]) for own in parts):
            keys = [(own[0] or own[3], own[month], own[day], *own[4:]) for own in parts]
            months = {key[1] for key in keys}
            # Without years, December stands before January.
            if not any(key[0] for key in keys) and {1, 12} <= months:
                keys = [(key[1] < 7, *key[1:]) for key in keys]
            if keys in (sorted(keys), sorted(keys, reverse=True)):
                latest.add(keys.index(max(keys)))
    return latest.pop() if len(latest) == 1 else None


def _is_value(items: Sequence[Item]) -> bool:
    return bool(re.match(r"C?-?N|I$", symbols_of(items)))


def _in_column(passage: Passage, cells: list[Cell], column: int, scan: Scan) -> Cell | None:
    """Under a line of test names: the one row of values, or the latest of dated rows."""
    text, at = passage.text, _line(passage.text, cells[-1][0])[1] + 1
    rows: list[list[Cell]] = []
    while at < len(text) and len(rows) < _MOST_ROWS:
        line = _line(text, at)
        own, at = _cells(text, line), line[1] + 1
        if _RULE.fullmatch(text, *line) and text[slice(*line)].strip():
            continue
        if len(own) - len(cells) not in (0, 1) or not _is_value(
            scan(*own[column + len(own) - len(cells)])
        ):
            break
        rows.append(own)
    chosen = 0 if len(rows) == 1 else _latest(text, [row[0] for row in rows])
    if chosen is None:
        return (at, at) if rows else None
    return rows[chosen][column + len(rows[chosen]) - len(cells)]


def _in_row(text: str, cells: list[Cell]) -> Cell | None:
    """Beside a test's name: the cell under the latest date, or under a title such as "Result"."""
    start = _line(text, cells[0][0])[0]
    for _ in range(_MOST_ROWS):
        if not start:
            return None
        line = _line(text, start - 1)
        header, start = _cells(text, line), line[0]
        if not text[slice(*line)].strip():
            return None
        shift = len(cells) - len(header)
        dated = [at for at, cell in enumerate(header) if _DAY.fullmatch(text, *cell)]
        titled = [at for at, cell in enumerate(header) if _RESULT_TITLE.fullmatch(text, *cell)]
        # "10-20" may be a reference range.
        if len(dated) > 1 and not re.fullmatch(r"\d+-\d+|\d+", text[slice(*header[dated[0]])]):
            latest = _latest(text, [header[at] for at in dated])
            return (
                cells[dated[latest] + shift]
                if latest is not None and shift == (dated[0] == 0)
                else (start, start)
            )
        if titled and not shift and titled[-1] > 1:
            return cells[titled[-1]]
    return None


def cell_of(passage: Passage, test: Target, scan: Scan) -> Cell | None:
    """None where the words after the test are read as usual. An empty cell means no result."""
    text = passage.text
    cells = _cells(text, _line(text, test.start))
    column = next(
        (at for at, (start, end) in enumerate(cells) if start <= test.start and test.end <= end),
        None,
    )
    if column is None or any(item.symbol == "N" for item in scan(test.end, cells[column][1])):
        return None
    if any(_is_value(scan(*cell)) for cell in cells[1:]):
        return _in_row(text, cells) if column == 0 else None
    return _in_column(passage, cells, column, scan)

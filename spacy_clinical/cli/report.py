"""The table of scores that `evaluate` and `train` print."""

from collections.abc import Iterable, Sequence

from ..scoring.evaluation import Score


def percent(share: float) -> str:
    return f"{100 * share:.1f}"


def interval(score: Score) -> str:
    return "-".join(map(percent, score.interval or ()))


def print_table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """Two columns of names, the first said only once, and then figures."""
    table = [list(header)]
    previous = None
    for measure, label, *figures in rows:
        name = "".join(filter(str.isprintable, label))
        table.append(["" if measure == previous else measure, name, *figures])
        previous = measure
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    for row in table:
        cells = (
            cell.ljust(width) if at < 2 else cell.rjust(width)
            for at, (cell, width) in enumerate(zip(row, widths, strict=True))
        )
        print("  ".join(cells).rstrip())

"""A line chart of weekly series as one SVG file, with no plotting library."""

import datetime
from collections.abc import Mapping, Sequence
from html import escape

from ...temporal.weeks import Series

_WIDTH, _HEIGHT, _MARGIN = 900, 400, 60
_COLOURS = ("#999999", "#0072b2", "#d55e00")
_TICKS = 6


def line_chart(
    weeks: Sequence[datetime.date], counts: Mapping[str, Series], official: Series
) -> str:
    """Counts share the left axis; the official series has its own on the right."""

    def x(at: int) -> float:
        return round(_MARGIN + at * (_WIDTH - 2 * _MARGIN) / max(len(weeks) - 1, 1), 1)

    def y(share: float) -> float:
        return round(_HEIGHT - _MARGIN - share * (_HEIGHT - 2 * _MARGIN), 1)

    def label(left: float, top: float, text: str, anchor: str, colour: str = "#222") -> str:
        place = f'x="{left}" y="{top}" text-anchor="{anchor}"'
        return f'<text {place} fill="{colour}">{escape(text)}</text>'

    most = max((value for series in counts.values() for value in series.values()), default=0) or 1
    lines = [(name, series, most) for name, series in counts.items()]
    shown = {week: official[week] for week in weeks if week in official}
    if shown:
        lines.append(("official (right axis)", shown, max(shown.values()) or 1))
    parts = [f'<rect width="{_WIDTH}" height="{_HEIGHT}" fill="white"/>']
    for share in (0, 0.5, 1):
        parts.append(f'<path d="M{_MARGIN} {y(share)}H{_WIDTH - _MARGIN}" stroke="#ddd"/>')
        parts.append(label(_MARGIN - 8, y(share) + 4, f"{share * most:g}", "end"))
        if shown:
            parts.append(
                label(_WIDTH - _MARGIN + 8, y(share) + 4, f"{share * lines[-1][2]:g}", "start")
            )
    for at in range(0, len(weeks), max(1, len(weeks) // _TICKS)):
        parts.append(label(x(at), y(0) + 22, weeks[at].isoformat(), "middle"))
    for number, ((name, series, top), colour) in enumerate(zip(lines, _COLOURS, strict=False)):
        points = " ".join(
            f"{x(at)},{y(series[week] / top)}" for at, week in enumerate(weeks) if week in series
        )
        parts.append(
            f'<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="2"/>'
        )
        parts.append(label(_MARGIN + 200 * number, 30, name, "start", colour))
    opening = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_WIDTH} {_HEIGHT}"'
    return f'{opening} font-family="sans-serif" font-size="13">\n' + "\n".join(parts) + "\n</svg>\n"

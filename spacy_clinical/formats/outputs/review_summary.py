"""The summary on which the review page opens, for a note or for a patient."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from typing import NamedTuple

from .patient_lists import (
    ALLERGIES,
    MEDICATIONS,
    PROBLEMS,
    RESULTS,
    Verdict,
    current,
    date_order,
    verdicts,
)
from .results import Record, details, name_of, one_line

_TITLES = {
    PROBLEMS: "Problems",
    MEDICATIONS: "Medications",
    ALLERGIES: "Allergies",
    RESULTS: "Results",
}
_UNITS = {"[U]": "units", "[IU]": "IU", "mm[Hg]": "mmHg", "Cel": "°C", "[degF]": "°F", "ug": "mcg"}
_LAST = 10_000


class Entry(NamedTuple):
    """A line of the summary, with the note and the mention that it leads to."""

    note: int
    mention: int
    rank: int
    name: str
    code: str
    detail: str


def _detail(mention: Record, effects: Sequence[str]) -> str:
    own = mention["attributes"]
    unit = _UNITS.get(own.get("unit"), own.get("unit", ""))
    parts = [
        own.get("side"),
        own.get("severity"),
        "stage" in own and f"stage {own['stage']}",
        "quantity" in own and f"{own['quantity']} {own.get('form', '×')}",
        "strength" in own and f"{own['strength']} {unit}",
        own.get("route"),
        "per_day" in own and f"{own['per_day']} a day",
        own.get("as_needed") and "as needed",
        "duration_days" in own and f"for {own['duration_days']} days",
        own.get("status"),
        "value" in own and f"{own.get('comparator', '')}{own['value']} {unit}",
        "systolic" in own and f"{own['systolic']}/{own.get('diastolic', '')}",
        own.get("interpretation"),
        *(effects if mention["assertion"] == "allergy" else ()),
    ]
    return ", ".join(part.strip() for part in parts if part)


class Digest(NamedTuple):
    """As much of a note as a patient's summary needs."""

    number: int
    date: str
    said: list[tuple[Verdict, Entry]]
    # Events with a stated date, each with that date.
    dated: list[tuple[str, Entry]]


def digest(note: Record, number: int) -> Digest:
    attached, mentions = details(note), note["mentions"]

    def entry(at: int) -> Entry:
        mention = mentions[at]
        detail = _detail(mention, attached.get((at, "ADVERSE_EFFECT"), ()))
        code, name = name_of(mention)
        return Entry(
            number,
            at,
            mention["rank"] or _LAST,
            one_line(mention["text"]),
            f"{code} {name}" if code else "",
            detail,
        )

    dated = [
        (mention["date"], entry(at))
        for at, mention in enumerate(mentions)
        if mention["date"] and mention["time"] and mention["assertion"] in ("present", "past")
    ]
    dated += [
        (note["date"], entry(top["mentions"][0])) for top in note["ranking"][:1] if note["date"]
    ]
    return Digest(number, date_order(note), [(v, entry(v.mention)) for v in verdicts(note)], dated)


def _link(entry: Entry) -> str:
    return (
        f'<button data-note="{entry.note}" data-go="{entry.mention}" title="{escape(entry.code)}">'
        f"{escape(entry.name)}</button>"
    )


def _card(title: str, lines: Iterable[str]) -> str:
    body = "".join(f"<li>{line}</li>" for line in lines) or '<li class="none">None found</li>'
    return f'<div class="card"><h3>{title}</h3><ul>{body}</ul></div>'


def _cards(digests: Sequence[Digest]) -> Iterator[str]:
    entries = {(own.number, verdict): entry for own in digests for verdict, entry in own.said}
    holding = current(entries, digests[-1].date)
    for kind, title in _TITLES.items():
        listed = [entries[key] for key in holding if key[1].list == kind]
        if kind == PROBLEMS:
            listed.sort(key=lambda entry: entry.rank)
        yield _card(
            title, (f"{_link(entry)} <small>{escape(entry.detail)}</small>" for entry in listed)
        )
    days: dict[str, dict[str, Entry]] = defaultdict(dict)
    for date, entry in (pair for own in digests for pair in own.dated):
        days[date].setdefault(entry.code or entry.name.lower(), entry)
    yield _card(
        "Timeline",
        (
            f"<small>{escape(date)}</small> {', '.join(map(_link, days[date].values()))}"
            for date in sorted(days)
        ),
    )


def summary_html(title: str, digests: Sequence[Digest]) -> str:
    ordered = sorted(digests, key=lambda own: (own.date, own.number))
    return f'<div class="summary"><h2>{escape(title)}</h2>{"".join(_cards(ordered))}</div>'

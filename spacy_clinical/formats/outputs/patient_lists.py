"""What holds for a patient now: the problems, medications, allergies and latest results."""

import datetime
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from .results import Record, name_of

PROBLEMS, MEDICATIONS, ALLERGIES, RESULTS = "problems", "medications", "allergies", "results"
_RESULT_KEYS = frozenset({"value", "systolic", "interpretation"})
_STOPS = ("stopped", "held")


class Verdict(NamedTuple):
    """What one note says of one thing. `mention` is the place of the mention that decides."""

    list: str
    key: str
    holds: bool
    mention: int
    # Of a result, its date; of a course of a drug, its last day; else empty.
    date: str


def _key(mention: Record) -> str:
    """A combination is a product of its own: stopping it leaves its ingredients' other uses."""
    ids = [concept["id"] for concept in mention["concepts"]]
    for prefix in ("RXNORM:", ids[0].partition(":")[0] if ids else ""):
        if own := sorted(identifier for identifier in ids if identifier.startswith(prefix)):
            return "+".join(own)
    return name_of(mention)[1]


def _list_of(mention: Record) -> str | None:
    label, assertion = mention["label"], mention["assertion"]
    if label == "TEST" and assertion in ("present", "past"):
        return None if _RESULT_KEYS.isdisjoint(mention["attributes"]) else RESULTS
    if assertion in ("present", "past", "absent"):
        return {"PROBLEM": PROBLEMS, "DRUG": MEDICATIONS}.get(label)
    return ALLERGIES if assertion == "allergy" else None


def is_calendar_date(date: str | None) -> bool:
    return bool(date and date[:4].isdigit())


def _result_date(mention: Record, note: Record) -> str:
    """An earlier result without a date must not pass for the latest."""
    date = mention["date"] or (note["date"] if mention["assertion"] == "present" else None)
    return date if date and is_calendar_date(date) else ""


def _last_day(mention: Record, note: Record) -> str:
    days, start = mention["attributes"].get("duration_days"), note["date"]
    try:
        return (
            str(datetime.date.fromisoformat(start or "") + datetime.timedelta(days)) if days else ""
        )
    except (ValueError, OverflowError):
        return ""


def _deciding(kind: str, numbers: Sequence[int], note: Record) -> int:
    """The last mention that changes the state, else the last and fullest that affirms it."""
    mentions = note["mentions"]
    if kind == RESULTS:
        return max(numbers, key=lambda at: (_result_date(mentions[at], note), at))
    affirmed = [at for at in numbers if mentions[at]["assertion"] in ("present", "allergy")]
    ended = [
        at
        for at in numbers
        if mentions[at]["assertion"] == "past"
        and (
            "negation" in mentions[at]["modality"]
            or mentions[at]["attributes"].get("status") in _STOPS
        )
    ]
    if ended:
        affirmed = [
            at
            for at in affirmed
            if at > ended[-1]
            and (
                mentions[at]["attributes"].get("status")
                or mentions[at]["section"] == "medications"
                or "strength" in mentions[at]["attributes"]
            )
        ]
    if not affirmed:
        return (ended or numbers)[-1]
    return max(affirmed, key=lambda at: ("strength" in mentions[at]["attributes"], at))


def verdicts(note: Record) -> Iterator[Verdict]:
    groups = defaultdict(list)
    for at, mention in enumerate(note["mentions"]):
        if kind := _list_of(mention):
            groups[kind, _key(mention)].append(at)
    for (kind, key), numbers in groups.items():
        at = _deciding(kind, numbers, note)
        mention = note["mentions"][at]
        holds = kind == RESULTS or mention["assertion"] in ("present", "allergy")
        date = _result_date(mention, note) if kind == RESULTS else _last_day(mention, note)
        yield Verdict(kind, key, holds, at, date)
        if kind == ALLERGIES and (MEDICATIONS, key) not in groups:
            yield Verdict(MEDICATIONS, key, False, at, "")


def date_order(note: Record) -> str:
    """Notes without a date come first, in the order in which they were read."""
    return note["date"] if is_calendar_date(note["date"]) else ""


def current(said: Iterable[tuple[int, Verdict]], today: str) -> list[tuple[int, Verdict]]:
    """From one patient's (note number, verdict) in order of date. `today` is the last note's."""
    latest: dict[tuple[str, str], tuple[int, Verdict]] = {}
    for number, verdict in said:
        kind, key = verdict[:2]
        earlier = latest.get((kind, key))
        if kind == RESULTS and earlier and earlier[1].date > verdict.date:
            continue
        latest[kind, key] = number, verdict
        if kind == PROBLEMS and not verdict.holds and key.startswith("ICD10CM:") and key[-1] == "9":
            # "The knee pain has resolved" ends the left knee pain of an earlier note.
            for other in [(kind, key[:-1] + digit) for digit in "012345678" if len(key) > 13]:
                if other in latest and latest[other][0] != number:
                    del latest[other]
    return [
        (number, verdict)
        for number, verdict in latest.values()
        if verdict.holds and not (verdict.list == MEDICATIONS and "" < verdict.date < today)
    ]

"""Reads a drug's strength, quantity, form, route, frequency and duration from its items."""

import re
from collections.abc import Sequence

from .vocabulary import Found, Item, found_in, symbols_of, unit_of

Attributes = dict[str, Found]

_PER_DAY = {"min": 1440, "h": 24, "d": 1, "wk": 1 / 7, "mo": 1 / 30, "a": 1 / 365}
_DAYS = {"d": 1, "wk": 7, "mo": 30, 7: 1, 52: 7, 12: 30}
_FRACTIONS = {(1, 2), (1, 4), (3, 4), (1, 3)}
# The symbols are those of vocabulary.py.
_AMOUNT = re.compile(r"(?P<numbers>N(?:/N|U?[-to]N)*)-?(?P<unit>U(?:/N?[UuT]|a[Uu])*)")
_CHANGE = re.compile(r"(?P<old>N(?:U(?:/N?[UuT])*)?)[^N(;]{0,6}?(?P<to>t)k*(?=N)")
_INTERVAL = re.compile(r"e(?P<count>N)?(?:[-to]N)?T|(?<![Uf/x])(?P<hours>N)(?:[-to]N)?-?T")
_TIMES = re.compile(r"(?:[N12][-to])?(?P<count>Nx|[123])(?:[ae/]T|Q)")
_DURATION = re.compile(
    r"(?:[fx]|(?<=[QDT]),?)[kM]?(?P<count>N)(?P<unit>T)(?!g)|(?P<long>N)-?(?P<of>T)c"
    r"|(?<![/-])(?P<short>N)/(?P<per>N)(?![g/UF])"
)
_QUANTITY = re.compile(r"(?P<least>N)(?:[-to](?P<most>N))?(?:\(N\))?[kR]?F")
_COUNT_ALONE = re.compile(r"(?<=[UF,k:])(?P<least>N)(?:[-to](?P<most>N))?(?=[RQDeP123])")
_STRENGTH_ALONE = re.compile(r"k*N(?=R?[QDe123P]|R)")
_LIMIT = re.compile(r"M[k:y(]*N(?:[-/]N)?(?:[UF](?:[/ak]N?T|Q)?)?")
_MOST_UNITS_AT_ONCE = 12


def _tidied(items: Sequence[Item], text: str) -> list[Item]:
    """Fractions become numbers, and a number that repeats the one before it in brackets goes."""
    tidy: list[Item] = []
    for item in items:
        tidy.append(item)
        last = symbols_of(tidy[-4:])
        if last.endswith("N/N") and (tidy[-3].value, item.value) in _FRACTIONS:
            tidy[-3:] = [Item("N", tidy[-3].value / item.value, tidy[-3].start, item.end)]
            if len(tidy) > 1 and tidy[-2].symbol == "N" and tidy[-2].value in (1, 2, 3):
                tidy[-2:] = [Item("N", tidy[-2].value + tidy[-1].value, tidy[-2].start, item.end)]
        elif last == "N(N)" and tidy[-4].value == tidy[-2].value:
            tidy[-4:] = [tidy[-4]._replace(end=item.end)]
        elif last.endswith("NN") and re.fullmatch(r"\d{1,3} 000", text[tidy[-2].start : item.end]):
            tidy[-2:] = [Item("N", tidy[-2].value * 1000, tidy[-2].start, item.end)]
        elif item.value in ("→", ">") and last[-2:-1] in "NUQD-":
            # After a step with its own length, an arrow opens the next step.
            symbol = "h" if _DURATION.search(symbols_of(tidy)) else "t"
            tidy[-1 - last.endswith("-w") :] = [item._replace(symbol=symbol, value="→")]
    return tidy


def _blanked(items: list[Item], start: int, end: int) -> list[Item]:
    return [*items[:start], *(item._replace(symbol="k") for item in items[start:end]), *items[end:]]


def _after_change(items: list[Item], is_changed: bool) -> tuple[list[Item], Attributes]:
    """Of "from 50 mg to 25 mg", the new order; of "25 mg, down from 50 mg", the same."""
    symbols = symbols_of(items)
    for change in _CHANGE.finditer(symbols):
        has_from = "m" in symbols[max(0, change.start() - 2) : change.start()]
        is_range = re.fullmatch("NU?t", change[0]) and not (
            has_from or is_changed or items[change.start("to")].value == "→"
        )
        old, new = items[change.start()], items[change.end()]
        if (
            is_range
            or not _AMOUNT.match(symbols, change.end())
            and not has_from
            and symbols[change.end() + 1 :][:1] in "FTx"
        ):
            continue
        if "U" not in change[0] and not _AMOUNT.match(symbols, change.end()):
            continue
        rest = items[change.end() :]
        own_unit = symbols_of(rest[1:2]) == "U"
        if not own_unit and "U" in change["old"]:
            rest.insert(1, items[change.start() + 1]._replace(start=new.start, end=new.end))
        is_comparable = "U" not in change["old"] or rest[1].value == items[change.start() + 1].value
        status = "increased" if new.value > old.value else "decreased"
        is_moved = is_comparable and new.value != old.value
        return [*items[: change.start()], *rest], {
            "status": Found(status, old.start, new.end)
        } if is_moved else {}
    earlier = re.search("mk*N", symbols)
    return items[: earlier.start()] if earlier else items, {}


def _strength(items: list[Item], symbols: str, is_combination: bool) -> Attributes:
    amounts = list(_AMOUNT.finditer(symbols))
    if len(amounts) > 1:
        # What is given counts before how strong the liquid is, and mass before volume.
        for is_lesser in (
            lambda unit, at: symbols.count("(", 0, at) > symbols.count(")", 0, at),
            lambda unit, at: unit in ("mL", "L"),
            lambda unit, at: unit == "g" and any(item.value == "%" for item in items),
            lambda unit, at: "mL" in unit or unit == "%",
        ):
            kept = [
                a
                for a in amounts
                if not is_lesser(unit_of(items[slice(*a.span("unit"))]), a.start())
            ]
            amounts = kept or amounts
    if len({tuple(item.value for item in items[slice(*a.span())]) for a in amounts}) != 1:
        alone = None if amounts or "?" in symbols else _STRENGTH_ALONE.match(symbols)
        number = alone and items[alone.end() - 1]
        # A small number may as well count tablets.
        return (
            {"strength": found_in(number.value, [number])}
            if number and (number.value > 4 or number.value % 0.5)
            else {}
        )
    amount = amounts[0]
    if (
        symbols[max(0, amount.start() - 1) : amount.start()] in ("?", "N", "/")
        and items[amount.start() - 1].end >= items[amount.start()].start - 1
        and symbols[amount.start() - 1] != "N"
    ):
        return {}
    parts, units = items[slice(*amount.span("numbers"))], items[slice(*amount.span("unit"))]
    numbers, unit = [item for item in parts if item.symbol == "N"], unit_of(units)
    if re.fullmatch(r"(mg|ug|g)/\([\d.]+\.(mg|ug|g)\)", unit):
        return {"combination": found_in(f"{numbers[0].value}/{units[-2].value}", [*parts, *units])}
    values = [item.value for item in numbers]
    is_range = (
        len(values) == 2
        and values[0] < values[1]
        and "/" not in amount["numbers"]
        and not (is_combination and "-" in amount["numbers"])
    )
    if len(values) > 1 and (not is_range or values[1] > 10 * values[0]):
        return {"combination": found_in("/".join(map(str, values)), [*parts, *units])}
    if len({item.value for item in [*parts, units[0]] if item.symbol == "U"}) > 1:
        return {}
    found = {"strength": found_in(values[0], numbers[:1]), "unit": found_in(unit, units)}
    return found | {"strength_max": found_in(values[1], numbers[1:])} if is_range else found


def _frequency(items: list[Item], symbols: str, text: str) -> Found | None:
    found: list[Found] = []
    taken: set[int] = set()
    for match in _TIMES.finditer(symbols):
        first, last = items[match.start("count")], items[match.end() - 1]
        count = first.value if first.symbol == "N" else int(first.symbol)
        rate = last.value if last.symbol == "Q" else _PER_DAY.get(last.value, 0)
        found.append(found_in(count * rate, items[slice(*match.span())]))
        taken.update(range(*match.span()))
    for match in _INTERVAL.finditer(symbols):
        period, group = items[match.end() - 1], "hours" if match["hours"] else "count"
        count = items[match.start(group)].value if match[group] else 1
        is_interval = group == "count" or text[period.start : period.end].lower().endswith("ly")
        if is_interval and count and taken.isdisjoint(range(*match.span())):
            if period.value not in ("h", "d", "wk", "mo"):
                return None
            found.append(found_in(_PER_DAY[period.value] / count, items[slice(*match.span())]))
    found += [
        found_in(i.value, [i]) for at, i in enumerate(items) if i.symbol == "Q" and at not in taken
    ]
    if (
        not found
        and (daily := re.search("(?<=[UFRN])aT", symbols))
        and items[daily.end() - 1].value in ("d", "wk")
    ):
        found = [found_in(_PER_DAY[items[daily.end() - 1].value], items[slice(*daily.span())])]
    times = [item for item in items if item.symbol == "D"]
    if times and all(dose.value == 1 for dose in found):
        return found_in(len({item.value for item in times}), times)
    values = {round(dose.value, 3) for dose in found}
    return found[0]._replace(value=values.pop()) if len(values) == 1 else None


def _duration(items: list[Item], symbols: str) -> Found | None:
    for match in _DURATION.finditer(symbols):
        count, unit = (
            items[max(map(match.start, names))]
            for names in (("count", "long", "short"), ("unit", "per", "of"))
        )
        # Without "for" or a frequency before it, 3/12 may be a date.
        is_marked = unit.value != 12 or symbols[match.start() - 1] in "fxQD"
        if unit.value in _DAYS and is_marked:
            return found_in(count.value * _DAYS[unit.value], [count, unit])
    return None


def _only(items: Sequence[Item], symbol: str) -> Found | None:
    own = [item for item in items if item.symbol == symbol]
    return found_in(own[0].value, own[:1]) if len({item.value for item in own}) == 1 else None


def read_dose(
    items: Sequence[Item], text: str, *, is_changed: bool, is_combination: bool
) -> Attributes:
    """`is_changed` says that the dose goes up or down, so that "10 to 20 mg" is no range."""
    own = _tidied(items, text)
    for limit in _LIMIT.finditer(symbols_of(own)):
        # "Up to 3 times a day" is the most of a range; "up to 8 mg" is a ceiling.
        is_new_dose = is_changed and text[own[limit.start()].start :][:2].lower() == "up"
        if not is_new_dose and symbols_of(own[limit.end() : limit.end() + 1]) not in ("x", "T"):
            own = _blanked(own, *limit.span())
    # Of a taper, the first step counts.
    own = own[
        : next(
            (
                at
                for at, item in enumerate(own)
                if item.symbol == "h" and "N" in symbols_of(own[:at])
            ),
            len(own),
        )
    ]
    own, found = _after_change(own, is_changed)
    symbols = symbols_of(own)
    found |= _strength(own, symbols, is_combination)
    if is_changed and re.search(
        r"\bby\s*$", text[: found["strength"].start][-6:] if "strength" in found else "", re.I
    ):
        found = {}
    counted = _QUANTITY.search(symbols) or (
        _COUNT_ALONE.search(symbols) if "U" in symbols else None
    )
    if (
        counted
        and own[counted.start("least")].value <= _MOST_UNITS_AT_ONCE
        and symbols[: counted.start()][-1:] != "/"
    ):
        for key, group in (("quantity", "least"), ("quantity_max", "most")):
            if counted[group]:
                found[key] = found_in(
                    own[counted.start(group)].value, own[slice(*counted.span(group))]
                )
    form = _only(own[slice(*counted.span())], "F") if counted else None
    rest = {
        "form": form or _only(own, "F"),
        "route": _only(own, "R"),
        "per_day": _frequency(own, symbols, text),
        "as_needed": _only(own, "P"),
        "duration_days": _duration(own, symbols),
    }
    return found | {key: value for key, value in rest.items() if value}

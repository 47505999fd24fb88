"""Which words of a note belong to each drug, and what they say of it."""

import re
from collections.abc import Iterator, Sequence

from ..shared.passage import Passage, Target
from .doses import Attributes, read_dose
from .statuses import read_statuses
from .vocabulary import Item, Vocabulary, symbols_of

_REACH = 250
# A field or an instruction that carries on the order above it.
_GOES_ON = re.compile(
    r"[\s|,-]*(?:sig|dose|dosage|strength|route|frequency|directions|instructions|duration"
    r"|(?:take|inject|inhale|apply|place|instill|use|give|chew)(?= +(?:\d|one|two|half|to"
    r"|top)))\b|[ ,]*\d+(?:\.\d+)? ?(?:mg|mcg)",
    re.IGNORECASE,
)
_BRAND = re.compile(r" ?\(\s?")
_BRAND_END = re.compile(r"[A-Za-z ,-]{0,20}\)")
_SIG = frozenset("NUFRQDP")
# Three unknown words in a row, or one that opens another clause, end an order.
_END = re.compile(r"w[kyat]*w[kyat]*w[kyat]*w|;")
_CLAUSE_WORDS = frozenset(
    """
    but because since which who when while he she they we i pt patient will should recheck review
    follow return call before after instead
    """.split()
)
_LEAD = re.compile(
    r"(?:a?N-?Tc|N(?:[-/to]N)?(?:U(?:/N?[UuT])*|k?F|x)|[RP]|(?<=[UF])[QF]|y|(?<=[UFR])k)+$"
)
_DATE = re.compile(
    r"(?<![\d/x])(?<!for )(?<!x )\d\d?/\d\d?/\d{2,4}|\b(?:on|since|from|until"
    r"|through) \d\d?/\d\d?\b(?!\s?(?:tab|mg))"
)


def _order_end(passage: Passage, drug: Target, limit: int) -> int:
    text, bounds = passage.text, passage.bounds
    sentence = passage.sentence(drug.end - 1)
    while bounds[sentence + 1] < limit and _GOES_ON.match(text, bounds[sentence + 1]):
        sentence += 1
    return min(limit, bounds[sentence + 1])


def _trimmed(items: list[Item]) -> list[Item]:
    symbols = symbols_of(items)
    end = _END.search(symbols)
    stop = next(
        (
            at
            for at, item in enumerate(items)
            if item.symbol == "w"
            and item.value in _CLAUSE_WORDS
            and symbols[at + 1 : at + 2] != "D"
        ),
        len(items),
    )
    # So does the end of the brackets that the drug stands in.
    depth = 0
    for at, symbol in enumerate(symbols[:stop]):
        depth += (symbol == "(") - (symbol == ")")
        if depth < 0:
            stop = at
            break
    return items[: min(stop, end.start() if end else stop)]


def _scan(
    passage: Passage, vocabulary: Vocabulary, start: int, end: int, others: Sequence[Target]
) -> list[Item]:
    """The problem that a drug is for is one word, and a date is none."""
    masked = [(t.start, t.end) for t in others if start <= t.start < end]
    masked += [match.span() for match in _DATE.finditer(passage.text, start, end)]
    items: list[Item] = []
    for left, right in sorted(masked):
        if left >= start:
            items += [*vocabulary.doses.scan(passage.text, start, left), Item("p", "", left, right)]
            start = right
    return items + vocabulary.doses.scan(passage.text, start, end) if start < end else items


def _products(passage: Passage, numbers: Sequence[int]) -> list[list[int]]:
    """Drugs with a second name in brackets, or joined by a hyphen, share one order."""
    products: list[list[int]] = []
    for number in numbers:
        gap = (
            passage.text[passage.targets[products[-1][-1]].end : passage.targets[number].start]
            if products
            else "x"
        )
        is_alias = _BRAND.fullmatch(gap) and _BRAND_END.match(
            passage.text, passage.targets[number].end
        )
        if is_alias or gap == "-":
            products[-1].append(number)
        else:
            products.append([number])
    return products


def read_drugs(
    passage: Passage, numbers: Sequence[int], vocabulary: Vocabulary
) -> Iterator[tuple[int, Attributes]]:
    text, targets, wanted = passage.text, passage.targets, set(numbers)
    products = _products(passage, numbers)
    statuses = read_statuses(passage, products, vocabulary)
    spans = [(targets[own[0]].start, targets[own[-1]].end) for own in products]
    leads: list[list[Item]] = []
    for at, (start, _) in enumerate(spans):
        low = max(
            passage.bounds[passage.sentence(start)], spans[at - 1][1] if at else 0, start - 60
        )
        items = vocabulary.doses.scan(text, low, start)
        lead = _LEAD.search(symbols_of(items))
        own = items[lead.start() :] if lead and _SIG & set(lead[0]) else []
        follows_drug = (
            at
            and low == spans[at - 1][1]
            and lead
            and not re.search(r"[,;&wp.(\n]", symbols_of(items[: lead.start()]))
        )
        is_open = (
            follows_drug and own and own[-1].symbol != "y" and "N" not in symbols_of(leads[-1])
        )
        leads.append([] if is_open else own)
    for at, (product, (start, end)) in enumerate(zip(products, spans, strict=True)):
        limit = min(len(text), end + _REACH)
        if at + 1 < len(spans):
            limit = min(limit, leads[at + 1][0].start if leads[at + 1] else spans[at + 1][0])
        later = [targets[n] for n in passage.targets_within(end, limit) if n not in wanted]
        limit = next((t.start for t in later if t.label in ("TEST", "TREATMENT")), limit)
        is_alias = len(product) > 1 and text[targets[product[0]].end] != "-"
        closing = _BRAND_END.match(text, end) if is_alias else None
        after = closing.end() if closing else end
        problems = [target for target in later if target.label == "PROBLEM"]
        items = _trimmed(
            _scan(
                passage,
                vocabulary,
                after,
                _order_end(passage, targets[product[-1]], limit),
                problems,
            )
        )
        inside = [
            i
            for i in vocabulary.doses.scan(text, start, end)
            if i.symbol in "RF" and i.end - i.start < end - start
        ]
        status = statuses.get(product[0])
        found = read_dose(
            [*leads[at], *inside, *items],
            text,
            is_changed=bool(status and status.value in ("increased", "decreased")),
            is_combination=bool(re.search(r"[a-z]{3}[-/][a-zA-Z]{3}", text[start:end])),
        )
        found |= {"status": status} if status else {}
        yield from _shared(product, found, is_alias)


def _shared(
    product: Sequence[int], found: Attributes, is_alias: bool
) -> Iterator[tuple[int, Attributes]]:
    """A second name gets only the status, so that a dose is not counted twice."""
    if len(product) == 1 or is_alias:
        yield product[0], found
        yield from ((n, {"status": found["status"]}) for n in product[1:] if "status" in found)
        return
    whole = found.pop("combination", None)
    parts = whole.value.split("/") if whole else []
    rest = {key: value for key, value in found.items() if not key.startswith(("strength", "unit"))}
    for at, number in enumerate(product):
        yield (
            number,
            rest
            | (
                {"combination": whole._replace(value=parts[at])}
                if whole and len(parts) == len(product)
                else {}
            ),
        )

"""Whether each drug was started, continued, stopped, held, increased or decreased."""

import re
from collections.abc import Sequence

from ..shared.passage import Passage
from .vocabulary import Found, Item, Vocabulary, found_in

_BEFORE, _AFTER = 300, 90
_BETWEEN = frozenset(
    """
    the her his their your a an some home on with taking take use using of dose doses dosage him
    patient pt ' s back current usual regular both all also for course low high full oral iv po
    each empiric empirically these following medications medication meds : today now please daily
    """.split()
)
_AUXILIARIES = frozenset(
    """
    is was were are be been being has have had will to now also then therefore subsequently since
    later self dose all both which ( - – : | , should may can must currently temporarily
    permanently
    """.split()
)
_DENIALS = re.compile(
    r"(?:\bnot|n['’]?t|\bnever|\bno|\bavoid|\bif|\bunless|\bwhether|\bdeclined?|\brefused?"
    r"|\bconsider\w*|\bmay|\bcan|\bmight|\bcould|\bbefore|\bprior)\b(?: \w+){0,3} ?$",
    re.I,
)
_HEADING = re.compile(
    r"[^\n.]{0,80}\b(?:medic\w+|meds|drugs|taking|following|prescriptions|these)\b[^\n.]{0,40}\n"
    r"|[^\n.]{0,40}:\s*\n|\W*[A-Z]{3,}\W*\n",
    re.I,
)
_BLANK_LINE = re.compile(r"\n[ \t\r]*\n")
# Only before a drug do these tell its status.
_LEADING = re.compile(
    r"new$|trial|rx|script|prescription|add$|c/w|inc$|dec$|[↑↓]|lower$|double$|no longer", re.I
)
_DOSE_SYMBOLS = frozenset("NUuTFRQDPex123a/-")


def _says_status(passage: Passage, item: Item) -> bool:
    lead = passage.text[max(0, item.start - 30) : item.start]
    if item.value == "continued":
        lead = lead.removesuffix("may ").removesuffix("can ")
    return item.symbol == "S" and not _DENIALS.search(re.split(r"[.,;:\n]", lead)[-1])


def _items(passage: Passage, vocabulary: Vocabulary, start: int, end: int) -> list[Item]:
    """Status words and the words round them, without those of doses."""
    doses = {
        i.start
        for i in vocabulary.doses.scan(passage.text, start, end)
        if i.symbol in _DOSE_SYMBOLS and i.symbol != "-"
    }
    return [
        i
        for i in vocabulary.statuses.scan(passage.text, start, end)
        if i.symbol in "SWtm&o" or i.start not in doses
    ]


def _before(passage: Passage, items: Sequence[Item]) -> Found | str | None:
    """The status that the words before a drug give, or "list" if they only join a list."""
    is_joined = False
    for at in reversed(range(len(items))):
        item = items[at]
        if item.symbol == "S":
            is_other = is_joined and passage.text[item.end : item.end + 1] in ",;"
            return (
                found_in(item.value, [item])
                if _says_status(passage, item) and not is_other
                else None
            )
        if item.symbol in "tm" and any(i.symbol == "W" for i in items[max(0, at - 3) : at]):
            return found_in("started" if item.symbol == "t" else "stopped", [item])
        if item.symbol == "W":
            return found_in("switched", [item])
        if item.symbol in ",&o/":
            is_joined = True
        elif item.value not in _BETWEEN or is_joined and item.value in ("on", "with"):
            return None
    return "list" if is_joined else None


def _after(passage: Passage, items: Sequence[Item], is_last: bool) -> Found | None:
    for at, item in enumerate(items):
        words = passage.text[item.start : item.end]
        # In "aspirin, stop warfarin" the verb belongs to the next drug.
        leads_next = not is_last and all(i.value in _BETWEEN for i in items[at + 1 :])
        is_new_clause = (
            at > 0
            and items[at - 1].symbol in ",&"
            and not words.lower().endswith(("ed", "held", "'d"))
        )
        if (
            item.symbol == "W"
            and not leads_next
            or item.symbol == "W"
            and "t" in (i.symbol for i in items[at + 1 : at + 2])
        ):
            return found_in("stopped", [item]) if not is_last and items[-1].symbol == "t" else None
        if item.symbol == "S":
            is_own = not (leads_next or is_new_clause) and (
                not _LEADING.match(words) or words.lower() == "new" and at > 0
            )
            return found_in(item.value, [item]) if is_own and _says_status(passage, item) else None
        if item.value not in _AUXILIARIES:
            return None
    return None


def _of_heading(passage: Passage, vocabulary: Vocabulary, sentence: int) -> Found | bool:
    """The status that a heading such as "STOP taking these" gives; True for any other heading."""
    start, end = passage.bounds[sentence : sentence + 2]
    heading = passage.text[start - 1 : start] in "\n" and _HEADING.match(passage.text, start, end)
    if not heading or any(
        passage.targets[n].label == "DRUG" for n in passage.targets_within(start, heading.end())
    ):
        return False
    words = [
        i for i in vocabulary.statuses.scan(passage.text, start, heading.end()) if i.symbol == "S"
    ]
    is_clear = len({item.value for item in words}) == 1 and _says_status(passage, words[0])
    return found_in(words[0].value, words[:1]) if is_clear else True


def _by_heading(
    passage: Passage, vocabulary: Vocabulary, sentences: Sequence[int]
) -> dict[int, Found]:
    """For each sentence that holds a drug, the status of the list that it stands in."""
    found, wanted, bounds = {}, set(sentences), passage.bounds
    current: Found | bool = False
    has_items = False
    for sentence in range(max(0, sentences[0] - 3), sentences[-1] + 1):
        if heading := _of_heading(passage, vocabulary, sentence):
            current, has_items = heading, False
        if sentence in wanted and isinstance(current, Found):
            found[sentence], has_items = current, True
        if (has_items or not heading) and _BLANK_LINE.search(
            passage.text, bounds[sentence], bounds[sentence + 1]
        ):
            current = False
    return found


def read_statuses(
    passage: Passage, products: Sequence[Sequence[int]], vocabulary: Vocabulary
) -> dict[int, Found]:
    """By the number of each product's first target."""
    spans = [(passage.targets[own[0]].start, passage.targets[own[-1]].end) for own in products]
    sentences = [passage.sentence(start) for start, _ in spans]
    headed = _by_heading(passage, vocabulary, sentences)
    statuses: list[Found | None] = []
    listed: list[int] = []
    leading: Found | None = None
    for at, (start, end) in enumerate(spans):
        low, high = passage.bounds[sentences[at] : sentences[at] + 2]
        is_first = not at or sentences[at - 1] != sentences[at]
        is_last = at + 1 == len(spans) or sentences[at + 1] != sentences[at]
        before = _items(
            passage, vocabulary, max(low if is_first else spans[at - 1][1], start - _BEFORE), start
        )
        after = _items(
            passage, vocabulary, end, min(high if is_last else spans[at + 1][0], end + _AFTER)
        )
        after = after[1:] if after[:1] and after[0].symbol == ")" else after
        said = _before(passage, before)
        is_listed = said == "list" and not is_first
        if (
            not is_first
            and leading
            and leading.value in ("stopped", "switched")
            and before
            and before[-1].symbol == "t"
        ):
            said = found_in("started", before[-1:])
            statuses[-1] = leading._replace(value="stopped")
        leading = leading if is_listed else said if isinstance(said, Found) else None
        listed = [*listed, at] if is_listed else [at]
        following = _after(passage, after, is_last)
        statuses.append(following or leading)
        # "Aspirin and warfarin were held" reaches back over its list.
        if (
            following
            and is_listed
            and any(item.symbol == "&" for item in before)
            and "," not in (i.symbol for i in after[:1])
        ):
            for earlier in listed[-8:]:
                statuses[earlier] = statuses[earlier] or following
    found = {
        own[0]: status or headed.get(sentence)
        for own, status, sentence in zip(products, statuses, sentences, strict=True)
    }
    return {
        number: status for number, status in found.items() if status and status.value != "switched"
    }

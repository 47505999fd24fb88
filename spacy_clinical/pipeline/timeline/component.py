"""The clinical_timeline component and its factory."""

import re
from collections.abc import Mapping, Sequence

from spacy.language import Language
from spacy.tokens import Doc

from ...annotations import Annotations, Time
from ...annotations.mention import DETAIL_LABELS
from ...archive import pack, unpack
from ...errors import ClinicalError
from ...temporal.resolution import Resolved
from ..shared.component import Component
from ..shared.training import GetExamples, annotated, gold_mentions, load_examples
from .model import LinkModel, date_for
from .rules import by_clause, by_latest
from .story import Story, is_elsewhen

LINKING_RULES = ("clause", "latest")
_VISIT = re.compile(r"\b(?:admitted|presented|presents|seen|referred|transferred)\b")
_BACKGROUND = re.compile(r"\b(?:history of|h/o|known|background of)\b[^.]*$")
# In a discharge summary, only these speak of the day on which it was written.
_AT_DISCHARGE = ("plan", "instructions", "return_precautions")


def _has_the_notes_date(story: Story, number: int) -> bool:
    if not story.note or is_elsewhen(story.mentions[number]):
        return False
    if not story.is_stay:
        return True
    section = story.section_at(story.targets[number].start)
    return bool(section and (section.name in _AT_DISCHARGE or "discharge" in section.title.lower()))


def _dates_the_visit(story: Story, number: int, time: Resolved) -> bool:
    """As in "with a history of gout, was admitted on 3 May"."""
    start, end, label = story.targets[number]
    return (
        label == "PROBLEM"
        and end < time.start
        and bool(_VISIT.search(story.text, max(end, time.start - 40), time.start))
        and bool(_BACKGROUND.search(story.text, max(0, start - 120), start))
    )


def _follow_events(story: Story, linked: list[Resolved | None], doubted: set[int]) -> None:
    """A dose, value or site has the time of the event before it in its sentence, else after it."""
    for numbers in story.by_sentence().values():
        event = next((n for n in numbers if story.targets[n].label not in DETAIL_LABELS), None)
        for number in numbers:
            if story.targets[number].label not in DETAIL_LABELS:
                event = number
            elif event is not None:
                linked[number] = linked[event]
                doubted.update([number] if event in doubted else [])


class Timeline(Component):
    def __init__(self, name: str, day_first: bool, linking: str) -> None:
        if linking not in LINKING_RULES:
            raise ClinicalError(f"{name}: linking must be one of {', '.join(LINKING_RULES)}")
        self.name = name
        self.day_first = day_first
        self.linking = linking
        self.model: LinkModel | None = None

    def initialize(
        self,
        get_examples: GetExamples | None = None,
        *,
        nlp: Language | None = None,
        c: float = 0.1,
    ) -> None:
        """Learn from the examples that have a dated mention. Without any, nothing changes."""
        examples = load_examples(self.name, get_examples, nlp) if get_examples else []
        examples = [e for e in examples if any(mention.date for mention in gold_mentions(e))]
        stories = [
            Story(doc, mentions, Annotations(example.reference).date, self.day_first)
            for (doc, mentions, _), example in zip(
                annotated(examples, nlp, self.name), examples, strict=True
            )
        ]
        if stories:
            self.model = LinkModel.fit([(story, list(by_clause(story))) for story in stories], c)

    def _link(self, story: Story) -> tuple[list[Resolved | None], set[int]]:
        if self.linking == "latest" or not story.times:
            return list(by_latest(story)), set()
        linked = list(by_clause(story))
        if not self.model:
            return linked, set()
        linked, doubted = self.model.link(story, linked)
        for number, time in enumerate(linked):
            if time and _dates_the_visit(story, number, time):
                linked[number] = None
                doubted.add(number)
        _follow_events(story, linked, doubted)
        return linked, doubted

    def _annotate(self, doc: Doc) -> None:
        annotations = Annotations(doc)
        mentions, given = annotations.mentions_or_entities(), annotations.date
        story = Story(doc, mentions, given, self.day_first)
        if story.note and not given:
            annotations.date = story.note
        found = {
            time: Time(*story.view.located(time.start, time.end), time.date) for time in story.times
        }
        annotations.times = found.values()
        linked, doubted = self._link(story)
        for number, (mention, time) in enumerate(zip(mentions, linked, strict=True)):
            if not time and mention.label in ("TEST", "TREATMENT") and not is_elsewhen(mention):
                time = story.procedure_time
            if time:
                date = date_for(mention, time)
                is_beside = story.sentence(time.start) == story.sentence(
                    story.targets[number].start
                )
                words, source = (
                    found[time]._replace(date=date).stored(mention.start),
                    "stated" if is_beside else "carried",
                )
            else:
                is_today = number not in doubted and _has_the_notes_date(story, number)
                date, words, source = story.note if is_today else None, None, "note"
            if time or date or mention.date:
                mention._update(date=date and str(date), time=words, date_source=date and source)

    def annotate(self, docs: Sequence[Doc]) -> None:
        for doc in docs:
            self._annotate(doc)

    def to_files(self) -> dict[str, bytes]:
        return {"model.zip": pack("timeline", self.model.to_state())} if self.model else {}

    def from_files(self, files: Mapping[str, bytes], where: str) -> None:
        self.model = LinkModel.from_state(unpack("timeline", files["model.zip"], where))


@Language.factory(
    "clinical_timeline",
    assigns=["doc._.clinical"],
    default_config={"day_first": False, "linking": "clause"},
)
def make_timeline(nlp: Language, name: str, day_first: bool, linking: str) -> Timeline:
    return Timeline(name, day_first, linking)

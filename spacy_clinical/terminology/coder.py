"""The ICD-10-CM codes that a statement supports, described for the re-ranker."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import reduce
from itertools import pairwise
from operator import or_
from typing import NamedTuple

from ..learning.linear import Features
from .name_table import Name, NameTable
from .refinement import CATEGORY, Refiner, Step, Title
from .stems import LACKING

TAUGHT = "taught"
_BESIDE = ("before", "after", "aside")
_JOINED = ("with", "complicates")
_BASES = 5
_OPTIONS = 8
_CODE = len("ICD10CM:")


class Statement(NamedTuple):
    """The stems of a mention, then those of the words that its sentence adds."""

    stems: tuple[str, ...]
    # For each stem: "own", or how it stands to the mention.
    places: tuple[str, ...]
    # The position of the mention's head noun.
    head: int
    # The codes that have the mention's very words as a name, each with the step that found it.
    named: tuple[tuple[str, str], ...] = ()

    @property
    def own(self) -> int:
        return (1 << self.places.count("own")) - 1


@dataclass
class Option:
    title: Title
    # The statement's stems that the code accounts for, as bits.
    explained: int
    # Those that one of its names has.
    matched: int
    names: list[Name] = field(default_factory=list)
    step: Step | None = None


def _members(bits: int) -> Iterator[int]:
    return (at for at in range(bits.bit_length()) if bits >> at & 1)


class Coder:
    def __init__(
        self,
        refiner: Refiner,
        tables: Sequence[NameTable],
        counts: Mapping[str, int],
        use_counts: Mapping[str, int],
    ) -> None:
        """`counts` are of codes in the training notes, and `use_counts` of their first three or
        four characters in general use."""
        self.refiner = refiner
        self.stemmer = refiner.stemmer
        self.tables = tables
        self.counts = counts
        self.use_counts = use_counts
        # Without their number, these say nothing: "CKD stage" is no end-stage disease.
        self._grades = frozenset(self.stemmer.of_text("stage grade type degree"))
        self._cancer, self._secondary, self._site = self.stemmer.of_text("cancer metastasis site")

    def _supports(self, statement: Statement) -> list[set[str]]:
        return [{stem, *self.stemmer.implied.get(stem, ())} for stem in statement.stems]

    def _names(self, statement: Statement) -> list[Name]:
        """Longest first. Words of the sentence count only beside the mention's head noun."""
        own, head = statement.own, 1 << statement.head
        names = [Name(own, identifier, step, 1) for identifier, step in statement.named]
        names += [
            name
            for table in self.tables
            for name in table.within(statement.stems)
            if name.bits & head or name.bits | own == own
        ]
        return sorted(names, key=lambda name: -name.bits.bit_count())

    def relevant(self, statement: Statement) -> list[int]:
        """The positions of the stems that may bear on the code."""
        names = self._names(statement)
        bits = reduce(or_, (name.bits for name in names), statement.own)
        categories = dict.fromkeys(name.id[:CATEGORY] for name in names[:_BASES])
        indexes = [self.refiner.category(name).by_stem for name in categories]
        return [
            at
            for at, own in enumerate(self._supports(statement))
            if bits >> at & 1 or any(stem in index for index in indexes for stem in own)
        ]

    def _goes_too_far(
        self,
        taught: Name,
        title: Title,
        said: frozenset[str],
        listed: Sequence[Name],
        is_bare: bool,
    ) -> bool:
        """A training note's code may rest on its other sentences, and not on the wording."""
        stemmer = self.stemmer
        unmet = [n for n in title.needs if n.isdisjoint(said) and n.isdisjoint(stemmer.optional)]
        if not unmet or any(name.id == taught.id for name in listed):
            return any(need <= stemmer.sides for need in unmet)
        rivals = [name for name in listed if name.bits & taught.bits]
        # One note's "local recurrence" was in the pancreas, but the next one's is not.
        is_anecdote = taught.uses == 1 or not title.stems.isdisjoint(stemmer.tumours)
        is_general = taught.bits.bit_count() == 1 or is_bare
        is_general |= is_anecdote and said.isdisjoint(stemmer.sites)
        if is_general and any(need & stemmer.sites for need in unmet):
            return True
        is_unrelated = bool(rivals) and title.stems.isdisjoint(said)
        unsaid = stemmer.places | stemmer.courses if rivals else stemmer.sides
        return (
            any(need <= unsaid for need in unmet)
            or any(name.id[:CATEGORY] == taught.id[:CATEGORY] for name in rivals)
            or taught.uses == 1
            and (taught.bits.bit_count() == 1 or is_unrelated)
        )

    def _names_only_a_site(self, statement: Statement, option: Option) -> bool:
        """The words "hard palate" are part of a tumour's title, but name no tumour."""
        stems, title = set(statement.stems), option.title.stems
        tumours = self.stemmer.tumours
        return stems <= title and bool(title & tumours) and not stems & tumours

    def _mistakes_the_primary(self, statement: Statement, option: Option) -> bool:
        """Metastatic breast cancer has spread from the breast, and not to it."""
        title = option.title.stems
        return self._secondary in title and any(
            following == self._cancer and stem in title and stem in self.stemmer.sites
            for stem, following in pairwise(statement.stems)
        )

    def _borrows_a_course(self, statement: Statement, option: Option) -> bool:
        """Respiratory failure due to chronic lung disease need not itself be chronic."""
        joined = {
            statement.stems[at]
            for at in _members(option.explained)
            if statement.places[at] in _JOINED
        }
        return bool(joined) and joined <= self.stemmer.courses

    def options(self, statement: Statement) -> list[Option]:
        own, supports = statement.own, self._supports(statement)
        said = frozenset().union(*supports)

        def explained(title: Title) -> int:
            return sum(
                1 << at for at, stems in enumerate(supports) if not stems.isdisjoint(title.stems)
            )

        def strength(option: Option) -> tuple[int, int, int]:
            count = self.counts.get(option.title.id, 0)
            return (option.explained & own).bit_count(), option.explained.bit_count(), count

        found: dict[str, Option] = {}
        names, stemmer = self._names(statement), self.stemmer
        sides = sum(1 << at for at, stem in enumerate(statement.stems) if stem in stemmer.sides)
        listed = [name for name in names if name.kind != TAUGHT]
        mention = statement.stems[: own.bit_count()]
        is_bare = mention[statement.head] in stemmer.findings and stemmer.sites.isdisjoint(mention)
        for name in sorted(names, key=lambda name: (-name.bits.bit_count(), name.kind == TAUGHT)):
            if name.id not in found and (title := self.refiner.title(name.id)):
                if name.kind == TAUGHT and self._goes_too_far(name, title, said, listed, is_bare):
                    continue
                has_sides = not stemmer.sides.isdisjoint(self.refiner.category(name.id).by_stem)
                bits = name.bits & ~sides if has_sides else name.bits
                found[name.id] = Option(title, explained(title) | bits, bits)
            if option := found.get(name.id):
                option.names.append(name)
        for base in sorted(found.values(), key=strength, reverse=True)[:_BASES]:
            unused = ~base.explained & (1 << len(supports)) - 1
            spare = sorted({s for at in _members(unused) for s in supports[at]} - self._grades)
            for step in self.refiner.steps(base.title, said, spare):
                if step.title.id not in found:
                    # What only the base's title explained is not explained any more.
                    bits = explained(step.title) | base.matched & ~explained(base.title)
                    bits |= base.matched if not step.lost else 0
                    found[step.title.id] = replace(
                        base, title=step.title, explained=bits, step=step
                    )
        # Only a bare finding takes its site from afar: "periorbital swelling" has one already.
        far = sum(1 << at for at, place in enumerate(statement.places) if " site " in place)
        options = (o for o in found.values() if not o.explained & far or o.explained & own == own)
        # "Thyroid not enlarged" is no goitre.
        denials = own & sum(1 << at for at, stem in enumerate(statement.stems) if stem == "not")
        options = (option for option in options if option.matched & denials == denials)
        options = (option for option in options if not self._names_only_a_site(statement, option))
        options = (o for o in options if not self._mistakes_the_primary(statement, o))
        options = (option for option in options if not self._borrows_a_course(statement, option))
        return sorted(options, key=strength, reverse=True)[:_OPTIONS]

    def favour_sides(
        self, statement: Statement, options: Sequence[Option], scores: list[float]
    ) -> None:
        """A code without the side that the mention names gives its score to its sister with it."""
        sides = sum(
            1 << at for at, stem in enumerate(statement.stems) if stem in self.stemmer.sides
        )
        sides &= statement.own
        for at, option in enumerate(options if sides else ()):
            sisters = [
                other
                for other, own in enumerate(options)
                if own.explained & sides > option.explained & sides
                and own.title.id[:-1] == option.title.id[:-1]
            ]
            if len(sisters) == 1:
                scores[sisters[0]], scores[at] = scores[sisters[0]] + scores[at], 0.0

    def names_its_site(self, statement: Statement, option: Option) -> bool:
        """Whether a listed name has the mention's words and the site that stands beside it."""
        own, stems, places = statement.own, statement.stems, statement.places
        return any(
            name.kind != TAUGHT
            and name.bits & own == own
            and any(
                places[at] in _BESIDE and stems[at] in self.stemmer.sites
                for at in _members(name.bits)
            )
            for name in option.names
        )

    def favour_sites(
        self, statement: Statement, options: Sequence[Option], scores: list[float]
    ) -> None:
        """In "arthritis, left hip", the code of unspecified site gives its score to the hip's."""
        vague = [at for at, option in enumerate(options) if self._site in option.title.stems]
        sited = [
            at
            for at, option in enumerate(options if vague else ())
            if at not in vague and self.names_its_site(statement, option)
        ]
        if sited:
            best = max(sited, key=lambda at: (options[at].explained.bit_count(), scores[at]))
            for at in vague:
                scores[best], scores[at] = scores[best] + scores[at], 0.0

    def _prior(self, identifier: str) -> dict[str, float]:
        code = identifier[_CODE:].replace(".", "")
        return {
            "count": math.log1p(self.counts.get(identifier, 0)) / 3,
            "category use": math.log1p(self.use_counts.get(code[:3], 0)) / 10,
            "code use": math.log1p(self.use_counts.get(code[:4], 0)) / 10,
            f"chapter {code[0]}": 1.0,
            f"category {code[:3]}": 0.4,
            f"code {code}": 0.4,
        }

    def _of_words(self, statement: Statement, option: Option) -> dict[str, float]:
        stems, head = statement.stems, statement.stems[statement.head]
        row: dict[str, float] = {}
        for at, (stem, place) in enumerate(zip(stems, statement.places, strict=True)):
            kind, is_used = self.stemmer.kind(stem), option.explained >> at & 1
            if place == "own" and not is_used:
                row |= {f"drops {stem}": 0.7, f"drops a {kind}": 1.0}
                row[f"{head} drops a {kind}"] = 0.4
                if stem in self.stemmer.essential:
                    row["drops an essential"] = 1.0
            elif place != "own" and is_used:
                row |= {f"{place} gives a {kind}": 1.0, f"context gives {stem}": 0.5}
                row[f"{head} takes a {kind}"] = 0.6
            if LACKING + stem in option.title.stems:
                row[f"denies a word of {place}"] = 1.0
        if option.step:
            row |= {f"assumes {stem}": 1.0 for stem in option.step.assumed}
            row |= {f"loses {stem}": 0.5 for stem in option.step.lost}
            row |= {"assumed": len(option.step.assumed), "lost": len(option.step.lost)}
        if "other" in option.title.stems:
            row["is the rest of its category"] = 1.0
        if (option.title.stems & self.stemmer.sites).difference(stems):
            row["unstated site"] = row[f"unstated site by {option.names[0].kind}"] = 1.0
        return row

    def describe(
        self, statement: Statement, options: Sequence[Option]
    ) -> tuple[list[Features], list[tuple[str, ...]]]:
        """For each option its features, and further ones that also count in pairs."""
        own, size = statement.own, statement.own.bit_count()
        taught = sum(n.uses for o in options if not o.step for n in o.names if _teaches(n, own))
        best = (options[0].explained & own).bit_count()
        rows: list[Features] = []
        atoms = []
        for rank, option in enumerate(options):
            bits = option.explained
            covered = (bits & own).bit_count()
            above = [
                o for o in options if o.explained != bits and o.explained | bits == o.explained
            ]
            equals = [o for o in options if o.explained == bits]
            kinds = {name.kind for name in option.names if name.bits == option.names[0].bits}
            uses = sum(name.uses for name in option.names if _teaches(name, own))
            share = uses / (taught + 0.5)
            whole = option.matched & own == own
            clue = max((statement.places[at] for at in _members(bits & ~own)), default="")
            category = option.title.id[:CATEGORY]
            unsaid = sum(need.isdisjoint(statement.stems) for need in option.title.needs)
            own_atoms = [
                f"spare {min(size - covered, 3)}",
                f"size {min(size, 4)}",
                f"head {bits >> statement.head & 1}",
                f"whole {whole}",
                f"refined {option.step is not None}",
                f"leaf {option.title.is_leaf}",
                f"context {clue}",
                f"outdone {any(o.explained & own > bits & own for o in above)}",
                f"outdone in context {any(o.explained & own == bits & own for o in above)}",
                f"outdone by kin {any(o.title.id.startswith(category) for o in above)}",
                f"equals {min(len(equals), 3)} {equals[0] is option}",
                f"only taught {kinds == {TAUGHT} and (min(uses, 2), min(unsaid, 3))}",
                f"taught {math.ceil(3 * share)} {taught > 0}",
                *(f"kind {kind}" for kind in sorted(kinds)),
            ]
            general = {
                "covered": covered / size,
                "behind": (best - covered) / 2,
                "matched": (option.matched & own).bit_count() / size,
                "taught share": share,
                "taught uses": math.log1p(uses) / 2,
                "rank": 1 / (1 + rank),
            }
            rows.append(general | self._prior(option.title.id) | self._of_words(statement, option))
            atoms.append(tuple(own_atoms))
        return rows, atoms


def _teaches(name: Name, own: int) -> bool:
    return name.kind == TAUGHT and name.bits == own

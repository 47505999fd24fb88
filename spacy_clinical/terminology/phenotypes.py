"""The HPO term of a problem that is none of HPO's names word for word."""

from collections.abc import Iterable, Sequence

from .name_table import Name, NameTable
from .stems import LACKING, Stemmer

# The score of a name with just the mention's stems, by the kind of name.
_SCORES = {"claim": 0.9, "name": 0.9, "related": 0.7}
_BY_CODE = 0.7
_BROADER = 0.7
# HPO says "abnormality of the kidney" where a note says "renal disease" or "renal defect".
_GENERAL = ("disease", "defect", "problem", "involvement", "change", "deformity", "manifestation")


class Phenotypes:
    def __init__(self, table: NameTable, stemmer: Stemmer) -> None:
        self.table = table
        self.stemmer = stemmer
        self._general = {stem for word in _GENERAL for stem in stemmer.of_text(word)}
        (self._abnormal,) = stemmer.of_text("abnormal")

    def _best(self, names: Iterable[Name]) -> Name | None:
        """The longest; of equals, the one of the best kind, and then with the most such names."""
        return max(
            names,
            key=lambda name: (name.bits.bit_count(), _SCORES[name.kind], name.uses, name.bits),
            default=None,
        )

    def _whole(self, stems: Sequence[str]) -> Name | None:
        everything = (1 << len(stems)) - 1
        return self._best(name for name in self.table.within(stems) if name.bits == everything)

    def find(
        self, stems: Sequence[str], head: int, coded_as: Iterable[Sequence[str]]
    ) -> tuple[str, float, str] | None:
        """(id, score, step). `coded_as` holds the stems of the names of the mention's ICD code."""
        if name := self._whole(stems):
            return name.id, _SCORES[name.kind], "word form"
        if stems[head] in self._general and self._abnormal not in stems and len(stems) > 1:
            name = self._whole([*stems[:head], self._abnormal, *stems[head + 1 :]])
        if name:
            return name.id, _BROADER, "broader"
        wanted = sum(
            1 << at
            for at, stem in enumerate(stems)
            if at == head or stem in self.stemmer.essential and not stem.startswith(LACKING)
        )
        part = self._best(n for n in self.table.within(stems) if n.bits & wanted == wanted)
        share = part.bits.bit_count() / len(stems) if part else 0.0
        if share <= 0.5 and (name := next(filter(None, map(self._whole, coded_as)), None)):
            return name.id, _BY_CODE, "other code"
        if part and (share >= 0.5 or part.bits.bit_count() > 1):
            return part.id, round(_SCORES[part.kind] * _BROADER * (1 + share) / 2, 4), "broader"
        return None

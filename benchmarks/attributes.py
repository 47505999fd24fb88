"""The spread of strengths and results in mtsamples: `python -m benchmarks.attributes`.

Each drug and test is followed by its outliers in their context, to be read by eye.
"""

from collections import Counter, defaultdict
from statistics import quantiles

import spacy

from scripts import corpora

from .common import print_row

_COMMONEST = 30


def main() -> None:
    found: dict[str, dict[str, list[tuple[float, str, str]]]] = {
        "DRUG": defaultdict(list),
        "TEST": defaultdict(list),
    }
    for doc in spacy.load("spacy_clinical").pipe(corpora.mtsamples()):
        text = doc.text
        for mention in doc._.clinical.mentions:
            attributes = mention.attributes
            for key in attributes.keys() & {"strength", "value", "systolic"}:
                name = mention.concept.name if mention.concept else mention.text.lower()
                context = text[max(0, mention.start - 15) : mention.end + 45]
                found[mention.label][name].append(
                    (attributes[key], attributes.get("unit", ""), context)
                )
    print_row("name", "count", "usual unit", "least", "quartiles", "most")
    for by_name in found.values():
        for name in sorted(by_name, key=lambda name: -len(by_name[name]))[:_COMMONEST]:
            numbers = [number for number, _, _ in by_name[name]]
            low, middle, high = quantiles(numbers)
            unit = Counter(unit for _, unit, _ in by_name[name]).most_common(1)[0][0]
            print_row(
                name[:40],
                len(numbers),
                unit,
                f"{min(numbers):g}",
                f"{low:g}, {middle:g}, {high:g}",
                f"{max(numbers):g}",
            )
            for number, unit, context in by_name[name]:
                if not low / 4 <= number <= high * 4:
                    print(f"    {number} {unit}: {context!r}")


if __name__ == "__main__":
    main()
